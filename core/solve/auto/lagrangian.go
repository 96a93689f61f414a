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

// The Lagrangian bound's share of the run's processor time. A small shop gets more: its search has time to spare, and a proof
// would end the run. The figures are rules of thumb.
const (
	boundShare, smallBoundShare = 0.05, 0.1
	smallShop                   = 400 // operations

	// The bound works on one core, and its best values come last, so it must be through well before the run is.
	maxBoundShareOfRun = 0.4
)

// startLagrangianBound works on the bound beside the search or, with one thread, before it. Call stop when the search is over.
// With a move count it does nothing, since a proof would end the search at no repeatable moment.
func startLagrangianBound(ctx context.Context, run *solve.Run, inst *work.Instance) (stop func()) {
	if run.Iterations > 0 || !lagrange.Tightens(inst.Settings.Objective) || run.Best().Status != solve.Feasible {
		return func() {}
	}
	share := boundShare
	if len(inst.Operations) <= smallShop {
		share = smallBoundShare
	}
	// The share is of all threads' time together. A run without a time limit counts as untimedRun.
	budget := time.Duration(min(maxBoundShareOfRun, share*float64(run.Threads)) * float64(cmp.Or(run.Time, untimedRun)))
	ctx, cancel := context.WithCancel(ctx)
	group := run.NewGroup()
	group.Go(func() {
		lagrange.Tighten(ctx, inst, budget, func() plan.Measures { return run.Best().Measures }, run.RaiseBound)
	})
	if run.Threads == 1 {
		group.Wait()
	}
	return func() {
		cancel()
		group.Wait()
	}
}
