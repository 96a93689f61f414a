package flowshop

import (
	"context"
	"iter"
)

// A neighbourhood is a kind of move between two positions. The same move from to to from undoes it.
type neighbourhood struct {
	move func(sequence []int, from, to int)

	// has leaves out the moves that change nothing, or that give the same sequence as another.
	has func(from, to int) bool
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
				if nb.has(from, to) && !yield(from, to) {
					return
				}
			}
		}
	}
}

// A descent improves a sequence in place.
type descent struct {
	neighbourhood
	timer    *timer
	sequence []int

	show   func() // hears of a better sequence now and then
	trials int    // since it last did
}

// trialsPerShow keeps the checking of plans a small share of the work.
const trialsPerShow = 20_000

// A scheme is a way to descend. It returns soon after the context ends.
type scheme func(*descent, context.Context)

// bestImprovement is algorithm 3.
func (d *descent) bestImprovement(ctx context.Context) {
	for d.step(ctx, 0, len(d.sequence), false) {
	}
}

// firstImprovement is algorithm 4.
func (d *descent) firstImprovement(ctx context.Context) {
	for d.step(ctx, 0, len(d.sequence), true) {
	}
}

// reduced is algorithm 5: one pass, with the best move for each position.
func (d *descent) reduced(ctx context.Context) {
	for from := 0; from < len(d.sequence) && ctx.Err() == nil; from++ {
		d.step(ctx, from, from+1, false)
	}
}

// step makes the best of the moves from first up to end, or if eager the first that gains.
// It reports whether any does.
func (d *descent) step(ctx context.Context, first, end int, eager bool) (gained bool) {
	least := d.timer.cost(d.sequence)
	var bestFrom, bestTo int
	for from, to := range d.moves(len(d.sequence), first, end) {
		if gained && eager || ctx.Err() != nil {
			break
		}
		d.move(d.sequence, from, to)
		if cost := d.timer.cost(d.sequence); cost < least {
			least = cost
			bestFrom = from
			bestTo = to
			gained = true
		}
		d.move(d.sequence, to, from)
		d.trials++
	}
	if !gained {
		return false
	}
	d.move(d.sequence, bestFrom, bestTo)
	if d.trials >= trialsPerShow {
		d.trials = 0
		d.show()
	}
	return true
}
