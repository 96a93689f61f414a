package general

import (
	"math"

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
func (w *walker) reseat(x int32) {
	tasks := w.Jobs[w.nodes[x].order].Tasks
	if len(tasks) > longestShift {
		return
	}
	for w.nodes[x].before != w.none {
		x = w.nodes[x].before
	}
	anchor := &w.nodes[w.along(x)]
	begin, haste := anchor.end-anchor.run-anchor.setup, 0.4/float64(int(1)<<w.Below(3))
	first, last := anchor.pos, seat{}
	for _, y := range tasks {
		from, arrival := first, begin
		if before := w.nodes[y].before; before != w.none {
			from, arrival = w.nodes[before].pos+1, last.end
		}
		last = w.bestSeat(int32(y), from, max(arrival, w.nodes[y].release), haste)
		if w.nodes[y].pos < last.pos {
			last.pos--
		}
		w.put(int32(y), last.pos, last.way)
	}
}

// bestSeat weighs, from a place in the list on, the machine time that x adds, the delay to the next task, and by haste its own wait.
func (w *walker) bestSeat(x, from int32, arrival shop.Time, haste float64) seat {
	best, ways := seat{cost: math.Inf(1)}, w.Tasks[x].Ways
	offset := w.Below(len(ways))
	for k := range min(len(ways), mostSeatWays) {
		c := work.Choice{Task: int(x), Way: (offset + k) % len(ways)}
		way := &ways[c.Way]
		prev, next := w.gapAt(int32(way.Machine), from)
		if prev == x {
			prev = w.nodes[x].prev
		}
		for range mostSeatGaps {
			if next == x {
				next = w.nodes[x].next
			}
			added := w.Setup(w.choice(prev), c) + way.Run
			end, delay := max(w.nodes[prev].end, arrival)+added, shop.Time(0)
			wait := haste * float64(end-arrival)
			if wait > best.cost {
				break
			}
			if n := &w.nodes[next]; next != w.none {
				setup := w.Setup(c, w.choice(next))
				added, delay = added+setup-w.Setup(w.choice(prev), w.choice(next)), max(0, end+setup+n.run-n.end)
			}
			if cost := wait + 0.1*float64(delay) + 0.9*float64(added) + 0.3*w.typical*float64(w.Below(256))/256; cost < best.cost {
				if best = (seat{from, int32(c.Way), end, cost}); prev != w.none {
					best.pos = max(from, w.nodes[prev].pos+1) // the gap's first place leaves most to the rest of the line
				}
			}
			if next == w.none {
				break
			}
			prev, next = next, w.nodes[next].next
		}
	}
	return best
}

// gapAt is the tasks of a machine before a place in the list, and from it on.
func (w *walker) gapAt(machine, pos int32) (prev, next int32) {
	if y := w.list[pos]; w.nodes[y].machine == machine {
		return w.nodes[y].prev, y
	}
	return w.neighbours(machine, pos)
}
