// Package lotsize has the published lot-sizing methods (Souza 2022): three models, and
// relax-and-fix heuristics on the third. Equation numbers are those of the dissertation.
// Each model leaves out plans that the shop allows, so none of them gives a bound.
package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
	"prazo/internal/core/work/periodic"
)

// An instance is a plant in working time, which all its machines share.
type instance struct {
	*periodic.Instance
	clock *work.Clock
	spans []shop.Span        // the periods
	most  []periodic.Pieces  // by operation: more than this is never worth making
	on    [][]*periodic.Mode // by machine, without the operations that stock covers

	printed  bool   // the models have the restrictions that the paper prints, and the shop lacks
	buffered []bool // by operation: it begins a section; see bufferLongItems
}

func newInstance(p *shop.Problem, printed bool) *instance {
	in := &instance{Instance: periodic.New(p), on: make([][]*periodic.Mode, len(p.Machines)), printed: printed}
	in.buffered = make([]bool, len(in.Operations))
	if len(in.Clocks) > 0 {
		in.clock = in.Clocks[0]
	}
	for _, period := range p.Periods {
		in.spans = append(in.spans, shop.Span{From: in.clock.Worked(period.From), To: in.clock.Worked(period.To)})
	}
	in.most = make([]periodic.Pieces, len(in.Operations))
	for _, item := range in.Items {
		wanted := in.Operations[item.Last].NetRequirement
		for op := item.Last; op >= item.First && (printed || wanted > in.Operations[op].Stock); op-- {
			if printed { // a lot that nothing needs may be forced in every period
				wanted += in.minLot(op) * periodic.Pieces(len(in.spans))
			} else {
				wanted += in.minLot(op) - 1 - in.Operations[op].Stock
			}
			in.most[op] = wanted
		}
	}
	for machine, modes := range in.ByMachine() {
		for _, mode := range modes {
			if in.most[mode.Operation] > 0 {
				in.on[machine] = append(in.on[machine], mode)
			}
		}
	}
	return in
}

// minLot is the least lot that every machine accepts.
func (in *instance) minLot(op int) (least periodic.Pieces) {
	for _, mode := range in.Operations[op].Modes {
		least = max(least, mode.MinLot)
	}
	return least
}

func (in *instance) isFirst(op int) bool { return op == in.Items[in.Operations[op].Item].First }

func (in *instance) isLast(op int) bool { return op == in.Items[in.Operations[op].Item].Last }

// needBy is the least that an operation must have made by the end of a period: all that is due
// before the next one ends, since the models count stock only between periods. Period -1 ends at zero.
func (in *instance) needBy(op, period int) periodic.Pieces {
	if period+1 == len(in.spans) {
		return in.Operations[op].NetRequirement
	}
	return in.NetRequirementBy(op, in.clock.Earliest(in.spans[period+1].To)-1)
}

// dueWithinAPeriod reports whether needBy brings any demand forward.
func (in *instance) dueWithinAPeriod() bool {
	for _, item := range in.Items {
		for _, d := range item.Demands {
			span, due := in.spans[in.PeriodEnding(d.Deadline)], in.clock.Worked(d.Deadline)
			if span.From < due && due < span.To {
				return true
			}
		}
	}
	return false
}

func (in *instance) units(t shop.Time) float64 { return t.In(in.Settings.TimeUnit) }

// capacity is C, and also the least G that works, since the models count time from each period's start.
func (in *instance) capacity(period int) float64 { return in.units(in.spans[period].Length()) }

// largest is the most that one lot can usefully hold.
func (in *instance) largest(mode *periodic.Mode, period int) float64 {
	most := max(mode.MinLot, in.most[mode.Operation]-in.needBy(mode.Operation, period-1))
	if mode.Time == 0 {
		return float64(most)
	}
	return float64(min(most, periodic.Pieces(in.spans[period].Length()/mode.Time)))
}

// longest is the longest period.
func (in *instance) longest() (length shop.Time) {
	for _, span := range in.spans {
		length = max(length, span.Length())
	}
	return length
}

// fine reports whether an operation's pieces are so many and so quick that whole lot sizes only slow the search.
// A rough scope lets its sizes be fractions, and keeps one piece's time free in each lot for rounding them up.
func (in *instance) fine(op int) bool {
	const many, inAPeriod = 50, 100
	return in.Operations[op].NetRequirement >= many && !slices.ContainsFunc(in.Operations[op].Modes, func(mode periodic.Mode) bool { return mode.Run(inAPeriod) > in.longest() })
}

// bufferLongItems eases (3.61), under which no two steps of an item ever run at once, so that none can take
// longer than the horizon. An item that comes near that on its fastest machines is cut into sections of about
// equal time, and a section that takes only from stock need not wait for the one before.
func (in *instance) bufferLongItems() {
	const longestSection = 0.75 // of the horizon
	horizon := float64(in.spans[len(in.spans)-1].To - in.spans[0].From)
	for _, item := range in.Items {
		var chain float64
		var middles []float64
		for _, op := range in.Operations[item.First : item.Last+1] {
			fastest := slices.MinFunc(op.Modes, func(a, b periodic.Mode) int { return cmp.Compare(a.Time, b.Time) })
			time := float64(fastest.Run(op.NetRequirement))
			chain, middles = chain+time, append(middles, chain+time/2)
		}
		section := chain / math.Ceil(chain/(longestSection*horizon))
		for i := 1; i < len(middles); i++ {
			in.buffered[item.First+i] = math.Floor(middles[i]/section) > math.Floor(middles[i-1]/section)
		}
	}
}

// waitsFor reports whether a later operation always follows an earlier one, if both are made in a period.
func (in *instance) waitsFor(op, earlier int) bool {
	return in.Operations[op].Item == in.Operations[earlier].Item && !slices.Contains(in.buffered[earlier+1:op+1], true)
}
