package orders

import (
	"maps"
	"math"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work"
)

// An arc is 1 when a position holds item to, and a machine has last worked on item from, or on work.None.
// It goes from an item to itself when the position's item skips the machine.
type arc struct {
	from, to int
	mip.Var
}

// addArcs replace (3.7) and (4.6), which charge no setup at all once the x are a half or less.
// They carry one unit of flow from each position to the next, so the relaxation pays for every setup.
// Whole x make them whole. The result is by position, for a machine that only the visitors come to.
func (x positions) addArcs(m *mip.Model, i int, usesMachine []bool) [][]arc {
	arcs := make([][]arc, len(x))
	expiry := x.replacedBy(usesMachine)
	start := m.Real(1, 1, "start", i)
	latest := map[int]mip.Expr{work.None: mip.Sum(start)} // 1 for the item that the machine has worked on last
	for j, row := range x {
		var arrivals []int
		skipped := false
		for l, v := range row {
			if v != mip.Absent && usesMachine[l] {
				arrivals = append(arrivals, l)
			} else if v != mip.Absent {
				skipped = true
			}
		}
		next, into := map[int]mip.Expr{}, make([]mip.Expr, len(arrivals))
		for _, k := range slices.Sorted(maps.Keys(latest)) {
			var leaving []mip.Var
			for a, l := range arrivals {
				if l != k {
					z := m.Real(0, 1, "z", i, j, k+1, l+1)
					arcs[j], leaving, into[a] = append(arcs[j], arc{from: k, to: l, Var: z}), append(leaving, z), into[a].Plus(1, z)
				}
			}
			if skipped && j < expiry[k] {
				stay := m.Real(0, 1, "stay", i, j, k+1)
				arcs[j], leaving, next[k] = append(arcs[j], arc{from: k, to: k, Var: stay}), append(leaving, stay), mip.Sum(stay)
			}
			m.Equal(latest[k].Plus(-1, leaving...), 0)
		}
		for a, l := range arrivals {
			m.Equal(into[a].Plus(-1, row[l]), 0)
			next[l] = next[l].Plus(1, row[l])
		}
		latest = next
	}
	return arcs
}

// replacedBy is, for each item and work.None, a position by which a visitor is sure to have followed it.
func (x positions) replacedBy(usesMachine []bool) map[int]int {
	first, last := x.allowedRanges()
	after := func(j int) int {
		soonest := len(x)
		for l, visits := range usesMachine {
			if visits && first[l] > j {
				soonest = min(soonest, last[l])
			}
		}
		return soonest
	}
	expiry := map[int]int{work.None: after(-1)}
	for k := range x {
		expiry[k] = after(last[k])
	}
	return expiry
}

// A setupTime is D: the setup before one position of a machine.
type setupTime struct {
	mip.Expr
	interval
}

// setupTimes are a machine's, by position.
func setupTimes(arcs [][]arc, setup func(from, to int) float64) []setupTime {
	d := make([]setupTime, len(arcs))
	for j := range arcs {
		d[j].interval = emptyInterval
		for _, a := range arcs[j] {
			length := 0.0
			if a.to != a.from {
				length = setup(a.from, a.to)
			}
			d[j] = setupTime{d[j].Plus(length, a.Var), d[j].including(length)}
		}
	}
	return d
}

// setupsWithoutArcs are the D of a machine that every item visits, when arcs would not fit in memory. It is (3.7) with one
// row for each item k in the position before: Σ S(k,l) x(l) ≤ D, less what any other item there could save.
func (x positions) setupsWithoutArcs(m *mip.Model, i int, setup func(from, to int) float64) []setupTime {
	d := make([]setupTime, len(x))
	d[0].interval = emptyInterval
	s, between := make([][]float64, len(x)), emptyInterval
	for k := range x {
		first := setup(work.None, k)
		d[0] = setupTime{d[0].Plus(first, x[0][k]), d[0].including(first)}
		s[k] = make([]float64, len(x))
		for l := range x {
			if l != k {
				s[k][l] = setup(k, l)
				between = between.including(s[k][l])
			}
		}
	}
	for j := 1; j < len(x); j++ {
		d[j] = setupTime{mip.Sum(m.Real(between.low, between.high, "D", i, j)), between}
	}
	for k := range x {
		saving := make([]float64, len(x))
		for other := range x {
			saving[other] = math.Inf(-1)
			for l := range x {
				if l != other {
					saving[other] = max(saving[other], s[k][l]-s[other][l])
				}
			}
		}
		for j := 1; j < len(x); j++ {
			row := slices.Clone(d[j].Expr)
			for l := range x {
				row = row.Plus(-s[k][l], x[j][l]).Plus(saving[l], x[j-1][l])
			}
			m.AtLeast(row, 0)
		}
	}
	return d
}
