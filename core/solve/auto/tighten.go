package auto

import (
	"cmp"
	"context"
	"time"

	"prazo/internal/core/bound/lagrange"
	"prazo/internal/core/plan"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// The bound's share of the run's processor time. The search of a small shop has time to spare, and a proof would end it.
const (
	boundShare, smallBoundShare = 0.05, 0.1
	smallShop                   = 400 // tasks
)

// startLagrangianBound works on the bound beside the search or, with one thread, before it. Call the result when the search is over.
// With a fixed number of moves it is left out, since a proof would end the search at no repeatable moment.
func startLagrangianBound(ctx context.Context, run *solve.Run, inst *work.Instance) (stop func()) {
	if run.Iterations > 0 || !lagrange.Tightens(inst.Settings.Objective) || run.Best().Status != solve.Feasible {
		return func() {}
	}
	share := boundShare
	if len(inst.Operations) <= smallShop {
		share = smallBoundShare
	}
	// It has one core, and its best bounds come last, so it must be through well before the run is.
	effort := time.Duration(min(0.4, share*float64(run.Threads)) * float64(cmp.Or(run.Time, untimedRun)))
	ctx, cancel := context.WithCancel(ctx)
	beside := run.NewGroup()
	beside.Go(func() {
		lagrange.Tighten(ctx, inst, effort, func() plan.Measures { return run.Best().Measures }, run.RaiseBound)
	})
	if run.Threads == 1 {
		beside.Wait()
	}
	return func() {
		cancel()
		beside.Wait()
	}
}
