package parallel

import (
	"context"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

const (
	// maxArcs caps machines times jobs squared, which is the size of the matrices, at 80 MB.
	maxArcs = 20_000_000

	// These are the values of anneal.Config, which says what raising each one does.
	// The temperatures are in mean durations of a job.
	movesPerSecond                   = 1e6
	startTemperature, endTemperature = 0.4, 0.08
	fullHeatRound, longestRound      = 300, 100_000

	// boundShare is the largest share of the time that the lower bound may take.
	boundShare = 0.1
)

// Search improves a sequence of parallel machines, and offers its plans and a lower bound to the run. The instance must
// have no calendars, releases, tools or pins. Search reports false, without searching, if the instance does not suit it.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	jobs, machines := len(inst.Operations), len(inst.Machines)
	if machines*jobs*jobs > maxArcs || jobs > maxStartJobsPerMachine*machines {
		return false
	}
	m := newMatrixInstance(ctx, inst)
	if m == nil {
		return false
	}
	if jobs <= maxJobsToEnumerate {
		m.solveExactly(run)
		return true
	}
	first, ok := m.partitionOf(start)
	if !ok {
		return false
	}
	searchers := make([]*searcher, run.Threads)
	for i := range searchers {
		searchers[i] = newSearcher(m, anneal.NewRandom(run.Seed, i), first)
	}
	boundCtx, cancel := anneal.WithTimeShare(ctx, boundShare)
	defer cancel()
	run.RaiseBound(m.lowerBound(boundCtx, first.makespan))
	config := anneal.Config{
		Size:             jobs,
		MovesPerSecond:   movesPerSecond,
		StartTemperature: startTemperature,
		EndTemperature:   endTemperature,
		FullHeatRound:    fullHeatRound,
		LongestRound:     longestRound,
	}
	anneal.Run(ctx, run, config, searchers)
	return true
}
