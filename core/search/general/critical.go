package general

import "prazo/internal/core/shop"

// pick chooses the task to move, more often than not one that holds up a late order.
func (w *walker) pick() int32 {
	if w.fresh--; w.fresh < 0 {
		w.traceCritical()
	}
	if len(w.critical) > 0 && w.below(10) < 6 {
		return w.critical[w.below(len(w.critical))]
	}
	return w.list[w.lo+w.below(int(w.busy-w.lo))]
}

func (w *walker) traceCritical() {
	w.critical, w.fresh = w.critical[:0], 4+len(w.orders)/16
	if w.penalty < 1 || len(w.orders) == 0 {
		return
	}
	at := w.Below(len(w.orders))
	for tries := len(w.orders); w.lateness[w.orders[at]] <= 0; at = (at + 1) % len(w.orders) {
		if tries--; tries == 0 {
			return
		}
	}
	x, worst := w.none, -2*shop.Never
	for _, last := range w.Jobs[w.orders[at]].Lasts {
		if lateness := w.nodes[last].end - w.dueOf(int32(last)); lateness > worst {
			x, worst = int32(last), lateness
		}
	}
	for w.inside(x) {
		w.critical = append(w.critical, x)
		x = w.heldUpBy(x)
	}
	w.fresh += len(w.critical) / 8
}

// heldUpBy is the last to end of the tasks that x waits for.
func (w *walker) heldUpBy(x int32) int32 {
	last := w.none
	for h := range w.linksOf(x) {
		if y := w.links[w.links[h].prev].task; w.nodes[y].end > w.nodes[last].end {
			last = y
		}
	}
	for _, y := range w.nodes[x].inputs {
		if w.nodes[y].end > w.nodes[last].end {
			last = y
		}
	}
	return last
}
