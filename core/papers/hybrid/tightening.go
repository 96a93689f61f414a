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
func (m *model) addEnds(known float64) {
	m.earliest = make([]float64, len(m.Operations))
	m.latest = make([]float64, len(m.Operations))
	shortest := make([]float64, len(m.Operations))
	var horizon float64
	for _, op := range m.Operations {
		horizon = max(horizon, m.gauge.Point(op.Release))
	}
	for _, stage := range stages(m.Instance) {
		for _, op := range stage {
			var longest float64
			shortest[op] = mip.Unlimited
			for _, a := range m.into[op] {
				longest, shortest[op] = max(longest, a.setup+a.run), min(shortest[op], m.afterArrival(a))
			}
			horizon, m.earliest[op] = horizon+longest, m.arrival(op)+shortest[op]
		}
		for _, op := range stage {
			m.latest[op] = horizon
		}
	}
	for i, op := range slices.Backward(m.Operations) {
		if weight := m.Orders[op.Order].Weight; op.OnlySuccessor != work.None {
			m.latest[i] = min(m.latest[i], m.latest[op.OnlySuccessor]-shortest[op.OnlySuccessor])
		} else if op.Due != shop.Never && weight > 0 {
			m.latest[i] = min(m.latest[i], m.gauge.Point(op.Due)+known/weight+1)
		}
	}
	for i := range m.Operations {
		m.ends = append(m.ends, m.Real(m.earliest[i], m.latest[i], "C", i+1))
	}
}

// arrival is the earliest at which a task can have its job.
func (m *model) arrival(op int) float64 {
	if before := m.Operations[op].OnlyPredecessor; before != work.None {
		return m.earliest[before]
	}
	return m.gauge.Point(m.Operations[op].Release)
}

// afterArrival is the part of an arc's work that must wait for the job.
func (m *model) afterArrival(a arc) float64 {
	if m.Settings.SetupBeforeArrival {
		return a.run
	}
	return a.setup + a.run
}

// afterThePredecessor says without a big M that a task ends no earlier than its predecessor can, plus its own work.
func (m *model) afterThePredecessor() {
	for op, arcs := range m.into {
		m.AtLeast(plusArcs(mip.Sum(m.ends[op]), arcs, func(a arc) float64 {
			end := m.arrival(op) + m.afterArrival(a)
			if a.from != work.MachineStart {
				end = max(end, m.earliest[a.from.Operation]+a.setup+a.run)
			}
			return -end
		}), 0)
	}
}

// noPairInARing keeps two tasks from following each other, which the relaxation would otherwise have them do.
func (m *model) noPairInARing() {
	for one := range m.Operations {
		for other, arcs := range m.successors(one) {
			if one < other {
				back := slices.DeleteFunc(slices.Clone(m.outOf[other]), func(a arc) bool { return a.to.Operation != one })
				m.AtMost(plusArcs(plusArcs(nil, arcs, once), back, once), 1)
			}
		}
	}
}
