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
	clock     *work.Clock
	periods   []shop.Span        // the periods
	maxUseful []periodic.Pieces  // by operation: more than this is never worth making
	modesOn   [][]*periodic.Mode // by machine, without the operations that stock covers

	printed       bool   // the models have the restrictions that the paper prints, and the shop lacks
	startsSection []bool // by operation: it begins a section; see bufferLongItems
}

func newInstance(p *shop.Problem, printed bool) *instance {
	inst := &instance{Instance: periodic.New(p), modesOn: make([][]*periodic.Mode, len(p.Machines)), printed: printed}
	inst.startsSection = make([]bool, len(inst.Operations))
	if len(inst.Clocks) > 0 {
		inst.clock = inst.Clocks[0]
	}
	for _, period := range p.Periods {
		inst.periods = append(inst.periods, shop.Span{From: inst.clock.Worked(period.From), To: inst.clock.Worked(period.To)})
	}
	inst.maxUseful = make([]periodic.Pieces, len(inst.Operations))
	for _, item := range inst.Items {
		wanted := inst.Operations[item.Last].NetRequirement
		for op := item.Last; op >= item.First && (printed || wanted > inst.Operations[op].Stock); op-- {
			if printed { // a lot that nothing needs may be forced in every period
				wanted += inst.minLot(op) * periodic.Pieces(len(inst.periods))
			} else {
				wanted += inst.minLot(op) - 1 - inst.Operations[op].Stock
			}
			inst.maxUseful[op] = wanted
		}
	}
	for machine, modes := range inst.ByMachine() {
		for _, mode := range modes {
			if inst.maxUseful[mode.Operation] > 0 {
				inst.modesOn[machine] = append(inst.modesOn[machine], mode)
			}
		}
	}
	return inst
}

// minLot is the least lot that every machine accepts.
func (inst *instance) minLot(op int) (least periodic.Pieces) {
	for _, mode := range inst.Operations[op].Modes {
		least = max(least, mode.MinLot)
	}
	return least
}

func (inst *instance) isFirst(op int) bool { return op == inst.Items[inst.Operations[op].Item].First }

func (inst *instance) isLast(op int) bool { return op == inst.Items[inst.Operations[op].Item].Last }

// requiredBy is the least that an operation must have made by the end of a period: all that is due
// before the next one ends, since the models count stock only between periods. Period -1 ends at zero.
func (inst *instance) requiredBy(op, period int) periodic.Pieces {
	if period+1 == len(inst.periods) {
		return inst.Operations[op].NetRequirement
	}
	return inst.NetRequirementBy(op, inst.clock.Earliest(inst.periods[period+1].To)-1)
}

// hasDemandWithinPeriod reports whether needBy brings any demand forward.
func (inst *instance) hasDemandWithinPeriod() bool {
	for _, item := range inst.Items {
		for _, d := range item.Demands {
			span, due := inst.periods[inst.PeriodEnding(d.Deadline)], inst.clock.Worked(d.Deadline)
			if span.From < due && due < span.To {
				return true
			}
		}
	}
	return false
}

func (inst *instance) inTimeUnits(t shop.Time) float64 { return t.In(inst.Settings.TimeUnit) }

// capacity is C, and also the least G that works, since the models count time from each period's start.
func (inst *instance) capacity(period int) float64 {
	return inst.inTimeUnits(inst.periods[period].Length())
}

// maxLotSize is the most that one lot can usefully hold.
func (inst *instance) maxLotSize(mode *periodic.Mode, period int) float64 {
	most := max(mode.MinLot, inst.maxUseful[mode.Operation]-inst.requiredBy(mode.Operation, period-1))
	if mode.Time == 0 {
		return float64(most)
	}
	return float64(min(most, periodic.Pieces(inst.periods[period].Length()/mode.Time)))
}

// longestPeriod is the longestPeriod period.
func (inst *instance) longestPeriod() (length shop.Time) {
	for _, span := range inst.periods {
		length = max(length, span.Length())
	}
	return length
}

// allowsFractionalSize reports whether an operation's pieces are so many and so quick that whole lot sizes only slow the search.
// A rough scope lets its sizes be fractions, and keeps one piece's time free in each lot for rounding them up.
func (inst *instance) allowsFractionalSize(op int) bool {
	const many, inAPeriod = 50, 100
	return inst.Operations[op].NetRequirement >= many && !slices.ContainsFunc(inst.Operations[op].Modes, func(mode periodic.Mode) bool { return mode.Run(inAPeriod) > inst.longestPeriod() })
}

// splitLongItems eases (3.61), under which no two steps of an item ever run at once, so that none can take
// longer than the horizon. An item that comes near that on its fastest machines is cut into sections of about
// equal time, and a section that takes only from stock need not wait for the one before.
func (inst *instance) splitLongItems() {
	const longestSection = 0.75 // of the horizon
	horizon := float64(inst.periods[len(inst.periods)-1].To - inst.periods[0].From)
	for _, item := range inst.Items {
		var chain float64
		var middles []float64
		for _, op := range inst.Operations[item.First : item.Last+1] {
			fastest := slices.MinFunc(op.Modes, func(a, b periodic.Mode) int { return cmp.Compare(a.Time, b.Time) })
			time := float64(fastest.Run(op.NetRequirement))
			chain, middles = chain+time, append(middles, chain+time/2)
		}
		section := chain / math.Ceil(chain/(longestSection*horizon))
		for i := 1; i < len(middles); i++ {
			inst.startsSection[item.First+i] = math.Floor(middles[i]/section) > math.Floor(middles[i-1]/section)
		}
	}
}

// waitsFor reports whether a later operation always follows an earlier one, if both are made in a period.
func (inst *instance) waitsFor(op, earlier int) bool {
	return inst.Operations[op].Item == inst.Operations[earlier].Item && !slices.Contains(inst.startsSection[earlier+1:op+1], true)
}
