package flowshop

import (
	"context"
	"math"
	"slices"

	paper "prazo/internal/core/papers/flowshop"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// searchDueDate anneals a sequence of jobs for earliness and tardiness around the common due date, on all threads.
func searchDueDate(ctx context.Context, run *solve.Run, flowShop *paper.Instance, start []int) {
	searchers := make([]*dueDateSearcher, run.Threads)
	for i := range searchers {
		searchers[i] = newDueDateSearcher(flowShop, anneal.NewRandom(run.Seed, i), start)
	}
	// See anneal.Config for what raising each of these does. The temperatures are in dueDateSearcher.temperatureScale.
	const (
		startTemperature, endTemperature = 0.032, 0.006
		fullHeatRound, longestRound      = 3000, 200_000
		opsPerSecond, overheadInOps      = 2e9, 200 // A move takes time for each operation, plus a fixed overhead.
	)
	config := anneal.Config{
		Size:             flowShop.Jobs,
		MovesPerSecond:   opsPerSecond / float64(len(flowShop.Times)+overheadInOps),
		StartTemperature: startTemperature,
		EndTemperature:   endTemperature,
		FullHeatRound:    fullHeatRound,
		LongestRound:     longestRound,
	}
	anneal.Run(ctx, run, config, searchers)
}

const (
	// The slopes are computed again after slopesLifetime accepted moves. Raising it saves that work, but makes the estimates worse.
	slopesLifetime = 5

	// swapsPerMove is how many random swaps a move estimates before it tries an insertion instead.
	swapsPerMove = 3

	// maxInsertDistance caps how many jobs an insertion passes, because each of them must be timed.
	maxInsertDistance = 48

	// firstStride is how many jobs past a change are timed before the next estimate. Each later stride is twice as long.
	firstStride = 3
)

// A dueDateSearcher is one thread's search, which swaps and inserts jobs. Most moves delay the jobs that follow, and the
// slopes show that after a few of them, so only the other moves are timed to the end. It implements anneal.Searcher.
//
// All machines but the last run each job as early as they can. The last machine may wait, so as to finish near the due date.
type dueDateSearcher struct {
	*paper.Instance
	anneal.Random
	sequence, best   []int
	cost, bestCost   float64 // the sum of the jobs' distances from the due date
	temperatureScale float64 // the mean duration times the number of jobs

	// These are the matrices of earliest completion times: of the accepted sequence, and of the part that a move has timed.
	earliestEnds, trialEnds []shop.Time

	last, trialLast lastMachine
	lastMachineEnds []shop.Time // by position: the ends on the last machine, as of the last call of trialCost

	slopes
}

// A lastMachine is the input for timing the last machine. Both slices are by position.
type lastMachine struct {
	ready     []shop.Time // when the job leaves the machine before
	durations []shop.Time
}

// newDueDateSearcher allocates a searcher, and times its first sequence.
func newDueDateSearcher(flowShop *paper.Instance, random anneal.Random, start []int) *dueDateSearcher {
	byPosition := func() []shop.Time { return make([]shop.Time, flowShop.Jobs) }
	matrix := func() []shop.Time { return make([]shop.Time, (flowShop.Jobs+1)*flowShop.Machines) }
	s := &dueDateSearcher{
		Instance:         flowShop,
		Random:           random,
		sequence:         slices.Clone(start),
		best:             slices.Clone(start),
		temperatureScale: meanDuration(flowShop) * float64(flowShop.Jobs),
		earliestEnds:     matrix(),
		trialEnds:        matrix(),
		last:             lastMachine{ready: byPosition(), durations: byPosition()},
		trialLast:        lastMachine{ready: byPosition(), durations: byPosition()},
		lastMachineEnds:  byPosition(),
		slopes:           slopes{endSlopes: matrix(), durationSlopes: byPosition()},
	}
	s.StartFrom(s)
	return s
}

// StartFrom begins a round from the leader's best sequence.
func (s *dueDateSearcher) StartFrom(leader *dueDateSearcher) {
	copy(s.best, leader.best)
	copy(s.sequence, s.best)
	s.timeTrial(0, s.Jobs)
	s.cost = s.trialCost(0, s.Jobs)
	s.acceptTrial(0, s.Jobs)
	s.updateSlopes()
	s.bestCost = s.cost
}

// timeTrial computes the rows of trialEnds for the positions [from, to) of s.sequence, which holds the move being tried.
// The row of the position before from must be valid.
func (s *dueDateSearcher) timeTrial(from, to int) {
	machines := s.Machines
	for pos := from; pos < to; pos++ {
		before := rowOf(s.trialEnds, pos, machines)
		row := rowOf(s.trialEnds, pos+1, machines)
		var end shop.Time
		for machine, duration := range s.ProcessingTimes(s.sequence[pos])[:machines] {
			end = max(end, before[machine]) + duration
			row[machine] = end
		}
	}
}

// trialCost times the last machine and returns the exact cost of s.sequence. It uses trialEnds for the positions [from, to), and
// the accepted times for the other positions, whose jobs and times the move must therefore have left unchanged.
func (s *dueDateSearcher) trialCost(from, to int) (cost float64) {
	machines := s.Machines
	ready, durations := s.trialLast.ready, s.trialLast.durations
	copy(ready, s.last.ready)
	copy(durations, s.last.durations)
	for pos := from; pos < to; pos++ {
		durations[pos] = s.TimeOnLastMachine(s.sequence[pos])
		if machines > 1 { // With one machine, every job is ready at zero.
			ready[pos] = s.trialEnds[(pos+1)*machines+machines-2] // its end on the last machine but one
		}
	}
	// BlockStart is when the last machine should begin, so that its first jobs lie best around the due date.
	end := paper.BlockStart(s.Due, ready, durations)
	for pos, duration := range durations {
		end = max(end, ready[pos]) + duration
		s.lastMachineEnds[pos] = end
		cost += float64(max(end-s.Due, s.Due-end))
	}
	return cost
}

// acceptTrial makes the trial's times the accepted ones. It must follow trialCost for the same positions.
func (s *dueDateSearcher) acceptTrial(from, to int) {
	machines := s.Machines
	copy(s.earliestEnds[(from+1)*machines:(to+1)*machines], s.trialEnds[(from+1)*machines:])
	s.last, s.trialLast = s.trialLast, s.last
	s.slopesAge++
	if s.slopesAge >= slopesLifetime {
		s.slopesAge = 0
		s.updateSlopes()
	}
}

// tryMove tries the first of a few random swaps that the slopes do not rule out. If they rule out all, which is usual,
// it tries an insertion. The move is kept if it raises the cost by no more than allowedRise.
func (s *dueDateSearcher) tryMove(allowedRise float64) {
	for range swapsPerMove {
		a := s.IntN(s.Jobs)
		b := s.IntN(s.Jobs)
		a, b = min(a, b), max(a, b)
		riseAtB := s.estimateReplacement(b, s.sequence[a])
		if a != b && s.estimateReplacement(a, s.sequence[b])+riseAtB < allowedRise {
			s.trySwap(a, b, riseAtB, allowedRise)
			return
		}
	}
	from := s.IntN(s.Jobs)
	distance := s.LogUniform(min(s.Jobs, maxInsertDistance))
	to := from + distance
	if !s.OneIn(2) {
		to = from - distance
	}
	if to < 0 || to >= s.Jobs { // The job would leave the sequence, so this move is skipped.
		return
	}
	paper.Insert(s.sequence, from, to)
	first, last := min(from, to), max(from, to)
	timedTo := first // Nothing is timed yet.
	accepted := s.finishTrial(first, timedTo, last+1, allowedRise)
	if !accepted {
		paper.Insert(s.sequence, to, from)
	}
}

// trySwap swaps the jobs at the positions a < b, and swaps them back unless the move is accepted. It first times the jobs
// from a towards b, and gives up early if their estimate and riseAtB, the estimate for position b, are too high together.
func (s *dueDateSearcher) trySwap(a, b int, riseAtB, allowedRise float64) {
	paper.Swap(s.sequence, a, b)
	timedTo, ok := s.extendTrial(a, a, a+1, b, allowedRise-riseAtB)
	if ok {
		ok = s.finishTrial(a, timedTo, b+1, allowedRise)
	}
	if !ok {
		paper.Swap(s.sequence, a, b)
	}
}

// extendTrial goes on timing the move that is being tried, and gives up as soon as it looks too costly. The move's first change
// is at the position from, and the positions [from, timedTo) are timed already. It times at least up to minTo, and then in growing
// strides up to maxTo; all these limits are exclusive. It returns the new timedTo, and false if the estimated rise in cost is
// above allowedRise. It stops early, with true, once a job's ends equal the accepted ones, since the unchanged jobs after it then
// keep their times too.
func (s *dueDateSearcher) extendTrial(from, timedTo, minTo, maxTo int, allowedRise float64) (int, bool) {
	machines := s.Machines
	if timedTo == from { // Nothing is timed yet, so the trial starts from the accepted row before it.
		copy(rowOf(s.trialEnds, from, machines), rowOf(s.earliestEnds, from, machines))
	}
	to := minTo
	for stride := firstStride; ; stride *= 2 {
		s.timeTrial(timedTo, to)
		if s.estimateTrial(from, to) > allowedRise {
			return to, false
		}
		if to == maxTo || slices.Equal(rowOf(s.trialEnds, to, machines), rowOf(s.earliestEnds, to, machines)) {
			return to, true
		}
		timedTo = to
		to = min(to+stride, maxTo)
	}
}

// finishTrial times the rest of a move that has changed s.sequence within the positions [from, changedTo), of which
// [from, timedTo) are timed already. It accepts the move if the cost rises by no more than allowedRise, and reports whether it
// did. If not, the caller must restore the sequence.
func (s *dueDateSearcher) finishTrial(from, timedTo, changedTo int, allowedRise float64) bool {
	to, ok := s.extendTrial(from, timedTo, changedTo, s.Jobs, allowedRise)
	if !ok {
		return false
	}
	cost := s.trialCost(from, to)
	if cost > s.cost+allowedRise {
		return false
	}
	s.cost = cost
	s.acceptTrial(from, to)
	return true
}

// TryMoves anneals, and reports whether it found a new best sequence. The broad order of the jobs is decided while the search is
// warm and the details settle quickly, so the temperature also drops to zero over the last part of a round.
func (s *dueDateSearcher) TryMoves(moves int, temperature, progress float64) (improved bool) {
	const quenchExponent = 6 // Raising it makes the drop later and steeper.
	temperature *= 1 - math.Pow(progress, quenchExponent)
	for range moves {
		s.tryMove(s.AcceptableRise(temperature * s.temperatureScale))
		if s.cost < s.bestCost {
			s.bestCost = s.cost
			copy(s.best, s.sequence)
			improved = true
		}
	}
	return improved
}

// BreakTies does nothing. The general search breaks the ties afterwards.
func (s *dueDateSearcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best costs.
func (s *dueDateSearcher) Beats(other *dueDateSearcher) bool { return s.bestCost < other.bestCost }

// Value is the best cost, as an objective value. All orders have the same weight.
func (s *dueDateSearcher) Value() shop.Cost {
	return shop.Cost(s.bestCost * s.Source.Orders[0].Weight / float64(s.Source.Settings.TimeUnit))
}

// Plan returns the best sequence as a plan, which is always valid.
func (s *dueDateSearcher) Plan() (plan.Plan, bool) { return s.Instance.Plan(s.best), true }
