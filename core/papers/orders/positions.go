package orders

import (
	"slices"

	"prazo/internal/core/mip"
)

// positions are the binaries x[j][k] of both models: item k is in position j. Those not allowed are absent.
type positions [][]mip.Var

// newPositions gives each position one item, and each item one position: (3.5) and (3.6), or (4.4) and (4.5).
func newPositions(m *mip.Model, n int, variable func(j, k int) mip.Var) positions {
	x := make(positions, n)
	places := make([]mip.Expr, n)
	for j := range x {
		for k := range n {
			x[j] = append(x[j], variable(j, k))
			places[k] = places[k].Plus(1, x[j][k])
		}
		m.Equal(mip.Sum(x[j]...), 1)
	}
	for _, place := range places {
		m.Equal(place, 1)
	}
	return x
}

// decode reads the item in each position.
func (x positions) decode(values mip.Values) []int {
	items := make([]int, len(x))
	for j := range x {
		items[j] = slices.IndexFunc(x[j], values.On)
	}
	return items
}

// allowedRanges are the first and the last position that each item may have.
func (x positions) allowedRanges() (first, last []int) {
	first, last = slices.Repeat([]int{len(x)}, len(x)), make([]int, len(x))
	for j, row := range x {
		for k, v := range row {
			if v != mip.Absent {
				first[k], last[k] = min(first[k], j), j
			}
		}
	}
	return first, last
}

// solverTuning spares the solver what does not pay on these models, whose root node can take longer than their search.
// A small one is best left to branching alone, while a large one gains mostly by the solver's heuristics.
func solverTuning(start mip.Values, small bool) mip.Tuning {
	return mip.Tuning{FewCuts: true, NoStrongBranching: true, NoJump: start != nil,
		NoRestarts: small, NoHeuristics: small, NoSubMIPs: small, NoSymmetry: small, NoNodeCuts: small}
}
