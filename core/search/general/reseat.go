package general

import (
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A seat is a gap on a machine, as a place in the list, with a guess at when a task would end there.
type seat struct {
	pos, way int32
	end      shop.Time
	cost     float64
}

// Caps on the work of finding a seat.
const mostSeatWays, mostSeatGaps = 6, 8

// reseat starts an order at about another time, and gives each of its tasks in turn a gap that suits it.
// Where setups are long, a move that takes no such care is all but certain to be refused.
func (w *searcher) reseat(x int32) {
	ops := w.ByOrder[w.ops[x].order].Operations
	if len(ops) > longestShift {
		return
	}
	x = int32(ops[slices.IndexFunc(ops, func(y int) bool { return w.inside(int32(y)) })])
	anchor := w.along(x)
	begin := w.ops[anchor].end - w.ops[anchor].run - w.ops[anchor].setup
	haste := 0.4 / float64(int(1)<<w.IntN(3))
	first := w.pos[anchor]
	for _, op := range ops {
		y := int32(op)
		if !w.inside(y) {
			continue
		}
		n := &w.ops[y]
		from := first
		arrival := begin
		if slices.ContainsFunc(n.inputs, w.inside) {
			from, arrival = w.lo, 0
		}
		for _, input := range n.inputs {
			from = max(from, w.pos[input]+1)
		}
		seat := w.bestSeat(y, from, max(arrival, w.arrival(n), n.release), haste)
		if w.pos[y] < seat.pos {
			seat.pos--
		}
		w.put(y, seat.pos, seat.way)
		w.guess(y, seat.end)
	}
	w.forgetGuesses()
}

// guess lets the tasks that follow be seated by an end that the move has yet to work out.
func (w *searcher) guess(x int32, end shop.Time) {
	w.guesses = append(w.guesses, old[shop.Time]{&w.ops[x].end, w.ops[x].end})
	w.ops[x].end = end
}

func (w *searcher) forgetGuesses() {
	for _, g := range w.guesses {
		*g.field = g.was
	}
	w.guesses = w.guesses[:0]
}

// bestSeat weighs, from a place in the list on, the machine time that x adds, the delay to the next task, and by haste its own wait.
func (w *searcher) bestSeat(x, from int32, arrival shop.Time, haste float64) seat {
	best, modes := seat{cost: math.Inf(1)}, w.Operations[x].Modes
	offset := w.IntN(len(modes))
	for k := range min(len(modes), mostSeatWays) {
		index := (offset + k) % len(modes)
		mode := &modes[index]
		prev, next := w.gap(work.Slot(mode.Machine), from)
		if prev == x {
			prev = w.prev(x)
		}
		for range mostSeatGaps {
			if next == x {
				next = w.next(x)
			}
			before := &w.ops[prev]
			added := w.SetupAfter(before.way, mode) + mode.Run
			end := w.Clocks[mode.Machine].Finish(max(before.end, arrival), 0, 0, added)
			delay := shop.Time(0)
			wait := haste * float64(end-arrival)
			if wait > best.cost {
				break
			}
			if n := &w.ops[next]; next != w.none {
				setup := w.SetupAfter(mode, n.way)
				added, delay = added+setup-w.SetupAfter(before.way, n.way), max(0, n.clock.Worked(end)+setup+n.run-n.clock.Worked(n.end))
			}
			if cost := wait + 0.1*float64(delay) + 0.9*float64(added) + 0.3*w.meanDuration*float64(w.IntN(256))/256; cost < best.cost {
				best = (seat{pos: from, way: int32(index), end: end, cost: cost})
				if prev != w.none {
					best.pos = max(from, w.pos[prev]+1) // the gap's first place leaves most to the rest of the line
				}
			}
			if !w.inside(next) {
				break
			}
			prev, next = next, w.next(next)
		}
	}
	return best
}
