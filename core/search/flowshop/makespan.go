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
	"prazo/internal/core/work"
)

// searchMakespan anneals a sequence of jobs for the makespan, on all threads.
func searchMakespan(ctx context.Context, run *solve.Run, flowShop *paper.Instance, start []int) {
	searchers := make([]*makespanSearcher, run.Threads)
	for i := range searchers {
		searchers[i] = newMakespanSearcher(flowShop, anneal.NewRandom(run.Seed, i), start)
	}
	// See anneal.Config for what raising each of these does. The temperatures are in mean durations.
	const (
		startTemperature, endTemperature = 0.08, 0.018
		fullHeatRound, longestRound      = 100, 30_000
		opsPerSecond                     = 3e8 // A move takes time for each operation.
	)
	config := anneal.Config{
		Size:             flowShop.Jobs,
		MovesPerSecond:   opsPerSecond / float64(len(flowShop.Times)),
		StartTemperature: startTemperature,
		EndTemperature:   endTemperature,
		FullHeatRound:    fullHeatRound,
		LongestRound:     longestRound,
	}
	anneal.Run(ctx, run, config, searchers)
}

// A makespanSearcher is one thread's search. Each move removes a job, and draws a new position for it by the makespan that
// each position would give. It implements anneal.Searcher.
type makespanSearcher struct {
	*paper.Instance
	anneal.Random
	sequence, best []int
	bestMakespan   shop.Time
	meanDuration   float64 // the scale of temperatures

	// Row i of heads has, by machine, when the first i jobs are complete. Row i of tails has the time from the start of
	// the last i jobs to the end. Rows up to validHeads and validTails are up to date.
	heads, tails           []shop.Time
	validHeads, validTails int

	makespans []shop.Time // by insertion position; scratch space
}

func newMakespanSearcher(flowShop *paper.Instance, random anneal.Random, start []int) *makespanSearcher {
	s := &makespanSearcher{
		Instance:     flowShop,
		Random:       random,
		sequence:     slices.Clone(start),
		best:         slices.Clone(start),
		meanDuration: meanDuration(flowShop),
		heads:        make([]shop.Time, (flowShop.Jobs+1)*flowShop.Machines),
		tails:        make([]shop.Time, (flowShop.Jobs+1)*flowShop.Machines),
		makespans:    make([]shop.Time, flowShop.Jobs),
	}
	s.updateHeads()
	s.bestMakespan = s.heads[len(s.heads)-1]
	return s
}

// updateHeads computes the rows of heads that are out of date.
func (s *makespanSearcher) updateHeads() {
	machines := s.Machines
	for ; s.validHeads < len(s.sequence); s.validHeads++ {
		before := rowOf(s.heads, s.validHeads, machines)
		row := rowOf(s.heads, s.validHeads+1, machines)
		var end shop.Time
		for machine, duration := range s.ProcessingTimes(s.sequence[s.validHeads])[:machines] {
			end = max(end, before[machine]) + duration
			row[machine] = end
		}
	}
}

// updateTails computes the rows of tails that are out of date.
func (s *makespanSearcher) updateTails() {
	machines, jobs := s.Machines, len(s.sequence)
	for ; s.validTails < jobs; s.validTails++ {
		after := rowOf(s.tails, s.validTails, machines)
		row := rowOf(s.tails, s.validTails+1, machines)
		durations := s.ProcessingTimes(s.sequence[jobs-1-s.validTails])[:machines]
		var tail shop.Time
		for machine := machines - 1; machine >= 0; machine-- {
			tail = max(tail, after[machine]) + durations[machine]
			row[machine] = tail
		}
	}
}

// removeAt takes the job at a position out of the sequence, and returns it. The heads before it and the tails after it stay valid.
func (s *makespanSearcher) removeAt(pos int) (job int) {
	job = s.sequence[pos]
	s.sequence = slices.Delete(s.sequence, pos, pos+1)
	s.validHeads = min(s.validHeads, pos)
	s.validTails = min(s.validTails, len(s.sequence)-pos)
	return job
}

