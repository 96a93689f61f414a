package lotsize

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// dispatchSettings steer the construction of a first solution, which is our own addition to the paper.
type dispatchSettings struct {
	// leadFactor is how far production runs ahead of demand. At 0, each period makes only what is due.
	// At 1, it also makes at least an even share of the total demand.
	leadFactor float64

	// machineTimeWeight is how much a lot's setup and run time count, beside its end, when its machine is chosen.
	machineTimeWeight float64

	// noReturn forbids a machine to be set up again for the operation with which it began the period. TSP-FJS cannot represent that.
	noReturn bool
}

// These are the values of dispatchSettings.noReturn.
const mayReturn, mayNotReturn = false, true

// constructLots builds a first solution by dispatching. It tries a grid of settings, whose values are rules of thumb, and returns
// the lots with the least machine time. If no setting meets the demand, it falls back on sampleLots. It returns nil if that fails
// too, or if the printed restrictions apply, which dispatching does not keep. For noReturn, see dispatchSettings.
func (inst *instance) constructLots(ctx context.Context, noReturn bool) (best []lot) {
	if inst.asPrinted {
		return nil
	}
	leastBusy := shop.Never
	allInFirstPeriod := float64(len(inst.periods)) // the lead factor at which the first period makes the whole demand
	for _, leadFactor := range []float64{0, 0.5, 0.75, 1, 1.5, allInFirstPeriod} {
		for _, machineTimeWeight := range []float64{0, 1, 4, 100} {
			b := inst.newBuilder(dispatchSettings{leadFactor: leadFactor, machineTimeWeight: machineTimeWeight, noReturn: noReturn})
			fits := true
			for period := range inst.periods {
				fits = fits && b.fillPeriod(ctx, period)
			}
			if fits && b.busy < leastBusy {
				best, leastBusy = b.lots, b.busy
			}
		}
	}
	if best == nil {
		return inst.sampleLots(ctx, noReturn)
	}
	return best
}

// A builder holds a solution while it is dispatched, period by period.
type builder struct {
	*instance
	dispatchSettings
	lots     []lot
	busy     shop.Time         // the lots' total setup and run time
	made     []periodic.Pieces // by operation
	setUpFor []*periodic.Mode  // by machine: the mode of its last lot, or nil
}

// newBuilder starts a solution with no lots, and with no machine set up.
func (inst *instance) newBuilder(settings dispatchSettings) builder {
	return builder{
		instance:         inst,
		dispatchSettings: settings,
		made:             make([]periodic.Pieces, len(inst.Operations)),
		setUpFor:         make([]*periodic.Mode, len(inst.modesOn)),
	}
}

// A job is the lots of one item that are still to be placed in a period, in the order of the item's steps.
type job struct {
	ops    []int
	pieces []periodic.Pieces // for each of ops
	ready  shop.Time         // when the first of them can start, from the period's start
}

// sizeJobs decides each item's lot sizes for a period, from its last step back to its first, and counts those pieces as made.
func (b *builder) sizeJobs(period int) (jobs []*job) {
	shareOfDemand := min(1, b.leadFactor*float64(period+1)/float64(len(b.periods)))
	for _, item := range b.Items {
		j := &job{}
		aheadOfDemand := periodic.Pieces(math.Ceil(shareOfDemand * float64(b.Operations[item.Last].NetRequirement)))
		wanted := max(b.requiredBy(item.Last, period), aheadOfDemand)
		for op := item.Last; op >= item.First; op-- {
			if missing := wanted - b.Operations[op].Stock - b.made[op]; missing > 0 {
				// No machine is chosen yet, so the lot must reach the minimum lot of every machine.
				pieces := max(missing, b.minLot(op))
				j.ops = slices.Insert(j.ops, 0, op)
				j.pieces = slices.Insert(j.pieces, 0, pieces)
				b.made[op] += pieces
			}
			wanted = b.made[op] // the previous step must supply all of these
		}
		jobs = append(jobs, j)
	}
	return jobs
}

// fillPeriod places a period's lots, always taking the one that can start first. Ties go to a lot that needs no setup. It reports
// whether all the lots fit in the period. If they do not, or if the context ends, the builder is of no further use.
func (b *builder) fillPeriod(ctx context.Context, period int) bool {
	jobs := b.sizeJobs(period)
	machineFree := make([]shop.Time, len(b.modesOn)) // by machine, from the period's start
	initialSetups := slices.Clone(b.setUpFor)
	for ctx.Err() == nil {
		jobs = slices.DeleteFunc(jobs, func(j *job) bool { return len(j.ops) == 0 })
		if len(jobs) == 0 {
			return true
		}
		next := jobs[0]
		var nextMode *periodic.Mode
		nextSpan := shop.Span{From: shop.Never}
		for _, j := range jobs {
			mode, span := b.bestMode(j, period, machineFree, initialSetups)
			if mode == nil {
				return false
			}
			needsNoSetup := mode == b.setUpFor[mode.Machine]
			if span.From < nextSpan.From || span.From == nextSpan.From && needsNoSetup {
				next = j
				nextMode, nextSpan = mode, span
			}
		}
		b.lots = append(b.lots, newLot(nextMode, period, next.pieces[0]))
		b.busy += nextSpan.Length()
		b.setUpFor[nextMode.Machine] = nextMode
		machineFree[nextMode.Machine] = nextSpan.To
		// The job loses its first lot, and its next step can start when that lot ends.
		*next = job{ops: next.ops[1:], pieces: next.pieces[1:], ready: nextSpan.To}
	}
	return false
}

// bestMode chooses the machine for a job's next lot, by the lot's end plus its weighted machine time. The span is the lot's setup
// and run, from the period's start. The mode is nil if the lot fits on no machine. By machine, machineFree is the end of its
// latest lot, from the period's start, and initialSetups is what it was set up for as the period began.
func (b *builder) bestMode(j *job, period int, machineFree []shop.Time, initialSetups []*periodic.Mode) (best *periodic.Mode, span shop.Span) {
	bestCost := math.Inf(1)
	modes := b.Operations[j.ops[0]].Modes
	for i := range modes {
		mode := &modes[i]
		setup := b.Setup(b.setUpFor[mode.Machine], mode)
		run := mode.Time.For(j.pieces[0].Quantity())
		end := b.runStart(machineFree[mode.Machine], j.ready, setup) + run
		if end > b.periods[period].Length() || b.isForbiddenReturn(mode, initialSetups) {
			continue
		}
		if cost := float64(end) + b.machineTimeWeight*float64(setup+run); cost < bestCost {
			best, bestCost = mode, cost
			span = shop.Span{From: end - run - setup, To: end}
		}
	}
	return best, span
}

// isForbiddenReturn reports whether noReturn rules out a mode, because its machine began the period set up for it and has changed since.
func (b *builder) isForbiddenReturn(mode *periodic.Mode, initialSetups []*periodic.Mode) bool {
	return b.noReturn && mode == initialSetups[mode.Machine] && mode != b.setUpFor[mode.Machine]
}
