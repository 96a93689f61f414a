package jobshop

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
)

// A spell ends after so many moves without a gain, for each task.
const patience = 10

// A searcher is one thread's tabu search. It works in spells, each from a new start.
type searcher struct {
	*graph
	anneal.Random
	tabuList
	path []int32

	best, anchor solution // the anchor is the latest solution as good as the best of this spell
	gain         int      // when the anchor last improved
	elite        *elitePool
	finds        []*find // of this round
}

func newSearcher(g *graph, dice anneal.Random, shared *elitePool, start *solution) *searcher {
	w := &searcher{graph: g, Random: dice, elite: shared}
	w.begin(start)
	w.best.set(&w.solution)
	return w
}

// begin starts a spell.
func (w *searcher) begin(s *solution) {
	w.load(s)
	w.anchor.set(&w.solution)
	w.gain = w.now
}

// StartFrom hands in the round's finds and learns of the leader's best, but goes on with its spell.
func (w *searcher) StartFrom(leader *searcher) {
	w.best.set(&leader.best)
	for _, f := range w.finds {
		w.elite.admit(f)
	}
	w.finds = nil
}

func (w *searcher) TryMoves(moves int, _, _ float64) (better bool) {
	for range moves {
		w.step()
		if w.makespan <= w.anchor.makespan {
			if w.makespan < w.anchor.makespan {
				w.gain = w.now
			}
			w.anchor.set(&w.solution)
		}
		if w.anchor.makespan < w.best.makespan {
			w.best.set(&w.anchor)
			better = true
		}
		if w.now-w.gain > patience*len(w.order) {
			w.restart()
		}
	}
	return better
}

func (w *searcher) restart() {
	w.load(&w.anchor)
	found := w.find()
	w.finds = append(w.finds, found)
	if len(w.elite.finds) < mostElite {
		w.begin(w.stranger(found, &w.Random))
	} else {
		w.begin(w.elite.child(&w.Random))
	}
}

func (w *searcher) BreakTies(int) bool { return false }

func (w *searcher) Beats(other *searcher) bool { return w.best.makespan < other.best.makespan }

func (w *searcher) Value() shop.Cost { return w.Settings.Cost(w.best.makespan) }

func (w *searcher) Plan() (plan.Plan, bool) {
	return w.ScheduleSequence(w.best.sequence()).Plan(), true
}
