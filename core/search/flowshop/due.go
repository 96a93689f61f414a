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

func searchDueDate(ctx context.Context, run *solve.Run, l *paper.Line, start []int) {
	walkers := make([]*dueDateSearcher, run.Threads)
	for i := range walkers {
		walkers[i] = newDueDateSearcher(l, anneal.NewRandom(run.Seed, i), start)
	}
	recipe := anneal.Config{Size: l.Jobs, MovesPerSecond: 2e9 / float64(len(l.Times)+200), StartTemperature: 0.032, EndTemperature: 0.006, FullHeatRound: 3000, LongestRound: 200_000}
	anneal.Run(ctx, run, recipe, walkers)
}

// The slopes serve for slopesLast accepted moves. Moving a job costs time for each job that it passes.
const slopesLast, farthestInsert = 5, 48

// A dueDateSearcher swaps or moves jobs. Most moves delay what follows, which shows a few jobs past the change;
// those are given up there, and only the rest are timed to the end.
type dueDateSearcher struct {
	*paper.Line
	anneal.Random
	sequence, best []int
	cost, bestCost float64
	typical        float64

	heads, trial        []shop.Time // a row of zeros, then each position's earliest ends on every machine
	ready, last, ends   []shop.Time // the trial's, by position, as in a timer
	keptReady, keptLast []shop.Time

	// How the cost follows the heads, and by position the time on the last machine. They are renewed only now and then.
	slopes, weights []shop.Time
	anchor, age     int
	pull            shop.Time // the slope of the anchor's end
}

func newDueDateSearcher(l *paper.Line, dice anneal.Random, start []int) *dueDateSearcher {
	times := func(count int) []shop.Time { return make([]shop.Time, count) }
	cells := (l.Jobs + 1) * l.Machines
	w := &dueDateSearcher{Line: l, Random: dice, sequence: slices.Clone(start), best: slices.Clone(start), typical: meanTime(l) * float64(l.Jobs),
		heads: times(cells), trial: times(cells), slopes: times(cells), ready: times(l.Jobs), last: times(l.Jobs), ends: times(l.Jobs),
		keptReady: times(l.Jobs), keptLast: times(l.Jobs), weights: times(l.Jobs)}
	w.StartFrom(w)
	return w
}

func (w *dueDateSearcher) StartFrom(leader *dueDateSearcher) {
	copy(w.best, leader.best)
	copy(w.sequence, w.best)
	w.run(0, w.Jobs)
	w.cost = w.total(0, w.Jobs)
	w.keep(0, w.Jobs)
	w.findSlopes()
	w.bestCost = w.cost
}

// run fills the trial's rows for the positions from one up to another.
func (w *dueDateSearcher) run(from, to int) {
	m := w.Machines
	for at := from; at < to; at++ {
		before := w.trial[at*m:][:m]
		row := w.trial[(at+1)*m:][:m]
		end := shop.Time(0)
		for k, time := range w.Route(w.sequence[at])[:m] {
			end = max(end, before[k]) + time
			row[k] = end
		}
	}
}

// total is the cost with the trial's rows for the positions from one up to another.
func (w *dueDateSearcher) total(from, to int) (cost float64) {
	m := w.Machines
	copy(w.ready, w.keptReady)
	copy(w.last, w.keptLast)
	for at := from; at < to; at++ {
		w.last[at] = w.OnLast(w.sequence[at])
		if m > 1 {
			w.ready[at] = w.trial[(at+2)*m-2]
		}
	}
	end := paper.BlockStart(w.Due, w.ready, w.last)
	for at, time := range w.last {
		end = max(end, w.ready[at]) + time
		w.ends[at], cost = end, cost+float64(max(end-w.Due, w.Due-end))
	}
	return cost
}

// keep takes the trial for the sequence.
func (w *dueDateSearcher) keep(from, to int) {
	m := w.Machines
	copy(w.heads[(from+1)*m:(to+1)*m], w.trial[(from+1)*m:])
	w.ready, w.keptReady, w.last, w.keptLast = w.keptReady, w.ready, w.keptLast, w.last
	w.age++
	if w.age >= slopesLast {
		w.age = 0
		w.findSlopes()
	}
}

// step looks at a few swaps, nearly all of which a few sums rule out, and else moves a job, mostly not far.
func (w *dueDateSearcher) step(room float64) {
	for range 3 {
		a, b := w.IntN(w.Jobs), w.IntN(w.Jobs)
		a, b = min(a, b), max(a, b)
		if later := w.replacing(b, w.sequence[a]); a < b && w.replacing(a, w.sequence[b])+later < room {
			paper.Swap(w.sequence, a, b)
			if reached, ok := w.advance(a, a, a+1, b, room-later); !ok || !w.accepts(a, reached, b+1, room) {
				paper.Swap(w.sequence, a, b)
			}
			return
		}
	}
	a := w.IntN(w.Jobs)
	if b := a + w.LogUniform(min(w.Jobs, farthestInsert))*(1-2*w.IntN(2)); b >= 0 && b < w.Jobs {
		paper.Insert(w.sequence, a, b)
		if !w.accepts(min(a, b), min(a, b), max(a, b)+1, room) {
			paper.Insert(w.sequence, b, a)
		}
	}
}

// advance times a trial that begins at from and has reached a position. It goes on to another and then in growing
// strides towards a limit, as long as the guess is within room and the times differ from those that are kept.
func (w *dueDateSearcher) advance(from, reached, to, limit int, room float64) (int, bool) {
	m := w.Machines
	if reached == from {
		copy(w.trial[from*m:][:m], w.heads[from*m:])
	}
	for stride := 3; ; reached, to, stride = to, min(to+stride, limit), 2*stride {
		w.run(reached, to)
		if w.guess(from, to) > room {
			return to, false
		}
		if to == limit || slices.Equal(w.trial[to*m:][:m], w.heads[to*m:][:m]) {
			return to, true
		}
	}
}

// accepts times a sequence that has changed from one position up to another, and keeps it if the cost rises by no more than room.
func (w *dueDateSearcher) accepts(from, reached, to int, room float64) bool {
	to, ok := w.advance(from, reached, to, w.Jobs, room)
	if !ok {
		return false
	}
	cost := w.total(from, to)
	if cost > w.cost+room {
		return false
	}
	w.cost = cost
	w.keep(from, to)
	return true
}

func (w *dueDateSearcher) TryMoves(moves int, temperature, progress float64) (better bool) {
	temperature *= 1 - math.Pow(progress, 6) // most is decided while it is warm, and the rest settles quickly
	for range moves {
		w.step(w.AcceptableRise(temperature * w.typical))
		if w.cost < w.bestCost {
			w.bestCost, better = w.cost, true
			copy(w.best, w.sequence)
		}
	}
	return better
}

func (w *dueDateSearcher) BreakTies(int) bool { return false }

func (w *dueDateSearcher) Beats(other *dueDateSearcher) bool { return w.bestCost < other.bestCost }

func (w *dueDateSearcher) Value() shop.Cost {
	return shop.Cost(w.bestCost * w.Floor.Orders[0].Weight / float64(w.Floor.Settings.TimeUnit))
}

func (w *dueDateSearcher) Plan() (plan.Plan, bool) { return w.Line.Plan(w.best), true }
