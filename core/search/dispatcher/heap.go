package dispatcher

// A minHeap is a binary heap of indexes with the least key first. Unlike container/heap, it allocates nothing for an item.
type minHeap []keyedIndex

// A keyedIndex is the index of an operation, line or machine, with the key by which it is ordered.
type keyedIndex struct {
	key   float64
	index int
}

// push adds an index with a key.
// It moves a hole up from the end of the heap to where the key belongs.
func (h *minHeap) push(key float64, index int) {
	items := append(*h, keyedIndex{})
	hole := len(items) - 1
	for hole > 0 && key < items[(hole-1)/2].key {
		parent := (hole - 1) / 2
		items[hole] = items[parent]
		hole = parent
	}
	items[hole] = keyedIndex{key: key, index: index}
	*h = items
}

// pop removes the item with the least key, and returns its index. The heap must not be empty.
// It moves the hole at the root down to where the last item belongs, and puts that item there.
func (h *minHeap) pop() (index int) {
	items := *h
	size := len(items) - 1
	index = items[0].index
	last := items[size]
	hole := 0
	for child := 1; child < size; child = 2*hole + 1 {
		if child+1 < size && items[child+1].key < items[child].key {
			child++
		}
		if last.key <= items[child].key {
			break
		}
		items[hole] = items[child]
		hole = child
	}
	items[hole] = last
	*h = items[:size]
	return index
}
