package lotsize

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// A strategy is one of the paper's relax-and-fix heuristics.
type strategy struct {
	partition
	fixesSequences bool // y is fixed with q and x
	sizesLater     bool // each part takes two rounds, and q is whole only in the second
}

// A decomposition solves FJS-LS part by part.
type decomposition struct {
	*fjs
	strategy
	run   *solve.Run
	part  map[*cell]int
	count int
}

const (
	// subproblemGap is the default of the paper's solver.
	subproblemGap = 1e-4
	// constructionShare is the most of a run that relax-and-fix plans to use when fix-and-optimize follows.
	constructionShare = 0.7
)

func (s strategy) solve(ctx context.Context, run *solve.Run, in *instance, improve bool) error {
	d := &decomposition{fjs: newFJS(in), strategy: s, run: run}
	d.part, d.count = d.parts(s.partition)
	until := run.Time
	if improve {
		until = time.Duration(constructionShare * float64(until))
	}
	best, err := d.relaxAndFix(ctx, until)
	if err != nil || best.Values == nil || !improve {
		return err
	}
	return d.fixAndOptimize(ctx, best)
}

// relaxAndFix makes one part after another whole, and fixes it. Its result has no values if it fails.
func (d *decomposition) relaxAndFix(ctx context.Context, until time.Duration) (result mip.Result, err error) {
	perPart := 1
	if d.sizesLater {
		perPart = 2
	}
	rounds, start := d.count*perPart, d.hint(ctx)
	for round := range rounds {
		part, sized := round/perPart, (round+1)/perPart
		d.relaxFrom(part+1, sized)
		left := rounds - round
		result, err = d.optimise(ctx, start, d.share(until, left), d.share(until, min(left, 2+left/6)), left == 1)
		switch {
		case err != nil:
			return result, err
		case result.Infeasible && round == 0:
			d.run.Note(noPlanInModel())
		case result.Infeasible:
			d.run.Note(i18n.Say("Relax-and-fix ran into a dead end in round {1} of {2}: what it had fixed leaves no way to meet the demand. Try another method.",
				i18n.Count(round+1), i18n.Count(rounds)))
		case result.Values == nil:
			d.run.Note(i18n.Say("Relax-and-fix was stopped in round {1} of {2}, before it had a plan. Give it more time.", i18n.Count(round+1), i18n.Count(rounds)))
		}
		if result.Values == nil {
			break
		}
		d.fixBefore(part+1, sized, result.Values)
	}
	return result, nil
}

// hint is a constructed plan's solution, or nil. Each round starts from it if what is fixed allows.
// It is never offered, so that the plan, or the dead end, is the heuristic's own.
func (d *decomposition) hint(ctx context.Context) mip.Values {
	if d.run.On(solve.Warm) {
		if lots := d.construct(ctx, false); lots != nil {
			return d.start(lots)
		}
	}
	return nil
}

// relaxFrom leaves whole only the decisions of the first parts, and the lot sizes of the first sized.
func (d *decomposition) relaxFrom(parts, sized int) {
	for c, part := range d.part {
		d.SetInteger(c.q, part < sized)
		for _, v := range []mip.Var{c.x, d.carried[c], d.last[c]} {
			d.SetInteger(v, part < parts)
		}
		if c.period == 0 {
			d.SetInteger(d.initial[c.Machine][c.place], part < parts)
		}
	}
	for _, p := range d.pairs {
		d.SetInteger(p.y, max(d.part[p.one], d.part[p.other]) < parts)
	}
}

// fixBefore fixes what relaxFrom left whole. Carry-overs stay free: they follow from x and y.
func (d *decomposition) fixBefore(parts, sized int, x mip.Values) {
	for c, part := range d.part {
		d.fixIf(part < sized, c.q, x, d.largest(c.Way, c.period))
		d.fixIf(part < parts, c.x, x, 1)
	}
	for _, p := range d.pairs {
		d.fixIf(d.fixesSequences && max(d.part[p.one], d.part[p.other]) < parts, p.y, x, 1)
	}
}

func (d *decomposition) fixIf(fixed bool, v mip.Var, x mip.Values, high float64) {
	if d.SetBounds(v, 0, high); fixed {
		d.Fix(v, math.Round(x.Of(v)))
	}
}

// fixAndOptimize is figure 31: it frees one part after another, until none gives a better solution.
// Lot sizes are free throughout, or the stock balances would leave a part next to no choice.
func (d *decomposition) fixAndOptimize(ctx context.Context, best mip.Result) error {
	for free, vain := 0, 0; vain < d.count && ctx.Err() == nil; free = (free + 1) % d.count {
		for c, part := range d.part {
			d.SetBounds(c.q, 0, d.largest(c.Way, c.period))
			d.fixIf(part != free, c.x, best.Values, 1)
		}
		for _, p := range d.pairs {
			d.fixIf(d.part[p.one] != free && d.part[p.other] != free, p.y, best.Values, 1)
		}
		share := d.share(d.run.Time, d.count-vain)
		result, err := d.optimise(ctx, best.Values, share, share, true)
		if err != nil {
			return err
		}
		if vain++; result.Values != nil && result.Cost < best.Cost*(1-1e-6) {
			best, vain = result, 0
		}
	}
	return nil
}

// share divides the time that is left, so that what one round does not use goes to the others.
// It is zero, for no limit, when the run has none.
func (d *decomposition) share(until time.Duration, rounds int) time.Duration {
	if until == 0 {
		return 0
	}
	return max(time.Millisecond, (until-d.run.Elapsed())/time.Duration(rounds))
}

// optimise solves a sub-problem for its share of the time, or until its first solution if that is later.
// A first solution in relax-and-fix may be just the hint, so a better one is awaited for longer.
func (d *decomposition) optimise(ctx context.Context, start mip.Values, share, patience time.Duration, whole bool) (mip.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	timer, began, limit := time.AfterFunc(math.MaxInt64, stop), time.Now(), patience
	defer timer.Stop()
	improved := func(x mip.Values) {
		if whole {
			d.offer(d.run, d.lots(x))
		}
		if share > 0 {
			timer.Reset(limit - time.Since(began))
		}
		limit = share
	}
	return d.run.Optimise(ctx, solve.Formulation{Model: d.Model, Options: mip.Options{Start: start, Gap: subproblemGap, Improved: improved}})
}
