package hybrid

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// The bounds and inequalities in this file are not in the paper. They tighten the model, and do not change its optimum.

// addEnds adds the completion times C of (14). Their bounds are our addition: they hold for an optimal plan that costs no more
// than knownCost, and they give (8) a small big M.
func (m *model) addEnds(knownCost float64) {
	leastWork := m.boundEndsForwards()
	m.boundEndsBackwards(knownCost, leastWork)
	for op := range m.Operations {
		m.ends = append(m.ends, m.Real(m.earliestEnd[op], m.latestEnd[op], "C", op+1))
	}
}

// boundEndsForwards sets earliestEnd and latestEnd, stage by stage. At best a job never waits. At worst a stage does its operations
// one at a time, after the previous stage has done all of its own. The result is each operation's least work after its job arrives.
func (m *model) boundEndsForwards() (leastWork []float64) {
	m.earliestEnd = make([]float64, len(m.Operations))
	m.latestEnd = make([]float64, len(m.Operations))
	leastWork = make([]float64, len(m.Operations))
	// The worst case starts at the last release.
	var horizon float64 // the latest time by which the stages so far have ended
	for _, op := range m.Operations {
		horizon = max(horizon, m.scale.Point(op.Release))
	}
	for _, stage := range operationsByStage(m.Instance) {
		for _, op := range stage {
			var mostWork float64
			leastWork[op] = mip.Unlimited
			for _, a := range m.arcsInto[op] {
				mostWork = max(mostWork, a.setup+a.run)
				leastWork[op] = min(leastWork[op], m.workAfterArrival(a))
			}
			horizon += mostWork
			m.earliestEnd[op] = m.earliestArrival(op) + leastWork[op]
		}
		for _, op := range stage {
			m.latestEnd[op] = horizon
		}
	}
	return leastWork
}

// boundEndsBackwards lowers latestEnd, from each job's last stage to its first. No job's weighted tardiness can exceed knownCost,
// and each stage must leave time for the next. leastWork is by operation, from boundEndsForwards. A job's operations are listed in
// the order of their stages, so one backward pass reaches each successor first.
func (m *model) boundEndsBackwards(knownCost float64, leastWork []float64) {
	const margin = 1 // keeps the known plan inside the bounds in spite of rounding
	for i, op := range slices.Backward(m.Operations) {
		weight := m.Orders[op.Order].Weight
		switch {
		case op.OnlySuccessor != work.None:
			m.latestEnd[i] = min(m.latestEnd[i], m.latestEnd[op.OnlySuccessor]-leastWork[op.OnlySuccessor])
		case op.Due != shop.Never && weight > 0:
			m.latestEnd[i] = min(m.latestEnd[i], m.scale.Point(op.Due)+knownCost/weight+margin)
		}
	}
}

// earliestArrival returns the earliest time at which an operation's job can reach its stage.
func (m *model) earliestArrival(op int) float64 {
	if before := m.Operations[op].OnlyPredecessor; before != work.None {
		return m.earliestEnd[before]
	}
	return m.scale.Point(m.Operations[op].Release)
}

// workAfterArrival returns the part of an arc's setup and run that cannot be done before the job arrives.
func (m *model) workAfterArrival(a arc) float64 {
	if m.Settings.SetupBeforeArrival {
		return a.run
	}
	return a.setup + a.run
}

// boundEndsByPredecessor adds a valid inequality of our own, which needs no big M: C ≥ Σ (earliest end if the arc is chosen) X,
// over the arcs into each operation.
func (m *model) boundEndsByPredecessor() {
	for op, arcs := range m.arcsInto {
		minusEarliestEnd := func(a arc) float64 {
			end := m.earliestArrival(op) + m.workAfterArrival(a)
			if a.from != work.MachineStart {
				end = max(end, m.earliestEnd[a.from.Operation]+a.setup+a.run)
			}
			return -end
		}
		m.AtLeast(plusArcs(mip.Sum(m.ends[op]), arcs, minusEarliestEnd), 0)
	}
}

// forbidTwoCycles adds a valid inequality of our own: Σ X(a,b) + Σ X(b,a) ≤ 1 for each pair of operations. Without it, the linear
// relaxation lets two operations follow each other.
func (m *model) forbidTwoCycles() {
	for one := range m.Operations {
		for other, arcs := range m.successors(one) {
			if one < other {
				back := slices.DeleteFunc(slices.Clone(m.arcsOutOf[other]), func(a arc) bool { return a.to.Operation != one })
				m.AtMost(plusArcs(plusArcs(nil, arcs, unitCoefficient), back, unitCoefficient), 1)
			}
		}
	}
}
