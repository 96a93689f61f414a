package general

import (
	"context"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

const (
	// Temperatures are in mean durations of an operation. A hotter start leaves local optima more easily, but needs
	// longer rounds to recover. A search near an earlier plan stays cooler, so as not to disturb what is best left alone.
	startTemperature, endTemperature             = 0.7, 0.025
	replanStartTemperature, replanEndTemperature = 0.3, 0.01

	// These are the FullHeatRound and the LongestRound of anneal.Config.
	fullHeatRound, longestRound = 3000, 20_000

	// newOnlyShare is the share of a replan's time in which only the new operations move.
	newOnlyShare = 0.2
)

// Improve searches from a schedule, offers better plans to the run, and returns the best schedule. If the run has an
// earlier plan to stay close to, changes to that plan are penalised. With the setting Same sequence, each order's
// operations must be consecutive in the schedule's sequence.
func Improve(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	if run.PenalisesChanges() {
		return replan(ctx, run, start, threads)
	}
	return search(ctx, run, start, options{threads: threads})
}

// Polish is a brief Improve that breaks the ties in a schedule from a specialised search. It ignores any earlier plan.
func Polish(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	return search(ctx, run, start, options{threads: threads, brief: true})
}

// replan searches near the run's earlier plan. The new operations find their positions first, so that the old ones move
// only for what remains to be gained. If the setting Stability is strict, the old ones never move.
func replan(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	earlier := newEarlierPlan(start, *run.Earlier)
	newOnly := *earlier
	newOnly.strict = true
	hasNew := earlier.newOps != nil
	if start.Settings.Stability == shop.Strict {
		if !hasNew {
			return start
		}
		return search(ctx, run, start, options{threads: threads, earlier: &newOnly})
	}
	// In a run with no limit, the first stage would never end.
	_, hasDeadline := ctx.Deadline()
	hasLimit := hasDeadline || run.Iterations > 0
	if hasNew && hasLimit {
		firstStage, cancel := anneal.WithTimeShare(ctx, newOnlyShare)
		defer cancel()
		start = search(firstStage, run, start, options{threads: threads, brief: true, earlier: &newOnly})
	}
	return search(ctx, run, start, options{threads: threads, earlier: earlier})
}

// options are the settings of one call of search.
type options struct {
	threads int
	brief   bool         // see anneal.Config
	earlier *earlierPlan // the plan to stay close to, or nil
}

// search anneals from a schedule, in windows if the list is long, and returns the best schedule.
func search(ctx context.Context, run *solve.Run, start *work.Schedule, opts options) *work.Schedule {
	inst := start.Instance
	if len(inst.Operations) == 0 || ctx.Err() != nil {
		return start
	}
	config := anneal.Config{
		Size:             len(inst.Operations),
		MovesPerSecond:   guessMovesPerSecond(inst),
		StartTemperature: startTemperature,
		EndTemperature:   endTemperature,
		FullHeatRound:    fullHeatRound,
		LongestRound:     longestRound,
		Brief:            opts.brief,
	}
	strategies := freshPlanStrategies()
	if opts.earlier != nil {
		config.StartTemperature, config.EndTemperature = replanStartTemperature, replanEndTemperature
		strategies = []strategy{replanStrategy()}
	}
	data := newShopData(inst)
	searchers := make([]*searcher, opts.threads)
	for i := range searchers {
		searchers[i] = &searcher{
			state:    newState(inst, opts.earlier),
			shopData: data,
			Random:   anneal.NewRandom(run.Seed, i),
			strategy: strategies[i%len(strategies)],
		}
	}
	searchers[0].restartFrom(solutionOf(start)) // anneal.Run starts the other searchers from this one.

	// A replan uses no windows: the gains that they only estimate are too uncertain to justify a change to the plan.
	isShortList := len(inst.Operations) <= 2*data.windowWidth() // It has room for two windows at most.
	if isShortList || opts.earlier != nil {
		return anneal.Run(ctx, run, config, searchers).bestSchedule()
	}
	return searchInWindows(ctx, run, config, searchers)
}

// guessMovesPerSecond is the speed to assume until a round has measured it. Timing a move takes longer in a longer list.
func guessMovesPerSecond(inst *work.Instance) float64 {
	const opsPerSecond, overheadInOps = 3e7, 50 // A move takes time for each operation, plus a fixed overhead.
	return opsPerSecond / float64(len(inst.Operations)+overheadInOps)
}
