package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// A move puts a task at a place in the queue of another of its ways, or else shifts it along its own, past some others.
type move struct {
	task, way int32
	at        int // the place, or how far it shifts
	estimate  shop.Time
}

// A moveSelector keeps the best of the moves that are allowed, and any one of the others.
type moveSelector struct {
	best, any move
	ties, all int
}

func (b *moveSelector) beaten(estimate shop.Time) bool {
	return b.ties > 0 && estimate > b.best.estimate
}

func (w *searcher) vote(b *moveSelector, m move, forbidden bool) {
	if forbidden && m.estimate >= w.anchor.makespan {
		b.all++
		if b.ties == 0 && w.OneIn(b.all) {
			b.any = m
		}
	} else if b.ties == 0 || m.estimate < b.best.estimate {
		b.best, b.ties = m, 1
	} else if b.ties++; w.OneIn(b.ties) {
		b.best = m
	}
}

// tracePath picks one critical path at random.
func (w *searcher) tracePath() {
	t, starts := w.none, 0
	for _, queue := range w.queues {
		if len(queue) > 0 && w.nodes[queue[0]].tail == w.makespan {
			starts++
			if w.OneIn(starts) {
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
func (w *searcher) reassignments(b *moveSelector, t int32) {
	head, tail := w.nodes[w.nodes[t].before].end, w.nodes[w.nodes[t].after].tail
	for mode, length := range w.lengths[t] {
		if int32(mode) == w.ways[t] || b.beaten(head+length+tail) {
			continue
		}
		queue := *w.queue(t, int32(mode))
		best, prev := move{task: t, way: int32(mode), at: 0, estimate: shop.Never}, &w.nodes[w.none]
		for at := 0; at <= len(queue); at++ {
			next := &w.nodes[w.at(queue, at)]
			// One that ends by t's head and has a longer tail may lead to t; one for which neither holds may follow from it.
			if early := next.end <= head && next.tail > tail; !early {
				if estimate := max(head, prev.end) + length + max(tail, next.tail); estimate < best.estimate {
					best.at, best.estimate = at, estimate
				}
				if next.end > head && next.tail <= tail {
					break
				}
			}
			prev = next
		}
		// Of moves that are about as good, one that leaves less work in the shop does more for the other paths.
		best.estimate += (length - w.nodes[t].length) / 10
		if !b.beaten(best.estimate) {
			w.vote(b, best, w.forbids(t, ^int32(mode)))
		}
	}
}

// A segment is tasks in a row on a machine, summed up so that two can be joined at once. Its paths
// enter and leave by the tasks' lines, or by the machine at the segment's ends.
type segment struct {
	length  shop.Time // from the machine to the machine
	end     shop.Time // from a line to the machine
	tail    shop.Time // from the machine to a line
	through shop.Time // from a line to a line
}

func (g *graph) stretchOf(t int32) segment {
	n := &g.nodes[t]
	end, tail := g.nodes[n.before].end+n.length, g.nodes[n.after].tail
	return segment{length: n.length, end: end, tail: n.length + tail, through: end + tail}
}

func (a segment) then(b segment) segment {
	return segment{
		length:  a.length + b.length,
		end:     max(a.end+b.length, b.end),
		tail:    max(a.tail, a.length+b.tail),
		through: max(a.through, b.through, a.end+b.tail),
	}
}

// between is the longest path through a stretch that stands between two tasks.
func (a segment) between(prev, next *operationState) shop.Time {
	return max(a.through, prev.end+a.tail, max(a.end, prev.end+a.length)+next.tail)
}

// later weighs moving the first of some tasks in a row behind the others, which make up the stretch.
func (w *searcher) later(b *moveSelector, row []int32, others segment) {
	t, pivot := row[0], row[len(row)-1]
	n := &w.nodes[t]
	estimate := others.then(w.stretchOf(t)).between(&w.nodes[n.prev], &w.nodes[w.nodes[pivot].next])
	if after := &w.nodes[n.after]; b.beaten(estimate) || n.after == pivot || w.nodes[pivot].tail <= after.tail-after.length && after.end <= w.head(pivot) {
		return
	}
	w.vote(b, move{task: t, way: w.ways[t], at: len(row) - 1, estimate: estimate}, slices.ContainsFunc(row[1:], func(other int32) bool { return w.forbids(other, t) }))
}

// earlier weighs moving the last of some tasks in a row before the others.
func (w *searcher) earlier(b *moveSelector, row []int32, others segment) {
	t, pivot := row[len(row)-1], row[0]
	n, p := &w.nodes[t], &w.nodes[pivot]
	estimate := w.stretchOf(t).then(others).between(&w.nodes[p.prev], &w.nodes[n.next])
	if b.beaten(estimate) || n.before == pivot || p.end <= w.head(n.before) && w.nodes[n.before].tail <= p.tail-p.length {
		return
	}
	w.vote(b, move{task: t, way: w.ways[t], at: 1 - len(row), estimate: estimate}, slices.ContainsFunc(row[:len(row)-1], func(other int32) bool { return w.forbids(t, other) }))
}

// changeLast weighs the moves that give a block another last task.
func (w *searcher) changeLast(b *moveSelector, block []int32) {
	last := len(block) - 1
	var inner segment
	for i := last - 1; i >= 0; i-- {
		w.later(b, block[i:], inner.then(w.stretchOf(block[last])))
		inner = w.stretchOf(block[i]).then(inner)
		if i+1 < last {
			w.earlier(b, block[i:], inner)
		}
	}
}

// changeFirst weighs the moves that give a block another first task.
func (w *searcher) changeFirst(b *moveSelector, block []int32) {
	var inner segment
	for i := 1; i < len(block); i++ {
		w.earlier(b, block[:i+1], w.stretchOf(block[0]).then(inner))
		inner = inner.then(w.stretchOf(block[i]))
		if i > 1 {
			w.later(b, block[:i+1], inner)
		}
	}
}

func (w *searcher) choose() (m move, ok bool) {
	var b moveSelector
	w.tracePath()
	for first, last := 0, 0; first < len(w.path); first, last = last+1, last+1 {
		for last+1 < len(w.path) && w.nodes[w.path[last]].next == w.path[last+1] {
			last++
		}
		if last+1 < len(w.path) {
			w.changeLast(&b, w.path[first:last+1])
		}
		if first > 0 {
			w.changeFirst(&b, w.path[first:last+1])
		}
	}
	for _, t := range w.path {
		if len(w.lengths[t]) > 1 {
			w.reassignments(&b, t)
		}
	}
	if b.ties > 0 {
		return b.best, true
	}
	return b.any, b.all > 0
}
