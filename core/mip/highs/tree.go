package highs

import (
	"math"
	"slices"

	"github.com/tetratelabs/wazero/api"
)

// tolerance is HiGHS's own, for whole numbers and for the gap.
const tolerance = 1e-6

// A depthFirstSearch is depth-first branch and bound on HiGHS's dual simplex, with nothing else. HiGHS's own search
// cannot be kept from cutting at the root, which can take seconds where a dive takes a twentieth of one.
type depthFirstSearch struct {
	*session
	tell                          func(Update)
	best                          Update
	cutoff                        float64   // a solution must cost less
	open                          []*node   // the last is next
	low, high                     []float64 // as the solver has them
	solutionAddress, dualsAddress uint64    // addresses
}

// A node is its parent with narrower columns.
type node struct {
	parent *node
	ranges []columnRange
	bound  float64
}

type columnRange struct {
	column    int
	low, high float64
}

func (s *session) newDepthFirstSearch(send func(Update)) *depthFirstSearch {
	p := s.Job
	t := &depthFirstSearch{session: s, tell: send, cutoff: p.Cutoff, open: []*node{{bound: math.Inf(-1)}},
		low: p.Low, high: p.High, solutionAddress: storeArray(s, p.Cost), dualsAddress: storeArray(s, p.Cost)}
	s.mustCall("Highs_clearIntegrality")
	// Each of these would be done afresh at every node.
	s.skipPresolve()
	s.setInteger("simplex_scale_strategy", 0)
	const devex = 1
	s.setInteger("simplex_dual_edge_weight_strategy", devex)
	if p.Complete && len(p.Start) > 0 {
		cost := p.Offset
		for c, x := range p.Start {
			cost += p.Cost[c] * x
		}
		if cost < t.cutoff {
			t.recordIncumbent(p.Start, cost)
		}
	}
	return t
}

func (t *depthFirstSearch) search() Update {
	complete := true
	for nodes := int32(0); len(t.open) > 0; {
		n := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		if n.bound >= t.cutoff {
			continue
		}
		nodes++
		if t.stopped.Load() || t.Job.Nodes > 0 && nodes > t.Job.Nodes {
			return t.best
		}
		t.applyBounds(n)
		runFailed := int32(t.call("Highs_run", t.handle)) == statusError
		switch ended := status(t.call("Highs_getModelStatus", t.handle)); {
		case ended == optimal && !runFailed:
			t.branch(n)
		case ended == infeasible || ended == objectiveBound:
		case ended == timeLimit:
			return t.best
		case ended == unbounded || ended == memoryLimit:
			return Update{Failure: ended.failure(runFailed)}
		default: // numerical trouble costs this node, and so the proof
			complete = false
			t.mustCall("Highs_clearSolver")
		}
	}
	if last := &t.best; complete && last.Solution == nil {
		last.Infeasible = true
	} else if complete {
		last.Optimal = true
		last.Bound = t.cutoff
		last.HasBound = true
	}
	return t.best
}

func (t *depthFirstSearch) recordIncumbent(x []float64, cost float64) {
	t.best, t.cutoff = Update{Solution: x, Cost: cost}, cost-max(tolerance, t.Job.Gap*math.Abs(cost))
	t.setNumber("objective_bound", t.cutoff)
	t.tell(t.best)
}

func (t *depthFirstSearch) applyBounds(n *node) {
	low, high := slices.Clone(t.Job.Low), slices.Clone(t.Job.High)
	for ; n != nil; n = n.parent {
		for _, r := range n.ranges {
			low[r.column] = max(low[r.column], r.low)
			high[r.column] = min(high[r.column], r.high)
		}
	}
	for c := range low {
		if low[c] != t.low[c] || high[c] != t.high[c] {
			t.mustCall("Highs_changeColBounds", uint64(c), api.EncodeF64(low[c]), api.EncodeF64(high[c]))
		}
	}
	t.low, t.high = low, high
}

// branch takes a node whose LP is solved. It splits the column that is nearest to the whole number above, and goes there first.
func (t *depthFirstSearch) branch(n *node) {
	cost := api.DecodeF64(t.call("Highs_getObjectiveValue", t.handle))
	if cost >= t.cutoff {
		return
	}
	t.mustCall("Highs_getSolution", t.solutionAddress, t.dualsAddress, 0, 0)
	x, duals := t.readFloats(t.solutionAddress, len(t.low)), t.readFloats(t.dualsAddress, len(t.low))
	column, most := -1, 0.0
	for c, whole := range t.Job.Integer {
		switch part := x[c] - math.Floor(x[c]); {
		case whole == 0 || t.low[c] == t.high[c]:
		case part > tolerance && part < 1-tolerance:
			if part > most {
				column, most = c, part
			}
		case cost+math.Abs(duals[c]) >= t.cutoff: // its reduced cost keeps it where it is
			n.ranges = append(n.ranges, columnRange{column: c, low: math.Round(x[c]), high: math.Round(x[c])})
		}
	}
	if column < 0 {
		t.recordIncumbent(x, cost)
		return
	}
	below := math.Floor(x[column])
	for _, r := range []columnRange{{column, t.low[column], below}, {column, below + 1, t.high[column]}} {
		if r.low <= r.high {
			t.open = append(t.open, &node{parent: n, ranges: []columnRange{r}, bound: cost})
		}
	}
}
