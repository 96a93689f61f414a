package flowshop

import (
	"context"
	"iter"
)

// A neighbourhood is a kind of move between two positions. The same move from to to from undoes it.
type neighbourhood struct {
	move func(sequence []int, from, to int)

	// includes leaves out the moves that change nothing, or that give the same sequence as another.
	includes func(from, to int) bool
}

// The neighbourhoods of sections 3.3.2 and 3.3.3.
var (
	insertions = neighbourhood{Insert, func(from, to int) bool { return to != from && to != from-1 }}
	swaps      = neighbourhood{Swap, func(from, to int) bool { return from < to }}
)

// Insert moves a job to another position.
func Insert(sequence []int, from, to int) {
	job := sequence[from]
	if from < to {
		copy(sequence[from:to], sequence[from+1:])
	} else {
		copy(sequence[to+1:], sequence[to:from])
	}
	sequence[to] = job
}

// Swap exchanges two jobs.
func Swap(sequence []int, from, to int) { sequence[from], sequence[to] = sequence[to], sequence[from] }

// moves yields, in order, the moves of a sequence of n jobs that take a job from first up to end.
func (nb neighbourhood) moves(n, first, end int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for from := first; from < end; from++ {
			for to := range n {
				if nb.includes(from, to) && !yield(from, to) {
					return
				}
			}
		}
	}
}

// A localSearch improves a sequence in place.
type localSearch struct {
	neighbourhood
	evaluator *evaluator
	sequence  []int

	offer  func() // hears of a better sequence now and then
	trials int    // since it last did
}

// trialsPerOffer keeps the checking of plans a small share of the work.
const trialsPerOffer = 20_000

// A searchStrategy is a way to descend. It returns soon after the context ends.
type searchStrategy func(*localSearch, context.Context)

// bestImprovement is algorithm 3.
func (s *localSearch) bestImprovement(ctx context.Context) {
	for s.improveOnce(ctx, 0, len(s.sequence), false) {
	}
}

// firstImprovement is algorithm 4.
func (s *localSearch) firstImprovement(ctx context.Context) {
	for s.improveOnce(ctx, 0, len(s.sequence), true) {
	}
}

// reducedSearch is algorithm 5: one pass, with the best move for each position.
func (s *localSearch) reducedSearch(ctx context.Context) {
	for from := 0; from < len(s.sequence) && ctx.Err() == nil; from++ {
		s.improveOnce(ctx, from, from+1, false)
	}
}

// improveOnce makes the best of the moves from first up to end, or if eager the first that gains.
// It reports whether any does.
func (s *localSearch) improveOnce(ctx context.Context, first, end int, firstImproving bool) (improved bool) {
	bestCost := s.evaluator.cost(s.sequence)
	var bestFrom, bestTo int
	for from, to := range s.moves(len(s.sequence), first, end) {
		if improved && firstImproving || ctx.Err() != nil {
			break
		}
		s.move(s.sequence, from, to)
		if cost := s.evaluator.cost(s.sequence); cost < bestCost {
			bestCost = cost
			bestFrom = from
			bestTo = to
			improved = true
		}
		s.move(s.sequence, to, from)
		s.trials++
	}
	if !improved {
		return false
	}
	s.move(s.sequence, bestFrom, bestTo)
	if s.trials >= trialsPerOffer {
		s.trials = 0
		s.offer()
	}
	return true
}
