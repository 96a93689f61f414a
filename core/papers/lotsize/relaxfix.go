package lotsize

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A strategy is one of the paper's relax-and-fix heuristics.
type strategy struct {
	partition
	fixesSequences bool // y is fixed with q and x
	sizesLater     bool // each part takes two rounds, and q is whole only in the second
	splits         bool // a part is a group of products, and may be cut between them
}

// A decomposition solves FJS-LS part by part.
type decomposition struct {
	*instance
	strategy
	run    *solve.Run
	adapts bool
	base   scope // what all sub-problems share
	parts  [][]spot
	done   int // how many relax-and-fix has fixed
}

const (
	// paperGap is the default of the paper's solver.
	paperGap = 1e-4
	// roundGap spares a round the proof of what its relaxed parts only estimate.
	roundGap = 5e-3
	// roundsShare is how much of the time limit the rounds plan to use, whether or not fix-and-optimize follows.
	roundsShare = 0.6
	// perSpot is about what the solver needs for a first solution.
	perSpot = 700 * time.Microsecond
)

func (s strategy) solve(ctx context.Context, run *solve.Run, in *instance, name string, improve bool) error {
	d := &decomposition{instance: in, strategy: s, run: run, adapts: run.On(adapt), parts: in.parts(s.partition)}
	d.base.reorders = !s.fixesSequences
	if d.adapts {
		d.base = scope{soft: true, rough: !in.printed}
		if !in.printed {
			in.bufferLongItems()
		}
		if s.splits {
			d.parts = in.split(d.parts)
		}
	}
	var dispatched []lot
	if run.On(solve.Warm) {
		dispatched = in.construct(ctx, false)
	}
	best, err := d.firstPhase(ctx, dispatched != nil)
	switch {
	case err != nil:
		return err
	case best.meetsDemand() && improve:
		run.Started(i18n.Name(name), run.Best().Plan)
	case best.meetsDemand():
		return nil
	case in.startFrom(run, dispatched):
		run.Note(i18n.Say("Relax-and-fix had no plan that meets the demand, so it took that of a dispatching rule, and planned each part again."))
		best = outcome{found: true, lots: dispatched, cost: float64(run.Best().Measures.Value), fits: true}
		d.parts = append([][]spot{nil}, d.parts...) // first, only the lot sizes
	default:
		d.sayWhyNot(best)
		return nil
	}
	_, err = d.fixAndOptimize(ctx, best, d.parts, improve, func(outcome) bool { return false })
	return err
}

// firstPhase is relax-and-fix, and the way out of its dead end. If there is a plan to fall back on, it leaves time to use it.
func (d *decomposition) firstPhase(ctx context.Context, hasFallback bool) (outcome, error) {
	givesUp := func(o outcome) bool {
		return hasFallback && !o.meetsDemand() && d.run.Time > 0 && d.run.Elapsed() > d.run.Time/3
	}
	if hasFallback && d.run.Time > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, d.run.Time*3/4-d.run.Elapsed())
		defer stop()
	}
	best, err := d.relaxAndFix(ctx, givesUp)
	if err != nil || !best.found || best.meetsDemand() {
		return best, err
	}
	// It frees one product after another, those that fall short first.
	parts := d.instance.parts(byShortfall(best.lots))
	best, err = d.fixAndOptimize(ctx, best, parts, !hasFallback, outcome.meetsDemand)
	if err == nil && !best.meetsDemand() && !hasFallback {
		d.base.rough = false // the time kept for rounding may be all that is missing
		best, err = d.fixAndOptimize(ctx, best, parts, true, outcome.meetsDemand)
	}
	if best.meetsDemand() {
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and left it by planning some products again."))
	}
	return best, err
}

// relaxAndFix makes one part after another whole, and fixes it. It finds nothing if a round does not.
func (d *decomposition) relaxAndFix(ctx context.Context, givesUp func(outcome) bool) (best outcome, err error) {
	for d.done < len(d.parts) {
		done := d.done
		count, share := d.pace(len(d.parts) - done)
		part := slices.Concat(d.parts[done : done+count]...)
		s := d.base.with(relaxed, slices.Concat(d.parts[done+count:]...))
		s.roomy = d.adapts && done+count < len(d.parts)
		e := effort{share: share, gap: paperGap, short: best.short}
		if s.roomy {
			e.gap = roundGap
		}
		if d.sizesLater {
			best, err = d.twoRounds(ctx, s, part, best.lots, e)
		} else {
			best, err = d.settle(ctx, s.with(open, part).holding(fixed, best.lots), outcome{}, e)
		}
		if err != nil || !best.found {
			return best, err
		}
		d.done += count
		if d.done < len(d.parts) && givesUp(best) {
			return outcome{}, nil
		}
	}
	d.offer(d.run, best.lots)
	return best, nil
}

// twoRounds is HT3's: first a part's machines and sequences, and then its lot sizes.
func (d *decomposition) twoRounds(ctx context.Context, s scope, part []spot, before []lot, e effort) (outcome, error) {
	first, err := d.settle(ctx, s.with(unsized, part).holding(fixed, before), outcome{}, e)
	if err != nil || !first.found {
		return first, err
	}
	earlier := slices.DeleteFunc(slices.Clone(first.lots), func(l lot) bool { return slices.Contains(part, l.spot) })
	e.short = first.short
	return d.settle(ctx, s.holding(fixed, earlier).holding(resized, first.lots), outcome{}, e)
}

// pace gives the next round an even share of the time, and as many parts as make that share worth having.
func (d *decomposition) pace(parts int) (count int, share time.Duration) {
	if d.run.Time == 0 {
		return 1, 0
	}
	left := max(time.Duration(roundsShare*float64(d.run.Time))-d.run.Elapsed(), (d.run.Time-d.run.Elapsed())/3, time.Millisecond)
	rounds := parts
	if d.adapts {
		const mostMerged = 4
		rounds = min(parts, max(int(left/d.leastShare()), (parts+mostMerged-1)/mostMerged))
	}
	return (parts + rounds - 1) / rounds, min(left/time.Duration(rounds), d.longestShare())
}

func (d *decomposition) leastShare() time.Duration {
	return time.Duration(len(slices.Concat(d.parts...))) * perSpot
}

func (d *decomposition) longestShare() time.Duration {
	return time.Duration(d.run.Number(roundTime) * float64(time.Second))
}

func (d *decomposition) sayWhyNot(failed outcome) {
	part, parts := i18n.Count(d.done+1), i18n.Count(len(d.parts))
	switch {
	case failed.found:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end, and found no way to meet all the demand. The automatic method may find one."))
		d.run.NeedsTime(3 * d.run.Time)
	case failed.ended && d.done == 0:
		d.run.Note(noPlanInModel())
	case failed.ended:
		d.run.Note(i18n.Say("Relax-and-fix ran into a dead end in round {1} of {2}: what it had fixed leaves no way to meet the demand. Try another method.", part, parts))
	default:
		d.run.Note(i18n.Say("Relax-and-fix was stopped in round {1} of {2}, before it had a plan. Give it more time.", part, parts))
		d.run.NeedsTime(2 * d.run.Time * time.Duration(len(d.parts)) / time.Duration(d.done+1))
	}
}
