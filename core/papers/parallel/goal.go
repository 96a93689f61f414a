package parallel

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// A part of the shop may not get longer. By its makespan alone most parts would stay as they are, so its cost is the sum
// of its loads, which leaves room for later parts, and of these two.
const (
	makespanWeight = 0.3 // for each machine
	excessWeight   = 10  // of each load beyond the level: one machine fewer at the makespan is a gain
)

const (
	subproblemGap   = 0.005 // a part is settled within this share of its cost
	subproblemNodes = 200   // stand in for the window where a run must be repeatable
)

// targetLoad is just below the makespan that is to be beaten.
func (m *model) targetLoad() float64 {
	return m.upper - max(m.gauge.Length(m.gauge.Grain()), m.upper/100)
}

// minimiseWeightedLoads gives a part of the shop its cost.
func (m *model) minimiseWeightedLoads() {
	for i := range m.machines {
		m.loadVars[i], m.excess = m.Real(0, m.upper, "L", i+1), append(m.excess, m.Real(0, mip.Unlimited, "over", i+1))
		m.AtMost(mip.Sum(m.loadVars[i]).Plus(-1, m.makespan), 0)
		m.AtMost(mip.Sum(m.loadVars[i]).Plus(-1, m.excess[i]), m.targetLoad())
	}
	m.Minimise(mip.Sum(m.loadVars...).Plus(makespanWeight*float64(len(m.machines)), m.makespan).Plus(excessWeight, m.excess...), 0)
}

// cost is what the model makes of sequences.
func (m *model) cost(s sequences) float64 {
	cost := m.gauge.Length(m.instance.makespan(s))
	if m.excess == nil {
		return cost
	}
	cost *= makespanWeight * float64(len(s))
	for i := range s {
		load := m.gauge.Length(m.load(i, s[i]))
		cost += load + excessWeight*max(0, load-m.targetLoad())
	}
	return cost
}

// solverOptions leave the whole shop to HiGHS's own search. A part's time would not last through its cuts.
func (inst *instance) solverOptions(run *solve.Run) (option mip.Options) {
	if !inst.isWholeShop() {
		option.Tuning.OnlyBranch, option.Gap = true, subproblemGap
		if run.Iterations > 0 {
			option.Nodes = subproblemNodes
		}
	}
	return option
}
