package dispatch

import "prazo/internal/core/shop"

// An entry is a task in a machine's queue.
type entry struct {
	key  shop.Time
	op   int32
	mode int32
}

func (e entry) before(other entry) bool {
	return e.key < other.key || e.key == other.key && e.op < other.op
}

// A queue is a binary heap with the least key first. Its first entries are among its least.
// It is spelt out because container/heap would box every entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	q.siftUp(len(*q) - 1)
}

func (q *queue) remove(i int) {
	h, last := *q, len(*q)-1
	h[i], *q = h[last], h[:last]
	if i < last {
		q.siftDown(i)
		q.siftUp(i)
	}
}

func (q queue) siftUp(i int) {
	for parent := (i - 1) / 2; i > 0 && q[i].before(q[parent]); i, parent = parent, (parent-1)/2 {
		q[i], q[parent] = q[parent], q[i]
	}
}

func (q queue) siftDown(i int) {
	for child := 2*i + 1; child < len(q); i, child = child, 2*child+1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(q[i]) {
			return
		}
		q[i], q[child] = q[child], q[i]
	}
}
