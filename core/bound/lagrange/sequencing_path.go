package lagrange

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/work"
)

// A label is a path to a node.
type label struct {
	cost float64
	from int32 // the stop before the last, or work.None
	tick int32 // at which it ends
}

// A node has the cheapest path that ends with its stop by its tick, and the cheapest that comes from another stop.
type node [2]label

var unreached = node{{math.Inf(1), work.None, 0}, {math.Inf(1), work.None, 0}}

func (n *node) add(l label) {
	switch {
	case l.cost >= n[1].cost:
	case l.cost < n[0].cost && l.from != n[0].from:
		n[0], n[1] = l, n[0]
	case l.cost < n[0].cost:
		n[0] = l
	case l.from != n[0].from:
		n[1] = l
	}
}

// labelNotFrom is the cheapest path that a stop may follow.
func (n *node) labelNotFrom(cand int32) *label {
	if n[0].from == cand {
		return &n[1]
	}
	return &n[0]
}

// A pathFinder is the memory for finding paths, which networks take turns to use.
type pathFinder struct {
	nodes []node    // by tick, then by stop
	least []float64 // by tick: the cost of the cheapest path that ends by then
	steps int
}

// The effort of a node and of an arc.
const nodeSteps, arcSteps = 8, 2

// shortestPath is the cost of the best path: its shares of the penalties, less its prizes. It adds its visits to the prizes.
// It means nothing if the context has ended.
func (s *pathFinder) shortestPath(ctx context.Context, n *network) float64 {
	count := len(n.candidates)
	if size := count * len(n.times); size > len(s.nodes) {
		s.nodes = make([]node, size)
	}
	s.least = s.least[:0]
	best, last := label{}, int32(work.None)
	// Penalties only grow, so once no prize is worth its penalty no path gains by going on.
	for t, worthwhile := 0, true; t < len(n.times) && worthwhile && ctx.Err() == nil; t++ {
		worthwhile = false
		for j := range n.candidates {
			cand, here := &n.candidates[j], &s.nodes[t*count+j]
			*here = unreached
			if t > 0 {
				*here = s.nodes[(t-1)*count+j]
			}
			own := cand.share*cand.penaltyAt(n.times[t]) - cand.value
			worthwhile = worthwhile || own < 0
			if t >= cand.earliestEnd {
				s.extendPaths(n, t, int32(j), own)
			}
			if here[0].cost < best.cost {
				best, last = here[0], int32(j)
			}
		}
		s.least, s.steps = append(s.least, best.cost), s.steps+nodeSteps*count
	}
	s.countVisits(n, best, last)
	return best.cost
}

// extendPaths adds the paths on which a stop ends at a tick, where it costs so much itself.
func (s *pathFinder) extendPaths(n *network, tick int, cand int32, own float64) {
	count, head := len(n.candidates), n.candidates[cand].head
	here := &s.nodes[tick*count+int(cand)]
	if tick >= n.candidates[cand].earliestAsFirst {
		here.add(label{cost: own, from: work.None, tick: int32(tick)})
	}
	limit, tried := here[1].cost-own, 0
	for _, a := range n.candidates[cand].arcs {
		t := tick - int(a.ticks)
		if t < head || s.least[t] >= limit { // longer arcs leave still less time
			break
		}
		tried++
		if from := &s.nodes[t*count+int(a.from)]; from[0].cost < limit {
			here.add(label{cost: from.labelNotFrom(cand).cost + own, from: a.from, tick: int32(tick)})
			limit = here[1].cost - own
		}
	}
	s.steps += arcSteps * tried
}

func (s *pathFinder) countVisits(n *network, l label, last int32) {
	for last != work.None {
		cand := &n.candidates[last]
		cand.visits++
		cand.penaltySum += cand.penaltyAt(n.times[l.tick])
		if l.from == work.None {
			return
		}
		a := cand.arcs[slices.IndexFunc(cand.arcs, func(a arc) bool { return a.from == l.from })]
		l = *s.nodes[int(l.tick-a.ticks)*len(n.candidates)+int(a.from)].labelNotFrom(last)
		last = a.from
	}
}
