package jobshop

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

const (
	// With more than maxFlexibleOps operations, a shop with a choice of machines is better served by the general search.
	maxFlexibleOps = 1500

	// admmShare is the largest share of the time that ADMM may take. It stops sooner when it no longer gains.
	admmShare = 0.5
)

// Flexible reports whether some operation has more than one mode.
func Flexible(inst *work.Instance) bool {
	return slices.ContainsFunc(inst.Operations, func(op work.Operation) bool { return len(op.Modes) > 1 })
}

// Suits reports whether this is the right search for an instance, leaving aside any scarce tools.
func Suits(inst *work.Instance) bool {
	return (len(inst.Operations) <= maxFlexibleOps || !Flexible(inst)) && Lengths(inst) != nil
}

// Search improves a sequence, and offers its plans to the run. The instance must have no calendars, releases or pins.
// Search reports false, at once, if the instance does not suit it or has scarce tools.
// start is the sequence to improve, as a list of all the operations. The result is true if the search has run.
func Search(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool {
	if inst.Pools != nil || !Suits(inst) {
		return false
	}
	lengths, first := Lengths(inst), solutionOf(start)
	admmCtx, cancel := anneal.WithTimeShare(ctx, admmShare)
	defer cancel()
	newGraph(inst, lengths).improveByADMM(admmCtx, first)

	pool := &elitePool{}
	searchers := make([]*searcher, run.Threads)
	for i := range searchers {
		searchers[i] = newSearcher(newGraph(inst, lengths), anneal.NewRandom(run.Seed, i), pool, first)
	}
	pool.progress = progressMeter(ctx, run, searchers[0])
	const opsPerSecond, overheadInOps = 1e8, 200 // A step takes time for each operation, plus a fixed overhead.
	movesPerSecond := opsPerSecond / float64(len(inst.Operations)+overheadInOps)
	config := anneal.WithoutTemperature(len(inst.Operations), movesPerSecond)
	config.LongestRound = restartPatience // The pool is only updated between rounds, so they must be short.
	anneal.Run(ctx, run, config, searchers)
	return true
}

// progressMeter returns a function that tells what share of the run's moves, or else of its time, has been used.
// The moves are counted on the searcher s. In a run with neither limit, the share is always zero.
func progressMeter(ctx context.Context, run *solve.Run, s *searcher) func() float64 {
	began := time.Now()
	deadline, hasDeadline := ctx.Deadline()
	return func() float64 {
		switch {
		case run.Iterations > 0:
			return float64(s.iteration) / float64(run.Iterations)
		case hasDeadline:
			return float64(time.Since(began)) / float64(deadline.Sub(began))
		}
		return 0
	}
}
