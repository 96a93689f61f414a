package jobshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	mostElite = 5
	apart     = 0.5 // how near is too near at first, as a share of the spread
	farthest  = 0.5 // how far a stranger's lines move, as a share of the makespan
)

// A find is the best solution of a spell, with the time at which each task is half done: midway between its earliest and its latest.
type find struct {
	ways     []int32
	times    []float64
	makespan shop.Time
}

func (g *graph) find() *find {
	f := &find{ways: slices.Clone(g.ways), times: make([]float64, g.none), makespan: g.makespan}
	for t, n := range g.nodes[:g.none] {
		f.times[t] = float64(n.end+g.makespan-n.tail) / 2
	}
	return f
}

func (f *find) distance(to *find) (sum float64) {
	for t, time := range f.times {
		sum += max(time-to.times[t], to.times[t]-time)
	}
	return sum
}

// An elitePool is good finds that are far apart, the best first. The threads share it, and change it only between rounds.
type elitePool struct {
	finds    []*find
	spread   float64 // the mean distance between the first finds
	progress func() float64
}

// admit adds a find. Once there are too many, it drops the worse of the two nearest if they are too near, or else the worst.
// Too near shrinks to nothing in the course of the run.
func (e *elitePool) admit(f *find) {
	e.finds = slices.Insert(e.finds, 0, f)
	slices.SortStableFunc(e.finds, func(a, b *find) int { return cmp.Compare(a.makespan, b.makespan) })
	if len(e.finds) <= mostElite {
		return
	}
	drop := mostElite
	nearest := -1.0
	sum := 0.0
	for i, a := range e.finds {
		for _, b := range e.finds[:i] {
			d := a.distance(b)
			sum += d
			if nearest < 0 || d < nearest {
				drop, nearest = i, d
			}
		}
	}
	e.spread = cmp.Or(e.spread, sum/float64(mostElite*(mostElite+1)/2))
	if nearest > apart*e.spread*max(0, 1-e.progress()) {
		drop = mostElite
	}
	e.finds = slices.Delete(e.finds, drop, drop+1)
}

// child is a start between two finds, which keeps every order of two tasks that they agree on.
func (e *elitePool) child(d *anneal.Random) *solution {
	i := d.IntN(len(e.finds))
	a, b := e.finds[i], e.finds[(i+1+d.IntN(len(e.finds)-1))%len(e.finds)]
	share := 0.3 + 0.4*fraction(d)
	modes := slices.Clone(a.ways)
	times := make([]float64, len(a.times))
	for t := range times {
		times[t] = share*a.times[t] + (1-share)*b.times[t]
		if fraction(d) > share {
			modes[t] = b.ways[t]
		}
	}
	return &solution{order: inOrderOf(times), ways: modes}
}

// stranger is a start far from a find: each line is moved in time, as a whole.
func (g *graph) stranger(f *find, d *anneal.Random) *solution {
	times, shift := slices.Clone(f.times), 0.0
	for t := range times {
		if g.nodes[t].before == g.none {
			shift = farthest * fraction(d) * float64(f.makespan)
		}
		times[t] += shift
	}
	return &solution{order: inOrderOf(times), ways: f.ways}
}

func fraction(d *anneal.Random) float64 { return float64(d.IntN(1<<30)) / (1 << 30) }

// inOrderOf sorts the tasks by their times. Ties keep a task behind its input.
func inOrderOf(times []float64) []int32 {
	order := make([]int32, len(times))
	for t := range order {
		order[t] = int32(t)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(times[a], times[b]), cmp.Compare(a, b)) })
	return order
}
