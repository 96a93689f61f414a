package draw

import (
	"slices"

	"prazo/internal/core/shop"
)

// Neighbour is the lot of the bar so many places along a lot's row, or else of the nearest bar in the next row up or down that has any.
// With no lot to go from, it is the first bar in sight.
func (f Frame) Neighbour(from *int, along, down int) (lot int, found bool) {
	if from == nil || !f.Shows(*from) || f.rows[f.bars[*from].row].kind == groupRow {
		return f.nearest(f.rowAt(f.area.Top), 1, f.anchor())
	}
	b := &f.bars[*from]
	if down != 0 {
		return f.nearest(b.row+down, down, max(f.From, b.SetupStart))
	}
	bars := f.rows[b.row].bars
	if next := slices.Index(bars, *from) + along; 0 <= next && next < len(bars) {
		return bars[next], true
	}
	return 0, false
}

// nearest looks through the rows from one on, for a bar in sight. Crews and tools only follow the machines, and are passed over.
func (f Frame) nearest(first, step int, t shop.Time) (lot int, found bool) {
	off := func(b *bar) shop.Time { return max(0, b.SetupStart-t, t-b.End+1) }
	for i := first; 0 <= i && i < len(f.rows) && !found; i += step {
		for b := range f.barsIn(&f.rows[i], f.Span) {
			if b.hold == nil && (!found || off(b) < off(&f.bars[lot])) {
				lot, found = b.lot, true
			}
		}
	}
	return lot, found
}

// PlaceOf is a point on a lot's bar, or in the corner of the chart if that has none.
func (f Frame) PlaceOf(lot *int) (x, y float32) {
	if lot == nil || !f.Shows(*lot) {
		return f.area.Left, f.area.Top + 1
	}
	box := f.box(&f.bars[*lot]).within(f.area)
	return (box.Left + box.Right) / 2, box.middle()
}

// Page scrolls the rows by nearly as many as are in sight.
func (f Frame) Page(down float32) { f.view.Scroll += down * (f.area.Height() - f.rowHeight) }

// Nudge moves the bar in the hand by some points, or to the next row that can take it.
func (f Frame) Nudge(points float32, down int) {
	d := f.view.Drag
	for i := d.row + down; down != 0 && !f.byOrder && 0 <= i && i < len(f.rows); i += down {
		if slices.Contains(d.allowed, f.rows[i].machine) && !f.rows[i].continued {
			d.row, d.Machine = i, f.rows[i].machine
			break
		}
	}
	wanted := f.round(f.time(f.x(d.Start) + points))
	if points < 0 { // or closed time would hold it back for ever
		for open := range f.hours[d.Machine].Open(shop.Span{From: wanted - 52*shop.Week, To: wanted + 1}) {
			wanted = max(open.From, f.round(open.To-f.length(-points)/2))
		}
	} else if points == 0 {
		wanted = d.Start
	}
	f.settle(wanted)
	f.revealRow(d.row)
	if d.Start < f.From || d.Start >= f.To {
		f.lookFrom(d.Start)
	}
}

// LotsIn lists those whose bars a rectangle touches.
func (f Frame) LotsIn(r Rect) (lots []int) {
	span := shop.Span{From: f.time(max(r.Left, f.area.Left)), To: f.time(min(r.Right, f.area.Right))}
	for i := f.rowAt(max(r.Top, f.area.Top)); i <= min(f.rowAt(min(r.Bottom, f.area.Bottom)), len(f.rows)-1); i++ {
		for b := range f.barsIn(&f.rows[i], span) {
			lots = append(lots, b.lot)
		}
	}
	slices.Sort(lots)
	return slices.Compact(lots)
}

// LotsOf lists those of an order or a pooled product.
func (g *Gantt) LotsOf(path int) []int { return slices.Clone(g.paths[path]) }
