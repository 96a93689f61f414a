package remedy

import (
	"context"
	"time"
)

// These constants turn a time limit into a number of moves for each replan. All are rules of thumb.
const (
	// The warm-up's first replans get this many moves, and each further round gets warmUpGrowth times as many.
	firstMoves, firstMovesPerLot = 500, 3
	warmUpGrowth                 = 3

	// The warm-up ends with the first round that takes this share of the time. A larger share measures the speed better
	// and improves the start more, but leaves less time for the remedies.
	warmUpShare = 0.03

	// No replan gets more moves than this, so that the advice for a small shop comes well before the time limit.
	ampleMoves, ampleMovesPerLot = 30_000, 3000

	// The replans are sized to fill this share of the remaining time. The rest is a margin for replans that run slower.
	plannedTimeShare = 0.85
)

// warmUp chooses the number of moves for each replan when the options give none. It times rounds of ever longer control
// runs, and makes their best plan the new start, since a better start leaves less to chance.
func (e *experiment) warmUp(ctx context.Context) error {
	lots := int64(len(e.present.Plan.Lots))
	maxMoves := ampleMoves + ampleMovesPerLot*lots
	deadline, limited := ctx.Deadline()
	// With no time limit there is nothing to measure, and no round is run.
	if !limited {
		e.moves = maxMoves
		return nil
	}
	longEnough := time.Duration(warmUpShare * float64(time.Until(deadline)))
	e.moves = firstMoves + firstMovesPerLot*lots
	for {
		took, err := e.runWarmUpRound(ctx)
		isLastRound := took >= longEnough || e.moves >= maxMoves || e.value(e.start) == 0
		if isLastRound || err != nil || ctx.Err() != nil {
			e.moves = min(maxMoves, affordableMoves(e.moves, took, time.Until(deadline), e.threads))
			return err
		}
		e.moves = min(maxMoves, warmUpGrowth*e.moves)
	}
}

// runWarmUpRound runs one control on each thread, and makes the best plan so far the start.
func (e *experiment) runWarmUpRound(ctx context.Context) (took time.Duration, err error) {
	began := time.Now()
	err = runJobs(ctx, e.threads, e.threads, func(job int) error {
		seed := uint64(e.moves) + uint64(job) // differs from round to round, and from the seeds of the real control runs
		return e.runControl(ctx, seed)
	})
	e.start = e.control
	e.controlValues = nil // These runs had another start and effort than the real ones will, so they must not count as noise.
	return time.Since(began), err
}

// affordableMoves is how many moves each replan can have in the time that is left, given how long a replan of measuredMoves
// took. It is never below measuredMoves.
func affordableMoves(measuredMoves int64, took, left time.Duration, threads int) int64 {
	replans := max(usualReplans, controlRuns+2*threads) // With many threads, each still gets about two remedies.
	secondsEach := plannedTimeShare * left.Seconds() * float64(threads) / float64(replans)
	growth := secondsEach / max(took, time.Microsecond).Seconds()
	return int64(max(1, growth) * float64(measuredMoves))
}
