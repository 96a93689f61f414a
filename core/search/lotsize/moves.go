package lotsize

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// propose makes one random move, or sometimes a second on a machine that the first has changed.
func (w *searcher) propose() {
	if len(w.Pins) > 0 && w.OneIn(12) {
		w.flipped = len(w.Lines) + w.IntN(len(w.Pins))
	} else if w.Settings.Objective == shop.EarlinessTardiness && w.OneIn(4) {
		w.flipped = w.IntN(len(w.held))
	}
	if w.flipped != periodic.None {
		w.held[w.flipped] = !w.held[w.flipped]
		if w.OneIn(2) {
			return
		}
	}
	if p, ok := w.pick(); ok {
		w.move(p)
	}
	for len(w.changed) > 0 && w.OneIn(3) {
		w.compact()
		if m := w.changed[w.IntN(len(w.changed))]; len(w.queues[m]) > 0 {
			w.move(position{m, w.IntN(len(w.queues[m]))})
		}
	}
}

// pick chooses a campaign: often one of a late item, or one ahead of that on its machine.
func (w *searcher) pick() (position, bool) {
	op, late := w.IntN(len(w.Operations)), len(w.late) > 0 && w.OneIn(2)
	if late {
		item := &w.Items[w.late[w.IntN(len(w.late))]]
		op = item.First + w.IntN(item.Last-item.First+1)
	}
	places := w.campaignsOf(op)
	if len(places) == 0 {
		return position{}, false
	}
	p := places[w.IntN(len(places))]
	if late && w.OneIn(2) {
		p.index = w.IntN(p.index + 1)
	}
	return p, true
}

// loosen lets the simulation cut and time a machine's lots of an earlier plan anew.
func (w *searcher) loosen(machine int) {
	queue := w.queues[machine]
	for i := range queue {
		w.edit(queue[i].Mode)
		queue[i].kept, queue[i].notBefore = false, 0
	}
}

func (w *searcher) move(p position) {
	if w.at(p).kept && w.OneIn(2) {
		w.loosen(p.machine)
		if w.OneIn(2) {
			return
		}
	}
	switch roll := w.IntN(100); {
	case roll < 18:
		c := w.remove(p)
		w.insert(c, w.IntN(len(w.queues[c.Machine])+1))
	case roll < 36:
		c := w.remove(p)
		c.Mode = w.anyWay(c.Operation)
		w.settleNear(c, c.start)
	case roll < 44:
		w.swap(p)
	case roll < 56:
		w.split(p)
	case roll < 76:
		w.shift(p)
	case roll < 82:
		w.retimeItem(p)
	case roll < 88:
		w.splitItem(p)
	case roll < 94:
		w.shiftItem(p)
	default:
		w.changePace(w.at(p))
	}
}

func (w *searcher) changePace(c *campaign) {
	w.edit(c.Mode)
	switch {
	case !w.OneIn(4):
		c.splitLevel = uint8(w.IntN(mostHaste + 1))
	case c.period > 0:
		c.period = 0
	default:
		c.period = int32(min(w.PeriodEnding(c.start+1)+1, len(w.Periods)-1))
	}
}

// anyWay is more often a quick one.
func (w *searcher) anyWay(op int) *periodic.Mode {
	modes := w.Operations[op].Modes
	a, b := &modes[w.IntN(len(modes))], &modes[w.IntN(len(modes))]
	if need := shop.Time(w.Operations[op].NetRequirement); b.Setup+b.Time*need < a.Setup+a.Time*need && !w.OneIn(3) {
		return b
	}
	return a
}

// settleNear puts a campaign on its machine, more often than not around a time.
func (w *searcher) settleNear(c campaign, t shop.Time) {
	if w.OneIn(3) {
		w.insert(c, w.IntN(len(w.queues[c.Machine])+1))
	} else {
		w.insert(c, max(0, w.indexAt(c.Machine, t)-w.IntN(2)))
	}
}

func (w *searcher) indexAt(machine int, t shop.Time) int {
	for i, c := range w.queues[machine] {
		if c.start > t {
			return i
		}
	}
	return len(w.queues[machine])
}

// swap has a campaign take another's place, and that one its place if it can, or else some other.
func (w *searcher) swap(p position) {
	a := *w.at(p)
	mode := w.anyWay(a.Operation)
	if len(w.queues[mode.Machine]) == 0 {
		return
	}
	q := position{mode.Machine, w.IntN(len(w.queues[mode.Machine]))}
	b := *w.at(q)
	w.edit(a.Mode)
	w.edit(b.Mode)
	a.Mode = mode
	for i := range w.Operations[b.Operation].Modes {
		if back := &w.Operations[b.Operation].Modes[i]; back.Machine == p.machine && !w.OneIn(4) {
			b.Mode = back
			*w.at(p), *w.at(q) = b, a
			return
		}
	}
	if p != q {
		*w.at(q), w.at(p).pieces = a, 0
		b.Mode = w.anyWay(b.Operation)
		w.settleNear(b, b.start)
	}
}

