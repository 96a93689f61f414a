package lotsize

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A dispatchSettings steers the construction of a first plan, which is not in the paper.
type dispatchSettings struct {
	leadFactor        float64 // makes ahead of demand: at 1, at least an even share in each period
	machineTimeWeight float64 // how much a lot's machine time counts, beside when it ends
	noReturn          bool    // a machine is not set up again for the operation that it began the period with
}

// constructLots tries a few recipes, and gives the lots with the least machine time, or nil.
// It knows nothing of the printed restrictions, and gives nil under them.
func (inst *instance) constructLots(ctx context.Context, noReturn bool) (best []lot) {
	if inst.printed {
		return nil
	}
	least := shop.Never
	for _, pace := range []float64{0, 0.5, 0.75, 1, 1.5, float64(len(inst.periods))} {
		for _, thrift := range []float64{0, 1, 4, 100} {
			b := inst.newBuilder(dispatchSettings{leadFactor: pace, machineTimeWeight: thrift, noReturn: noReturn})
			fits := true
			for period := range inst.periods {
				fits = fits && b.fillPeriod(ctx, period)
			}
			if fits && b.busy < least {
				best, least = b.lots, b.busy
			}
		}
	}
	if best == nil {
		return inst.sampleLots(ctx, noReturn)
	}
	return best
}

type builder struct {
	*instance
	dispatchSettings
	lots     []lot
	busy     shop.Time
	made     []periodic.Pieces // by operation
	setUpFor []*periodic.Mode  // by machine
}

func (inst *instance) newBuilder(r dispatchSettings) builder {
	return builder{instance: inst, dispatchSettings: r, made: make([]periodic.Pieces, len(inst.Operations)), setUpFor: make([]*periodic.Mode, len(inst.modesOn))}
}

// A job is an item's lots in one period, one for each operation that needs one.
type job struct {
	ops    []int
	pieces []periodic.Pieces
	ready  shop.Time
}

func (b *builder) jobs(period int) (jobs []*job) {
	for _, item := range b.Items {
		j, share := &job{}, min(1, b.leadFactor*float64(period+1)/float64(len(b.periods)))
		wanted := max(b.requiredBy(item.Last, period), periodic.Pieces(math.Ceil(share*float64(b.Operations[item.Last].NetRequirement))))
		for op := item.Last; op >= item.First; op-- {
			if missing := wanted - b.Operations[op].Stock - b.made[op]; missing > 0 {
				pieces := max(missing, b.minLot(op))
				j.ops, j.pieces, b.made[op] = slices.Insert(j.ops, 0, op), slices.Insert(j.pieces, 0, pieces), b.made[op]+pieces
			}
			wanted = b.made[op]
		}
		jobs = append(jobs, j)
	}
	return jobs
}

// fillPeriod places a period's lots, always the one that can start first. It reports whether they fit.
func (b *builder) fillPeriod(ctx context.Context, period int) bool {
	jobs := b.jobs(period)
	free := make([]shop.Time, len(b.modesOn))
	initialSetups := slices.Clone(b.setUpFor)
	for ctx.Err() == nil {
		jobs = slices.DeleteFunc(jobs, func(j *job) bool { return len(j.ops) == 0 })
		if len(jobs) == 0 {
			return true
		}
		next := jobs[0]
		mode := (*periodic.Mode)(nil)
		held := shop.Span{From: shop.Never}
		for _, j := range jobs {
			w, span := b.bestMode(j, period, free, initialSetups)
			if w == nil {
				return false
			}
			if span.From < held.From || span.From == held.From && w == b.setUpFor[w.Machine] {
				next = j
				mode = w
				held = span
			}
		}
		b.lots, b.busy = append(b.lots, lot{lotKey{mode, period}, float64(next.pieces[0])}), b.busy+held.Length()
		b.setUpFor[mode.Machine], free[mode.Machine] = mode, held.To
		*next = job{ops: next.ops[1:], pieces: next.pieces[1:], ready: held.To}
	}
	return false
}

// bestMode chooses the machine for a job's next lot, and says when the lot holds it, from the period's start.
func (b *builder) bestMode(j *job, period int, free []shop.Time, initialSetups []*periodic.Mode) (best *periodic.Mode, span shop.Span) {
	least, modes := math.Inf(1), b.Operations[j.ops[0]].Modes
	for w := range modes {
		mode, machine := &modes[w], modes[w].Machine
		setup, run := b.Setup(b.setUpFor[machine], mode), mode.Time.For(j.pieces[0].Quantity())
		end := b.runStart(free[machine], j.ready, setup) + run
		returns := b.noReturn && mode == initialSetups[machine] && mode != b.setUpFor[machine]
		if cost := float64(end) + b.machineTimeWeight*float64(setup+run); cost < least && end <= b.periods[period].Length() && !returns {
			best = mode
			span = shop.Span{From: end - run - setup, To: end}
			least = cost
		}
	}
	return best, span
}
