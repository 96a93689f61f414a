package jobshop

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

const (
	// eliteSize is the capacity of the pool. A larger pool stays diverse for longer, but takes longer to fill and converge.
	eliteSize = 5

	// minDistanceShare is the least distance between members at the start of a run, as a share of the pool's first mean
	// distance. Raising it keeps worse solutions for the sake of diversity.
	minDistanceShare = 0.5

	// maxJobShift is the most by which a perturbation shifts a job, as a share of the makespan.
	maxJobShift = 0.5
)

// An eliteSolution is the best solution between two restarts, in a form that can be compared and interpolated.
type eliteSolution struct {
	modes     []int32   // by operation
	midpoints []float64 // by operation: when it is half done, midway between its earliest and its latest times
	makespan  shop.Time
}

// toElite returns the graph's current solution as an eliteSolution.
func (g *graph) toElite() *eliteSolution {
	e := &eliteSolution{modes: slices.Clone(g.modes), midpoints: make([]float64, g.none), makespan: g.makespan}
	for op, o := range g.ops[:g.none] {
		latestStart := g.makespan - o.tailFromStart
		e.midpoints[op] = float64(o.end+latestStart) / 2
	}
	return e
}

// distanceTo is the sum, over the operations, of the difference between their midpoints in two solutions.
func (e *eliteSolution) distanceTo(other *eliteSolution) (sum float64) {
	for op, midpoint := range e.midpoints {
		sum += math.Abs(midpoint - other.midpoints[op])
	}
	return sum
}

// An elitePool holds good solutions that are far apart. The threads share it, and change it only between rounds.
type elitePool struct {
	members         []*eliteSolution // the best first
	initialDistance float64          // the mean distance between members when the pool first overflowed
	progress        func() float64   // the share of the run that is over
}

// add puts a solution in the pool. If the pool overflows, it drops the worse of the two closest members if they are too
// close, and otherwise the worst member. The distance that counts as too close shrinks to zero during the run.
func (p *elitePool) add(e *eliteSolution) {
	p.members = slices.Insert(p.members, 0, e) // The sort is stable, so the newest of equals ranks first.
	slices.SortStableFunc(p.members, func(a, b *eliteSolution) int { return cmp.Compare(a.makespan, b.makespan) })
	if len(p.members) <= eliteSize {
		return
	}
	const worst = eliteSize // the last index, now that the pool has one member too many
	const pairs = eliteSize * (eliteSize + 1) / 2
	drop := worst
	closest := math.Inf(1)
	var sum float64
	// Find the closest pair. The members are sorted, so i is the worse of the two.
	for i, member := range p.members {
		for _, better := range p.members[:i] {
			distance := member.distanceTo(better)
			sum += distance
			if distance < closest {
				drop, closest = i, distance
			}
		}
	}
	p.initialDistance = cmp.Or(p.initialDistance, sum/pairs) // It is set only once.
	if closest > minDistanceShare*p.initialDistance*max(0, 1-p.progress()) {
		drop = worst
	}
	p.members = slices.Delete(p.members, drop, drop+1)
}

// crossover returns a solution between two random members. It interpolates their times, so two operations that come in
// the same order in both members keep that order. Each operation takes its mode from one member or the other.
// The pool must have at least two members.
func (p *elitePool) crossover(random *anneal.Random) *solution {
	const minShare, shareRange = 0.3, 0.4 // The first member's share is drawn from this range, so neither member dominates.
	first := random.IntN(len(p.members))
	second := (first + 1 + random.IntN(len(p.members)-1)) % len(p.members) // any other member
	a, b := p.members[first], p.members[second]
	shareOfA := minShare + shareRange*drawFraction(random)
	modes := slices.Clone(a.modes)
	times := make([]float64, len(a.midpoints))
	for op := range times {
		times[op] = shareOfA*a.midpoints[op] + (1-shareOfA)*b.midpoints[op]
		if drawFraction(random) > shareOfA {
			modes[op] = b.modes[op]
		}
	}
	return &solution{order: sortedByTime(times), modes: modes}
}

// perturb returns a solution far from a given one, by shifting each job as a whole by a random time.
// It relies on a job's operations having consecutive indexes.
func (g *graph) perturb(e *eliteSolution, random *anneal.Random) *solution {
	times := slices.Clone(e.midpoints)
	var shift float64
	for op := range times {
		if g.ops[op].jobPrev == g.none {
			shift = maxJobShift * drawFraction(random) * float64(e.makespan)
		}
		times[op] += shift
	}
	return &solution{order: sortedByTime(times), modes: e.modes}
}

// drawFraction draws uniformly from 0 up to, but not including, 1.
func drawFraction(random *anneal.Random) float64 { return float64(random.IntN(1<<30)) / (1 << 30) }

// sortedByTime lists the operations in the order of their times. Ties go by index, which keeps an operation after its predecessor.
func sortedByTime(times []float64) []int32 {
	order := make([]int32, len(times))
	for op := range order {
		order[op] = int32(op)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(times[a], times[b]), cmp.Compare(a, b)) })
	return order
}
