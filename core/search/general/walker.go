package general

import (
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A walker is one thread's search.
type walker struct {
	*state
	*survey
	anneal.Dice
	best solution

	temper

	critical  []int32 // a chain of tasks that holds up a late order
	fresh     int     // how many more picks the chain is good for
	unsorted  int32   // moves accepted since the list was sorted
	followers [8]int32
}

// A survey is what all walkers know of the floor.
type survey struct {
	grain     shop.Time
	reach     int       // how many places a task may move along its machine
	families  [][]int32 // the tasks of each
	hasSetups bool
}

func newSurvey(f *work.Floor) *survey {
	s := &survey{grain: f.Grain(), families: make([][]int32, len(f.Families)), hasSetups: f.Changeovers.Len() > 0}
	busiest := make([]int, len(f.Machines))
	for i, task := range f.Tasks {
		for _, way := range task.Ways {
			if members := s.families[way.Family]; len(members) == 0 || members[len(members)-1] != int32(i) {
				s.families[way.Family] = append(members, int32(i))
			}
			s.hasSetups = s.hasSetups || way.Setup > 0
			busiest[way.Machine]++
			s.reach = max(s.reach, busiest[way.Machine])
		}
	}
	if f.Settings.SameSequence {
		s.reach = len(f.Jobs)
	}
	return s
}

func (w *walker) below(n int) int32 { return int32(w.Below(n)) }

func (w *walker) distance(limit int) int32 { return int32(w.Distance(limit)) }

// pick chooses the task to move, more often than not one that holds up a late order.
func (w *walker) pick() int32 {
	if w.fresh--; w.fresh < 0 {
		w.traceCritical()
	}
	if len(w.critical) > 0 && w.below(5) < 3 {
		return w.critical[w.below(len(w.critical))]
	}
	return w.below(int(w.none))
}

func (w *walker) traceCritical() {
	w.critical, w.fresh = w.critical[:0], 4+len(w.Jobs)/16
	if w.penalty < 1 {
		return
	}
	order := int(w.below(len(w.Jobs)))
	for tries := len(w.Jobs); w.lateness[order] <= 0; order = (order + 1) % len(w.Jobs) {
		if tries--; tries == 0 {
			return
		}
	}
	x, worst := w.none, -2*shop.Never
	for _, last := range w.Jobs[order].Lasts {
		lateness := w.nodes[last].end
		if w.Settings.Objective != shop.Makespan {
			lateness -= w.Tasks[last].Due
		}
		if lateness > worst {
			x, worst = int32(last), lateness
		}
	}
	for x != w.none {
		w.critical = append(w.critical, x)
		n := &w.nodes[x]
		if x = n.prev; w.nodes[n.before].end > w.nodes[n.prev].end {
			x = n.before
		}
	}
	w.fresh += len(w.critical) / 8
}

// step tries one move at a temperature, and reports whether it gave a new best solution.
func (w *walker) step(temperature float64) bool {
	was := w.energy()
	if w.propose(); len(w.touched) == 0 {
		w.undo()
		return false
	}
	w.settle()
	if rise := w.energy() - was; rise > 0 && (rise > 20*temperature || rise > w.Tolerance(temperature)) {
		w.undo()
		return false
	}
	return w.accept()
}

// tidy tries one move, and keeps it unless the planner would like the plan less.
func (w *walker) tidy() bool {
	was := w.score()
	w.propose()
	if w.settle(); was.beats(w.score()) {
		w.undo()
		return false
	}
	return w.accept()
}

func (w *walker) accept() (better bool) {
	if w.unsorted++; w.unsorted > w.none {
		w.refresh()
	}
	if better = w.score().beats(w.best.score); better {
		w.recost()
		if better = w.score().beats(w.best.score); better {
			w.save(&w.best)
			w.aim()
		}
	}
	w.keep()
	return better
}

func (w *walker) refresh() {
	if w.unsorted = 0; !w.Settings.SameSequence {
		w.sortByTime()
	}
	if w.ties != nil {
		w.retimeAll()
	}
	w.recost()
}

// aim sets the makespan that the search works towards.
func (w *walker) aim() {
	if target := w.best.score.makespan - max(w.grain, shop.Time(w.typical/8)); w.Settings.Objective == shop.Makespan && target != w.target {
		w.target = target
		w.recost()
	}
}

// resume goes on from a solution, and takes it for the best.
func (w *walker) resume(from *solution) {
	w.load(from)
	w.save(&w.best)
	w.typical = max(1, float64(w.setup+w.run)/float64(w.none))
	w.aim()
	w.refresh()
	w.keep()
}
