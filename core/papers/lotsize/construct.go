package lotsize

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A recipe steers the construction of a first plan, which is not in the paper.
type recipe struct {
	pace     float64 // makes ahead of demand: at 1, at least an even share in each period
	thrift   float64 // how much a lot's machine time counts, beside when it ends
	noReturn bool    // a machine is not set up again for the operation that it began the period with
}

// construct tries a few recipes, and gives the lots with the least machine time, or nil.
// It knows nothing of the printed restrictions, and gives nil under them.
func (in *instance) construct(ctx context.Context, noReturn bool) (best []lot) {
	if in.printed {
		return nil
	}
	least := shop.Never
	for _, pace := range []float64{0, 0.5, 0.75, 1, 1.5, float64(len(in.spans))} {
		for _, thrift := range []float64{0, 1, 4, 100} {
			b := in.newBuilder(recipe{pace: pace, thrift: thrift, noReturn: noReturn})
			fits := true
			for t := range in.spans {
				fits = fits && b.fill(ctx, t)
			}
			if fits && b.busy < least {
				best, least = b.lots, b.busy
			}
		}
	}
	if best == nil {
		return in.sample(ctx, noReturn)
	}
	return best
}

type builder struct {
	*instance
	recipe
	lots  []lot
	busy  shop.Time
	made  []periodic.Pieces // by operation
	state []*periodic.Mode  // by machine
}

func (in *instance) newBuilder(r recipe) builder {
	return builder{instance: in, recipe: r, made: make([]periodic.Pieces, len(in.Operations)), state: make([]*periodic.Mode, len(in.on))}
}

// A job is an item's lots in one period, one for each operation that needs one.
type job struct {
	ops    []int
	pieces []periodic.Pieces
	ready  shop.Time
}

func (b *builder) jobs(t int) (jobs []*job) {
	for _, item := range b.Items {
		j, share := &job{}, min(1, b.pace*float64(t+1)/float64(len(b.spans)))
		wanted := max(b.needBy(item.Last, t), periodic.Pieces(math.Ceil(share*float64(b.Operations[item.Last].NetRequirement))))
		for op := item.Last; op >= item.First; op-- {
			if lack := wanted - b.Operations[op].Stock - b.made[op]; lack > 0 {
				pieces := max(lack, b.minLot(op))
				j.ops, j.pieces, b.made[op] = slices.Insert(j.ops, 0, op), slices.Insert(j.pieces, 0, pieces), b.made[op]+pieces
			}
			wanted = b.made[op]
		}
		jobs = append(jobs, j)
	}
	return jobs
}

// fill places a period's lots, always the one that can start first. It reports whether they fit.
func (b *builder) fill(ctx context.Context, t int) bool {
	jobs := b.jobs(t)
	free := make([]shop.Time, len(b.on))
	began := slices.Clone(b.state)
	for ctx.Err() == nil {
		jobs = slices.DeleteFunc(jobs, func(j *job) bool { return len(j.ops) == 0 })
		if len(jobs) == 0 {
			return true
		}
		next := jobs[0]
		mode := (*periodic.Mode)(nil)
		held := shop.Span{From: shop.Never}
		for _, j := range jobs {
			w, span := b.bestWay(j, t, free, began)
			if w == nil {
				return false
			}
			if span.From < held.From || span.From == held.From && w == b.state[w.Machine] {
				next = j
				mode = w
				held = span
			}
		}
		b.lots, b.busy = append(b.lots, lot{spot{mode, t}, float64(next.pieces[0])}), b.busy+held.Length()
		b.state[mode.Machine], free[mode.Machine] = mode, held.To
		*next = job{ops: next.ops[1:], pieces: next.pieces[1:], ready: held.To}
	}
	return false
}

// bestWay chooses the machine for a job's next lot, and says when the lot holds it, from the period's start.
func (b *builder) bestWay(j *job, t int, free []shop.Time, began []*periodic.Mode) (best *periodic.Mode, held shop.Span) {
	least, modes := math.Inf(1), b.Operations[j.ops[0]].Modes
	for w := range modes {
		mode, k := &modes[w], modes[w].Machine
		setup, run := b.Setup(b.state[k], mode), mode.Time.For(j.pieces[0].Quantity())
		end := b.runStart(free[k], j.ready, setup) + run
		returns := b.noReturn && mode == began[k] && mode != b.state[k]
		if cost := float64(end) + b.thrift*float64(setup+run); cost < least && end <= b.spans[t].Length() && !returns {
			best = mode
			held = shop.Span{From: end - run - setup, To: end}
			least = cost
		}
	}
	return best, held
}
