package orders

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work"
)

// setupsAsPrinted are the D of (4.6), for when arcs would not fit in memory. A machine that only the visitors
// come to keeps its setup through the positions of the others.
func (x positions) setupsAsPrinted(m *mip.Model, i int, usesMachine []bool, setup func(from, to int) float64) []setupTime {
	d, skipped := make([]setupTime, len(x)), slices.Contains(usesMachine, false)
	latest := make([]mip.Var, 1+len(x)) // 1 for work.None, or else for the item after it that the machine has worked on last
	latest[0] = m.Real(1, 1, "start", i)
	for j, row := range x {
		time, next := m.Real(0, mip.Unlimited, "D", i, j), make([]mip.Var, len(latest))
		d[j].Expr = mip.Sum(time)
		for l, arrives := range row {
			if !usesMachine[l] || arrives == mip.Absent {
				continue
			}
			next[1+l] = arrives
			for at, was := range latest {
				if k := at + work.None; k != l && was != mip.Absent {
					m.AtMost(mip.Sum().Plus(setup(k, l), was, arrives).Plus(-1, time), setup(k, l))
					d[j].interval = d[j].including(setup(k, l))
				}
			}
		}
		if skipped {
			carrySetupState(m, i, j, latest, next)
		}
		latest = next
	}
	return d
}

// carrySetupState has what was latest stay so if no visitor arrives.
func carrySetupState(m *mip.Model, i, j int, latest, next []mip.Var) {
	skip := m.Real(0, 1, "skip", i, j)
	m.Equal(mip.Sum(next...).Plus(1, skip), 1)
	for at, was := range latest {
		if was != mip.Absent {
			is := m.Real(0, 1, "y", i, j, at)
			m.AtMost(mip.Sum(was, skip).Plus(-1, is), 1)
			m.AtMost(mip.Sum(next[at]).Plus(-1, is), 0)
			next[at] = is
		}
	}
}
