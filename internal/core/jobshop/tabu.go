package jobshop

import (
	"context"
	"slices"

	"prazo/internal/core/anneal"
	"prazo/internal/core/floor"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// mostTasks caps the table of forbidden arcs.
const mostTasks = 1500

// A spell ends after stall moves without a gain.
const stall, mostSpells = 5000, 10

// Search improves a sequence on a floor with no calendars, releases, tools or pins. It reports false, at once, if the floor does not suit it.
func Search(ctx context.Context, run *solve.Run, f *floor.Floor, start []floor.Choice) bool {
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
	best  []floor.Choice
	least shop.Time

	// The search goes back to an anchor when it stalls: the latest solution as good as the best of this spell.
	anchor           []floor.Choice
	anchored         shop.Time
	now, gain, spell int32

	orderUntil []int32   // by pair of tasks: until when the first may not be put before the second
	wayUntil   [][]int32 // by task and way
	path       []int32
	heads      []shop.Time
	string     []int32
}

func newWalker(g *graph, dice anneal.Dice, start []floor.Choice) *walker {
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

// A move puts a task at a place in the queue of one of its ways, counted without the task.
type move struct {
	task, way int32
	at        int
	estimate  shop.Time
}

// A ballot keeps the best of the moves that are allowed, and any one of the others.
type ballot struct {
	best, any move
	ties, all int
}

func (w *walker) vote(b *ballot, m move, forbidden bool) {
	if forbidden && m.estimate >= w.anchored {
		if b.all++; b.ties == 0 && w.OneIn(b.all) {
			b.any = m
		}
	} else if b.ties == 0 || m.estimate < b.best.estimate {
		b.best, b.ties = m, 1
	} else if m.estimate == b.best.estimate {
		if b.ties++; w.OneIn(b.ties) {
			b.best = m
		}
	}
}

// tracePath picks one critical path at random.
func (w *walker) tracePath() {
	t, starts := w.none, 0
	for _, queue := range w.queues {
		if len(queue) > 0 && w.nodes[queue[0]].tail == w.makespan {
			if starts++; w.OneIn(starts) {
				t = queue[0]
			}
		}
	}
	for w.path = w.path[:0]; t != w.none; {
		n := &w.nodes[t]
		w.path, t = append(w.path, t), n.next
		if after, next := w.nodes[n.after].tail, w.nodes[n.next].tail; after > next || after == next && w.OneIn(2) {
			t = n.after
		}
	}
}

// reassignments are the places on a task's other machines that cannot close a cycle.
func (w *walker) reassignments(b *ballot, t int32) {
	n := &w.nodes[t]
	head, tail := w.end(n.before), w.nodes[n.after].tail
	for way, length := range w.lengths[t] {
		if int32(way) == n.way {
			continue
		}
		queue, forbidden := w.queues[w.Tasks[t].Ways[way].Machine], w.wayUntil[t][way] > w.now
		best, prev := move{t, int32(way), 0, shop.Never}, w.none
		for at := 0; at <= len(queue); at++ {
			next := w.none
			if at < len(queue) {
				next = queue[at]
			}
			// One that ends by t's head and has a longer tail may lead to t; one for which neither holds may follow from it.
			if early := next != w.none && w.end(next) <= head && w.nodes[next].tail > tail; !early {
				if estimate := max(head, w.end(prev)) + length + max(tail, w.nodes[next].tail); estimate < best.estimate {
					best.at, best.estimate = at, estimate
				}
				if w.end(next) > head && w.nodes[next].tail <= tail {
					break
				}
			}
			prev = next
		}
		w.vote(b, best, forbidden)
	}
}

// shift weighs moving the task at one place of the path to just beyond another in its block.
func (w *walker) shift(b *ballot, from, to int) {
	t, pivot := w.path[from], w.path[to]
	n, forbidden := &w.nodes[t], false
	var first, last int32
	if from < to {
		if n.after != w.none && (w.nodes[pivot].tail < w.nodes[n.after].tail || n.after == pivot) {
			return
		}
		w.string, first, last = append(append(w.string[:0], w.path[from+1:to+1]...), t), n.prev, w.nodes[pivot].next
		for _, other := range w.path[from+1 : to+1] {
			forbidden = forbidden || w.orderUntil[other*w.none+t] > w.now
		}
	} else {
		if n.before != w.none && (w.end(pivot) < w.end(n.before) || n.before == pivot) {
			return
		}
		w.string, first, last = append(append(w.string[:0], t), w.path[to:from]...), w.nodes[pivot].prev, n.next
		for _, other := range w.path[to:from] {
			forbidden = forbidden || w.orderUntil[t*w.none+other] > w.now
		}
	}
	end, tail, estimate := w.end(first), w.nodes[last].tail, shop.Time(0)
	for i, x := range w.string {
		w.heads[i] = max(end, w.end(w.nodes[x].before))
		end = w.heads[i] + w.nodes[x].length
	}
	for i, x := range slices.Backward(w.string) {
		tail = w.nodes[x].length + max(tail, w.nodes[w.nodes[x].after].tail)
		estimate = max(estimate, w.heads[i]+tail)
	}
	w.vote(b, move{t, n.way, to - from, estimate}, forbidden)
}

func (w *walker) choose() (m move, ok bool) {
	var b ballot
	w.tracePath()
	for first, last := 0, 0; first < len(w.path); first = last + 1 {
		for last = first; last+1 < len(w.path) && w.nodes[w.path[last]].next == w.path[last+1]; {
			last++
		}
		for i := first; i <= last; i++ {
			if w.reassignments(&b, w.path[i]); i < last && last+1 < len(w.path) {
				if w.shift(&b, i, last); i+1 < last {
					w.shift(&b, last, i)
				}
			}
			if i > first && first > 0 {
				if w.shift(&b, i, first); i-1 > first {
					w.shift(&b, first, i)
				}
			}
		}
	}
	if b.ties > 0 {
		return b.best, true
	}
	return b.any, b.all > 0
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
