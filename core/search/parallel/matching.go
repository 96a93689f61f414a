package parallel

import (
	"math/bits"
	"slices"
)

// A matching is the assignment problem of one machine's jobs: give each a different successor, at the least total cost.
// Its solution may have several cycles where a sequence has one, so its cost is a lower bound on the machine's workload.
//
// It is solved by the Hungarian method. The duals stay feasible when a job is added or removed, so solving it again takes
// only an augmentation or two. The jobs are numbered here as nodes, and node 0 is the machine's start and end.
// It has no pointers to changing data, so a plain = makes an independent copy.
type matching struct {
	arcs  []ticks // the machine's matrix in matrixInstance.arcs
	width int
	size  int   // the number of nodes
	cost  ticks // the sum of the duals: always a lower bound, and the optimum once solved

	// These are indexed by node.
	jobs            [maxJobsPerMachine + 1]int32
	outDual, inDual [maxJobsPerMachine + 1]ticks  // of having one successor, and of having one predecessor
	next, prev      [maxJobsPerMachine + 1]int8   // nodes, or unmatched
	forbidden       [maxJobsPerMachine + 1]uint64 // the set of nodes that may not be its successor
}

// unmatched stands for no successor or predecessor.
const unmatched = -1

// arcsFrom returns the costs of the arcs that leave a node, by job.
func (m *matching) arcsFrom(node int) []ticks { return m.arcs[int(m.jobs[node])*m.width:][:m.width] }

// allNodes is the set of all nodes, with one bit for each.
func (m *matching) allNodes() uint64 { return ^uint64(0) >> (64 - m.size) }

// clear leaves only the machine's start.
func (m *matching) clear() {
	m.size = 1
	m.cost = 0
	m.outDual[0] = 0
	m.inDual[0] = 0
	m.next[0] = unmatched
	m.prev[0] = unmatched
	m.forbidden[0] = 1 // No node may be its own successor.
}

// unmatch removes the arc from a node to its successor, if it has one.
func (m *matching) unmatch(from int) {
	if to := m.next[from]; to != unmatched {
		m.next[from] = unmatched
		m.prev[to] = unmatched
	}
}

// add appends an unmatched node for a job, with the largest feasible duals. The matching must then be solved again.
func (m *matching) add(job int32) {
	node := m.size
	m.jobs[node] = job
	m.next[node] = unmatched
	m.prev[node] = unmatched
	m.forbidden[node] = 1 << node // It may not be its own successor.
	// Duals are feasible if no arc costs less than the outDual of its start plus the inDual of its end. So each new dual is the
	// least slack of the node's arcs.
	inDual, outDual := infinite, infinite
	row := m.arcsFrom(node)
	for other := range node {
		inDual = min(inDual, m.arcsFrom(other)[job]-m.outDual[other])
		outDual = min(outDual, row[m.jobs[other]]-m.inDual[other])
	}
	m.inDual[node] = inDual
	m.outDual[node] = outDual
	m.cost += inDual + outDual
	m.size++
}

// remove takes a job out, and moves the last node into the job's node number. The job must be in the matching. The matching must
// then be solved again.
// It leaves forbidden as it is: outside branch and bound, each node forbids only its own number.
func (m *matching) remove(job int32) {
	node, last := slices.Index(m.jobs[:m.size], job), m.size-1
	if last == 1 { // It is the only job.
		m.clear()
		return
	}
	m.unmatch(node)
	if m.prev[node] != unmatched {
		m.unmatch(int(m.prev[node]))
	}
	m.cost -= m.inDual[node] + m.outDual[node]
	m.size = last
	if node == last {
		return
	}
	m.jobs[node] = m.jobs[last]
	m.inDual[node] = m.inDual[last]
	m.outDual[node] = m.outDual[last]
	m.next[node] = m.next[last]
	m.prev[node] = m.prev[last]
	if m.next[node] != unmatched {
		m.prev[m.next[node]] = int8(node)
	}
	if m.prev[node] != unmatched {
		m.next[m.prev[node]] = int8(node)
	}
}

// solve gives every node a successor. It stops and reports false once the cost is above a limit, and the cost is then
// still a lower bound. With size 1 the machine has no jobs, and its start needs no successor.
func (m *matching) solve(limit ticks) bool {
	for node := 0; node < m.size && m.size > 1; node++ {
		if m.next[node] != unmatched {
			continue
		}
		withinLimit := m.augment(node, limit)
		if !withinLimit {
			return false
		}
	}
	return m.cost <= limit
}

// augment gives an unmatched node a successor, along the shortest augmenting path by Dijkstra's algorithm on the reduced
// costs. If the cost would pass a limit, it reports false. It then raises only the cost, so the matching is of no further
// use except as a bound.
func (m *matching) augment(start int, limit ticks) bool {
	// Sets of nodes are bit masks, and x &= x - 1 drops the lowest node of the set x.
	// Both arrays are indexed by a node as a successor: the length of the path to it, and the node that would precede it.
	var distance [maxJobsPerMachine + 1]ticks
	var via [maxJobsPerMachine + 1]int8
	for node := range m.size {
		distance[node] = infinite
	}
	unvisited := m.allNodes()
	from, to := start, 0
	var pathLength ticks
	for {
		row := m.arcsFrom(from)
		base := pathLength - m.outDual[from]
		pathLength = infinite
		for remainingBits := unvisited; remainingBits != 0; remainingBits &= remainingBits - 1 {
			node := bits.TrailingZeros64(remainingBits) & maxJobsPerMachine // The mask lets the compiler drop the bounds checks.
			if d := base + row[m.jobs[node]] - m.inDual[node]; d < distance[node] && m.forbidden[from]>>node&1 == 0 {
				distance[node] = d
				via[node] = int8(from)
			}
			if distance[node] < pathLength {
				pathLength, to = distance[node], node
			}
		}
		if m.cost+pathLength > limit {
			m.cost += pathLength
			return false
		}
		unvisited &^= 1 << to
		if m.prev[to] == unmatched { // A node with no predecessor ends the path.
			break
		}
		from = int(m.prev[to])
	}

	// Updating the duals of the visited nodes gives every arc of the path a reduced cost of zero.
	for remainingBits := m.allNodes() &^ unvisited &^ (1 << to); remainingBits != 0; remainingBits &= remainingBits - 1 {
		node := bits.TrailingZeros64(remainingBits) & maxJobsPerMachine
		m.inDual[node] -= pathLength - distance[node]
		m.outDual[m.prev[node]] += pathLength - distance[node]
	}
	m.outDual[start] += pathLength
	m.cost += pathLength

	// Each node along the path, from its end back to start, gets its new successor.
	for to != unmatched {
		predecessor := via[to]
		oldSuccessor := int(m.next[predecessor])
		m.next[predecessor] = int8(to)
		m.prev[to] = predecessor
		to = oldSuccessor
	}
	return true
}

// shortestCycle returns a node of the cycle with the fewest nodes, and their number. The matching must be solved.
func (m *matching) shortestCycle() (node, length int) {
	length = m.size + 1
	// Each turn follows the cycle of the lowest node that is still in the bit set unseen.
	for unseen := m.allNodes(); unseen != 0; {
		first := bits.TrailingZeros64(unseen)
		count := 0
		for member := first; unseen>>member&1 != 0; member = int(m.next[member]) {
			unseen &^= 1 << member
			count++
		}
		if count < length {
			node, length = first, count
		}
	}
	return node, length
}
