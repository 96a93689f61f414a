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

// Search offers the run a first plan at once, and better ones until the run is over.
func Search(ctx context.Context, run *solve.Run, inst *periodic.Instance) {
	if len(inst.Operations) == 0 {
		run.Offer(plan.Plan{})
		return
	}
	walkers := make([]*searcher, run.Threads)
	for i := range walkers {
		walkers[i] = newSearcher(inst, run.Seed, i)
	}
	if !begin(ctx, run, walkers) {
		return
	}
	size := len(inst.Operations)
	recipe := anneal.Config{Size: size, MovesPerSecond: 5e6 / float64(size+5), StartTemperature: 0.6, EndTemperature: 0.02, FullHeatRound: 2000, LongestRound: 40_000}
	anneal.Run(ctx, run, recipe, walkers)
	if !run.Best().HasPlan() {
		_, misses := walkers[0].recorded()
		for _, miss := range misses[:min(3, len(misses))] {
			run.Note(i18n.Say("No plan was found that keeps all the pins: {1}.", miss.Say(inst.Problem)))
		}
	}
}

// begin gives the first walker its start, and reports whether there is anything to search for.
func begin(ctx context.Context, run *solve.Run, walkers []*searcher) bool {
	w := walkers[0]
	if run.Earlier != nil {
		w.trySolution(&repairer(w.Instance, *run.Earlier).best)
		repaired, sound := w.Plan()
		if sound {
			run.Offer(repaired)
		}
		if best := run.Best(); sound && run.PenalisesChanges() {
			if w.Settings.Stability == shop.Strict && best.Measures.Short == best.ShortfallBound && best.Measures.Unmade == 0 {
				return false
			}
			habits := newHabits(w.Instance, repaired, w.best.queues)
			for _, each := range walkers {
				each.habits = habits
			}
			return true
		}
	} else if run.Known != nil && len(w.Pins) > 0 {
		w.trySolution(&repairer(w.Instance, *run.Known).best)
	}
	for s := range firstSolutions(w.Instance) {
		w.trySolution(s)
		if w.started && ctx.Err() != nil {
			break
		}
	}
	return true
}
