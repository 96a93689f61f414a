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

func searchMakespan(ctx context.Context, run *solve.Run, l *paper.Line, start []int) {
	walkers := make([]*makespanSearcher, run.Threads)
	for i := range walkers {
		walkers[i] = newMakespanSearcher(l, anneal.NewRandom(run.Seed, i), start)
	}
	recipe := anneal.Config{Size: l.Jobs, MovesPerSecond: 3e8 / float64(len(l.Times)), StartTemperature: 0.08, EndTemperature: 0.018, FullHeatRound: 100, LongestRound: 30_000}
	anneal.Run(ctx, run, recipe, walkers)
}

// An makespanSearcher takes a job out, finds the makespan for each place at once (Taillard 1990), and draws a place by its makespan.
type makespanSearcher struct {
	*paper.Line
	anneal.Random
	sequence, best []int
	makespan       shop.Time // of the best
	meanDuration   float64

	heads, tails  []shop.Time // a row for each number of jobs from the front, and from the back
	fronts, backs int         // rows that are up to date, beyond the first
	makespans     []shop.Time // by place
}

func newMakespanSearcher(l *paper.Line, dice anneal.Random, start []int) *makespanSearcher {
	rows := func() []shop.Time { return make([]shop.Time, (l.Jobs+1)*l.Machines) }
	w := &makespanSearcher{Line: l, Random: dice, sequence: slices.Clone(start), best: slices.Clone(start), meanDuration: meanTime(l),
		heads: rows(), tails: rows(), makespans: make([]shop.Time, l.Jobs)}
	w.extend(l.Jobs, 0)
	w.makespan = w.heads[len(w.heads)-1]
	return w
}

func (w *makespanSearcher) extend(fronts, backs int) {
	m, n := w.Machines, len(w.sequence)
	for ; w.fronts < fronts; w.fronts++ {
		before := w.heads[w.fronts*m:][:m]
		row := w.heads[(w.fronts+1)*m:][:m]
		end := shop.Time(0)
		for k, time := range w.Route(w.sequence[w.fronts])[:m] {
			end = max(end, before[k]) + time
			row[k] = end
		}
	}
	for ; w.backs < backs; w.backs++ {
		after := w.tails[w.backs*m:][:m]
		row := w.tails[(w.backs+1)*m:][:m]
		route := w.Route(w.sequence[n-1-w.backs])[:m]
		tail := shop.Time(0)
		for k := m - 1; k >= 0; k-- {
			tail = max(tail, after[k]) + route[k]
			row[k] = tail
		}
	}
}

func (w *makespanSearcher) removeAt(at int) (job int) {
	job = w.sequence[at]
	w.sequence = slices.Delete(w.sequence, at, at+1)
	w.fronts, w.backs = min(w.fronts, at), min(w.backs, len(w.sequence)-at)
	return job
}

// reinsert returns the makespan. Only places that can be drawn are worked out to the end.
func (w *makespanSearcher) reinsert(job int, temperature float64) shop.Time {
	m := w.Machines
	n := len(w.sequence)
	route := w.Route(job)
	w.extend(n, n)
	least, reach := shop.Never, shop.Time(8*temperature)
	for at := range n + 1 {
		heads, tails := w.heads[at*m:][:m], w.tails[(n-at)*m:][:m]
		var end, makespan shop.Time
		for k, time := range route[:m] {
			end = max(end, heads[k]) + time
			makespan = max(makespan, end+tails[k])
			if makespan > least+reach {
				break
			}
		}
		w.makespans[at], least = makespan, min(least, makespan)
	}
	place, luckiest := 0, math.Inf(1)
	for at, makespan := range w.makespans[:n+1] {
		if makespan > least+reach {
			continue
		}
		// The least of these draws is each place with its Boltzmann probability.
		if draw := w.AcceptableRise(math.Exp(float64(makespan-least) / temperature)); draw < luckiest {
			place, luckiest = at, draw
		}
	}
	w.sequence = slices.Insert(w.sequence, place, job)
	w.fronts, w.backs = place, n-place
	return w.makespans[place]
}

func (w *makespanSearcher) TryMoves(moves int, temperature, _ float64) (better bool) {
	for range moves {
		if makespan := w.reinsert(w.removeAt(w.IntN(w.Jobs)), temperature*w.meanDuration); makespan < w.makespan {
			w.makespan, better = makespan, true
			copy(w.best, w.sequence)
		}
	}
	return better
}

func (w *makespanSearcher) StartFrom(leader *makespanSearcher) {
	copy(w.best, leader.best)
	copy(w.sequence, w.best)
	w.makespan = leader.makespan
	w.fronts = 0
	w.backs = 0
}

func (w *makespanSearcher) BreakTies(int) bool { return false }

func (w *makespanSearcher) Beats(other *makespanSearcher) bool { return w.makespan < other.makespan }

func (w *makespanSearcher) Value() shop.Cost { return w.Floor.Settings.Cost(w.makespan) }

func (w *makespanSearcher) Plan() (plan.Plan, bool) {
	s := w.Floor.NewSchedule()
	for _, job := range w.best {
		for k := range w.Machines {
			s.Add(work.Assignment{Operation: job*w.Machines + k})
		}
	}
	return s.Plan(), true
}
