package flowshop

import (
	"context"
	"iter"
)

// A neighbourhood is a kind of move between two positions of a sequence.
type neighbourhood struct {
	// move changes the sequence in place. Calling it again with from and to exchanged undoes the change.
	move func(sequence []int, from, to int)

	// includes is false for a move that changes nothing, or that gives the same sequence as another move.
	includes func(from, to int) bool
}

// These are the neighbourhoods of Vasquez (2017), sections 3.3.2 and 3.3.3.
var (
	insertions = neighbourhood{move: Insert, includes: func(from, to int) bool { return to != from && to != from-1 }}
	swaps      = neighbourhood{move: Swap, includes: func(from, to int) bool { return from < to }}
)

// Insert moves the job at position from to position to, and shifts the jobs between them.
func Insert(sequence []int, from, to int) {
	job := sequence[from]
	if from < to {
		copy(sequence[from:to], sequence[from+1:])
	} else {
		copy(sequence[to+1:], sequence[to:from])
	}
	sequence[to] = job
}

// Swap exchanges the jobs at two positions.
func Swap(sequence []int, from, to int) { sequence[from], sequence[to] = sequence[to], sequence[from] }

// moves yields the pairs of positions (from, to) of the moves on a sequence of n jobs, for first ≤ from < end.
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

// A localSearch improves a sequence in place, with the moves of one neighbourhood.
type localSearch struct {
	neighbourhood
	evaluator *evaluator
	sequence  []int

	offer  func() // offers the plan of the current sequence to the run
	trials int    // moves evaluated since the last offer
}

// trialsPerOffer is the least number of moves that are evaluated between two offers of a plan. Each offer runs the checker, so a
// higher value wastes less time and shows progress less often. It is a rule of thumb.
const trialsPerOffer = 20_000

// A searchStrategy is one of the paper's three local searches. It returns soon after the context ends.
type searchStrategy func(*localSearch, context.Context)

// bestImprovement makes the best of all moves, until no move improves the sequence (Vasquez 2017, algorithm 3).
func (s *localSearch) bestImprovement(ctx context.Context) {
	for s.improveOnce(ctx, 0, len(s.sequence), takeBest) {
	}
}

// firstImprovement makes the first improving move that it finds, until there is none (Vasquez 2017, algorithm 4).
func (s *localSearch) firstImprovement(ctx context.Context) {
	for s.improveOnce(ctx, 0, len(s.sequence), takeFirst) {
	}
}

// reducedSearch passes once over the positions, and makes the best move from each (Vasquez 2017, algorithm 5).
func (s *localSearch) reducedSearch(ctx context.Context) {
	for from := 0; from < len(s.sequence) && ctx.Err() == nil; from++ {
		s.improveOnce(ctx, from, from+1, takeBest)
	}
}

// These say which improving move improveOnce makes.
const (
	takeBest  = false
	takeFirst = true
)

// improveOnce tries the moves from the positions first ≤ from < end, and makes the best one. With firstImproving, it makes the
// first that lowers the cost. It reports whether it made a move. If the context ends, it makes the best move found so far.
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
			bestFrom, bestTo = from, to
			improved = true
		}
		s.move(s.sequence, to, from) // undo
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
