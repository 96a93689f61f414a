package parallel

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// A part of the shop may not get longer. By its makespan alone most parts would stay as they are, so its cost is the sum
// of its loads, which leaves room for later parts, and of these two.
const (
	makespanWeight = 0.3 // for each machine
	overWeight     = 10  // of each load beyond the level: one machine fewer at the makespan is a gain
)

const (
	partGap   = 0.005 // a part is settled within this share of its cost
	partNodes = 200   // stand in for the window where a run must be repeatable
)

// level is just below the makespan that is to be beaten.
func (m *model) level() float64 { return m.upper - max(m.gauge.Length(m.gauge.Grain()), m.upper/100) }

// weighEveryLoad gives a part of the shop its cost.
func (m *model) weighEveryLoad() {
	for i := range m.machines {
		m.busy[i], m.over = m.Real(0, m.upper, "L", i+1), append(m.over, m.Real(0, mip.Unlimited, "over", i+1))
		m.AtMost(mip.Sum(m.busy[i]).Plus(-1, m.makespan), 0)
		m.AtMost(mip.Sum(m.busy[i]).Plus(-1, m.over[i]), m.level())
	}
	m.Minimise(mip.Sum(m.busy...).Plus(makespanWeight*float64(len(m.machines)), m.makespan).Plus(overWeight, m.over...), 0)
}

// cost is what the model makes of sequences.
func (m *model) cost(s sequences) float64 {
	cost := m.gauge.Length(m.instance.makespan(s))
	if m.over == nil {
		return cost
	}
	cost *= makespanWeight * float64(len(s))
	for i := range s {
		load := m.gauge.Length(m.load(i, s[i]))
		cost += load + overWeight*max(0, load-m.level())
	}
	return cost
}

// options leave the whole shop to HiGHS's own search. A part's time would not last through its cuts.
func (in *instance) options(run *solve.Run) (o mip.Options) {
	if !in.whole() {
		o.Tuning.OnlyBranch, o.Gap = true, partGap
		if run.Iterations > 0 {
			o.Nodes = partNodes
		}
	}
	return o
}
