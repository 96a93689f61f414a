package general

import "prazo/internal/core/shop"

// pick chooses the task to move, more often than not one that holds up a late order.
func (w *searcher) pick() int32 {
	if w.earlier != nil && (w.earlier.strict || w.OneIn(5)) {
		if x := w.pickFresh(); x != w.none {
			return x
		}
	}
	w.fresh--
	if w.fresh < 0 {
		w.traceCritical()
	}
	if len(w.critical) > 0 && w.below(10) < 6 {
		return w.critical[w.below(len(w.critical))]
	}
	return w.list[w.lo+w.below(int(w.busy-w.lo))]
}

func (w *searcher) traceCritical() {
	w.critical, w.fresh = w.critical[:0], 4+len(w.orders)/16
	if w.penalty < 1 || len(w.orders) == 0 {
		return
	}
	at := w.IntN(len(w.orders))
	for tries := len(w.orders); w.lateness[w.orders[at]] <= 0; at = (at + 1) % len(w.orders) {
		tries--
		if tries == 0 {
			return
		}
	}
	x, worst := w.none, -2*shop.Never
	for _, last := range w.ByOrder[w.orders[at]].Final {
		if lateness := w.ops[last].end - w.dueOf(int32(last)); lateness > worst {
			x, worst = int32(last), lateness
		}
	}
	for w.inside(x) {
		w.critical = append(w.critical, x)
		x = w.heldUpBy(x)
	}
	w.fresh += len(w.critical) / 8
}

// heldUpBy is the task that x waits for with least to spare.
func (w *searcher) heldUpBy(x int32) int32 {
	last, least := w.none, shop.Never
	for a := range w.arcsInto(x) {
		if slack := a.slack(&w.ops[x]); a.from != w.none && slack < least {
			last, least = a.from, slack
		}
	}
	return last
}
