package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// AllPinned reports whether all of some lots have yet to start, and have a pin that the planner could remove.
func (g *Gantt) AllPinned(lots ...int) bool {
	return !slices.ContainsFunc(lots, func(lot int) bool { return !g.bars[lot].pinned })
}

// HasStarted reports whether a lot is under way, or began before Now.
func (g *Gantt) HasStarted(lot int) bool {
	return g.bars[lot].underWay || g.bars[lot].SetupStart < g.problem.Settings.Now
}

// IsUnderWay reports whether a lot is reported as begun, or began before Now and ends after it.
func (g *Gantt) IsUnderWay(lot int) bool { return g.bars[lot].underWay }

// markPinnedAndUnderWay marks the lots that are under way. Of the lots that have yet to start, it marks the ones that the planner
// has pinned. It must run before the reservations' bars are added, while g.bars has only a bar for each lot.
func (g *Gantt) markPinnedAndUnderWay(pl plan.Plan) {
	operationPins := g.problem.PinsByOperation()
	lotPins := pl.LotPinIndexes(g.problem)
	now := g.problem.Settings.Now
	for i := range g.bars {
		b := &g.bars[i]
		// The lot of an order is pinned by its operation, and a pooled lot by a LotPin.
		pin, hasOperationPin := operationPins[b.OperationID()]
		hasPin := hasOperationPin || lotPins[i] != plan.NoPin
		onlyRecordsProgress := !pin.Timed() && pin.Done != 0 // the pin gives the pieces that are done, and no start
		spansNow := b.SetupStart < now && now < b.End
		switch {
		case pin.FromProgress || spansNow:
			b.underWay = true
			g.anyUnderWay = true
		case hasPin && !onlyRecordsProgress && b.SetupStart >= now:
			b.pinned = true
			g.anyPinned = true
		}
	}
}

// MarkChanges records which lots differ from an earlier plan. It modifies the Gantt, so call it before the Gantt is shown or copied.
func (g *Gantt) MarkChanges(changes []plan.Change) {
	g.anyMoved = len(changes) > 0
	for i, change := range changes {
		g.bars[change.Lot].change = &changes[i]
	}
}

// drawStatusLines draws a line below a bar whose path is late, and a line above a bar whose lot has moved. A dimmed bar gets neither.
func (f Frame) drawStatusLines(b *bar, box chart.Rect, dimmed bool) {
	const minRowHeightForGap = 21 // a lower row has no room for a gap between the bar and the line above it
	if dimmed {
		return
	}
	p := f.picture
	if f.paths[b.path].late && b.reservation == nil {
		// The line reaches up into the bar by two points, or by less in a thin bar.
		overlap := min(2, chart.Trunc(box.Height()/5))
		p.Fill(box.WithY(box.Bottom-overlap, box.Bottom+1), p.Palette.Alarm)
	}
	if b.change != nil {
		line := box.WithY(box.Top-3, box.Top-1)
		if b.band.isThin() || f.rowHeight < minRowHeightForGap {
			line = box.WithY(box.Top-1, box.Top+1)
		}
		p.Fill(line, p.Palette.Accent)
	}
}

// iconWidth is the room at the left of a bar that its icon takes from its label, in points.
const iconWidth = 7

// hasIcon reports whether drawIcons has anything to draw on the bar.
func (b *bar) hasIcon() bool { return b.pinned || b.underWay }

// drawIcons marks a lot that is under way with a play symbol, and a pinned lot with a pushpin.
func (f Frame) drawIcons(b *bar, box chart.Rect) {
	const playIconHeight = 12
	if b.underWay && box.Height() >= playIconHeight {
		drawPlayIcon(f.picture, chart.Trunc(box.Left+2), chart.Trunc(box.MiddleY()))
	}
	if b.pinned {
		drawPinIcon(f.picture, chart.Trunc(min(box.Left+4, box.MiddleX())), box.Top+8)
	}
}

// ringLot draws a ring round a lot's bar, unless the lot is hidden.
func (f Frame) ringLot(lot int, colour color.NRGBA) {
	if f.Shows(lot) {
		drawRing(f.picture, f.barRect(&f.bars[lot]), colour)
	}
}

// drawPicked draws a ring round the picked lot. If the lot has moved, it also outlines where the lot was in the earlier plan,
// unless the machine that it had there no longer exists.
func (f Frame) drawPicked(lot int) {
	f.ringLot(lot, f.picture.Palette.Ink)
	b := &f.bars[lot]
	if b.change == nil || b.change.New || b.change.Was.Machine == shop.NoMachine {
		return
	}
	earlier := *b
	earlier.Lot = b.change.Was
	if !f.byOrder && earlier.Machine != b.Machine {
		earlier.row = f.firstRowOf(earlier.Machine)
		earlier.band = band{}
	}
	drawTintedOutline(f.picture, f.barRect(&earlier))
}
