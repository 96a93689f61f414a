package orders

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/mip"
)

// An interval holds a quantity in every sequence that a model allows.
type interval struct{ low, high float64 }

var emptyInterval = interval{math.Inf(1), math.Inf(-1)}

func (i interval) including(value float64) interval {
	return interval{min(i.low, value), max(i.high, value)}
}

func (i interval) shifted(value float64) interval { return interval{i.low + value, i.high + value} }

// An completion is when a machine is done with a position.
type completion struct {
	mip.Var
	rangeByItem map[int]interval // by the item in the position, for those that may be there
}

// addCompletions are (3.8) or (4.7): Σ D + Σ p x on machine i, over the positions up to each.
// A variable carries the sum on, which keeps the rows short. None is beyond the horizon.
func (x positions) addCompletions(m *mip.Model, i int, lengths []float64, setups []setupTime, horizon float64) []completion {
	first, last := x.allowedRanges()
	shortestFirst := make([]int, len(x))
	for k := range shortestFirst {
		shortestFirst[k] = k
	}
	slices.SortFunc(shortestFirst, func(k, l int) int { return cmp.Compare(lengths[k], lengths[l]) })

	// ahead is the length of the j items before item k: all that must be there, and the shortest or longest of those that may.
	ahead := func(j, k int) (sum interval) {
		var optional []float64
		needed := j
		for _, l := range shortestFirst {
			switch {
			case l == k || first[l] >= j:
			case last[l] <= j:
				sum, needed = sum.shifted(lengths[l]), needed-1
			default:
				optional = append(optional, lengths[l])
			}
		}
		for r := range min(needed, len(optional)) {
			sum.low, sum.high = sum.low+optional[r], sum.high+optional[len(optional)-1-r]
		}
		return sum
	}

	ends, before := make([]completion, len(x)), mip.Absent
	var setUp interval
	for j, row := range x {
		ends[j] = completion{m.Real(0, mip.Unlimited, "E", i, j), map[int]interval{}}
		setUp = interval{setUp.low + setups[j].low, setUp.high + setups[j].high}
		load := slices.Concat(mip.Sum(before), setups[j].Expr)
		for k, v := range row {
			if v != mip.Absent {
				runs := ahead(j, k).shifted(lengths[k])
				load = load.Plus(lengths[k], v)
				ends[j].rangeByItem[k] = interval{setUp.low + runs.low, min(horizon, setUp.high+runs.high)}
			}
		}
		m.Equal(load.Plus(-1, ends[j].Var), 0)
		before = ends[j].Var
	}
	return ends
}

// splitTardiness shares the tardiness of position j out among the items that may be there, so that it all falls on the one that is.
// Late is how late each would be. Unlike the M of (3.9), this lets no fractional x make the tardiness vanish.
func (x positions) splitTardiness(m *mip.Model, i, j int, tardiness mip.Expr, late map[int]interval) []mip.Var {
	shares := make([]mip.Var, len(x))
	for k, v := range x[j] {
		if v == mip.Absent || late[k].high <= 0 {
			continue
		}
		shares[k] = m.Real(0, mip.Unlimited, "U", i, j, k)
		m.AtMost(mip.Sum(shares[k]).Plus(-late[k].high, v), 0)
		if late[k].low > 0 {
			m.AtLeast(mip.Sum(shares[k]).Plus(-late[k].low, v), 0)
		}
	}
	m.AtMost(tardiness.Plus(-1, shares...), 0)
	return shares
}
