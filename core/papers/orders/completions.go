package orders

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/mip"
)

// An interval is the least and the greatest value that a quantity can have, over all sequences that a model allows.
type interval struct{ low, high float64 }

// emptyInterval contains no value. Including a value in it gives the interval of just that value.
var emptyInterval = interval{math.Inf(1), math.Inf(-1)}

// including returns the smallest interval that contains both i and the value.
func (i interval) including(value float64) interval {
	return interval{min(i.low, value), max(i.high, value)}
}

// shifted returns the interval with a value added to both its ends.
func (i interval) shifted(value float64) interval { return interval{i.low + value, i.high + value} }

// A completion is the time at which a machine finishes a position.
type completion struct {
	mip.Var
	rangeByItem map[int]interval // for each item that may be in the position: the time's range if it is there
}

// addCompletions returns machine i's completion time for each position. They are the sums in (3.8) and (4.7), which we carry from
// one position to the next in a variable E, to keep the rows short:
//
//	E(j) = E(j−1) + D(j) + Σk p(k) x(j,k)
//
// The lengths are the items' processing times p. No sequence ends after the horizon.
//
// setups has D by position. The horizon only caps each completion's range, and the index i only names the variables.
func (x positions) addCompletions(m *mip.Model, i int, lengths []float64, setups []setupTime, horizon float64) []completion {
	bounds := newWorkBounds(x, lengths)
	completions := make([]completion, len(x))
	previous := mip.Absent // E(j−1); an absent variable counts as zero
	var setupsSoFar interval
	for j := range x {
		end := completion{Var: m.Real(0, mip.Unlimited, "E", i, j), rangeByItem: map[int]interval{}}
		setupsSoFar.low += setups[j].low
		setupsSoFar.high += setups[j].high
		sum := slices.Concat(mip.Sum(previous), setups[j].Expr)
		for k, v := range x[j] {
			if v != mip.Absent {
				sum = sum.Plus(lengths[k], v)
				runs := bounds.before(j, k).shifted(lengths[k])
				end.rangeByItem[k] = interval{setupsSoFar.low + runs.low, min(horizon, setupsSoFar.high+runs.high)}
			}
		}
		m.Equal(sum.Plus(-1, end.Var), 0)
		completions[j] = end
		previous = end.Var
	}
	return completions
}

// workBounds bounds the processing time that precedes a position on one machine.
type workBounds struct {
	lengths       []float64 // by item
	first, last   []int     // by item: its range of allowed positions
	shortestFirst []int     // the items, by rising length
}

func newWorkBounds(x positions, lengths []float64) workBounds {
	b := workBounds{lengths: lengths, shortestFirst: make([]int, len(x))}
	b.first, b.last = x.allowedRanges()
	for k := range b.shortestFirst {
		b.shortestFirst[k] = k
	}
	slices.SortFunc(b.shortestFirst, func(k, l int) int { return cmp.Compare(lengths[k], lengths[l]) })
	return b
}

// before returns the range of the total length of the j items that precede item k in position j. It counts all items that must be
// among them, and fills up with the shortest or the longest of those that may be.
func (b workBounds) before(j, k int) (sum interval) {
	var optional []float64
	unfilled := j
	for _, l := range b.shortestFirst {
		switch {
		case l == k || b.first[l] >= j: // it cannot come earlier
		case b.last[l] <= j: // it must come earlier, since k has position j
			sum = sum.shifted(b.lengths[l])
			unfilled--
		default:
			optional = append(optional, b.lengths[l])
		}
	}
	// optional is sorted by rising length, so its first entries give the least sum and its last entries the greatest.
	for n := range min(unfilled, len(optional)) {
		sum.low += optional[n]
		sum.high += optional[len(optional)-1-n]
	}
	return sum
}

// splitTardiness divides the tardiness of position j on machine i among the items that may be there, and returns each item's
// share U. With integer x, all of it falls on the item that is there:
//
//	Σk U(k) ≥ tardiness
//	least lateness(k) × x(j,k) ≤ U(k) ≤ greatest lateness(k) × x(j,k)
//
// This is our replacement for the big M of (3.9), with which fractional x make all tardiness vanish. The share of an item that
// cannot be late there is mip.Absent. The index i only names the variables.
//
// tardiness is the position's completion less its due date. lateness has, by item, the range of that value if the item is
// there.
func (x positions) splitTardiness(m *mip.Model, i, j int, tardiness mip.Expr, lateness map[int]interval) []mip.Var {
	shares := make([]mip.Var, len(x))
	for k, v := range x[j] {
		if v == mip.Absent || lateness[k].high <= 0 {
			continue
		}
		shares[k] = m.Real(0, mip.Unlimited, "U", i, j, k)
		m.AtMost(mip.Sum(shares[k]).Plus(-lateness[k].high, v), 0)
		if lateness[k].low > 0 {
			m.AtLeast(mip.Sum(shares[k]).Plus(-lateness[k].low, v), 0)
		}
	}
	m.AtMost(tardiness.Plus(-1, shares...), 0)
	return shares
}
