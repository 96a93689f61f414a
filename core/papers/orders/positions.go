package orders

import (
	"slices"

	"prazo/internal/core/mip"
)

// positions are the binary variables of both models: x[j][k] is 1 if item k is in position j. An item is an operation in the
// MILP, and an order in SPAM. A combination that is not allowed is mip.Absent.
type positions [][]mip.Var

// newPositions makes x for n items with the given function. It adds (3.5) and (3.6), or (4.4) and (4.5): Σk x(j,k) = 1 for each
// position, and Σj x(j,k) = 1 for each item.
func newPositions(m *mip.Model, n int, newVariable func(j, k int) mip.Var) positions {
	x := make(positions, n)
	sumByItem := make([]mip.Expr, n)
	for j := range x {
		for k := range n {
			x[j] = append(x[j], newVariable(j, k))
			sumByItem[k] = sumByItem[k].Plus(1, x[j][k])
		}
		m.Equal(mip.Sum(x[j]...), 1)
	}
	for _, sum := range sumByItem {
		m.Equal(sum, 1)
	}
	return x
}

// decode returns the item in each position of a solution.
func (x positions) decode(values mip.Values) []int {
	items := make([]int, len(x))
	for j := range x {
		items[j] = slices.IndexFunc(x[j], values.IsOne)
	}
	return items
}

// allowedRanges returns, by item, the first and the last position that it may have.
func (x positions) allowedRanges() (first, last []int) {
	first = slices.Repeat([]int{len(x)}, len(x))
	last = make([]int, len(x))
	for j, row := range x {
		for k, v := range row {
			if v != mip.Absent {
				first[k] = min(first[k], j)
				last[k] = j
			}
		}
	}
	return first, last
}

// solverTuning switches off the parts of the solver that cost these models more time than they save. Their root node can take
// longer than the search. A small model is solved fastest by branching alone, while a large one improves mostly by the solver's
// heuristics.
func solverTuning(start mip.Values, small bool) mip.Tuning {
	return mip.Tuning{
		FewCuts:           true,
		NoStrongBranching: true,
		NoJump:            start != nil, // feasibility jump only looks for a first solution
		NoRestarts:        small,
		NoHeuristics:      small,
		NoSubMIPs:         small,
		NoSymmetry:        small,
		NoNodeCuts:        small,
	}
}
