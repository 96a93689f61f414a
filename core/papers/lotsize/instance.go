package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
	"prazo/internal/core/work/periodic"
)

// An instance is a lot-sizing problem in working time. All its machines are open at the same times.
type instance struct {
	*periodic.Instance
	clock     *work.Clock
	periods   []shop.Span        // in working time
	maxUseful []periodic.Pieces  // by operation: more pieces than this are never worth making
	modesOn   [][]*periodic.Mode // by machine, in the order of the operations, without those that stock covers

	asPrinted     bool   // the models keep the restrictions that the paper prints and the shop does not have
	startsSection []bool // by operation; see splitLongItems
}

// withoutPrintedRestrictions is the argument of newInstance for models that have only the shop's own rules.
const withoutPrintedRestrictions = false

// newInstance converts the periods to working time, and lists the modes that are worth using.
func newInstance(p *shop.Problem, asPrinted bool) *instance {
	inst := &instance{Instance: periodic.New(p), modesOn: make([][]*periodic.Mode, len(p.Machines)), asPrinted: asPrinted}
	inst.startsSection = make([]bool, len(inst.Operations))
	if len(inst.Clocks) > 0 {
		inst.clock = inst.Clocks[0] // paperScope requires that all machines share one clock
	}
	for _, period := range p.Periods {
		inst.periods = append(inst.periods, shop.Span{From: inst.clock.Worked(period.From), To: inst.clock.Worked(period.To)})
	}
	inst.maxUseful = inst.maxUsefulQuantities()
	for machine, modes := range inst.ByMachine() {
		for _, mode := range modes {
			if inst.maxUseful[mode.Operation] > 0 {
				inst.modesOn[machine] = append(inst.modesOn[machine], mode)
			}
		}
	}
	return inst
}

// maxUsefulQuantities returns, by operation, the most that an optimal plan makes: what the next step may use, less the stock,
// plus what a minimum lot may leave over. It is zero for an operation that stock covers.
func (inst *instance) maxUsefulQuantities() []periodic.Pieces {
	quantities := make([]periodic.Pieces, len(inst.Operations))
	for _, item := range inst.Items {
		wanted := inst.Operations[item.Last].NetRequirement
		for op := item.Last; op >= item.First; op-- {
			stock := inst.Operations[op].Stock
			if inst.asPrinted { // the printed restrictions may force a lot that nothing needs into every period
				wanted += inst.minLot(op) * periodic.Pieces(len(inst.periods))
			} else if wanted > stock {
				// If just one piece is missing, a minimum lot leaves minLot − 1 pieces over.
				wanted += inst.minLot(op) - 1 - stock
			} else {
				break // stock covers this step, and so all the earlier ones
			}
			quantities[op] = wanted
		}
	}
	return quantities
}

// minLot returns the smallest lot size that all of an operation's machines accept.
func (inst *instance) minLot(op int) (size periodic.Pieces) {
	for _, mode := range inst.Operations[op].Modes {
		size = max(size, mode.MinLot)
	}
	return size
}

// isFirst reports whether an operation is the first step of its item.
func (inst *instance) isFirst(op int) bool { return op == inst.Items[inst.Operations[op].Item].First }

// isLast reports whether an operation is the last step of its item.
func (inst *instance) isLast(op int) bool { return op == inst.Items[inst.Operations[op].Item].Last }

// requiredBy returns how many pieces an operation must have made by the end of a period. The models count stock only at the ends
// of periods, so this includes all that is due before the next period ends. Period −1 stands for the start of the horizon.
func (inst *instance) requiredBy(op, period int) periodic.Pieces {
	if period+1 == len(inst.periods) {
		return inst.Operations[op].NetRequirement
	}
	justBeforeNextEnd := inst.clock.Earliest(inst.periods[period+1].To) - 1
	return inst.NetRequirementBy(op, justBeforeNextEnd)
}

