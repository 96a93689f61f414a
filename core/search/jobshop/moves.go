package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
)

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
	for first, last := 0, 0; first < len(w.path); first, last = last+1, last+1 {
		for last+1 < len(w.path) && w.nodes[w.path[last]].next == w.path[last+1] {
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
