package parallel

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// A subproblem's objective is our own. The makespan alone would leave most subproblems unchanged, so the objective is the sum of
// the loads, which makes room for later rounds, plus two terms with these weights. They were tuned in short runs on the five
// instances of 100 jobs in the paper's table 5.2.
const (
	makespanWeight = 0.3 // of the makespan, for each machine; a higher value balances the loads more, and shortens them less
	excessWeight   = 10  // of each load's excess over targetLoad; it rewards having one machine fewer at the makespan
)

// These rules of thumb end the search of a subproblem. Tighter values give better rounds, but fewer.
const (
	subproblemGap   = 0.005 // a solution within this share of the bound counts as optimal
	subproblemNodes = 200   // replaces the time limit in a run with a number of iterations, which must be repeatable
)

// targetLoad returns the load that a subproblem tries to bring every machine down to. It is 1 % below the known makespan U, and
// below it by at least the resolution of the problem's times.
func (m *model) targetLoad() float64 {
	return m.upper - max(m.scale.Length(m.scale.Resolution()), m.upper/100)
}

// minimiseWeightedLoads gives a subproblem its objective, with a variable L for each machine's load:
//
//	minimise Σ L + makespanWeight × machines × Cmax + excessWeight × Σ excess
//	L ≤ Cmax
//	L − excess ≤ targetLoad
func (m *model) minimiseWeightedLoads() {
	for i := range m.machines {
		m.loadVars[i] = m.Real(0, m.upper, "L", i+1)
		m.excess = append(m.excess, m.Real(0, mip.Unlimited, "over", i+1))
		m.AtMost(mip.Sum(m.loadVars[i]).Plus(-1, m.makespan), 0)
		m.AtMost(mip.Sum(m.loadVars[i]).Plus(-1, m.excess[i]), m.targetLoad())
	}
	m.Minimise(mip.Sum(m.loadVars...).Plus(makespanWeight*float64(len(m.machines)), m.makespan).Plus(excessWeight, m.excess...), 0)
}

// cost returns the model's objective for the given sequences: the makespan for the whole shop, and the weighted loads for a
// subproblem.
func (m *model) cost(s sequences) float64 {
	cost := m.scale.Length(m.instance.makespan(s))
	if m.excess == nil { // only a subproblem has these variables
		return cost
	}
	cost *= makespanWeight * float64(len(s))
	for i := range s {
		load := m.scale.Length(m.load(i, s[i]))
		cost += load + excessWeight*max(0, load-m.targetLoad())
	}
	return cost
}

// solverOptions leaves the whole shop to HiGHS's own search. A subproblem gets plain branch and bound, because HiGHS would spend
// all its time on cuts at the root.
func (inst *instance) solverOptions(run *solve.Run) mip.Options {
	if inst.isWholeShop() {
		return mip.Options{}
	}
	options := mip.Options{Gap: subproblemGap, Tuning: mip.Tuning{DepthFirst: true}}
	if run.Iterations > 0 {
		options.Nodes = subproblemNodes
	}
	return options
}
