package flowshop

import (
	"context"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/require"
	"prazo/internal/core/work"
)

// Search improves a sequence of a flow shop with no calendars, releases, tools or pins, for the makespan or for
// a common due date. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice) bool {
	makespan := f.Settings.Objective == shop.Makespan
	if makespan && require.All(sameSteps, fixedSetups)(f.Problem) != nil || !makespan && unfit(f.Problem) != nil {
		return false
	}
	l := newLine(f.Problem)
	var sequence []int
	for _, c := range start {
		if c.Task%l.machines == 0 {
			sequence = append(sequence, c.Task/l.machines)
		}
	}
	if makespan {
		l.searchMakespan(ctx, run, sequence)
	} else {
		l.searchDueDate(ctx, run, sequence)
	}
	return true
}

func (l *line) meanTime() (mean float64) {
	for _, t := range l.times {
		mean += float64(t) / float64(len(l.times))
	}
	return mean
}

func (l *line) searchMakespan(ctx context.Context, run *solve.Run, start []int) {
	walkers := make([]*inserter, run.Threads)
	for i := range walkers {
		walkers[i] = newInserter(l, anneal.NewDice(run.Seed, i), start)
	}
	recipe := anneal.Recipe{Size: l.jobs, Speed: 3e8 / float64(len(l.times)), Hottest: 0.08, Coldest: 0.018, Ample: 100, Longest: 30_000}
	anneal.Run(ctx, run, recipe, walkers)
}

// An inserter takes a job out, finds the makespan for each place at once (Taillard 1990), and draws a place by its makespan.
type inserter struct {
	*line
	anneal.Dice
	sequence, best []int
	makespan       shop.Time // of the best
	typical        float64

	heads, tails  []shop.Time // a row for each number of jobs from the front, and from the back
	fronts, backs int         // rows that are up to date, beyond the first
	makespans     []shop.Time // by place
}

func newInserter(l *line, dice anneal.Dice, start []int) *inserter {
	rows := func() []shop.Time { return make([]shop.Time, (l.jobs+1)*l.machines) }
	w := &inserter{line: l, Dice: dice, sequence: slices.Clone(start), best: slices.Clone(start), typical: l.meanTime(),
		heads: rows(), tails: rows(), makespans: make([]shop.Time, l.jobs)}
	w.extend(l.jobs, 0)
	w.makespan = w.heads[len(w.heads)-1]
	return w
}

func (w *inserter) extend(fronts, backs int) {
	m, n := w.machines, len(w.sequence)
	for ; w.fronts < fronts; w.fronts++ {
		before, row, end := w.heads[w.fronts*m:][:m], w.heads[(w.fronts+1)*m:][:m], shop.Time(0)
		for k, time := range w.route(w.sequence[w.fronts])[:m] {
			end = max(end, before[k]) + time
			row[k] = end
		}
	}
	for ; w.backs < backs; w.backs++ {
		after, row, route, tail := w.tails[w.backs*m:][:m], w.tails[(w.backs+1)*m:][:m], w.route(w.sequence[n-1-w.backs])[:m], shop.Time(0)
		for k := m - 1; k >= 0; k-- {
			tail = max(tail, after[k]) + route[k]
			row[k] = tail
		}
	}
}

func (w *inserter) takeOut(at int) (job int) {
	job = w.sequence[at]
	w.sequence = slices.Delete(w.sequence, at, at+1)
	w.fronts, w.backs = min(w.fronts, at), min(w.backs, len(w.sequence)-at)
	return job
}

// putBack returns the makespan. Only places that can be drawn are worked out to the end.
func (w *inserter) putBack(job int, temperature float64) shop.Time {
	m, n, route := w.machines, len(w.sequence), w.route(job)
	w.extend(n, n)
	least, reach := shop.Never, shop.Time(8*temperature)
	for at := range n + 1 {
		heads, tails := w.heads[at*m:][:m], w.tails[(n-at)*m:][:m]
		var end, makespan shop.Time
		for k, time := range route[:m] {
			end = max(end, heads[k]) + time
			if makespan = max(makespan, end+tails[k]); makespan > least+reach {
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
		if draw := w.Tolerance(math.Exp(float64(makespan-least) / temperature)); draw < luckiest {
			place, luckiest = at, draw
		}
	}
	w.sequence = slices.Insert(w.sequence, place, job)
	w.fronts, w.backs = place, n-place
	return w.makespans[place]
}

func (w *inserter) Walk(moves int, temperature, _ float64) (better bool) {
	for range moves {
		if makespan := w.putBack(w.takeOut(w.Below(w.jobs)), temperature*w.typical); makespan < w.makespan {
			w.makespan, better = makespan, true
			copy(w.best, w.sequence)
		}
	}
	return better
}

func (w *inserter) Follow(leader *inserter) {
	copy(w.best, leader.best)
	copy(w.sequence, w.best)
	w.makespan, w.fronts, w.backs = leader.makespan, 0, 0
}

func (w *inserter) Tidy(int) bool { return false }

func (w *inserter) Beats(other *inserter) bool { return w.makespan < other.makespan }

func (w *inserter) Value() shop.Cost { return w.floor.Settings.Cost(w.makespan) }

func (w *inserter) Plan() (plan.Plan, bool) {
	s := w.floor.NewSchedule()
	for _, job := range w.best {
		for k := range w.machines {
			s.Add(work.Choice{Task: job*w.machines + k})
		}
	}
	return s.Plan(), true
}
