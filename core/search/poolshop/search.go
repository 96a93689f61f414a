// Package poolshop is the tuned search for the makespan of a shop whose tasks draw on pools: the copies of a tool, or
// machines that are alike. Setups must not depend on the sequence. It never chooses a place in a pool, so it wastes no
// moves on plans that differ only in that. It anneals a window that sweeps to and fro along the list of tasks; each
// sweep is also a pass of justification. In a hybrid flow shop it first anneals the order in which the lines are launched.
package poolshop

import (
	"context"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/jobshop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func claimsSeveral(t work.Operation) bool {
	return slices.ContainsFunc(t.Modes, func(w work.Mode) bool { return len(w.Requests) > 1 })
}

// Suits reports whether a floor has scarce tools, or a choice only of machines that are alike, and the search can plan it.
func Suits(inst *work.Instance) bool {
	lengths := jobshop.Lengths(inst)
	if lengths == nil || inst.Pools != nil {
		return lengths != nil && !slices.ContainsFunc(inst.Operations, claimsSeveral)
	}
	return jobshop.Flexible(inst) && len(newModel(inst, lengths).modes) == len(inst.Operations)
}

// Search improves a sequence on a floor with no calendars, releases or pins. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if !Suits(inst) {
		return false
	}
	m := newModel(inst, jobshop.Lengths(inst))
	list := m.listOf(start)
	recipe := anneal.Config{Size: len(inst.Operations), MovesPerSecond: 1e6, StartTemperature: 1, EndTemperature: 0.05, FullHeatRound: 3000, LongestRound: 1e6}
	if stages := m.findStages(); stages != nil {
		list = launched(ctx, run, m, stages, list)
		recipe.StartTemperature = 0.2 // more would undo the launch
	}
	walkers := make([]*searcher, run.Threads)
	for i := range walkers {
		walkers[i] = newSearcher(m, anneal.NewRandom(run.Seed, i), list)
	}
	anneal.Run(ctx, run, recipe, walkers)
	return true
}

// launched is the list of the best launch that half of the time finds.
func launched(ctx context.Context, run *solve.Run, m *model, stages []stage, start []int32) []int32 {
	launchers := make([]*entrySearcher, run.Threads)
	for i := range launchers {
		launchers[i] = newEntrySearcher(m, stages, anneal.NewRandom(run.Seed, i), start)
	}
	part, cancel := anneal.Part(ctx, 0.5)
	defer cancel()
	recipe := anneal.Config{Size: len(stages[0].lengths), MovesPerSecond: 1e8 / float64(len(m.Operations)), StartTemperature: 0.05, EndTemperature: 0.01, FullHeatRound: 10, LongestRound: 1e6, Brief: true}
	return anneal.Run(part, run, recipe, launchers).bestList()
}
