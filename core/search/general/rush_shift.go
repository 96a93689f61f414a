package general

import (
	"sort"

	"prazo/internal/core/shop"
)

// shiftInTime puts off a task whose order has time to spare, or brings forward one whose order is late, by up to that much.
// What follows it, or leads to it, goes along as far as it must. Each takes the place in the list that its new time has.
func (w *searcher) shiftInTime(x int32) {
	n := &w.ops[x]
	lateness := max(w.lateness[n.order], -max(shop.Time(w.meanDuration), w.ops[w.list[w.none-1]].end-n.end))
	by := shop.Time(float64(lateness) * float64(1+w.IntN(64)) / 64)
	if w.OneIn(2) {
		by /= shop.Time(1 + w.IntN(8))
	}
	mode := n.wayIndex
	if len(w.Operations[x].Modes) > 1 && w.OneIn(3) {
		mode = w.otherWay(x)
	}
	if lateness > 0 {
		w.endBy(x, n.end-by, mode)
	} else {
		w.startFrom(x, w.startOf(x)-by, mode)
	}
}

func (w *searcher) startOf(x int32) shop.Time {
	if w.timings != nil {
		return w.timings[x].SetupStart
	}
	n := &w.ops[x]
	return n.clock.Latest(max(0, n.clock.Worked(n.end)-n.setup-n.run))
}

// placeAt is where a task that starts at a time belongs in the list, which is about in the order of time.
func (w *searcher) placeAt(start shop.Time) int32 {
	return int32(sort.Search(int(w.none-1), func(pos int) bool { return w.startOf(w.list[pos]) >= start }))
}

func (w *searcher) startFrom(x int32, start shop.Time, mode int32) {
	n := &w.ops[x]
	end := n.clock.Finish(start, 0, n.setup, n.run)
	w.put(x, max(w.pos[x], w.placeAt(start)), mode)
	for _, y := range n.outputs {
		if len(w.places) < longestShift && w.startOf(y) < end {
			w.startFrom(y, end, w.ops[y].wayIndex)
		}
		if w.pos[y] < w.pos[x] {
			w.drag(y, w.pos[x], w.ops[y].wayIndex)
		}
	}
}

func (w *searcher) endBy(x int32, end shop.Time, mode int32) {
	n := &w.ops[x]
	start := max(n.release, n.clock.Latest(max(0, n.clock.Worked(max(0, end))-n.setup-n.run)))
	w.put(x, min(w.pos[x], w.placeAt(start)), mode)
	for _, y := range n.inputs {
		if len(w.places) < longestShift && w.ops[y].end > start {
			w.endBy(y, start, w.ops[y].wayIndex)
		}
		if w.pos[y] > w.pos[x] {
			w.drag(y, w.pos[x], w.ops[y].wayIndex)
		}
	}
}
