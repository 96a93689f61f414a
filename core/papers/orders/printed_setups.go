package orders

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work"
)

// setupsAsPrinted returns the setups D of machine i as (4.6) prints them, for when the arcs would not fit in memory:
//
//	D(j) ≥ S(k,l) (latest(j−1,k) + x(j,l) − 1)
//
// If every item uses the machine, latest is x, as in the paper. Otherwise the machine keeps its setup through the positions of
// the items that skip it.
//
// S(k,l) is setup(k, l), and latest(j,k) is 1 if item k is the last that the machine has worked on by position j. Each setup's
// range starts as the zero interval, and so always includes 0.
//
// usesMachine is by item, and the index i only names the variables.
func (x positions) setupsAsPrinted(m *mip.Model, i int, usesMachine []bool, setup func(from, to int) float64) []setupTime {
	setups := make([]setupTime, len(x))
	maySkip := slices.Contains(usesMachine, false)
	// isLatest[1+k] is 1 if the machine has worked last on item k, and isLatest[0] is 1 before its first item.
	isLatest := make([]mip.Var, 1+len(x))
	isLatest[0] = m.Real(1, 1, "start", i) // the constant 1, as a variable
	for j := range x {
		time := m.Real(0, mip.Unlimited, "D", i, j)
		setups[j].Expr = mip.Sum(time)
		nextIsLatest := make([]mip.Var, len(isLatest))
		for l, inPosition := range x[j] {
			if !usesMachine[l] || inPosition == mip.Absent {
				continue
			}
			nextIsLatest[1+l] = inPosition
			for index, wasLatest := range isLatest {
				k := index + work.None // index 0 stands for work.None, which is −1
				if k != l && wasLatest != mip.Absent {
					m.AtMost(mip.Sum().Plus(setup(k, l), wasLatest, inPosition).Plus(-1, time), setup(k, l))
					setups[j].interval = setups[j].including(setup(k, l))
				}
			}
		}
		if maySkip {
			carrySetupState(m, i, j, isLatest, nextIsLatest)
		}
		isLatest = nextIsLatest
	}
	return setups
}

// carrySetupState keeps machine i's latest item through position j, if the item there skips the machine. On entry, next has the x
// of the items that use the machine. It replaces them by variables y, with skip = 1 − Σ x:
//
//	y ≥ latest + skip − 1
//	y ≥ x
func carrySetupState(m *mip.Model, i, j int, latest, next []mip.Var) {
	skip := m.Real(0, 1, "skip", i, j)
	m.Equal(mip.Sum(next...).Plus(1, skip), 1)
	for index, wasLatest := range latest {
		if wasLatest != mip.Absent {
			isLatest := m.Real(0, 1, "y", i, j, index)
			m.AtMost(mip.Sum(wasLatest, skip).Plus(-1, isLatest), 1)
			m.AtMost(mip.Sum(next[index]).Plus(-1, isLatest), 0)
			next[index] = isLatest
		}
	}
}
