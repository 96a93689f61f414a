package jobshop

import (
	"context"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// mostTasks caps the table of forbidden arcs.
const mostTasks = 1500

// A spell ends after stall moves without a gain.
const stall, mostSpells = 5000, 10

// Search improves a sequence on a floor with no calendars, releases, tools or pins. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, f *work.Floor, start []work.Choice) bool {
	if f.Settings.Objective != shop.Makespan || f.Settings.SameSequence || len(f.Tasks) > mostTasks {
		return false
	}
	lengths := lengths(f)
	if lengths == nil {
		return false
	}
	walkers := make([]*walker, run.Threads)
	for i := range walkers {
		walkers[i] = newWalker(newGraph(f, lengths), anneal.NewDice(run.Seed, i), start)
	}
	anneal.Run(ctx, run, anneal.Unheated(len(f.Tasks), 4e7/float64(len(f.Tasks)+20)), walkers)
	return true
}

type walker struct {
	*graph
	anneal.Dice
	best  []work.Choice
	least shop.Time

	// The search goes back to an anchor when it stalls: the latest solution as good as the best of this spell.
	anchor           []work.Choice
	anchored         shop.Time
	now, gain, spell int32

	orderUntil []int32   // by pair of tasks: until when the first may not be put before the second
	wayUntil   [][]int32 // by task and way
	path       []int32
	heads      []shop.Time
	string     []int32
}

func newWalker(g *graph, dice anneal.Dice, start []work.Choice) *walker {
	n := len(g.Tasks)
	w := &walker{graph: g, Dice: dice, best: slices.Clone(start), orderUntil: make([]int32, n*n), heads: make([]shop.Time, n)}
	for _, task := range g.Tasks {
		w.wayUntil = append(w.wayUntil, make([]int32, len(task.Ways)))
	}
	w.load(start)
	w.least, w.anchored = w.makespan, shop.Never
	return w
}

// Follow learns of the leader's best, but stays where it is: threads that search apart find more.
func (w *walker) Follow(leader *walker) {
	w.best, w.least = append(w.best[:0], leader.best...), leader.least
}

// make forbids undoing the move for a while.
func (w *walker) make(m move) {
	n := &w.nodes[m.task]
	until := w.now + int32(2+w.Below(6))
	if m.way != n.way {
		w.wayUntil[m.task][n.way] = until + int32(w.Below(1+len(w.path)))
	} else {
		queue := w.queues[n.machine]
		from := slices.Index(queue, m.task)
		m.at += from
		for _, other := range queue[min(from, m.at) : max(from, m.at)+1] {
			if m.at > from {
				w.orderUntil[m.task*w.none+other] = until
			} else {
				w.orderUntil[other*w.none+m.task] = until
			}
		}
	}
	w.remove(m.task)
	w.insert(m.task, m.way, m.at)
	w.time()
}

func (w *walker) Walk(moves int, _, _ float64) (better bool) {
	for range moves {
		w.now++
		if m, ok := w.choose(); ok {
			w.make(m)
		}
		if w.makespan <= w.anchored {
			if w.makespan < w.anchored {
				w.gain, w.spell = w.now, 0
			}
			w.anchor, w.anchored = w.save(w.anchor), w.makespan
		}
		if w.makespan < w.least {
			w.best, w.least, better = w.save(w.best), w.makespan, true
		}
		if w.now-w.gain > stall {
			w.restart()
		}
	}
	return better
}

// restart goes back to the anchor or, when that has failed often, lets go of it.
func (w *walker) restart() {
	if w.gain, w.spell = w.now, w.spell+1; w.spell > mostSpells {
		w.anchored = shop.Never
	} else {
		w.load(w.anchor)
	}
}

func (w *walker) Tidy(int) bool { return false }

func (w *walker) Beats(other *walker) bool { return w.least < other.least }

func (w *walker) Value() shop.Cost { return w.Settings.Cost(w.least) }

func (w *walker) Plan() (plan.Plan, bool) { return w.Timed(w.best).Plan(), true }
