package general

import (
	"math/bits"

	"prazo/internal/core/work"
)

// propose makes a random move, which may turn out to change nothing.
func (w *searcher) propose() {
	x := w.pick()
	roll := w.below(100)
	flexible := len(w.Operations[x].Modes) > 1
	switch {
	case w.delays != nil && w.below(5) == 0:
		w.changeDelay(x)
	case w.Settings.SameSequence:
		w.proposeInOneSequence(x, roll, flexible)
	case w.firm != nil && w.OneIn(3):
		w.shiftInTime(x)
	case w.runsLoads(x) && roll < 35:
		w.joinLoad(x)
	case w.runsLoads(x) && roll < 60:
		w.moveLoad(x)
	case w.timings != nil && len(w.ops[x].way.Requests) > 0 && w.OneIn(8):
		w.put(x, w.near(x), w.ops[x].wayIndex) // for other lanes
	case w.aggressive && w.below(10) < 3:
		w.reseat(x)
	case w.kin != nil && w.OneIn(20):
		w.joinTwin(x)
	case flexible && roll < 30:
		w.reassign(x)
	case flexible && roll < 45:
		w.trade(x)
	default:
		w.resequence(x)
	}
	if w.delays != nil && len(w.places) > 0 && w.delays[x] != 0 && w.below(2) == 0 {
		w.delayUntil(x, 0)
	}
}

func (w *searcher) resequence(x int32) {
	switch roll := w.below(100); {
	case roll < 50:
		w.drag(x, w.pos[w.along(x)], w.ops[x].wayIndex)
	case roll < 65:
		w.swap(x, w.along(x), w.ops[x].wayIndex, work.None)
	case roll < 80 && w.hasSetups:
		w.moveString(x)
	case roll < 88 && w.hasSetups:
		w.joinFamily(x)
	default:
		w.shiftOrder(x)
	}
}

// drag puts a task at a place in the list, and takes along the inputs or outputs that it passes.
func (w *searcher) drag(x, pos, mode int32) {
	earlier := pos < w.pos[x]
	w.put(x, pos, mode)
	if earlier {
		for _, y := range w.ops[x].inputs {
			if w.pos[y] > w.pos[x] {
				w.drag(y, w.pos[x], w.ops[y].wayIndex)
			}
		}
		return
	}
	for _, y := range w.ops[x].outputs {
		if w.pos[y] < w.pos[x] {
			w.drag(y, w.pos[x], w.ops[y].wayIndex)
		}
	}
}

// along is a task of the window some way before or after x on its machine, or now and then on another
// of its lanes; near ones are likelier.
func (w *searcher) along(x int32) int32 {
	h := x
	if n := &w.ops[x]; len(n.way.Requests) > 0 && w.OneIn(3) {
		h = n.firstHold + w.below(len(n.way.Requests))
	}
	within := func(h int32) bool { return w.inside(w.links[h].task) }
	forward := !within(w.links[h].prev) || within(w.links[h].next) && w.OneIn(2)
	for range w.distance(w.reach) {
		further := w.links[h].prev
		if forward {
			further = w.links[h].next
		}
		if !within(further) {
			break
		}
		h = further
	}
	return w.links[h].task
}

// leeway is the first and the last place of the window that a task's inputs and outputs leave it.
func (w *searcher) leeway(x int32) (first, last int32) {
	first, last = w.lo, w.wall-1
	for _, y := range w.ops[x].inputs {
		first = max(first, w.pos[y]+1)
	}
	for _, y := range w.ops[x].outputs {
		last = min(last, w.pos[y]-1)
	}
	return first, last
}

// otherWay is the quicker of two of the task's other ways.
func (w *searcher) otherWay(x int32) int32 {
	modes := w.Operations[x].Modes
	other := func() int32 { return (w.ops[x].wayIndex + 1 + w.below(len(modes)-1)) % int32(len(modes)) }
	best := other()
	for range w.below(bits.Len(uint(len(modes)))) {
		if mode := other(); modes[mode].Run < modes[best].Run {
			best = mode
		}
	}
	return best
}

// near is a place within a task's leeway, mostly close to its own.
func (w *searcher) near(x int32) int32 {
	first, last := w.leeway(x)
	span := w.distance(w.reach) * int32(w.machines)
	first, last = max(first, w.pos[x]-span), min(last, w.pos[x]+span)
	return first + w.below(int(last-first)+1)
}

func (w *searcher) reassign(x int32) { w.put(x, w.near(x), w.otherWay(x)) }

// trade sends x to another machine, and the task whose place it takes to some other of its own.
func (w *searcher) trade(x int32) {
	mode := w.otherWay(x)
	machine, pos := int32(w.Operations[x].Modes[mode].Machine), w.near(x)
	y, next := w.gap(machine, pos)
	if !w.inside(y) || w.inside(next) && w.OneIn(2) {
		y = next
	}
	if !w.inside(y) || y == x || len(w.Operations[y].Modes) == 1 {
		w.put(x, pos, mode)
	} else if back := w.Operations[y].ModeOn(int(w.machine(x))); back != work.None && w.below(4) > 0 {
		w.swap(x, y, mode, int32(back))
	} else {
		w.drag(x, w.pos[y], mode)
		w.reassign(y)
	}
}

// swap exchanges two tasks' places in the list. With a yWay of work.None, y keeps its machine.
func (w *searcher) swap(x, y, xWay, yWay int32) {
	if yWay == work.None {
		yWay = w.ops[y].wayIndex
	}
	xPos, yPos := w.pos[x], w.pos[y]
	w.drag(x, yPos, xWay)
	w.drag(y, xPos, yWay)
}

// shiftOrder moves all of an order's tasks along the window by the same amount.
func (w *searcher) shiftOrder(x int32) {
	ops := w.ByOrder[w.ops[x].order].Operations
	if len(ops) > longestShift {
		w.drag(x, w.near(x), w.ops[x].wayIndex)
		return
	}
	by, earlier := 1+w.below(int(w.distance(w.reach))*w.machines), w.OneIn(2)
	for i := range ops {
		y := int32(ops[i])
		if !earlier {
			y = int32(ops[len(ops)-1-i])
		}
		if !w.inside(y) {
			continue
		}
		if first, last := w.leeway(y); earlier {
			w.put(y, max(first, w.pos[y]-by), w.ops[y].wayIndex)
		} else {
			w.put(y, min(last, w.pos[y]+by), w.ops[y].wayIndex)
		}
	}
}

// longestShift is the most tasks that shiftOrder moves; each costs a slide along the list.
const longestShift = 64
