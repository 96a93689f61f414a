package lotsize

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"
)

// fixAndOptimize frees one part after another and solves it again, until no part gives a better solution (Souza 2022, figure 31).
// It also ends as soon as goodEnough accepts a solution. All lot sizes stay free, or the stock balances would leave a part almost
// no choice.
//
// Going on after a pass without improvement is our own addition, which keepGoing turns on. If most subproblems ran out of time,
// the next pass has twice the time. Otherwise it frees one more part at once. Even with an error, the result is the best
// solution so far.
//
// A part is a set of possible lots, and best is the solution to start from. keepGoing is ignored unless d.adapts is set.
func (d *decomposition) fixAndOptimize(
	ctx context.Context, best solution, parts [][]lotKey, keepGoing bool, goodEnough func(solution) bool,
) (solution, error) {
	random := rand.New(rand.NewPCG(d.run.Seed, 0))
	parts = slices.Clone(parts)
	timeLimit := d.firstSubproblemTime(len(parts))
	partsAtOnce := 1
	for {
		improved, timedOut, err := d.improveUntilStalled(ctx, best, joinParts(parts, partsAtOnce), timeLimit, goodEnough)
		best = improved
		if err != nil || ctx.Err() != nil || goodEnough(best) || !d.adapts || !keepGoing {
			return best, err
		}
		freesAll := partsAtOnce == len(parts)
		mostTimedOut := 2*timedOut > len(parts)
		// When everything is freed at once, no more parts can be added, so more time is the only thing left to try.
		needsMoreTime := mostTimedOut || timedOut > 0 && freesAll
		switch {
		case timeLimit > 0 && needsMoreTime:
			timeLimit *= 2
		case freesAll, timeLimit == 0 && partsAtOnce > 1: // without a time limit, two parts at once are the most
			return best, nil
		default:
			partsAtOnce++
		}
		// joinParts joins neighbours, so a new order gives the next pass other combinations.
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	}
}

// firstSubproblemTime returns the time for each subproblem of the first pass: an even share of the time that is left,
// within the limits for a round. It is zero if the run has no time limit.
func (d *decomposition) firstSubproblemTime(partCount int) time.Duration {
	if d.run.Time == 0 {
		return 0
	}
	evenShare := (d.run.Time - d.run.Elapsed()) / time.Duration(partCount)
	return max(min(evenShare, d.maxRoundTime()), d.minRoundTime())
}

// joinParts joins each part with the width − 1 parts that follow it, wrapping around at the end of the list. The width must not
// exceed the number of parts. If it equals that number, all the joined parts would be the same, and only one is returned.
func joinParts(parts [][]lotKey, width int) (joined [][]lotKey) {
	if width == len(parts) {
		return [][]lotKey{slices.Concat(parts...)}
	}
	twice := slices.Concat(parts, parts)
	for i := range parts {
		joined = append(joined, slices.Concat(twice[i:i+width]...))
	}
	return joined
}

// improveUntilStalled frees the parts in turn, until all have been tried since the last improvement or goodEnough accepts the
// solution. It also returns how many subproblems ran out of time since the last improvement.
//
// best is the solution to start from, and is returned if nothing improves on it, even with an error. timeLimit is for each
// subproblem, and zero means none. Each improvement is offered to the run.
func (d *decomposition) improveUntilStalled(
	ctx context.Context, best solution, parts [][]lotKey, timeLimit time.Duration, goodEnough func(solution) bool,
) (solution, int, error) {
	next := 0     // the part to free next, modulo the number of parts
	stalled := 0  // parts tried since the last improvement
	timedOut := 0 // how many of the stalled parts ran out of time
	for stalled < len(parts) && ctx.Err() == nil && !goodEnough(best) {
		var concurrentParts [][]lotKey
		// Take one part for each thread, but none that has been tried since the last improvement.
		for range min(d.run.Threads, maxThreads, len(parts)-stalled) {
			concurrentParts = append(concurrentParts, parts[next%len(parts)])
			next++
			stalled++
		}
		results, err := d.reoptimiseParts(ctx, best, concurrentParts, timeLimit)
		before := best
		for _, result := range results {
			if !result.searchFinished {
				timedOut++
			}
			if result.isBetterThan(best) {
				best = result
			}
		}
		if best.isBetterThan(before) {
			stalled, timedOut = 0, 0
			d.offerLots(d.run, best.lots)
		}
		if err != nil {
			return best, timedOut, err
		}
	}
	return best, timedOut, nil
}

// reoptimiseParts solves one subproblem for each part, each on its own goroutine. A subproblem frees its part of the incumbent,
// and keeps the sequence of the other lots. The results are by part, and a part that gives no improvement has the incumbent as
// its result.
//
// timeLimit is for each subproblem, and zero means none.
func (d *decomposition) reoptimiseParts(ctx context.Context, incumbent solution, parts [][]lotKey, timeLimit time.Duration) ([]solution, error) {
	stop := stopRule{timeLimit: timeLimit, gap: paperGap, acceptedShortfall: incumbent.shortfall}
	results := make([]solution, len(parts))
	errs := make([]error, len(parts))
	group := d.run.NewGroup()
	for i, part := range parts {
		sub := d.base.withRole(roleFree, part).withResizableLots(d.instance, incumbent.lots)
		// This overrides d.base, in which some heuristics let relax-and-fix resequence the given lots.
		sub.mayReorder = false
		group.Go(func() {
			results[i], errs[i] = d.solveSubproblem(ctx, sub, incumbent, stop)
		})
	}
	group.Wait()
	return results, errors.Join(errs...)
}

// maxThreads is the most subproblems that fix-and-optimize solves at once. It is small because each needs the memory of a solver,
// and only the best of their solutions is kept.
const maxThreads = 2
