package general

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A searcher is one thread's search: a state, the moves that change it, and the best solution so far.
// By itself it implements anneal.Searcher for the whole list. A windowedSearch uses it for one window at a time.
type searcher struct {
	*state
	*shopData
	anneal.Random
	best solution
	strategy

	critical            criticalPath
	changesSincePricing int   // the number of changes to a time, by fully timed moves, since the prices were computed
	movesSinceSorting   int32 // how many moves have been accepted since the list was sorted

	// These are scratch space, kept here so that moves do not allocate.
	groupBuffer [16]int32               // the operations that move as a block or a batch; its size caps their number
	realEnds    []savedValue[shop.Time] // see setProvisionalEnd
}

const (
	// In a list of up to maxOpsWithoutEstimate operations, timing a move to the end is as quick as estimating it.
	maxOpsWithoutEstimate = 100

	// The prices are computed again after repriceInterval changes of a time for each operation of the window.
	// Raising it saves that work, but staler prices reject more good moves.
	repriceInterval = 10
)

// int32N draws from 0 up to, but not including, n.
func (s *searcher) int32N(n int) int32 { return int32(s.IntN(n)) }

// drawDistance draws the distance of a move, from 1 to s.maxDistance. Short distances are more likely.
//
// A distance is how many operations the moved operation passes on its machine. With the setting Same sequence, whole orders
// move, so a distance is how many orders the moved order passes.
func (s *searcher) drawDistance() int32 { return int32(s.LogUniform(s.maxDistance)) }

// StartFrom begins a round from the leader's best solution.
func (s *searcher) StartFrom(leader *searcher) {
	s.restartFrom(&leader.best)
	s.updateAggressive()
}

// TryMoves anneals the whole list at a temperature in mean durations, and reports whether it found a new best solution.
// progress is the share of the round that is over, from 0 to 1.
func (s *searcher) TryMoves(moves int, temperature, progress float64) (improved bool) {
	s.machineTimeWeight = s.machineTimeWeightAt(progress)
	if s.aggressive { // The aggressive bias replaces the strategy's own, which is not zero in a strategy that can be aggressive.
		temperature *= aggressiveHeat
		s.machineTimeWeight = s.machineTimeWeight * aggressiveMachineTimeBias / s.machineTimeBias
	}
	for range moves {
		accepted := s.tryMove(temperature * s.meanDuration)
		if accepted {
			isBest := s.recordAcceptedMove()
			improved = improved || isBest
		}
	}
	return improved
}

// BreakTies tries moves and keeps those that leave the score no worse. It reports whether it found a new best solution.
func (s *searcher) BreakTies(moves int) (improved bool) {
	for range moves {
		accepted := s.tryMoveByScore()
		if accepted {
			isBest := s.recordAcceptedMove()
			improved = improved || isBest
		}
	}
	return improved
}

// Beats compares the two searchers' best solutions.
func (s *searcher) Beats(other *searcher) bool { return s.best.score.beats(other.best.score) }

// Value is the objective value of the best solution. It is infinite if that misses a pin or makes a firm order late.
func (s *searcher) Value() shop.Cost {
	if s.best.score.pinOverrun > 0 || s.best.score.firmLateness > 0 {
		return shop.Cost(math.Inf(1))
	}
	return s.best.score.value
}

// Plan returns the best solution as a plan, and reports whether it keeps the pins. Where earliness counts, the
// operations are delayed as far as that is free.
func (s *searcher) Plan() (plan.Plan, bool) {
	schedule := s.bestSchedule()
	if s.targetEnds != nil && schedule.Conflicts == nil {
		best := newState(s.Instance, nil) // A new state leaves the current solution undisturbed.
		best.load(&s.best)
		schedule = best.justInTime(schedule)
	}
	return schedule.Plan(), schedule.Conflicts == nil
}

func (s *searcher) bestSchedule() *work.Schedule { return s.best.schedule(s.Instance) }

// tryMove makes one random move, and commits or undoes it by the Metropolis criterion. It reports whether the move was
// accepted. The temperature is in units of energy.
func (s *searcher) tryMove(temperature float64) bool {
	oldEnergy := s.energy()
	s.proposeMove()
	changesNoTime := len(s.touched) == 0
	if changesNoTime || s.isMoveForbidden() {
		s.undo()
		return false
	}
	s.updateSetups()
	s.retimeMovedRange()
	acceptableRise := s.AcceptableRise(temperature)
	usesPrices := len(s.Operations) > maxOpsWithoutEstimate
	if usesPrices && s.energy()+s.estimateRest()-oldEnergy > acceptableRise {
		s.dirty.clear()
		s.undo()
		return false
	}
	s.retimeRest()
	// The journal has one entry for each time that the move changed. Moves that are rejected below count too.
	s.changesSincePricing += len(s.oldTimes)
	if s.energy()-oldEnergy > acceptableRise {
		s.undo()
		return false
	}
	s.commit()
	if usesPrices && s.changesSincePricing > repriceInterval*int(s.hi-s.lo) {
		s.changesSincePricing = 0
		s.updatePrices()
	}
	return true
}

// tryMoveByScore makes one random move, and commits it unless it makes the score worse. It reports whether it did.
func (s *searcher) tryMoveByScore() bool {
	oldScore := s.score()
	s.proposeMove()
	if s.isMoveForbidden() {
		s.undo()
		return false
	}
	s.updateSetups()
	s.retimeMovedRange()
	s.retimeRest()
	if oldScore.beats(s.score()) {
		s.undo()
		return false
	}
	s.commit()
	return true
}

// recordAcceptedMove saves the current solution if it is a new best, and reports whether it is. Now and then it also
// sorts the list. The window must be the whole list.
func (s *searcher) recordAcceptedMove() (isBest bool) {
	if s.score().beats(s.best.score) {
		s.recomputeCosts() // The gain may be only a rounding error.
		isBest = s.saveIfBest()
		if isBest {
			s.updateTargetMakespan()
		}
	}
	// Sorting takes time for each operation, so it is done once in as many accepted moves as there are operations.
	s.movesSinceSorting++
	if int(s.movesSinceSorting) > len(s.Operations) {
		s.movesSinceSorting = 0
		s.sortAndReprice()
	}
	return isBest
}

// saveIfBest saves the current solution as the best if it beats the best so far, and reports whether it did.
func (s *searcher) saveIfBest() bool {
	isBest := s.score().beats(s.best.score)
	if isBest {
		s.save(&s.best)
	}
	return isBest
}

// updateTargetMakespan sets the target just below the best makespan, if the makespan is the objective.
// A wider margin would make more orders count as late, and spread the search over more paths.
func (s *searcher) updateTargetMakespan() {
	const marginsPerDuration = 8 // The margin is the mean duration over this, and at least one step of time.
	target := s.best.score.makespan - max(s.resolution, shop.Time(s.meanDuration/marginsPerDuration))
	if s.Settings.Objective == shop.Makespan && target != s.targetMakespan {
		s.targetMakespan = target
		s.recomputeCosts()
	}
}

// restartFrom makes a solution both the current one and the best. It also measures the mean duration anew.
// The solution may be s.best itself. The final sort rebuilds the costs, which depend on the mean duration.
func (s *searcher) restartFrom(from *solution) {
	s.load(from)
	s.save(&s.best)
	s.meanDuration = max(1, float64(s.setup+s.run)/float64(len(s.Operations)))
	s.updateTargetMakespan()
	s.sortAndReprice()
}

// sortAndReprice sorts the list by time, makes all of it the window, and computes the time prices.
func (s *searcher) sortAndReprice() {
	s.sortByTime()
	s.updatePrices()
}