// some is a part of a campaign: a few pieces, any number, or the difference between two of its demands.
func (w *searcher) some(c *campaign) periodic.Pieces {
	switch demands := w.Items[w.Operations[c.Operation].Item].Demands; w.IntN(3) {
	case 0:
		if len(demands) == 0 {
			return c.pieces
		}
		k := w.IntN(len(demands))
		part := demands[k].Total
		if k > 0 && w.OneIn(2) {
			part = demands[len(demands)-1].Total - demands[k-1].Total
		} else if k > 0 && w.OneIn(2) {
			part -= demands[k-1].Total
		}
		return max(1, min(c.pieces, part))
	case 1:
		return 1 + periodic.Pieces(w.IntN(int(c.pieces)))
	}
	return periodic.Pieces(w.LogUniform(int(c.pieces)))
}

func (w *searcher) anyTime() shop.Time {
	return shop.Time(w.IntN(int(w.PeriodsEnd() + w.PeriodsEnd()/8)))
}

func (w *searcher) split(p position) {
	c := *w.at(p)
	c.pieces = w.some(&c)
	w.add(p, -c.pieces)
	if !w.OneIn(3) {
		c.Mode = w.anyWay(c.Operation)
	}
	c.period = 0
	c.kept = false
	c.notBefore = 0
	if w.OneIn(2) {
		c.start = w.anyTime()
		if w.OneIn(8) {
			c.period = int32(w.PeriodEnding(c.start))
		}
	}
	w.settleNear(c, c.start)
}

// shift moves some or all of a campaign's pieces to another of its operation.
func (w *searcher) shift(p position) {
	c := w.at(p)
	places, pieces := w.campaignsOf(c.Operation), c.pieces
	if len(places) < 2 {
		w.split(p)
		return
	}
	to := places[w.IntN(len(places)-1)]
	if to == p {
		to = places[len(places)-1]
	}
	if !w.OneIn(4) {
		pieces = w.some(c)
	}
	w.add(p, -pieces)
	w.add(to, pieces)
}

// alongItem visits, in each operation of a campaign's item, the campaign that has the same rank in time, or else the last.
func (w *searcher) alongItem(p position, visit func(places []position, rank int)) {
	op, rank := w.at(p).Operation, 0
	for k, other := range w.campaignsOf(op) {
		if other == p {
			rank = k
		}
	}
	item := &w.Items[w.Operations[op].Item]
	first, last := item.First, item.Last
	if w.OneIn(3) {
		first = op
	} else if w.OneIn(2) {
		last = op
	}
	for op := first; op <= last; op++ {
		if places := w.campaignsOf(op); len(places) > 0 {
			visit(places, min(rank, len(places)-1))
		}
	}
}

// retimeItem moves a series of an item's campaigns to another time.
func (w *searcher) retimeItem(p position) {
	by := (w.anyTime() - w.at(p).start) >> w.IntN(3)
	w.alongItem(p, func(places []position, rank int) {
		c := w.remove(places[rank])
		c.start += by
		w.insert(c, w.indexAt(c.Machine, c.start))
	})
}

// splitItem makes some of an item at another time, in a series of campaigns of their own.
func (w *searcher) splitItem(p position) {
	pieces, by := w.some(w.at(p)), w.anyTime()-w.at(p).start
	w.alongItem(p, func(places []position, rank int) {
		c := *w.at(places[rank])
		c = campaign{Mode: c.Mode, pieces: min(c.pieces, pieces), splitLevel: c.splitLevel, start: c.start + by}
		w.add(places[rank], -c.pieces)
		if w.OneIn(4) {
			c.Mode = w.anyWay(c.Operation)
		}
		w.insert(c, w.indexAt(c.Machine, c.start))
	})
}

// shiftItem is shift in a series of operations, to the campaign before or after.
func (w *searcher) shiftItem(p position) {
	pieces, step := w.some(w.at(p)), 2*w.IntN(2)-1
	all := w.OneIn(3)
	w.alongItem(p, func(places []position, rank int) {
		if to := rank + step; 0 <= to && to < len(places) {
			moved := w.at(places[rank]).pieces
			if !all {
				moved = min(moved, pieces)
			}
			w.add(places[rank], -moved)
			w.add(places[to], moved)
		}
	})
}
