package hybrid

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// None of this is in the paper, and none of it changes the optimum.

// addEnds is (14), within the times that a plan can have if it costs no more than a known one.
// At worst a stage does its tasks one by one, after the stage before has done all of its own.
func (m *model) addEnds(knownCost float64) {
	m.earliestEnd = make([]float64, len(m.Operations))
	m.latestEnd = make([]float64, len(m.Operations))
	shortest := make([]float64, len(m.Operations))
	var horizon float64
	for _, op := range m.Operations {
		horizon = max(horizon, m.gauge.Point(op.Release))
	}
	for _, stage := range operationsByStage(m.Instance) {
		for _, op := range stage {
			var longest float64
			shortest[op] = mip.Unlimited
			for _, a := range m.arcsInto[op] {
				longest, shortest[op] = max(longest, a.setup+a.run), min(shortest[op], m.workAfterArrival(a))
			}
			horizon, m.earliestEnd[op] = horizon+longest, m.earliestArrival(op)+shortest[op]
		}
		for _, op := range stage {
			m.latestEnd[op] = horizon
		}
	}
	for i, op := range slices.Backward(m.Operations) {
		if weight := m.Orders[op.Order].Weight; op.OnlySuccessor != work.None {
			m.latestEnd[i] = min(m.latestEnd[i], m.latestEnd[op.OnlySuccessor]-shortest[op.OnlySuccessor])
		} else if op.Due != shop.Never && weight > 0 {
			m.latestEnd[i] = min(m.latestEnd[i], m.gauge.Point(op.Due)+knownCost/weight+1)
		}
	}
	for i := range m.Operations {
		m.ends = append(m.ends, m.Real(m.earliestEnd[i], m.latestEnd[i], "C", i+1))
	}
}

// earliestArrival is the earliest at which a task can have its job.
func (m *model) earliestArrival(op int) float64 {
	if before := m.Operations[op].OnlyPredecessor; before != work.None {
		return m.earliestEnd[before]
	}
	return m.gauge.Point(m.Operations[op].Release)
}

// workAfterArrival is the part of an arc's work that must wait for the job.
func (m *model) workAfterArrival(a arc) float64 {
	if m.Settings.SetupBeforeArrival {
		return a.run
	}
	return a.setup + a.run
}

// boundEndsByPredecessor says without a big M that a task ends no earlier than its predecessor can, plus its own work.
func (m *model) boundEndsByPredecessor() {
	for op, arcs := range m.arcsInto {
		m.AtLeast(plusArcs(mip.Sum(m.ends[op]), arcs, func(a arc) float64 {
			end := m.earliestArrival(op) + m.workAfterArrival(a)
			if a.from != work.MachineStart {
				end = max(end, m.earliestEnd[a.from.Operation]+a.setup+a.run)
			}
			return -end
		}), 0)
	}
}

// forbidTwoCycles keeps two tasks from following each other, which the relaxation would otherwise have them do.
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
