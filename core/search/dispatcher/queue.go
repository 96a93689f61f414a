package dispatcher

// A minHeap is a heap of indexes with the least key first. Unlike container/heap, it allocates nothing for an item.
type minHeap []ranked

type ranked struct {
	key   float64
	index int
}

func (q *minHeap) push(key float64, index int) {
	heap := append(*q, ranked{})
	at := len(heap) - 1
	for ; at > 0 && key < heap[(at-1)/2].key; at = (at - 1) / 2 {
		heap[at] = heap[(at-1)/2]
	}
	heap[at], *q = ranked{key, index}, heap
}

func (q *minHeap) pop() (index int) {
	heap, size := *q, len(*q)-1
	index = heap[0].index
	last := heap[size]
	at := 0
	for child := 1; child < size; at, child = child, 2*child+1 {
		if child+1 < size && heap[child+1].key < heap[child].key {
			child++
		}
		if last.key <= heap[child].key {
			break
		}
		heap[at] = heap[child]
	}
	heap[at], *q = last, heap[:size]
	return index
}