// hasDemandWithinPeriod reports whether any demand is due strictly inside a period. The models must make such demand by the end
// of the period before.
func (inst *instance) hasDemandWithinPeriod() bool {
	for _, item := range inst.Items {
		for _, demand := range item.Demands {
			span := inst.periods[inst.PeriodEnding(demand.Deadline)]
			due := inst.clock.Worked(demand.Deadline)
			if span.From < due && due < span.To {
				return true
			}
		}
	}
	return false
}

// inTimeUnits converts a duration to the number that the models use for it.
func (inst *instance) inTimeUnits(t shop.Time) float64 { return t.In(inst.Settings.TimeUnit) }

// capacity returns a period's length, the paper's C. The models count time from each period's start, so it also serves as the
// paper's big M, which is called G.
func (inst *instance) capacity(period int) float64 {
	return inst.inTimeUnits(inst.periods[period].Length())
}

// maxLotSize returns the upper bound on a lot's size q: no more than can still be useful, and no more than fits in the period.
// What was required by the end of the previous period has been made already, and so is subtracted from the useful quantity.
func (inst *instance) maxLotSize(mode *periodic.Mode, period int) float64 {
	useful := max(mode.MinLot, inst.maxUseful[mode.Operation]-inst.requiredBy(mode.Operation, period-1))
	if mode.Time == 0 {
		return float64(useful)
	}
	return float64(min(useful, periodic.Pieces(inst.periods[period].Length()/mode.Time)))
}

// longestPeriod returns the length of the longest period.
func (inst *instance) longestPeriod() (length shop.Time) {
	for _, span := range inst.periods {
		length = max(length, span.Length())
	}
	return length
}

// allowsFractionalSize reports whether an operation has so many and such quick pieces that integer lot sizes would slow the
// search and gain little. An approximate subproblem then leaves q continuous, and reserves one piece's time in each lot for
// rounding it up.
func (inst *instance) allowsFractionalSize(op int) bool {
	// These rules of thumb keep the cost of rounding to a few per cent.
	const minRequirement, minPiecesPerPeriod = 50, 100
	isSlow := func(mode periodic.Mode) bool { return mode.Run(minPiecesPerPeriod) > inst.longestPeriod() }
	return inst.Operations[op].NetRequirement >= minRequirement && !slices.ContainsFunc(inst.Operations[op].Modes, isSlow)
}

// splitLongItems is our own addition, and sets startsSection. Under (3.61), no two steps of an item ever run at once, so an item
// that takes longer than the horizon has no plan. An item that comes near that length on its fastest machines is divided into
// sections of about equal time. A section that takes its input only from stock need not wait for the section before.
func (inst *instance) splitLongItems() {
	const longestSection = 0.75 // as a share of the horizon; a rule of thumb that leaves room for setups and waiting
	horizon := float64(inst.periods[len(inst.periods)-1].To - inst.periods[0].From)
	for _, item := range inst.Items {
		var totalTime float64
		var middles []float64 // by step: the time from the item's start to the middle of the step
		for _, op := range inst.Operations[item.First : item.Last+1] {
			fastest := slices.MinFunc(op.Modes, func(a, b periodic.Mode) int { return cmp.Compare(a.Time, b.Time) })
			time := float64(fastest.Run(op.NetRequirement))
			middles = append(middles, totalTime+time/2)
			totalTime += time
		}
		// The divisor is the fewest sections that are short enough. A short item has one, and so no step starts a new section.
		sectionTime := totalTime / math.Ceil(totalTime/(longestSection*horizon))
		// A step belongs to the section in which its middle lies.
		for i := 1; i < len(middles); i++ {
			inst.startsSection[item.First+i] = math.Floor(middles[i]/sectionTime) > math.Floor(middles[i-1]/sectionTime)
		}
	}
}

// waitsFor reports whether op must follow an earlier operation whenever both are made in one period. That holds for steps in the
// same section of one item; see splitLongItems. The index earlier must be less than op.
func (inst *instance) waitsFor(op, earlier int) bool {
	return inst.Operations[op].Item == inst.Operations[earlier].Item && !slices.Contains(inst.startsSection[earlier+1:op+1], true)
}
