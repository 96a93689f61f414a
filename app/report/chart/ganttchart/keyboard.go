package ganttchart

import (
	"slices"

	"prazo/internal/core/shop"
)

// Neighbour returns the lot that an arrow key leads to from another. If down is 1 or -1, that is the nearest lot in the next
// row below or above that has one in view. Otherwise right is 1 or -1, and it is the next or the previous lot in the same row.
// If from is nil, hidden or in a collapsed group, the search starts at the top of the view. found is false if there is no such lot.
func (f Frame) Neighbour(from *int, right, down int) (lot int, found bool) {
	if from == nil || !f.Shows(*from) || f.rows[f.bars[*from].row].kind == groupRow {
		return f.nearestLot(f.rowAt(f.Area.Top), 1, f.anchorTime())
	}
	b := &f.bars[*from]
	if down != 0 {
		return f.nearestLot(b.row+down, down, max(f.From, b.SetupStart))
	}
	bars := f.rows[b.row].bars
	if next := slices.Index(bars, *from) + right; 0 <= next && next < len(bars) {
		return bars[next], true
	}
	return 0, false
}

// nearestLot steps through the rows from firstRow until one has a lot in the time in view, and returns that row's lot nearest to t.
// step is 1 to go down, or -1 to go up. It passes over the rows of crews and tools.
func (f Frame) nearestLot(firstRow, step int, t shop.Time) (lot int, found bool) {
	// A bar that ends at t is at distance 1, so that the bar which starts at t wins.
	distance := func(b *bar) shop.Time { return max(0, b.SetupStart-t, t-b.End+1) }
	for i := firstRow; 0 <= i && i < len(f.rows) && !found; i += step {
		for b := range f.barsIn(&f.rows[i], f.Span) {
			if b.reservation == nil && (!found || distance(b) < distance(&f.bars[lot])) {
				lot, found = b.lot, true
			}
		}
	}
	return lot, found
}

// CentreOf returns the centre of a lot's bar, where a menu that is opened by a key belongs.
// If the lot is nil or hidden, it returns the top left corner of the bars' area.
func (f Frame) CentreOf(lot *int) (x, y float32) {
	if lot == nil || !f.Shows(*lot) {
		return f.Area.Left, f.Area.Top + 1
	}
	box := f.barRect(&f.bars[*lot]).Intersect(f.Area)
	return box.MiddleX(), box.MiddleY()
}

// NudgeDrag moves the dragged bar to the right by some points, or to the left if they are negative. If down is 1 or -1,
// it also moves the bar to the next row below or above whose machine can take it. The view follows the bar.
func (f Frame) NudgeDrag(points float32, down int) {
	d := f.view.Drag
	if down != 0 && !f.byOrder {
		f.moveDragToNextMachine(down)
	}
	wanted := d.Start
	if points != 0 {
		wanted = f.roundTime(f.TimeAt(f.X(d.Start) + points))
	}
	if points < 0 {
		// setDragStart moves a start in closed time forwards, so the bar could never pass a night on its way back.
		// Go to half a nudge before the end of the last open time instead. The loop leaves wanted in the last span that it yields.
		for open := range f.hours[d.Machine].Open(shop.Span{From: wanted - openTimeSearch, To: wanted + 1}) {
			wanted = max(open.From, f.roundTime(open.To-f.DurationOf(-points)/2))
		}
	}
	f.setDragStart(wanted)
	f.revealRow(d.row)
	if d.Start < f.From || d.Start >= f.To {
		f.revealTime(d.Start)
	}
}

// moveDragToNextMachine puts the dragged bar on the next machine that can take it, below if step is 1 and above if it is -1.
// If there is none, the bar stays.
func (f Frame) moveDragToNextMachine(step int) {
	d := f.view.Drag
	for i := d.row + step; 0 <= i && i < len(f.rows); i += step {
		if r := &f.rows[i]; slices.Contains(d.eligible, r.machine) && !r.continued {
			d.row, d.Machine = i, r.machine
			return
		}
	}
}
