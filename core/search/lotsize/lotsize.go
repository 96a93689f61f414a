package lotsize

import (
	"context"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

// These are the values of anneal.Config, which says what raising each one does. The temperatures are in mean setups.
const (
	startTemperature, endTemperature = 0.6, 0.02
	fullHeatRound, longestRound      = 2000, 40_000

	// The speed is guessed from these: a move takes time for each operation, plus a fixed overhead.
	opsPerSecond, overheadInOps = 5e6, 5
)

// maxMissesNoted is how many missed pins a run that finds no plan reports to the planner.
const maxMissesNoted = 3

// Search offers the run a first plan at once, and better ones until the run is over.
// If no plan keeps all the pins, it adds notes that say why.
func Search(ctx context.Context, run *solve.Run, inst *periodic.Instance) {
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		return
	}
	searchers := make([]*searcher, run.Threads)
	for i := range searchers {
		searchers[i] = newSearcher(inst, run.Seed, i)
	}
	needsSearch := findStart(ctx, run, searchers)
	if !needsSearch {
		return
	}
	size := len(inst.Operations)
	config := anneal.Config{
		Size:             size,
		MovesPerSecond:   opsPerSecond / float64(size+overheadInOps),
		StartTemperature: startTemperature,
		EndTemperature:   endTemperature,
		FullHeatRound:    fullHeatRound,
		LongestRound:     longestRound,
	}
	anneal.Run(ctx, run, config, searchers)
	if !run.Best().HasPlan() {
		// The plan misses pins, so it is discarded.
		_, misses := searchers[0].bestPlan()
		for _, miss := range misses[:min(maxMissesNoted, len(misses))] {
			run.Note(i18n.Say("No plan was found that keeps all the pins: {1}.", miss.Say(inst.Problem)))
		}
	}
}

// findStart gives the first searcher the solution to start from, as its best solution.
//
// If the run penalises changes and the repaired earlier plan keeps the pins, that plan is the start, and every searcher is set
// to charge for changes to it. Otherwise the start is the best of the initial solutions and any repaired plan.
//
// It reports false if no search is needed, because the setting Stability is strict and the repair meets all the demand
// that any plan can.
func findStart(ctx context.Context, run *solve.Run, searchers []*searcher) (needsSearch bool) {
	first := searchers[0]
	if run.Earlier != nil {
		// run.Earlier is the plan that a replan goes on from.
		first.trySolution(&runRepair(first.Instance, *run.Earlier).best)
		repaired, keepsPins := first.Plan()
		if keepsPins {
			run.Offer(repaired)
		}
		if keepsPins && run.PenalisesChanges() {
			best := run.Best()
			meetsAllItCan := best.Measures.Short == best.ShortfallBound && best.Measures.Unmade == 0
			if first.Settings.Stability == shop.Strict && meetsAllItCan {
				return false
			}
			earlier := newEarlierPlan(first.Instance, repaired, first.best.queues)
			for _, s := range searchers {
				s.earlier = earlier
			}
			return true
		}
	} else if run.Known != nil && len(first.Pins) > 0 { // A known plan shows one way to keep the pins.
		first.trySolution(&runRepair(first.Instance, *run.Known).best)
	}
	for initial := range initialSolutions(first.Instance) {
		first.trySolution(initial)
		if first.hasBest && ctx.Err() != nil { // Even a run that is stopped at once must have a solution.
			break
		}
	}
	return true
}
