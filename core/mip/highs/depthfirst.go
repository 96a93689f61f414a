package highs

import (
	"math"
	"slices"
)

// A depthFirstSearch is our own depth-first branch and bound on HiGHS's dual simplex method, with no cuts or heuristics. HiGHS's
// own search cannot be kept from cutting at the root, which can take seconds where a dive takes a twentieth of a second.
type depthFirstSearch struct {
	*highsSession
	send      func(Update)
	best      Update    // the incumbent
	cutoff    float64   // a new solution must cost less
	open      []*node   // a stack of the nodes that are not searched yet
	low, high []float64 // the columns' bounds, as the solver has them now

	solutionAddress, dualsAddress uint64 // of buffers in the solver's memory
}

// A node of the search tree narrows the ranges of some columns, in addition to what its ancestors narrow.
type node struct {
	parent *node
	ranges []columnRange
	bound  float64 // the value of its parent's LP
}

// A columnRange is the bounds that a node gives one column.
type columnRange struct {
	column    int
	low, high float64
}

// newDepthFirstSearch prepares the solver for a series of LPs, and takes a complete start as the first incumbent.
// A start is complete if it has the continuous columns too. send is called with each better solution.
func (s *highsSession) newDepthFirstSearch(send func(Update)) *depthFirstSearch {
	job := s.Job
	root := &node{bound: math.Inf(-1)}
	t := &depthFirstSearch{
		highsSession:    s,
		send:            send,
		cutoff:          job.Cutoff,
		open:            []*node{root},
		low:             job.Low,
		high:            job.High,
		solutionAddress: storeArray(s, job.Cost), // only the size of these two buffers matters
		dualsAddress:    storeArray(s, job.Cost),
	}
	s.mustCall("Highs_clearIntegrality") // HiGHS is to solve only linear relaxations
	// Presolve, scaling and steepest-edge weights would be computed again at every node.
	s.skipPresolve()
	// 0 turns scaling off. Devex weights are a cheap stand-in for steepest-edge weights.
	s.setInteger("simplex_scale_strategy", 0)
	const devex = 1
	s.setInteger("simplex_dual_edge_weight_strategy", devex)
	if job.Complete && len(job.Start) > 0 {
		cost := job.Offset
		for column, value := range job.Start {
			cost += job.Cost[column] * value
		}
		if cost < t.cutoff {
			t.recordIncumbent(job.Start, cost)
		}
	}
	return t
}

// search solves the open nodes until none is left or a limit is reached, and returns the job's last update. Only a complete
// search proves the incumbent optimal, or the problem infeasible.
func (t *depthFirstSearch) search() Update {
	complete := true
	var solvedNodes int32
	for len(t.open) > 0 {
		n := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		if n.bound >= t.cutoff {
			continue
		}
		outOfNodes := t.Job.Nodes > 0 && solvedNodes >= t.Job.Nodes
		if t.stopped.Load() || outOfNodes {
			return t.best
		}
		solvedNodes++
		t.applyBounds(n)
		modelStatus, runFailed := t.runSolver()
		switch {
		case modelStatus == optimal && !runFailed:
			t.branch(n)
		case modelStatus == infeasible || modelStatus == objectiveBound: // the node is pruned
		case modelStatus == timeLimit:
			return t.best
		case modelStatus == unbounded || modelStatus == memoryLimit:
			return Update{Failure: modelStatus.failure(runFailed)}
		default: // numerical trouble loses this node, and with it the proof
			complete = false
			t.mustCall("Highs_clearSolver")
		}
	}
	last := t.best
	switch {
	case !complete: // nothing is proven
	case last.Solution == nil:
		last.Infeasible = true
	default:
		last.Optimal = true
		last.Bound = t.cutoff // the incumbent's cost, less the gap
		last.HasBound = true
	}
	return last
}

// recordIncumbent sends a better solution, and lowers the cutoff so that the next one must be better by the gap.
func (t *depthFirstSearch) recordIncumbent(x []float64, cost float64) {
	t.best = Update{Solution: x, Cost: cost}
	t.cutoff = cost - t.Job.absoluteGap(cost)
	t.setNumber("objective_bound", t.cutoff)
	t.send(t.best)
}

// applyBounds gives the solver the column bounds of a node. It changes only those that differ from the previous node's.
func (t *depthFirstSearch) applyBounds(n *node) {
	low, high := slices.Clone(t.Job.Low), slices.Clone(t.Job.High)
	for ; n != nil; n = n.parent {
		for _, r := range n.ranges {
			low[r.column] = max(low[r.column], r.low)
			high[r.column] = min(high[r.column], r.high)
		}
	}
	for column := range low {
		if low[column] != t.low[column] || high[column] != t.high[column] {
			t.setColumnBounds(column, low[column], high[column])
		}
	}
	t.low, t.high = low, high
}

// branch handles a node whose LP has just been solved. If the solution is integral, it becomes the incumbent. Otherwise the node
// gets two children, for the integer column with the largest fraction, and the child that rounds up is searched first. Columns
// are also fixed by their reduced costs.
//
// A column that is fixed by its reduced cost is added to n's own ranges, so that both children inherit it.
func (t *depthFirstSearch) branch(n *node) {
	cost := t.objectiveValue()
	if cost >= t.cutoff {
		return
	}
	// The last two arguments are null, since the rows' values and duals are not needed.
	t.mustCall("Highs_getSolution", t.solutionAddress, t.dualsAddress, 0, 0)
	x := t.readFloats(t.solutionAddress, len(t.low))
	reducedCosts := t.readFloats(t.dualsAddress, len(t.low))
	chosen, largestFraction := -1, 0.0
	for column, integer := range t.Job.Integer {
		fraction := x[column] - math.Floor(x[column])
		switch {
		case integer == 0 || t.low[column] == t.high[column]: // continuous, or fixed already
		case fraction > integerTolerance && fraction < 1-integerTolerance:
			if fraction > largestFraction {
				chosen, largestFraction = column, fraction
			}
		case cost+math.Abs(reducedCosts[column]) >= t.cutoff: // no better solution below this node changes the column
			value := math.Round(x[column])
			n.ranges = append(n.ranges, columnRange{column: column, low: value, high: value})
		}
	}
	if chosen < 0 {
		t.recordIncumbent(x, cost)
		return
	}
	below := math.Floor(x[chosen])
	down := columnRange{column: chosen, low: t.low[chosen], high: below}
	up := columnRange{column: chosen, low: below + 1, high: t.high[chosen]}
	// The open nodes are a stack, so up is pushed last. A range can be empty if the column has a fractional bound.
	for _, r := range []columnRange{down, up} {
		if r.low <= r.high {
			t.open = append(t.open, &node{parent: n, ranges: []columnRange{r}, bound: cost})
		}
	}
}
