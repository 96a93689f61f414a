package poolshop

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	// movesPerStop is the number of moves at each position of the window. Raising it leaves fewer sweeps.
	movesPerStop = 2

	// The window holds widthFactor times the mean number of operations that run at once, and at least minWidth.
	// A wider window allows longer moves, but each takes longer to time.
	widthFactor, minWidth = 2.5, 16

	// The target is below the best makespan by a margin that shrinks geometrically during a round. It starts as
	// firstMargin times the makespan, so that all long paths count and shape the plan as a whole. It ends as lastMargin
	// times the mean length of an operation, so that only the critical paths count.
	firstMargin, lastMargin = 0.1, 0.15
)

// A searcher is one thread's annealing of the window, at each position of a sweep. It implements anneal.Searcher.
type searcher struct {
	*sweep
	anneal.Random
	best         []int32 // the best list, in the order of its starts
	bestMakespan shop.Time
	trial        []int32 // the window as the current move changes it
	buffer       []int32 // scratch space for the moves
}

// newSearcher starts from a list, and fits the window's width to how many of its operations run at once.
func newSearcher(m *mergedInstance, random anneal.Random, list []int32) *searcher {
	runningAtOnce := m.meanLength * float64(len(list)) / float64(slices.Max(m.schedule(list).Ends))
	width := max(minWidth, int(widthFactor*runningAtOnce))
	s := &searcher{sweep: newSweep(m, width), Random: random, best: slices.Clone(list), buffer: make([]int32, width)}
	s.load(list)
	s.bestMakespan = s.makespan()
	return s
}

// StartFrom begins a round from the leader's best list.
func (s *searcher) StartFrom(leader *searcher) {
	s.best = append(s.best[:0], leader.best...)
	s.bestMakespan = leader.bestMakespan
	s.load(s.best)
}

// TryMoves goes on sweeping for a number of moves, at a temperature in mean lengths of an operation.
// It reports whether a sweep ended with a new best makespan. progress is the part of the annealing round that has passed, from 0
// to 1.
func (s *searcher) TryMoves(moves int, temperature, progress float64) (improved bool) {
	// The margin is interpolated geometrically between its first value and its last.
	margin := shop.Time(math.Pow(firstMargin*float64(s.bestMakespan), 1-progress) * math.Pow(lastMargin*s.meanLength, progress))
	for ; moves > 0; moves -= movesPerStop {
		if s.isDone() {
			s.reverse()
		}
		s.annealWindow(s.bestMakespan-margin, temperature*s.meanLength)
		s.advance()
		if s.isDone() && s.makespan() < s.bestMakespan {
			s.best = s.forwardList(s.best)
			s.bestMakespan = s.makespan()
			improved = true
		}
	}
	return improved
}

// annealWindow tries movesPerStop moves in the window, and accepts them by their excess over a target makespan.
func (s *searcher) annealWindow(target shop.Time, temperature float64) {
	// shop.Never sets no limit, so the current excess is worked out in full.
	current := s.excess(s.window(), target, shop.Never)
	for range movesPerStop {
		found := s.proposeMove()
		if !found {
			continue
		}
		limit := current + shop.Time(s.AcceptableRise(temperature))
		excess := s.excess(s.trial, target, limit)
		if excess <= limit {
			current = excess
			copy(s.window(), s.trial)
		}
	}
}

// BreakTies does nothing. The general search breaks the ties afterwards.
func (s *searcher) BreakTies(int) bool { return false }

// Beats compares the two searchers' best makespans.
func (s *searcher) Beats(other *searcher) bool { return s.bestMakespan < other.bestMakespan }

// Value is the best makespan, as an objective value.
func (s *searcher) Value() shop.Cost { return s.Settings.Cost(s.bestMakespan) }

// Plan returns the best list as a plan, which is always valid.
func (s *searcher) Plan() (plan.Plan, bool) { return s.schedule(s.best).Plan(), true }
