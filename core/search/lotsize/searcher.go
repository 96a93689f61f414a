package lotsize

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// A searcher is one thread's annealing. It implements anneal.Searcher.
type searcher struct {
	*draft
	anneal.Random
	scales
	sim       *simulator
	current   outcome // of the draft as last accepted
	lateItems []int   // a copy of current.lateItems, whose memory the simulator reuses
	best      solution
	hasBest   bool

	penaltyFactor float64 // scales the late penalties
	round         int     // counts from the thread's number, so that threads use different penalties at the same time
}

func newSearcher(inst *periodic.Instance, seed uint64, thread int) *searcher {
	return &searcher{
		draft:         newDraft(inst),
		Random:        anneal.NewRandom(seed, thread),
		scales:        measureScales(inst),
		sim:           newSimulator(inst),
		penaltyFactor: initialPenaltyFactor,
		round:         thread,
	}
}

// accept commits the draft, which must just have been simulated. It reports whether the draft is a new best solution.
func (s *searcher) accept() (isBest bool) {
	s.commit()
	s.current = s.sim.outcome
	s.lateItems = append(s.lateItems[:0], s.sim.lateItems...)
	s.score = s.scoreOf(&s.current)
	if s.hasBest && !s.score.beats(s.best.score) {
		return false
	}
	s.best.copyFrom(&s.solution)
	s.hasBest = true
	return true
}

// trySolution loads a solution into the draft and, unless it deadlocks, accepts it.
func (s *searcher) trySolution(candidate *solution) {
	s.load(candidate)
	isRunnable := s.sim.simulateFully(&s.solution)
	if isRunnable {
		s.accept()
	}
}

// StartFrom begins a round from the leader's best solution.
func (s *searcher) StartFrom(leader *searcher) {
	s.best.copyFrom(&leader.best)
	s.hasBest = true
	s.trySolution(&s.best)
	s.round++
}

// TryMoves anneals at a temperature in mean setups, and reports whether it found a new best solution.
// The unused parameter is the progress of the round.
func (s *searcher) TryMoves(moves int, temperature, _ float64) (improved bool) {
	s.adaptPenaltyFactor()
	penalties := s.latePenalties()
	for range moves {
		energy := float64(s.queueTime) + s.secondaryEnergy(&s.current) + penalties.energyOf(&s.current)
		maxEnergy := energy + s.AcceptableRise(temperature*s.setupTime)
		s.proposeMove()
		s.finishMove()
		isAcceptable := s.simulateWithin(maxEnergy, penalties)
		if !isAcceptable {
			s.undo()
			continue
		}
		isBest := s.accept()
		improved = improved || isBest
	}
	return improved
}

// simulateWithin reports whether the draft runs with at most a given energy. It simulates only as far as it must to know.
func (s *searcher) simulateWithin(maxEnergy float64, penalties latePenalties) bool {
	limit := maxEnergy - float64(s.queueTime)
	if limit <= 0 { // The queue time alone is too much, and the other terms can only add to it.
		return false
	}
	isRunnable := s.sim.simulate(&s.solution, penalties, limit)
	return isRunnable && s.secondaryEnergy(&s.sim.outcome)+penalties.energyOf(&s.sim.outcome) <= limit
}

// BreakTies tries moves and keeps those that leave the score no worse. Half of the moves try to make a campaign in fewer
// lots. It reports whether it found a new best solution.
func (s *searcher) BreakTies(moves int) (improved bool) {
	for range moves {
		pos, found := s.pickCampaign()
		if found && s.OneIn(2) {
			c := s.campaignAt(pos)
			s.beforeEdit(c.Mode)
			c.splitLevel = uint8(s.IntN(int(c.splitLevel) + 1)) // the same level or a lower one
			c.firstPeriod = 0
		} else {
			s.proposeMove()
		}
		s.finishMove()
		// With nothing short and no pins, the queue time stands for the machine time, and can reject a move without simulating.
		queueTimeDecides := s.score.short == 0 && len(s.Pins) == 0 && s.Settings.Objective == shop.MachineTime
		isSurelyWorse := queueTimeDecides && s.queueTime > s.score.machineTime
		isRunnable := !isSurelyWorse && s.sim.simulateFully(&s.solution)
		if !isRunnable || s.score.beats(s.scoreOf(&s.sim.outcome)) {
			s.undo()
			continue
		}
		isBest := s.accept()
		improved = improved || isBest
	}
	return improved
}

// Beats compares the two searchers' best solutions.
func (s *searcher) Beats(other *searcher) bool { return s.best.score.beats(other.best.score) }

// Value is the objective value of the best solution. It is infinite if that leaves demand short or misses a pin.
func (s *searcher) Value() shop.Cost {
	if s.best.score.short > 0 || s.best.score.missedPins > 0 {
		return shop.Cost(math.Inf(1))
	}
	return shop.Cost(s.best.score.value / float64(s.Settings.TimeUnit))
}

// Plan returns the best solution as a plan, and reports whether it keeps the pins.
func (s *searcher) Plan() (plan.Plan, bool) {
	pl, misses := s.bestPlan()
	return pl, misses == nil
}

// bestPlan returns the best solution's plan and the pins that it misses. It first trims each item to what is finished
// within the periods, unless that makes the plan less feasible, so that no work starts on pieces that are never finished.
func (s *searcher) bestPlan() (plan.Plan, []MissedPin) {
	d, sim := newDraft(s.Instance), newSimulator(s.Instance)
	d.load(&s.best)
	sim.simulateFully(&d.solution)
	// The progress is cloned because each simulation in the loop overwrites it.
	for item, progress := range slices.Clone(sim.progress) {
		if progress.madeInPeriods >= s.Operations[s.Items[item].Last].NetRequirement {
			continue
		}
		// finishMove is not called, because it would restore the item's full quantity. The sums that it updates are not read here.
		d.balance(item, progress.madeInPeriods)
		d.compact()
		isRunnable := sim.simulateFully(&d.solution)
		if isRunnable && sim.missedPins <= d.score.missedPins && sim.short <= d.score.short && sim.unmade <= d.score.unmade {
			d.commit()
		} else {
			d.undo()
		}
	}
	// Simulate once more, this time recording the lots and the misses.
	sim.record = &plan.Plan{}
	sim.simulateFully(&d.solution)
	return *sim.record, sim.misses
}
