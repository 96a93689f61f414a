// Package general is the engine for any problem without periods: simulated annealing on a graph of tasks and lanes.
//
// A solution is one list of all the tasks, in which each comes after its inputs, with a way and lanes for each.
// A lane serves its tasks in list order, each as early as it can, so every solution is a plan that keeps the rules.
// A move slides a few tasks along the list; only the tasks whose times change are then timed again, and a journal
// undoes a move that is refused. A long list is searched one window at a time.
package general

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Improve searches from a schedule, and returns the best one. With Same sequence, each order's tasks must stand together.
func Improve(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	if !run.PenalisesChanges() {
		return improve(ctx, run, start, threads, false, nil)
	}
	// The new lots find their places first, so that the old ones move only for what that leaves to gain.
	loose := newEarlierPlan(start, *run.Earlier)
	strict, share := *loose, 1.0
	strict.strict = true
	if start.Settings.Stability != shop.Strict {
		share = 0.2
	}
	part, cancel := anneal.Part(ctx, share)
	defer cancel()
	if _, limited := ctx.Deadline(); strict.fresh != nil && (limited || run.Iterations > 0 || share == 1) {
		start = improve(part, run, start, threads, share < 1, &strict)
	}
	if share == 1 {
		return start
	}
	return improve(ctx, run, start, threads, false, loose)
}

// Polish is Improve for a schedule that a better search has made, whose ties are left to settle.
func Polish(ctx context.Context, run *solve.Run, start *work.Schedule, threads int) *work.Schedule {
	return improve(ctx, run, start, threads, true, nil)
}

func improve(ctx context.Context, run *solve.Run, start *work.Schedule, threads int, brief bool, earlier *earlierPlan) *work.Schedule {
	inst := start.Instance
	if len(inst.Operations) == 0 || ctx.Err() != nil {
		return start
	}
	recipe := anneal.Config{Size: len(inst.Operations), MovesPerSecond: 3e7 / float64(len(inst.Operations)+50), StartTemperature: 0.7, EndTemperature: 0.025, FullHeatRound: 3000, LongestRound: 20_000, Brief: brief}
	survey := newShopData(inst)
	tempers := []strategy{{machineTimeBias: 1, boldFrom: 0.3}, {machineTimeBias: 0.25, boldFrom: 0.05}}
	if earlier != nil { // neither heat nor thrift may stir up what is best left alone
		recipe.StartTemperature, recipe.EndTemperature, tempers = 0.3, 0.01, []strategy{{boldFrom: math.Inf(1)}}
	}
	walkers := make([]*searcher, threads)
	for i := range walkers {
		walkers[i] = &searcher{state: newState(inst, earlier), shopData: survey, Random: anneal.NewRandom(run.Seed, i), strategy: tempers[i%len(tempers)]}
	}
	walkers[0].restartFrom(&solution{sequence: start.Sequence, slots: start.AssignedSlots})
	width := survey.windowWidth()
	if len(inst.Operations) <= 2*width || earlier != nil { // what windows only estimate would not be worth any upset
		return anneal.Run(ctx, run, recipe, walkers).bestSchedule()
	}
	size := min(threads, len(inst.Operations)/width)
	survey.reach = min(survey.reach, teamReach)
	recipe.Size = len(inst.Operations) / size
	recipe.MovesPerSecond = 3e5
	recipe.FullHeatRound = teamAmple
	recipe.MovesPerCall = max(movesAVisit*width, len(inst.Operations))
	var teams []*team
	for members := range slices.Chunk(walkers[:threads/size*size], size) {
		teams = append(teams, &team{ctx: ctx, run: run, walkers: members})
	}
	return anneal.Run(ctx, run, recipe, teams).first().bestSchedule()
}
