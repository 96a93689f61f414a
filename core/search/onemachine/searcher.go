package onemachine

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A child is finished after perturbationPatience perturbations in a row without a gain.
// Raising it gives better children, but fewer.
const perturbationPatience = 12

// A searcher is one thread's search. It implements anneal.Searcher, and ignores the temperature.
// Each of its moves is one step of a descent, so that it can be stopped at any time.
type searcher struct {
	sequence
	anneal.Random
	best       member
	child      member // the best local optimum since the last crossover; its cost is infinite before the first
	population population

	cutIndex            int // which of the cuts between jobs the descent tried last
	cutsWithoutGain     int
	failedPerturbations int    // since the child last improved
	isFromFirstParent   []bool // by job; scratch space for crossover
}

func newSearcher(m *matrixInstance, random anneal.Random, start []work.Assignment) *searcher {
	s := &searcher{sequence: newSequence(m), Random: random, child: member{cost: math.Inf(1)}, isFromFirstParent: make([]bool, m.width)}
	for i, a := range start {
		s.jobs[i+1] = int32(a.Operation + 1)
	}
	s.retime(1)
	s.best.set(s.jobs, s.cost())
	return s
}

// TryMoves tries to improve the sequence at one cut after another, and leaves each local optimum that it reaches.
// It reports whether it found a new best sequence.
// A cut is the boundary between two consecutive jobs. The descent is at a local optimum once every cut in turn has failed to gain.
// The two ignored arguments are the annealing's temperature and progress.
func (s *searcher) TryMoves(moves int, _, _ float64) (improved bool) {
	const firstCut = 2 // the position of the second job
	cuts := s.width - firstCut
	for range moves {
		s.cutIndex = (s.cutIndex + 1) % cuts
		s.cutsWithoutGain++
		gained := s.improveAt(firstCut + s.cutIndex)
		if gained {
			s.cutsWithoutGain = 0
		}
		if s.cost() < s.best.cost {
			s.best.set(s.jobs, s.cost())
			improved = true
		}
		// A descent that is back at the child's cost has most likely returned to the same local optimum.
		if s.cutsWithoutGain >= cuts || s.cost() == s.child.cost {
			s.cutsWithoutGain = 0
			s.leaveLocalOptimum()
		}
	}
	return improved
}

// leaveLocalOptimum ends a descent. It starts the next one from a perturbation of the child or, once that has failed often
// enough, offers the child to the population and starts a new child.
func (s *searcher) leaveLocalOptimum() {
	s.failedPerturbations++
	if s.cost() < s.child.cost {
		s.child.set(s.jobs, s.cost())
		s.failedPerturbations = 0
	}
	copy(s.jobs, s.child.jobs)
	if s.failedPerturbations < perturbationPatience {
		s.perturb()
	} else {
		s.population.offer(&s.child)
		s.startChild()
	}
	// Any job may have moved, so all are timed anew from position 1, the first real job.
	s.retime(1)
}

// perturb exchanges two random blocks that are not adjacent, each of up to about a quarter of the jobs.
func (s *searcher) perturb() {
	maxLength := s.width/4 + 1
	// The cuts are drawn so that 1 ≤ a < b < c < d ≤ width. Each leaves room for the cuts after it.
	a := 1 + s.IntN(s.width-3)
	b := a + 1 + s.IntN(min(s.width-2-a, maxLength))
	c := b + 1 + s.IntN(s.width-1-b)
	d := c + 1 + s.IntN(min(s.width-c, maxLength))
	s.apply(exchange{a: a, b: b, c: c, d: d})
}

// startChild shuffles the jobs until the population is full, and after that crosses two random members. It does not retime.
func (s *searcher) startChild() {
	// With an infinite cost, the next local optimum becomes the child.
	s.child.cost = math.Inf(1)
	members := s.population.members
	if len(members) < populationSize {
		for pos := 2; pos < s.width; pos++ { // This is a Fisher-Yates shuffle of the real jobs.
			other := 1 + s.IntN(pos)
			s.jobs[pos], s.jobs[other] = s.jobs[other], s.jobs[pos]
		}
		return
	}
	first := s.IntN(populationSize)
	second := (first + 1 + s.IntN(populationSize-1)) % populationSize // any other member
	s.crossover(members[first].jobs, members[second].jobs)
}

// crossover sets the jobs by linear order crossover. A random block of the first parent, from a quarter to three quarters
// of its jobs, keeps its positions. The other jobs come in the order of the second parent.
// The block never holds job 0, so the result gets job 0 at both ends from the second parent. The caller must retime. first and
// second are the parents' jobs, by position.
func (s *searcher) crossover(first, second []int32) {
	length := s.width/4 + s.IntN(s.width/2)
	from := 1 + s.IntN(s.width-length)
	block := first[from : from+length]
	clear(s.isFromFirstParent)
	for _, job := range block {
		s.isFromFirstParent[job] = true
	}
	s.jobs = s.jobs[:0]
	for _, job := range second {
		if !s.isFromFirstParent[job] {
			s.jobs = append(s.jobs, job)
		}
	}
	s.jobs = slices.Insert(s.jobs, from, block...)
}

// StartFrom takes over the leader's best sequence, but goes on with its own population: threads that search apart find more.
func (s *searcher) StartFrom(leader *searcher) { s.best.set(leader.best.jobs, leader.best.cost) }

// BreakTies does nothing. The general search breaks the ties afterwards.
func (s *searcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best costs.
func (s *searcher) Beats(other *searcher) bool { return s.best.cost < other.best.cost }

// Value is the best cost, as an objective value.
func (s *searcher) Value() shop.Cost { return shop.Cost(s.best.cost / float64(s.Settings.TimeUnit)) }

// Plan returns the best sequence as a plan, which is always valid.
func (s *searcher) Plan() (plan.Plan, bool) {
	schedule := s.NewSchedule()
	for _, job := range s.best.jobs[1:s.width] {
		schedule.Add(work.Assignment{Operation: int(job - 1)})
	}
	return schedule.Plan(), true
}
