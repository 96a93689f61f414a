package ganttchart

import (
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/shop"
)

// IsOverBars reports whether x is over the bars, and not over the names or the scroll bar.
func (f Frame) IsOverBars(x float32) bool { return f.Area.Left <= x && x < f.Area.Right }

// barAt returns the bar at a point, or nil. If no bar is exactly there, it looks a little to either side,
// so that very thin bars can be picked. Of several bars above each other in a row, it takes the nearest.
// For a batch it returns the batch's representative.
func (f Frame) barAt(x, y float32) (nearest *bar) {
	const maxTolerance = 2 // points
	i := f.rowAt(y)
	if !f.Area.Contains(x, y) || i == len(f.rows) {
		return nil
	}
	distance := func(b *bar) float32 {
		box := f.barRect(b)
		return max(0, box.Top-y, y-box.Bottom)
	}
	// A highlighted bar in a band is drawn on top of the others there, so it wins a tie.
	isOnTop := func(b *bar) bool { return b.band.isThin() && slices.Contains(f.view.Highlighted, b.path) }
	isBetter := func(b, other *bar) bool {
		return distance(b) < distance(other) || distance(b) == distance(other) && isOnTop(b)
	}
	for _, tolerance := range []float32{0, maxTolerance} {
		for b := range f.barsIn(&f.rows[i], shop.Span{From: f.TimeAt(x - tolerance), To: f.TimeAt(x + tolerance)}) {
			if nearest == nil || isBetter(b, nearest) {
				nearest = b
			}
		}
		if nearest != nil {
			return f.representative(nearest)
		}
	}
	return nil
}

// PathAt returns the path of the bar at a point.
func (f Frame) PathAt(x, y float32) (path int, found bool) {
	if b := f.barAt(x, y); b != nil {
		return b.path, true
	}
	return 0, false
}

// LotAt returns the lot of the bar at a point.
func (f Frame) LotAt(x, y float32) (lot int, found bool) {
	if b := f.barAt(x, y); b != nil {
		return b.lot, true
	}
	return 0, false
}

// MovableAt returns the lot of the bar at a point, and reports whether that bar can be dragged.
// The bars of crews and tools cannot, because they only follow the machines' bars.
func (f Frame) MovableAt(x, y float32) (lot int, movable bool) {
	lot, found := f.LotAt(x, y)
	return lot, found && f.rows[f.rowAt(y)].kind != unitRow
}

// LotsIn returns the sorted lots whose bars a rectangle touches.
func (f Frame) LotsIn(r chart.Rect) (lots []int) {
	r = r.Intersect(f.Area)
	span := shop.Span{From: f.TimeAt(r.Left), To: f.TimeAt(r.Right)}
	lastRow := min(f.rowAt(r.Bottom), len(f.rows)-1)
	for i := f.rowAt(r.Top); i <= lastRow; i++ {
		for b := range f.barsIn(&f.rows[i], span) {
			lots = append(lots, b.lot)
		}
	}
	slices.Sort(lots)
	return slices.Compact(lots)
}

// A Spot is the time and the resource at a point of the chart, for a context menu.
type Spot struct {
	At       shop.Time      // rounded
	OverBars bool           // the point is over the bars and not over the names, so At is meaningful
	Machine  *int           // nil unless the row is a machine's
	Resource *shop.Resource // nil unless the row is a crew's or a tool's
}

// SpotAt returns what is at a point. For a collapsed group it gives the first member.
func (f Frame) SpotAt(x, y float32) Spot {
	spot := Spot{At: max(0, f.roundTime(f.TimeAt(x))), OverBars: f.IsOverBars(x)}
	i := f.rowAt(y)
	if y < f.Area.Top || i == len(f.rows) {
		return spot
	}
	r := f.rows[i]
	if r.kind == groupRow {
		r = r.members[0]
	}
	switch r.kind {
	case machineRow:
		spot.Machine = &r.machine
	case unitRow:
		spot.Resource = &r.resource
	}
	return spot
}

// roundTime rounds a time to the nearest multiple of a round step that is about one point wide, as finely as the pointer can aim.
// With dates the step is a usual part of an hour, and at most an hour. Without dates it is a round number of time units.
func (f Frame) roundTime(t shop.Time) shop.Time {
	s := f.problem.Settings
	onePoint := f.DurationOf(1)
	step := shop.TimeOf(chart.RoundUnits(onePoint, s.TimeUnit), s.TimeUnit)
	// pastTheHour is how far the problem's Start lies after a full hour. Allowing for it makes the result round on the wall clock.
	var pastTheHour shop.Time
	if s.Dated() {
		steps := []shop.Time{shop.Second, shop.Minute, 5 * shop.Minute, 15 * shop.Minute, 30 * shop.Minute, shop.Hour}
		i, _ := slices.BinarySearch(steps, min(onePoint, shop.Hour)) // the first step that is at least one point wide, or the last
		step = steps[i]
		pastTheHour = shop.Time(s.Start.UnixMicro()) % shop.Hour
	}
	return (t+pastTheHour+step/2)/step*step - pastTheHour
}
