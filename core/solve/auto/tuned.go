package auto

import (
	"context"
	"time"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/flowshop"
	"prazo/internal/core/search/general"
	"prazo/internal/core/search/jobshop"
	"prazo/internal/core/search/onemachine"
	"prazo/internal/core/search/parallel"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// A tunedSearch is for one shape of plain shop. It reports false, at once, if the floor does not suit it.
type tunedSearch func(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice) bool

// Past mostTuned tasks, the general engine's moves are the only ones quick enough.
const mostTuned = 50_000

func tunedFor(f *work.Floor) tunedSearch {
	switch objective := f.Settings.Objective; {
	case len(f.Tasks) < 2 || len(f.Tasks) > mostTuned:
		return nil
	case objective == shop.Makespan && f.Unlike(shop.ParallelMachines) == nil:
		return parallel.Search
	case objective == shop.Tardiness && f.Unlike(shop.OrderScheduling) == nil:
		return onemachine.Search
	case (objective == shop.Makespan || objective == shop.EarlinessTardiness) && f.Unlike(shop.FlowShop) == nil:
		return flowshop.Search
	case objective == shop.Makespan:
		return jobshop.Search
	}
	return nil
}

// improve gives the shop's tuned search, if it has one, the first part of the time, and the general engine the rest.
// That part is nearly all where the tuned search sees all that matters, and half where it only prepares a start.
func improve(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice, threads int) []work.Choice {
	tuned := tunedFor(f)
	if tuned == nil || run.Earlier != nil || run.Proven() {
		return general.Improve(ctx, run, f, start, threads)
	}
	same := isPlain(f)
	share := 0.5
	if same || finishesInWorkingTime(f) {
		share = 0.97
	}
	part, cancel := anneal.Part(ctx, share)
	defer cancel()
	if _, limited := ctx.Deadline(); !limited && run.Iterations == 0 {
		part, cancel = context.WithTimeout(part, untimedPart)
		defer cancel()
	}
	if !same {
		start = seed(part, run, f, tuned, start)
	} else if tuned(part, run, f, start) {
		return general.Polish(ctx, run, f, f.Follow(f.Wishes(run.Best().Plan)).Sequence, threads)
	}
	return general.Improve(ctx, run, f, start, threads)
}

// untimedPart is what a tuned search gets of a run with no limit at all.
const untimedPart = time.Minute

// finishesInWorkingTime reports whether the only thing that a tuned search misses is a calendar that changes no ranking of plans.
func finishesInWorkingTime(f *work.Floor) bool {
	return f.Settings.Objective == shop.Makespan && require.All(require.OneClock, require.NoReleases, require.Shape(shop.JobShop))(f.Problem) == nil
}
