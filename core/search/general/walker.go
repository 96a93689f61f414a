package general

import (
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

// A searcher is one thread's search.
type searcher struct {
	*state
	*shopData
	anneal.Random
	best solution

	strategy

	critical  []int32 // a chain of tasks that holds up a late order
	fresh     int     // how many more picks the chain is good for
	stale     int     // times changed since the fares were found
	unsorted  int32   // moves accepted since the list was sorted
	followers [16]int32
	guesses   []old[shop.Time]
}

func (w *searcher) below(n int) int32 { return int32(w.IntN(n)) }

func (w *searcher) distance(limit int) int32 { return int32(w.LogUniform(limit)) }

// Up to fewestScreened tasks, timing a move to the end costs no more than estimating it.
const fewestScreened = 100

// staleAfter is how often each task's time may change, on average, before the fares are found again.
const staleAfter = 10

// tryMove makes one move at a temperature, and undoes it unless it is accepted.
func (w *searcher) tryMove(temperature float64) bool {
	was, screens := w.energy(), w.none > fewestScreened
	w.propose()
	if len(w.touched) == 0 || w.forbidden() {
		w.undo()
		return false
	}
	w.settleSetups()
	w.settleNear()
	room := w.AcceptableRise(temperature)
	if screens && w.energy()+w.outlook()-was > room {
		w.forget()
		w.undo()
		return false
	}
	w.settleRest()
	w.stale += len(w.oldTimes)
	if w.energy()-was > room {
		w.undo()
		return false
	}
	w.keep()
	if screens && w.stale > staleAfter*int(w.hi-w.lo) {
		w.stale = 0
		w.setFares()
	}
	return true
}

// tidy tries one move, and keeps it unless the planner would like the plan less.
func (w *searcher) tidy() bool {
	was := w.score()
	w.propose()
	if w.forbidden() {
		w.undo()
		return false
	}
	w.settleSetups()
	w.settleNear()
	w.settleRest()
	if was.beats(w.score()) {
		w.undo()
		return false
	}
	return w.accept()
}

// accept keeps a move in a window that is the whole list, and reports whether it gave a new best solution.
func (w *searcher) accept() (better bool) {
	w.keep()
	if w.score().beats(w.best.score) {
		w.recost()
		better = w.score().beats(w.best.score)
		if better {
			w.save(&w.best)
			w.aim()
		}
	}
	w.unsorted++
	if w.unsorted > w.none {
		w.unsorted = 0
		w.sortAndReprice()
	}
	return better
}

// aim sets the makespan that the search works towards.
func (w *searcher) aim() {
	if target := w.best.score.makespan - max(w.grain, shop.Time(w.meanDuration/8)); w.Settings.Objective == shop.Makespan && target != w.target {
		w.target = target
		w.recost()
	}
}

// restartFrom goes on from a solution, and takes it for the best.
func (w *searcher) restartFrom(from *solution) {
	w.load(from)
	w.save(&w.best)
	w.meanDuration = max(1, float64(w.setup+w.run)/float64(w.none))
	w.aim()
	w.sortAndReprice()
}

func (w *searcher) sortAndReprice() {
	w.sortByTime()
	w.setFares()
}
