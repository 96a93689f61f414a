package methods

import (
	"context"

	"prazo/internal/core/bound"
	"prazo/internal/core/dispatch"
	"prazo/internal/core/floor"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/search"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func auto() solve.Method {
	return solve.Method{
		Name:    Automatic,
		Title:   say.That("Automatic"),
		Summary: say.That("Makes a good plan at once, then improves it for as long as you allow."),
		Unfit:   func(*shop.Problem) error { return nil },
		Solve: func(ctx context.Context, run *solve.Run) error {
			f := floor.New(run.Problem)
			start := firstPlan(ctx, run, f)
			if ctx.Err() == nil {
				run.Prove(bound.Of(f))
				search.Improve(ctx, run, f, start.Sequence, run.Threads)
			}
			return nil
		},
	}
}

// firstPlan offers the plans of a few quick rules, and returns the best. The first rule
// runs to its end whatever happens, so that there is always a plan.
func firstPlan(ctx context.Context, run *solve.Run, f *floor.Floor) *floor.Schedule {
	var best *floor.Schedule
	var least plan.Measures
	for _, rule := range dispatch.Starters(f) {
		within := ctx
		if best == nil {
			within = context.WithoutCancel(ctx)
		}
		s := rule.Schedule(within, f)
		if s == nil {
			break
		}
		pl := s.Plan()
		if measures := plan.Measure(run.Problem, pl); best == nil || measures.Beats(least, f.Settings.Objective) {
			best, least = s, measures
			run.Offer(pl)
		}
	}
	return best
}
