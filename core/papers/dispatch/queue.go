package dispatch

import "prazo/internal/core/shop"

// An entry is an operation in a machine's queue, with its mode on that machine.
type entry struct {
	key  shop.Time
	op   int32
	mode int32
}

// before orders entries by key, and then by input order.
func (e entry) before(other entry) bool {
	return e.key < other.key || e.key == other.key && e.op < other.op
}

// A queue is a binary min-heap of entries. It does not use container/heap, which would allocate for every entry.
type queue []entry

func (q *queue) push(e entry) {
	*q = append(*q, e)
	q.siftUp(len(*q) - 1)
}

// remove deletes the entry at index i, and restores the heap order.
func (q *queue) remove(i int) {
	heap := *q
	last := len(heap) - 1
	heap[i] = heap[last]
	*q = heap[:last]
	if i < last {
		q.siftDown(i)
		q.siftUp(i)
	}
}

// siftUp moves the entry at index i towards the root until its parent comes before it.
func (q queue) siftUp(i int) {
	for i > 0 {
		parent := (i - 1) / 2
		if !q[i].before(q[parent]) {
			return
		}
		q[i], q[parent] = q[parent], q[i]
		i = parent
	}
}

// siftDown moves the entry at index i away from the root until neither child comes before it.
func (q queue) siftDown(i int) {
	for child := 2*i + 1; child < len(q); child = 2*i + 1 {
		if child+1 < len(q) && q[child+1].before(q[child]) {
			child++
		}
		if !q[child].before(q[i]) {
			return
		}
		q[i], q[child] = q[child], q[i]
		i = child
	}
}
