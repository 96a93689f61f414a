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

// A tunedSearch is for one shape of plain shop. It reports false, at once, if the floor does not suit it.
type tunedSearch func(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool

// Past maxTunedOperations tasks, the general engine's moves are the only ones quick enough.
const maxTunedOperations = 50_000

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

// isPoolShop reports whether a shop is for the one tuned search that sees tools and crews. Where each worker has times of
// their own, a plan made for the quickest and then staffed does better.
func isPoolShop(inst *work.Instance) bool {
	return inst.ShapeMismatch(shop.ParallelMachines) != nil && poolshop.Suits(inst) && !slices.ContainsFunc(inst.Operations, hasAlternatives)
}

func hasAlternatives(op work.Operation) bool {
	return slices.ContainsFunc(op.Modes, func(w work.Mode) bool { return op.Modes[op.ModeOn(w.Machine)].Option != w.Option })
}

// improve gives the shop's tuned search, if it has one, the first part of the time, and the general engine the rest.
// That part is nearly all where the tuned search sees all that matters, and half where it only prepares a start.
func improve(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	inst := start.Instance
	tuned := tunedFor(inst)
	if tuned == nil || run.PenalisesChanges() || run.Proven() {
		return general.Improve(ctx, run, start, threads)
	}
	same := isPlain(inst)
	share := 0.5
	if same || finishesInWorkingTime(inst) {
		share = 0.97
	}
	part, cancel := anneal.Part(ctx, share)
	defer cancel()
	if _, limited := ctx.Deadline(); !limited && run.Iterations == 0 {
		part, cancel = context.WithTimeout(part, untimedRun)
		defer cancel()
	}
	if same && tuned(part, run, inst, start.Sequence) {
		return general.Polish(ctx, run, inst.SchedulePreferences(inst.PreferencesFrom(run.Best().Plan)), threads)
	}
	if !same {
		if seeded := solvePlainShop(part, run, inst, tuned); seeded != nil {
			start = betterAfterPolish(ctx, run, seeded, start, threads)
		}
	}
	return general.Improve(ctx, run, start, threads)
}

// betterAfterPolish judges a seeded schedule only after a short search, since one lot that a pin has displaced can hide its worth.
func betterAfterPolish(ctx context.Context, run *solve.Run, seeded, other *work.Schedule, threads int) *work.Schedule {
	part, cancel := context.WithTimeout(ctx, cmp.Or(run.Time, untimedRun)/20)
	defer cancel()
	p := other.Problem
	seeded = general.Polish(part, run, seeded, threads)
	if seeded.Conflicts == nil && (other.Conflicts != nil || plan.Measure(p, seeded.Plan()).Beats(plan.Measure(p, other.Plan()), p)) {
		return seeded
	}
	return other
}

// finishesInWorkingTime reports whether the only thing that a tuned search misses is a calendar that changes no ranking of plans.
func finishesInWorkingTime(inst *work.Instance) bool {
	return inst.Settings.Objective == shop.Makespan && len(inst.Pins) == 0 && inst.Settings.Now == 0 && !tunedSearchIgnoresTools(inst) &&
		require.All(require.OneClock, require.NoReleases)(inst.Problem) == nil
}
