package general

import (
	"math/bits"

	"prazo/internal/core/work"
)

// propose makes a random move, which may turn out to change nothing.
func (w *walker) propose() {
	x := w.pick()
	roll := w.below(100)
	flexible := len(w.Tasks[x].Ways) > 1
	switch {
	case w.holds != nil && w.below(5) == 0:
		w.changeHold(x)
	case w.Settings.SameSequence:
		w.proposeInOneSequence(x, roll, flexible)
	case w.bold && w.below(10) < 3:
		w.reseat(x)
	case flexible && roll < 30:
		w.reassign(x)
	case flexible && roll < 45:
		w.trade(x)
	default:
		w.resequence(x)
	}
	if w.holds != nil && len(w.places) > 0 && w.holds[x] != 0 && w.below(2) == 0 {
		w.hold(x, 0)
	}
}

func (w *walker) resequence(x int32) {
	switch roll := w.below(100); {
	case roll < 50:
		w.drag(x, w.nodes[w.along(x)].pos, w.nodes[x].way)
	case roll < 65:
		w.swap(x, w.along(x), w.nodes[x].way, work.None)
	case roll < 80 && w.hasSetups:
		w.moveString(x)
	case roll < 88 && w.hasSetups:
		w.joinFamily(x)
	default:
		w.shiftOrder(x)
	}
}

// drag puts a task at a place in the list, and takes along those of its line that it passes.
func (w *walker) drag(x, pos, way int32) {
	earlier := pos < w.nodes[x].pos
	w.put(x, pos, way)
	if earlier {
		for y := w.nodes[x].before; y != w.none && w.nodes[y].pos > pos; y = w.nodes[y].before {
			w.put(y, pos, w.nodes[y].way)
		}
		return
	}
	for y := w.nodes[x].after; y != w.none && w.nodes[y].pos < pos; y = w.nodes[y].after {
		w.put(y, pos, w.nodes[y].way)
	}
}

// along is a task some way before or after x on its machine; near ones are likelier.
func (w *walker) along(x int32) int32 {
	n := &w.nodes[x]
	forward := n.prev == w.none || n.next != w.none && w.below(2) == 0
	for range w.distance(w.reach) {
		y := w.nodes[x].prev
		if forward {
			y = w.nodes[x].next
		}
		if y == w.none {
			break
		}
		x = y
	}
	return x
}

// otherWay is the quicker of two of the task's other ways.
func (w *walker) otherWay(x int32) int32 {
	ways := w.Tasks[x].Ways
	other := func() int32 { return (w.nodes[x].way + 1 + w.below(len(ways)-1)) % int32(len(ways)) }
	best := other()
	for range w.below(bits.Len(uint(len(ways)))) {
		if way := other(); ways[way].Run < ways[best].Run {
			best = way
		}
	}
	return best
}

// near is a place in the list around x, mostly one that its line leaves it.
func (w *walker) near(x int32) int32 {
	n := &w.nodes[x]
	from, to := int32(0), w.nodes[n.after].pos
	if n.before != w.none {
		from = w.nodes[n.before].pos + 1
	}
	span := w.distance(w.reach) * int32(len(w.Machines))
	from, to = max(from, n.pos-span), min(to, n.pos+span+1)
	return from + w.below(int(to-from))
}

func (w *walker) reassign(x int32) { w.put(x, w.near(x), w.otherWay(x)) }

// trade sends x to another machine, and the task whose place it takes to some other of its own.
func (w *walker) trade(x int32) {
	way := w.otherWay(x)
	machine, pos := int32(w.Tasks[x].Ways[way].Machine), w.near(x)
	y := w.list[pos]
	if w.nodes[y].machine != machine {
		prev, next := w.neighbours(machine, pos)
		if y = prev; prev == w.none || next != w.none && w.below(2) == 0 {
			y = next
		}
	}
	if y == w.none || len(w.Tasks[y].Ways) == 1 {
		w.put(x, pos, way)
	} else if back := w.Tasks[y].WayOn(int(w.nodes[x].machine)); back != work.None && w.below(4) > 0 {
		w.swap(x, y, way, int32(back))
	} else {
		w.drag(x, w.nodes[y].pos, way)
		w.reassign(y)
	}
}

// swap exchanges two tasks' places in the list. With a yWay of work.None, y keeps its machine.
func (w *walker) swap(x, y, xWay, yWay int32) {
	if yWay == work.None {
		yWay = w.nodes[y].way
	}
	xPos, yPos := w.nodes[x].pos, w.nodes[y].pos
	w.drag(x, yPos, xWay)
	w.drag(y, xPos, yWay)
}

// behind is the place in the list at which x comes right after y.
func (w *walker) behind(x, y int32) int32 {
	if w.nodes[x].pos > w.nodes[y].pos {
		return w.nodes[y].pos + 1
	}
	return w.nodes[y].pos
}

// moveString moves x and the next few on its machine, and so keeps the setups between them.
func (w *walker) moveString(x int32) {
	followers := w.followers[:0]
	for y := w.nodes[x].next; y != w.none && len(followers) < cap(followers); y = w.nodes[y].next {
		if followers = append(followers, y); w.nodes[y].setup > 0 && w.below(3) == 0 {
			break
		}
	}
	if len(w.Tasks[x].Ways) > 1 && w.below(2) == 0 {
		w.reassign(x)
	} else {
		w.drag(x, w.nodes[w.along(x)].pos, w.nodes[x].way)
	}
	for _, y := range followers {
		way := w.Tasks[y].WayOn(int(w.nodes[x].machine))
		if way == work.None {
			return
		}
		w.drag(y, w.behind(y, x), int32(way))
		x = y
	}
}

// joinFamily puts x next to a task of its family, the nearest of a few.
func (w *walker) joinFamily(x int32) {
	family := w.families[w.Way(w.choice(x)).Family]
	y, least := x, w.none
	for range 3 {
		other := family[w.below(len(family))]
		if d := w.nodes[other].pos - w.nodes[x].pos; other != x && max(d, -d) < least {
			y, least = other, max(d, -d)
		}
	}
	if way := w.Tasks[x].WayOn(int(w.nodes[y].machine)); y != x && way != work.None {
		w.drag(x, w.nodes[y].pos, int32(way))
	} else {
		w.moveString(x)
	}
}

// shiftOrder moves all of an order's tasks along the list by the same amount.
func (w *walker) shiftOrder(x int32) {
	tasks := w.Jobs[w.nodes[x].order].Tasks
	if len(tasks) > longestShift {
		w.drag(x, w.near(x), w.nodes[x].way)
		return
	}
	by := 1 + w.below(int(w.distance(w.reach))*len(w.Machines))
	if w.below(2) == 0 {
		for _, y := range tasks {
			n := &w.nodes[y]
			earliest := int32(0)
			if n.before != w.none {
				earliest = w.nodes[n.before].pos + 1
			}
			w.put(int32(y), max(earliest, n.pos-by), n.way)
		}
		return
	}
	for i := len(tasks) - 1; i >= 0; i-- {
		n := &w.nodes[tasks[i]]
		w.put(int32(tasks[i]), min(w.nodes[n.after].pos-1, n.pos+by), n.way)
	}
}

// longestShift is the most tasks that shiftOrder moves; each costs a slide along the list.
const longestShift = 64
