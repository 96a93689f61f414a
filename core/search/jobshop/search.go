// Package jobshop is the tuned search for the makespan of a flexible job shop whose setups do not depend on the
// sequence. It is a tabu search that moves a critical task to any place on any of its machines, judged by heads
// and tails, after Mastrolilli & Gambardella (2000) and Balas & Vazacopoulos (1998). When it stalls, it starts
// again from between two of the best solutions so far. Its first start comes from reconciling a timetable of the
// lines with one of the machines.
package jobshop

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Past mostFlexible tasks, a shop with a choice of machines is better served by the general engine.
const mostFlexible = 1500

// Flexible reports whether some task has a choice of machines.
func Flexible(inst *work.Instance) bool {
	return slices.ContainsFunc(inst.Operations, func(t work.Operation) bool { return len(t.Modes) > 1 })
}

// Suits reports whether the search is the one for a floor, were its tools plentiful.
func Suits(inst *work.Instance) bool {
	return (len(inst.Operations) <= mostFlexible || !Flexible(inst)) && Lengths(inst) != nil
}

// Search improves a sequence on a floor with no calendars, releases, tools or pins. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if inst.Pools != nil || !Suits(inst) {
		return false
	}
	lengths, first := Lengths(inst), solutionOf(start)
	part, cancel := anneal.Part(ctx, 0.5)
	defer cancel()
	newGraph(inst, lengths).improveByADMM(part, first)

	walkers, shared := make([]*searcher, run.Threads), &elitePool{}
	for i := range walkers {
		walkers[i] = newSearcher(newGraph(inst, lengths), anneal.NewRandom(run.Seed, i), shared, first)
	}
	shared.progress = progress(ctx, run, walkers[0])
	recipe := anneal.WithoutTemperature(len(inst.Operations), 1e8/float64(len(inst.Operations)+200))
	recipe.LongestRound = patience
	anneal.Run(ctx, run, recipe, walkers)
	return true
}

// progress tells what share of the run's moves, or else of the time, is used up.
func progress(ctx context.Context, run *solve.Run, w *searcher) func() float64 {
	began := time.Now()
	deadline, limited := ctx.Deadline()
	return func() float64 {
		if run.Iterations > 0 {
			return float64(w.now) / float64(run.Iterations)
		} else if limited {
			return float64(time.Since(began)) / float64(deadline.Sub(began))
		}
		return 0
	}
}
