package parallel

// These cap the nodes of branch and bound for one machine. Raising nodesPerMove finds more exact workloads, but slows the
// moves. The others are higher because they are spent rarely, and a failure there loses a whole solution.
const (
	nodesPerMove    = 300
	nodesForStart   = 20 * nodesPerMove
	nodesForPlan    = 100 * nodesPerMove
	nodesForOptimum = 1000 * nodesPerMove
)

// A sequencer finds a machine's best sequence by depth-first branch and bound. It eliminates the subtours of the
// assignment problem, as in Carpaneto & Toth (1980).
type sequencer struct {
	stack     []matching // by depth: the subproblem being solved
	nodesLeft int
	limit     ticks // only sequences of at most this workload are of use; each one found lowers it
	found     bool
	bestNext  [maxJobsPerMachine + 1]int8 // the best sequence found, as each node's successor
}

// newSequencer allocates a stack deep enough for all but the hardest searches; see branch for those.
func newSequencer() *sequencer { return &sequencer{stack: make([]matching, 2*maxJobsPerMachine)} }

// shortestWorkload returns the least workload that it finds, within maxNodes, for the jobs of a solved matching.
// If it finds none up to a limit, it reports false and returns the limit plus one.
func (s *sequencer) shortestWorkload(m *matching, limit ticks, maxNodes int) (workload ticks, found bool) {
	if m.size == 1 { // The machine has no jobs.
		return 0, limit >= 0
	}
	s.limit = limit
	s.nodesLeft = maxNodes
	s.found = false
	s.branch(m, 0)
	return s.limit + 1, s.found // Each sequence that is found sets the limit to one below its workload.
}

// branch records a solved matching if it is a single cycle, and otherwise branches on the arcs of its shortest cycle. depth is the
// level in the search tree, from 0, and the index in s.stack at which the children are built.
func (s *sequencer) branch(m *matching, depth int) {
	first, length := m.shortestCycle()
	if length == m.size {
		// From now on, only a strictly shorter sequence is of use.
		s.limit = m.cost - 1
		s.found = true
		s.bestNext = m.next
		return
	}
	if depth == len(s.stack) { // A search this deep is given up, as if it had run out of nodes.
		s.nodesLeft = 0
		return
	}
	// Each child forbids one arc of the cycle, and forces the arcs before it, so that no two children share a solution.
	child := &s.stack[depth]
	node := first
	for i := 0; i < length && s.nodesLeft > 0 && m.cost <= s.limit; i++ {
		s.nodesLeft--
		*child = *m
		for forced := first; forced != node; forced = int(m.next[forced]) {
			child.forbidden[forced] = ^(uint64(1) << m.next[forced]) // Every other successor is forbidden.
		}
		child.forbidden[node] |= 1 << m.next[node]
		child.unmatch(node)
		withinLimit := child.augment(node, s.limit)
		if withinLimit {
			s.branch(child, depth+1)
		}
		node = int(m.next[node])
	}
}
