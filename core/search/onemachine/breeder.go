package onemachine

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A child is kicked until patience kicks in a row have gained nothing.
const populationSize, patience = 14, 12

type member struct {
	jobs []int32
	cost float64
}

func (m *member) set(jobs []int32, cost float64) { m.jobs, m.cost = append(m.jobs[:0], jobs...), cost }

// A searcher is one thread's population. Each of its moves is one step of a descent, so that it can stop at any time.
type searcher struct {
	sequence
	anneal.Random
	best, child member
	population  []member

	cut, idle int // where the descent is, and how many cuts have given nothing
	kicks     int // since the child last gained
	barren    int // children since the population last took one in
	taken     []bool
}

func newSearcher(m *model, dice anneal.Random, start []work.Assignment) *searcher {
	w := &searcher{sequence: newQueue(m), Random: dice, child: member{cost: math.Inf(1)}, taken: make([]bool, m.width)}
	for i, c := range start {
		w.jobs[i+1] = int32(c.Operation + 1)
	}
	w.retime(1)
	w.best.set(w.jobs, w.cost())
	return w
}

func (w *searcher) TryMoves(moves int, _, _ float64) (better bool) {
	for range moves {
		w.cut, w.idle = (w.cut+1)%(w.width-2), w.idle+1
		if w.improveAt(2 + w.cut) {
			w.idle = 0
		}
		if w.cost() < w.best.cost {
			w.best.set(w.jobs, w.cost())
			better = true
		}
		if w.idle >= w.width-2 || w.cost() == w.child.cost {
			w.idle = 0
			w.leaveValley()
		}
	}
	return better
}

// leaveValley kicks the child's best sequence or, once that has failed often, starts another child.
func (w *searcher) leaveValley() {
	w.kicks++
	if w.cost() < w.child.cost {
		w.child.set(w.jobs, w.cost())
		w.kicks = 0
	}
	copy(w.jobs, w.child.jobs)
	if w.kicks < patience {
		w.kick()
		return
	}
	w.admit()
	w.child.cost = math.Inf(1)
	if len(w.population) < populationSize {
		for at := 2; at < w.width; at++ {
			other := 1 + w.IntN(at)
			w.jobs[at], w.jobs[other] = w.jobs[other], w.jobs[at]
		}
	} else {
		mother := w.IntN(populationSize)
		w.cross(w.population[mother].jobs, w.population[(mother+1+w.IntN(populationSize-1))%populationSize].jobs)
	}
	w.retime(1)
}

func (w *searcher) kick() {
	a := 1 + w.IntN(w.width-3)
	b := a + 1 + w.IntN(min(w.width-2-a, w.width/4+1))
	c := b + 1 + w.IntN(w.width-1-b)
	w.apply(exchange{a: a, b: b, c: c, d: c + 1 + w.IntN(min(w.width-c, w.width/4+1))})
	w.retime(1)
}

// admit puts the child in the place of a member much like it, or else of the worst, if it is better.
// A population that has long taken in none starts afresh.
func (w *searcher) admit() {
	rival := slices.IndexFunc(w.population, func(m member) bool { return w.apart(m.jobs, w.child.jobs) <= w.width/6 })
	if rival < 0 && len(w.population) < populationSize {
		rival, w.population = len(w.population), append(w.population, member{cost: math.Inf(1)})
	} else if rival < 0 {
		rival = len(w.population) - 1
	}
	w.barren++
	if w.child.cost < w.population[rival].cost {
		w.population[rival].set(w.child.jobs, w.child.cost)
		slices.SortFunc(w.population, func(a, b member) int { return cmp.Compare(a.cost, b.cost) })
		w.barren = 0
	} else if w.barren > 10*populationSize {
		w.population, w.barren = w.population[:0], 0
	}
}

// apart counts the jobs that have another successor in one sequence than in the other.
func (w *searcher) apart(a, b []int32) (count int) {
	var next [mostJobs + 1]int32
	for at := range w.width {
		next[a[at]] = a[at+1]
	}
	for at := range w.width {
		if next[b[at]] != b[at+1] {
			count++
		}
	}
	return count
}

// cross keeps a stretch of the mother's in its place, and the other jobs in the father's order.
func (w *searcher) cross(mother, father []int32) {
	length := w.width/4 + w.IntN(w.width/2)
	from := 1 + w.IntN(w.width-length)
	clear(w.taken)
	for _, job := range mother[from : from+length] {
		w.taken[job] = true
	}
	w.jobs = w.jobs[:0]
	for _, job := range father {
		if !w.taken[job] {
			w.jobs = append(w.jobs, job)
		}
	}
	w.jobs = slices.Insert(w.jobs, from, mother[from:from+length]...)
}

// StartFrom learns of the leader's best, but keeps its own population: threads that search apart find more.
func (w *searcher) StartFrom(leader *searcher) { w.best.set(leader.best.jobs, leader.best.cost) }

func (w *searcher) BreakTies(int) bool { return false }

func (w *searcher) Beats(other *searcher) bool { return w.best.cost < other.best.cost }

func (w *searcher) Value() shop.Cost { return shop.Cost(w.best.cost / float64(w.Settings.TimeUnit)) }

func (w *searcher) Plan() (plan.Plan, bool) {
	s := w.NewSchedule()
	for _, job := range w.best.jobs[1:w.width] {
		s.Add(work.Assignment{Operation: int(job - 1)})
	}
	return s.Plan(), true
}
