package poolshop

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

// An entryOrder is the order in which the jobs enter a hybrid flow shop. Every later stage serves them as they arrive.
// In the backward direction, the jobs enter at the last stage and time runs in reverse.
type entryOrder struct {
	direction direction
	jobs      []int32
	makespan  shop.Time
}

func (o *entryOrder) copyFrom(other *entryOrder) {
	o.direction = other.direction
	o.jobs = append(o.jobs[:0], other.jobs...)
	o.makespan = other.makespan
}

// An entrySearcher anneals the entry order. It moves whole jobs, which a window cannot. It implements anneal.Searcher.
type entrySearcher struct {
	*mergedInstance
	anneal.Random
	stages               []stage
	current, trial, best entryOrder

	// These are written by simulate.
	queue []arrival
	free  []shop.Time
	ends  [][]shop.Time // by stage and job
}

// newEntrySearcher starts from the order in which a list has the jobs' first operations.
// It sets only the best order; StartFrom makes that the current one.
func newEntrySearcher(m *mergedInstance, stages []stage, random anneal.Random, list []int32) *entrySearcher {
	s := &entrySearcher{mergedInstance: m, Random: random, stages: stages, free: make([]shop.Time, m.SlotCount)}
	for _, op := range list { // In a hybrid flow shop, a pooled mode's index is its operation's: job*len(stages)+step.
		if int(op)%len(stages) == 0 {
			s.best.jobs = append(s.best.jobs, op/int32(len(stages)))
		}
	}
	for range stages {
		s.ends = append(s.ends, make([]shop.Time, len(s.best.jobs)))
	}
	s.simulate(&s.best)
	return s
}

// simulate passes the jobs through all the stages, and sets the order's makespan.
// It leaves the ends in s.ends, and the jobs in s.queue in the order in which they finish.
func (s *entrySearcher) simulate(order *entryOrder) {
	s.queue = s.queue[:0]
	for _, job := range order.jobs {
		s.queue = append(s.queue, arrival{job: job})
	}
	for i := range s.stages {
		step := i
		if order.direction == backward {
			step = len(s.stages) - 1 - i
		}
		s.stages[step].serve(s.queue, s.free, s.ends[step])
	}
	// The queue is now sorted by the ends at the last stage served, so its last job finishes last.
	order.makespan = s.queue[len(s.queue)-1].time
}

// mirror turns an entry order round: the jobs enter from the other end of the shop, and the last to finish enters first.
// The order's makespan is out of date until the next simulate.
func (s *entrySearcher) mirror(order *entryOrder) {
	s.simulate(order)
	for i, a := range s.queue {
		order.jobs[len(order.jobs)-1-i] = a.job
	}
	order.direction = order.direction.opposite()
}

// bestList converts the best entry order to a list of pooled modes, in the order of their starts in real time.
func (s *entrySearcher) bestList() []int32 {
	s.simulate(&s.best)
	list := make([]int32, len(s.Operations))
	ends := make([]shop.Time, len(s.Operations))
	for op := range list {
		// In a hybrid flow shop, an operation and its one pooled mode have the same index: job*len(stages) + step.
		list[op] = int32(op)
		ends[op] = s.ends[op%len(s.stages)][op/len(s.stages)]
		if s.best.direction == backward { // The mirrored start, negated, is the real end less the makespan.
			ends[op] = s.modes[op].length - ends[op]
		}
	}
	s.sortByStart(list, ends)
	return list
}

// proposeMove makes s.trial a changed copy of the current order. It swaps two jobs, moves one, or rarely mirrors the order.
// Half of the moves go to a place near either end, where the stages fill and drain and the order matters most.
func (s *entrySearcher) proposeMove() {
	const mirrorOneIn = 50
	s.trial.copyFrom(&s.current)
	if s.OneIn(mirrorOneIn) {
		s.mirror(&s.trial)
		return
	}
	jobs := s.trial.jobs
	from := s.IntN(len(jobs))
	to := s.IntN(len(jobs))
	if s.OneIn(2) {
		to = s.LogUniform(len(jobs)) - 1
		if s.OneIn(2) {
			to = len(jobs) - 1 - to
		}
	}
	if s.OneIn(2) {
		jobs[from], jobs[to] = jobs[to], jobs[from]
		return
	}
	job := jobs[from]
	s.trial.jobs = slices.Insert(slices.Delete(jobs, from, from+1), to, job)
}

// TryMoves anneals at a temperature in mean lengths of an operation, and reports whether it found a new best order. The ignored
// argument is the progress of the annealing round.
func (s *entrySearcher) TryMoves(moves int, temperature, _ float64) (improved bool) {
	for range moves {
		s.proposeMove()
		s.simulate(&s.trial)
		allowedRise := shop.Time(s.AcceptableRise(temperature * s.meanLength))
		if s.trial.makespan <= s.current.makespan+allowedRise {
			s.current, s.trial = s.trial, s.current
		}
		if s.current.makespan < s.best.makespan {
			s.best.copyFrom(&s.current)
			improved = true
		}
	}
	return improved
}

// StartFrom begins a round from the leader's best order.
func (s *entrySearcher) StartFrom(leader *entrySearcher) {
	s.best.copyFrom(&leader.best)
	s.current.copyFrom(&s.best)
}

// BreakTies does nothing, because the sweeps go on from this search's result.
func (s *entrySearcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best makespans.
func (s *entrySearcher) Beats(other *entrySearcher) bool {
	return s.best.makespan < other.best.makespan
}

// Value is the best makespan, as an objective value.
func (s *entrySearcher) Value() shop.Cost { return s.Settings.Cost(s.best.makespan) }

// Plan returns the best order as a plan, which is always valid.
func (s *entrySearcher) Plan() (plan.Plan, bool) { return s.schedule(s.bestList()).Plan(), true }
