package auto

import (
	"cmp"
	"context"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/flowshop"
	"prazo/internal/core/search/general"
	"prazo/internal/core/search/jobshop"
	"prazo/internal/core/search/onemachine"
	"prazo/internal/core/search/parallel"
	"prazo/internal/core/search/poolshop"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// A tunedSearch is a search that is specialised to one shape of plain shop. It reports false, at once, if the instance does not suit it.
type tunedSearch func(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool

// maxTunedOperations is the largest shop that gets a tuned search. Above it, only the general search's moves are quick enough.
const maxTunedOperations = 50_000

// tunedFor is the tuned search for an instance's shape and objective, or nil if it has none.
func tunedFor(inst *work.Instance) tunedSearch {
	switch objective := inst.Settings.Objective; {
	case inst.DetailedTiming || len(inst.Operations) < 2 || len(inst.Operations) > maxTunedOperations:
		return nil
	case objective == shop.Makespan && inst.ShapeMismatch(shop.ParallelMachines) == nil:
		return parallel.Search
	case objective == shop.Tardiness && inst.ShapeMismatch(shop.OrderScheduling) == nil:
		return onemachine.Search
	case (objective == shop.Makespan || objective == shop.EarlinessTardiness) && inst.ShapeMismatch(shop.FlowShop) == nil:
		return flowshop.Search
	case isPoolShop(inst):
		return poolshop.Search
	case jobshop.Suits(inst):
		return jobshop.Search
	}
	return nil
}

// isPoolShop reports whether a shop is for poolshop, the one tuned search that knows tools and crews. It leaves out shops in which
// each worker has their own times: there a plan that is made for the quickest workers, and staffed afterwards, does better.
func isPoolShop(inst *work.Instance) bool {
	return inst.ShapeMismatch(shop.ParallelMachines) != nil && poolshop.Suits(inst) && !slices.ContainsFunc(inst.Operations, hasAlternatives)
}

// hasAlternatives reports whether an operation has several options on some machine. It compares each mode with the first on its
// machine, by option, since a mode that joins batches repeats an option.
func hasAlternatives(op work.Operation) bool {
	return slices.ContainsFunc(op.Modes, func(mode work.Mode) bool { return op.Modes[op.ModeOn(mode.Machine)].Option != mode.Option })
}

// The tuned search's share of the time; the general search has the rest. The figures are rules of thumb.
const (
	exactTunedShare = 0.97 // where it sees all that matters
	startTunedShare = 0.5  // where it solves a relaxation, which only gives the general search a start
)

// improve runs the shop's tuned search, if it has one, and then the general search. It returns the best schedule.
func improve(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	inst := start.Instance
	tuned := tunedFor(inst)
	if tuned == nil || run.PenalisesChanges() || run.Proven() {
		return general.Improve(ctx, run, start, threads)
	}
	plain, share := isPlain(inst), startTunedShare
	if plain || finishesInWorkingTime(inst) {
		share = exactTunedShare
	}
	tunedCtx, cancel := anneal.WithTimeShare(ctx, share)
	defer cancel()
	// A run with no limit at all would never get past the tuned search.
	if _, limited := ctx.Deadline(); !limited && run.Iterations == 0 {
		tunedCtx, cancel = context.WithTimeout(tunedCtx, untimedRun)
		defer cancel()
	}
	if plain { // the tuned search offers its plans to the run, and the general search polishes the best
		suits := tuned(tunedCtx, run, inst, start.Sequence)
		if suits {
			return general.Polish(ctx, run, inst.SchedulePreferences(inst.PreferencesFrom(run.Best().Plan)), threads)
		}
	} else if carried := solvePlainShop(tunedCtx, run, inst, tuned); carried != nil {
		start = betterAfterPolish(ctx, run, carried, start, threads)
	}
	return general.Improve(ctx, run, start, threads)
}

// betterAfterPolish chooses between the schedule that was carried over from the plain shop and another. It polishes the first for
// a twentieth of the run before comparing, since one lot that a pin has displaced can make a good sequence look bad. A run
// without a time limit counts as untimedRun.
func betterAfterPolish(ctx context.Context, run *solve.Run, carried, other *work.Schedule, threads int) *work.Schedule {
	polishCtx, cancel := context.WithTimeout(ctx, cmp.Or(run.Time, untimedRun)/20)
	defer cancel()
	p := other.Problem
	carried = general.Polish(polishCtx, run, carried, threads)
	if carried.Conflicts == nil && (other.Conflicts != nil || plan.Measure(p, carried.Plan()).Beats(plan.Measure(p, other.Plan()), p)) {
		return carried
	}
	return other
}

// finishesInWorkingTime reports whether the plain shop lacks only a calendar that all machines share, under the objective makespan.
// The best plan in working time is then the best plan.
func finishesInWorkingTime(inst *work.Instance) bool {
	return inst.Settings.Objective == shop.Makespan && len(inst.Pins) == 0 && inst.Settings.Now == 0 && !tunedSearchIgnoresTools(inst) &&
		require.All(require.OneClock, require.NoReleases)(inst.Problem) == nil
}
