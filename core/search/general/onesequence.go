package general

// With Same sequence, each order's tasks stand together in the list, and every move keeps them so.

func (w *searcher) proposeInOneSequence(x, roll int32, flexible bool) {
	order := w.ops[x].order
	switch {
	case flexible && roll < 35:
		w.put(x, w.pos[x], w.otherWay(x))
	case roll < 50 && len(w.ByOrder[order].Final) > 1:
		w.drag(x, w.blockStart(order)+w.below(len(w.ByOrder[order].Operations)), w.ops[x].wayIndex)
	default:
		by := w.distance(w.reach) * int32(len(w.ByOrder[order].Operations))
		if w.below(2) == 0 {
			by = -by
		}
		other := w.ops[w.list[min(max(w.lo, w.pos[x]+by), w.wall-1)]].order
		if w.below(3) > 0 {
			w.pass(order, other)
		} else {
			w.swapOrders(order, other)
		}
		if flexible && w.below(3) == 0 {
			w.put(x, w.pos[x], w.otherWay(x))
		}
	}
}

func (w *searcher) blockStart(order int32) int32 {
	start := w.none
	for _, x := range w.ByOrder[order].Operations {
		start = min(start, w.pos[x])
	}
	return start
}

// pass moves an order to the far side of another.
func (w *searcher) pass(order, other int32) {
	from, to := w.blockStart(order), w.blockStart(other)
	size := int32(len(w.ByOrder[order].Operations))
	for i := range size {
		if to < from {
			x := w.list[from+i]
			w.put(x, to+i, w.ops[x].wayIndex)
		} else if to > from {
			x := w.list[from]
			w.put(x, to+int32(len(w.ByOrder[other].Operations))-1, w.ops[x].wayIndex)
		}
	}
}

func (w *searcher) swapOrders(a, b int32) {
	if w.blockStart(a) > w.blockStart(b) {
		a, b = b, a
	}
	if a == b {
		return
	}
	second := w.ops[w.list[w.blockStart(a)+int32(len(w.ByOrder[a].Operations))]].order
	w.pass(a, b)
	if second != b {
		w.pass(b, second)
	}
}
