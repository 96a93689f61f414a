package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// These moves keep or make runs of tasks that need little setup.

// behind is the place in the list at which x comes right after y.
func (w *searcher) behind(x, y int32) int32 {
	if w.pos[x] > w.pos[y] {
		return w.pos[y] + 1
	}
	return w.pos[y]
}

// moveString moves x and the next few on its machine, and so keeps the setups between them.
func (w *searcher) moveString(x int32) {
	followers := w.followers[:0:8]
	for y := w.next(x); w.inside(y) && len(followers) < cap(followers); y = w.next(y) {
		followers = append(followers, y)
		if w.ops[y].setup > 0 && w.below(3) == 0 {
			break
		}
	}
	if len(w.Operations[x].Modes) > 1 && w.below(2) == 0 {
		w.reassign(x)
	} else {
		w.drag(x, w.pos[w.along(x)], w.ops[x].wayIndex)
	}
	for _, y := range followers {
		mode := w.Operations[y].ModeOn(int(w.machine(x)))
		if mode == work.None {
			return
		}
		w.drag(y, w.behind(y, x), int32(mode))
		x = y
	}
}

// joinFamily puts x next to a task of its kind or family, on one of its machines.
func (w *searcher) joinFamily(x int32) {
	mode := w.below(len(w.Operations[x].Modes))
	to := &w.Operations[x].Modes[mode]
	prev, next := w.gap(work.Slot(to.Machine), w.pos[x])
	y, least := x, shop.Never
	for range 1 + w.distance(w.reach) {
		for _, other := range [2]int32{prev, next} {
			if other != x && w.inside(other) {
				if setup := w.SetupAfter(w.ops[other].way, to); setup < least {
					y, least = other, setup
				}
			}
		}
		if w.inside(prev) {
			prev = w.prev(prev)
		}
		if w.inside(next) {
			next = w.next(next)
		}
	}
	if y != x {
		w.drag(x, w.behind(x, y), mode)
	}
}

// joinTwin puts x beside another task of its kind, and mostly does the same with the tasks of the two that it would drag along.
func (w *searcher) joinTwin(x int32) {
	y, before := w.twin(x), w.OneIn(2)
	earlier := w.pos[y] < w.pos[x]
	for w.inside(x) && w.inside(y) {
		if mode := w.Operations[x].ModeOn(int(w.machine(y))); mode != work.None {
			pos := w.behind(x, y)
			if before {
				pos--
			}
			w.drag(x, pos, int32(mode))
		}
		xs, ys := w.ops[x].outputs, w.ops[y].outputs
		if earlier {
			xs, ys = w.ops[x].inputs, w.ops[y].inputs
		}
		if len(xs) == 0 || len(ys) == 0 || xs[0] == ys[0] || w.OneIn(4) {
			return
		}
		x, y = xs[0], ys[0]
	}
}

// twin is the nearest in the list of some tasks of x's kind that are not beside it yet, or none.
func (w *searcher) twin(x int32) int32 {
	best := w.none
	least := 10 * int32(w.machines)
	kin := w.kin[w.Operations[x].StepID]
	at := w.IntN(len(kin))
	for i := range min(len(kin), 1+w.IntN(64)) {
		y := kin[(at+i)%len(kin)]
		if far := max(w.pos[y]-w.pos[x], w.pos[x]-w.pos[y]); y != x && far < least && w.next(x) != y && w.prev(x) != y && w.inside(y) {
			best, least = y, far
		}
	}
	return best
}
