package jobshop

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	// The search restarts after restartPatience steps without a gain, for each operation.
	// Raising it searches each region more deeply, and visits fewer regions.
	restartPatience = 10

	// A tabu tenure is minTenure plus a random number below tenureRange.
	// Longer tenures prevent more cycling, but also forbid more good moves.
	minTenure, tenureRange = 2, 6
)

// A searcher is one thread's tabu search. It implements anneal.Searcher, and ignores the temperature.
type searcher struct {
	*graph
	anneal.Random
	tabuList
	criticalPath []int32

	best      solution
	localBest solution // the latest solution that is as good as any since the last restart
	lastGain  int      // the iteration at which localBest last improved
	pool      *elitePool
	newElites []*eliteSolution // found in this round, and not yet in the pool
}

func newSearcher(g *graph, random anneal.Random, pool *elitePool, start *solution) *searcher {
	s := &searcher{graph: g, Random: random, pool: pool}
	s.restartFrom(start)
	s.best.copyFrom(&s.solution)
	return s
}

// restartFrom makes a solution the current one and the local best.
func (s *searcher) restartFrom(start *solution) {
	s.load(start)
	s.localBest.copyFrom(&s.solution)
	s.lastGain = s.iteration
}

// StartFrom takes over the leader's best solution, and adds the last round's local optima to the pool.
// The tabu search itself goes on from where it was.
// anneal.Run calls StartFrom on one searcher after another while no thread is searching, so the shared pool needs no lock.
func (s *searcher) StartFrom(leader *searcher) {
	s.best.copyFrom(&leader.best)
	for _, e := range s.newElites {
		s.pool.add(e)
	}
	s.newElites = nil
}

// TryMoves makes a number of tabu steps, restarting when they stall. It reports whether it found a new best solution.
// The unused parameters are the temperature and the progress, which a tabu search does not need.
func (s *searcher) TryMoves(moves int, _, _ float64) (improved bool) {
	for range moves {
		s.step()
		if s.makespan < s.localBest.makespan {
			s.lastGain = s.iteration
		}
		if s.makespan <= s.localBest.makespan {
			s.localBest.copyFrom(&s.solution)
		}
		if s.localBest.makespan < s.best.makespan {
			s.best.copyFrom(&s.localBest)
			improved = true
		}
		if s.iteration-s.lastGain > restartPatience*len(s.order) {
			s.restart()
		}
	}
	return improved
}

// step makes the best allowed move, and makes undoing it tabu for a while.
func (s *searcher) step() {
	s.iteration++
	m, found := s.selectMove()
	if !found {
		return
	}
	tenure := minTenure + s.IntN(tenureRange)
	oldMode := s.modes[m.op]
	// With another mode, m.index is the index in the new queue. Otherwise it is a shift along the present queue.
	if m.mode != oldMode {
		// Going back to the old mode stays tabu for longer, the longer the critical path is.
		s.forbid(m.op, modeKey(oldMode), tenure+s.IntN(1+len(s.criticalPath)))
		s.moveOperation(m.op, m.mode, m.index)
		return
	}
	queue := *s.queueOf(m.op, oldMode)
	from := slices.Index(queue, m.op)
	to := from + m.index
	// Restoring the old order of the operation and each one that it passes is tabu. Only one of the two loops runs.
	for i := from + 1; i <= to; i++ {
		s.forbid(m.op, queue[i], tenure)
	}
	for i := to; i < from; i++ {
		s.forbid(queue[i], m.op, tenure)
	}
	s.moveOperation(m.op, m.mode, to)
}

// restart saves the local best for the pool, and goes on from a new solution: a perturbation of the local best until the
// pool is full, and a crossover of two members after that.
func (s *searcher) restart() {
	s.load(&s.localBest)
	elite := s.toElite()
	s.newElites = append(s.newElites, elite)
	if len(s.pool.members) < eliteSize {
		s.restartFrom(s.perturb(elite, &s.Random))
	} else {
		s.restartFrom(s.pool.crossover(&s.Random))
	}
}

// BreakTies does nothing. The general search breaks the ties afterwards.
func (s *searcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best makespans.
func (s *searcher) Beats(other *searcher) bool { return s.best.makespan < other.best.makespan }

// Value is the best makespan, as an objective value.
func (s *searcher) Value() shop.Cost { return s.Settings.Cost(s.best.makespan) }

// Plan returns the best solution as a plan, which is always valid.
func (s *searcher) Plan() (plan.Plan, bool) {
	return s.ScheduleSequence(s.best.sequence()).Plan(), true
}