// cutoffInTemperatures is how far above the least makespan a position may be and still be drawn. Beyond it the probability
// is below 1 in 2,900 of the best position's, so the position is not timed to the end.
const cutoffInTemperatures = 8

// reinsert puts a removed job back, at a position drawn with its Boltzmann probability, and returns the new makespan.
// The temperature is a length of time, like the makespan.
func (s *makespanSearcher) reinsert(job int, temperature float64) shop.Time {
	jobs := len(s.sequence)
	cutoff := shop.Time(cutoffInTemperatures * temperature)
	least := s.timeInsertions(job, cutoff)
	// Each position draws an exponential variate whose rate is its Boltzmann weight. The least of such draws falls on
	// each position with a probability in proportion to that weight. AcceptableRise draws such a variate, given its mean.
	chosen, leastDraw := 0, math.Inf(1)
	for pos, makespan := range s.makespans[:jobs+1] {
		if makespan > least+cutoff {
			continue
		}
		draw := s.AcceptableRise(math.Exp(float64(makespan-least) / temperature))
		if draw < leastDraw {
			chosen, leastDraw = pos, draw
		}
	}
	s.sequence = slices.Insert(s.sequence, chosen, job)
	// timeInsertions has updated every row, and the rows that do not include the inserted job still hold.
	s.validHeads, s.validTails = chosen, jobs-chosen
	return s.makespans[chosen]
}

// timeInsertions sets s.makespans for inserting a job at each position, and returns the least. A makespan that is more
// than cutoff above the least may be left as a lower bound.
func (s *makespanSearcher) timeInsertions(job int, cutoff shop.Time) (least shop.Time) {
	s.updateHeads()
	s.updateTails()
	machines, jobs := s.Machines, len(s.sequence)
	durations := s.ProcessingTimes(job)[:machines]
	least = shop.Never
	for pos := range jobs + 1 {
		heads, tails := rowOf(s.heads, pos, machines), rowOf(s.tails, jobs-pos, machines)
		var end, makespan shop.Time
		for machine, duration := range durations {
			end = max(end, heads[machine]) + duration
			makespan = max(makespan, end+tails[machine])
			if makespan > least+cutoff {
				break
			}
		}
		s.makespans[pos] = makespan
		least = min(least, makespan)
	}
	return least
}

// TryMoves reinserts random jobs at a temperature in mean durations, and reports whether it found a new best sequence.
func (s *makespanSearcher) TryMoves(moves int, temperature, _ float64) (improved bool) {
	for range moves {
		job := s.removeAt(s.IntN(s.Jobs))
		makespan := s.reinsert(job, temperature*s.meanDuration)
		if makespan < s.bestMakespan {
			s.bestMakespan = makespan
			copy(s.best, s.sequence)
			improved = true
		}
	}
	return improved
}

// StartFrom begins a round from the leader's best sequence.
func (s *makespanSearcher) StartFrom(leader *makespanSearcher) {
	copy(s.best, leader.best)
	copy(s.sequence, s.best)
	s.bestMakespan = leader.bestMakespan
	s.validHeads, s.validTails = 0, 0
}

// BreakTies does nothing. The general search breaks the ties afterwards.
func (s *makespanSearcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best makespans.
func (s *makespanSearcher) Beats(other *makespanSearcher) bool {
	return s.bestMakespan < other.bestMakespan
}

// Value is the best makespan, as an objective value.
func (s *makespanSearcher) Value() shop.Cost { return s.Source.Settings.Cost(s.bestMakespan) }

// Plan returns the best sequence as a plan, which is always valid.
func (s *makespanSearcher) Plan() (plan.Plan, bool) {
	schedule := s.Source.NewSchedule()
	for _, job := range s.best {
		for step := range s.Machines {
			schedule.Add(work.Assignment{Operation: job*s.Machines + step}) // In a flow shop, each operation has only mode 0.
		}
	}
	return schedule.Plan(), true
}
