package lagrange

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/work"
)

// A label is the end of a path through a network.
type label struct {
	cost float64
	from int32 // the candidate before the last one, or work.None
	tick int32 // when the last candidate ends
}

// A node holds two paths that end with its candidate by its tick: the cheapest, and the cheapest that arrives from a different
// candidate. Keeping both is the usual way to eliminate 2-cycles, in which a path goes from A to B and straight back.
type node [2]label

// unreached is a node to which no path leads yet.
var unreached = node{{cost: math.Inf(1), from: work.None}, {cost: math.Inf(1), from: work.None}}

// add keeps a path if it improves on either of the node's two. The two always arrive from different candidates, so a path
// that arrives from the same one as the cheapest can only replace that.
func (n *node) add(path label) {
	switch {
	case path.cost >= n[1].cost: // It beats neither.
	case path.cost < n[0].cost && path.from != n[0].from:
		n[0], n[1] = path, n[0]
	case path.cost < n[0].cost:
		n[0] = path
	case path.from != n[0].from:
		n[1] = path
	}
}

// labelNotFrom is the node's cheapest path that does not arrive from a candidate, and so may go on to that candidate.
func (n *node) labelNotFrom(candidate int32) *label {
	if n[0].from == candidate {
		return &n[1]
	}
	return &n[0]
}

// A pathFinder finds shortest paths by dynamic programming over the ticks. All the networks share its memory in turn.
type pathFinder struct {
	nodes       []node    // indexed by tick × number of candidates + candidate
	leastCosts  []float64 // by tick: the cost of the cheapest path that ends by then
	effortSpent int       // the effort spent so far
}

// The effort of visiting one node, and of trying one arc. They are rough estimates of running time, in effortUnit.
const nodeEffort, arcEffort = 8, 2

// shortestPath returns the cost of a network's cheapest path, which is its shares of the penalties less its prizes. The empty
// path costs zero. It also adds the path's visits to the prizes. The result is meaningless if the context has ended.
func (f *pathFinder) shortestPath(ctx context.Context, n *network) float64 {
	count := len(n.candidates)
	if size := count * len(n.times); size > len(f.nodes) {
		f.nodes = make([]node, size)
	}
	f.leastCosts = f.leastCosts[:0]
	// best is the cheapest path so far, and bestLast its last candidate. They start as the empty path.
	var best label
	bestLast := int32(work.None)
	anyGain := true // Penalties only grow with time, so once no prize exceeds its penalty, no path gains by going on.
	for tick := 0; tick < len(n.times) && anyGain && ctx.Err() == nil; tick++ {
		anyGain = false
		for i := range n.candidates {
			cand, here := &n.candidates[i], &f.nodes[tick*count+i]
			*here = unreached
			if tick > 0 { // A path that has ended by the tick before has ended by this one too.
				*here = f.nodes[(tick-1)*count+i]
			}
			visitCost := cand.share*cand.penaltyAt(n.times[tick]) - cand.value
			anyGain = anyGain || visitCost < 0
			if tick >= cand.earliestEnd {
				f.extendPaths(n, tick, int32(i), visitCost)
			}
			if here[0].cost < best.cost {
				best, bestLast = here[0], int32(i)
			}
		}
		f.leastCosts = append(f.leastCosts, best.cost)
		f.effortSpent += nodeEffort * count
	}
	f.countVisits(n, best, bestLast)
	return best.cost
}

// extendPaths adds to a node the paths on which the candidate with the index to ends exactly at a tick. The visitCost is that
// candidate's share of the penalty at the tick, less its prize. Every arc takes at least one tick, so only the nodes and
// leastCosts of earlier ticks are read, and those must be complete.
func (f *pathFinder) extendPaths(n *network, tick int, to int32, visitCost float64) {
	count, head := len(n.candidates), n.candidates[to].head
	here := &f.nodes[tick*count+int(to)]
	if tick >= n.candidates[to].earliestAsFirst {
		here.add(label{cost: visitCost, from: work.None, tick: int32(tick)})
	}
	costLimit := here[1].cost - visitCost // Only a path that is cheaper than this can improve the node.
	arcsTried := 0
	for _, arc := range n.candidates[to].arcs {
		start := tick - int(arc.ticks)
		if start < head || f.leastCosts[start] >= costLimit {
			break // The remaining arcs are longer, so they start earlier still, where no path is cheaper.
		}
		arcsTried++
		if before := &f.nodes[start*count+int(arc.from)]; before[0].cost < costLimit {
			here.add(label{cost: before.labelNotFrom(to).cost + visitCost, from: arc.from, tick: int32(tick)})
			costLimit = here[1].cost - visitCost
		}
	}
	f.effortSpent += arcEffort * arcsTried
}

// countVisits follows a path back from its last candidate, and records each visit and its penalty in the candidate's prize.
// For the empty path, last is work.None.
//
// path is the label at which the path ends, and last is an index into n.candidates.
func (f *pathFinder) countVisits(n *network, path label, last int32) {
	for last != work.None {
		cand := &n.candidates[last]
		cand.visits++
		cand.penaltySum += cand.penaltyAt(n.times[path.tick])
		if path.from == work.None {
			return
		}
		taken := cand.arcs[slices.IndexFunc(cand.arcs, func(a arc) bool { return a.from == path.from })]
		before := &f.nodes[int(path.tick-taken.ticks)*len(n.candidates)+int(taken.from)]
		// This repeats the choice between the node's two labels that extendPaths made.
		path = *before.labelNotFrom(last)
		last = taken.from
	}
}
