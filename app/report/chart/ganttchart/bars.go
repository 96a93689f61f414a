package ganttchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
)

// A painter draws the bars of one frame. It holds what is worked out once for all of them.
type painter struct {
	Frame
	highlighted   []bool               // by path; nil if no path is highlighted
	wouldMove     []bool               // by lot; nil unless the result of a drop is being previewed
	blocking      map[int]bool         // the lots that the highlighted late order waits for
	closedByHours map[int][]chart.Rect // by index into Gantt.hours: the results of closedStrips so far
	pauses        []chart.Rect         // of the bar that is being drawn; the memory is reused from bar to bar
}

// minDetailedWidth is the width, in points, below which a bar is drawn without its setup and its pauses.
const minDetailedWidth = 3

// newPainter prepares to draw the frame's bars. It looks up once which lots are highlighted, block a late order, or would move.
func (f Frame) newPainter() *painter {
	pt := &painter{Frame: f, wouldMove: f.lotsThatWouldMove(), blocking: f.view.blockingLots(), closedByHours: map[int][]chart.Rect{}}
	if len(f.view.Highlighted) > 0 {
		pt.highlighted = make([]bool, len(f.paths))
		for _, path := range f.view.Highlighted {
			pt.highlighted[path] = true
		}
	}
	return pt
}

// isDimmed reports whether a bar is drawn pale, so that others stand out. While a drop is previewed, every bar is dimmed except
// the machine bars of the lots that would move. Otherwise standsOut decides.
func (pt *painter) isDimmed(b *bar) bool {
	if pt.wouldMove != nil {
		return b.reservation != nil || !pt.wouldMove[b.lot]
	}
	reservesPerson := b.reservation != nil && !b.reservesTool()
	if batch := pt.batches[b.lot]; batch != nil && reservesPerson { // the person works on all the lots of the batch
		return !slices.ContainsFunc(batch.lots, pt.standsOut)
	}
	return !pt.standsOut(b.lot)
}

// standsOut reports whether a lot keeps its full colour. If paths are highlighted, their lots and the lots that block them stand
// out. Otherwise, with MovedOnly, the lots that have moved do, provided that there are any. In all other cases every lot stands
// out.
func (pt *painter) standsOut(lot int) bool {
	b := &pt.bars[lot]
	switch {
	case pt.highlighted != nil:
		return pt.highlighted[b.path] || pt.blocking[lot]
	case pt.view.MovedOnly && pt.anyMoved:
		return b.change != nil
	}
	return true
}

// isHighlighted reports whether a bar stands out because some path is highlighted.
func (pt *painter) isHighlighted(b *bar) bool { return pt.highlighted != nil && !pt.isDimmed(b) }

// colours returns the colour of a bar and of its text, allowing for any highlight.
// A lot of another order that blocks the highlighted one is grey.
func (pt *painter) colours(b *bar) (colour, ink color.NRGBA) {
	palette := &pt.picture.Palette
	switch {
	case pt.isDimmed(b):
		return chart.Mix(pt.baseColour(b), palette.Paper, 0.8), palette.Muted
	case pt.blocking[b.lot] && pt.highlighted != nil && !pt.highlighted[b.path]:
		return chart.Grey, chart.BarInk
	}
	return pt.baseColour(b), chart.BarInk
}

// The colours of the bars under ByLateness.
var onTimeColour, lateColour = chart.Blue, chart.Orange

// baseColour returns the colour that the view's Colouring gives a bar. Grey means that the colouring does not apply to the bar.
func (f Frame) baseColour(b *bar) color.NRGBA {
	switch f.view.Colouring {
	case ByOrder:
		return chart.BarColours[b.path%len(chart.BarColours)]
	case ByProduct:
		return chart.ItemColour(b.Product)
	case ByTool:
		if tool, found := f.toolOf(b); found {
			return chart.ItemColour(tool)
		}
	default: // ByLateness
		if path := &f.paths[b.path]; path.late {
			return lateColour
		} else if path.canBeLate {
			return onTimeColour
		}
	}
	return chart.Grey
}

// paleShare is how far a bar's colour is mixed with the background for the parts of the bar that are not solid.
const paleShare = 0.65

// paleColour returns a pale version of a bar's colour. It is light in the dark theme too, because it carries the same dark text.
func paleColour(colour color.NRGBA) color.NRGBA {
	return chart.Mix(colour, chart.Light.Paper, paleShare)
}

// drawBars draws the bars of a row that are in view. When a large plan is zoomed out, many bars fall within one point.
// Only the first of those is drawn, unless a later one has an icon or is highlighted.
func (pt *painter) drawBars(r *row) {
	// drawnUntil is the right edge of the last bar that was drawn, by band. addStackedRows and addUnitRow make at most six bands,
	// so the modulo below is only a guard.
	var drawnUntil [8]float32
	for b := range pt.barsIn(r, pt.Span) {
		if pt.wouldMove != nil && pt.wouldMove[b.lot] && b.reservation == nil { // reservations are not previewed, and stay
			continue // drawDropPreview draws it at its new place
		}
		if batch := pt.batchDrawnFor(b); batch != nil {
			if batch.leader() == b.lot { // one bar stands for all the batch's lots
				pt.drawBatch(batch)
			}
			continue
		}
		box := pt.barRect(b)
		band := int(b.band.index) % len(drawnUntil)
		covered := box.Right < drawnUntil[band]+1
		if covered && !b.hasIcon() && !pt.isHighlighted(b) {
			continue
		}
		drawnUntil[band] = box.Right
		pt.drawBar(b, box)
	}
}

// drawBar draws one bar in box, with its setup, pauses, marks and label.
func (pt *painter) drawBar(b *bar, box chart.Rect) {
	const shortLabelWidth = 30 // points; a narrower run has no room for a label
	// ink is the colour of the label, and labelPart below is the part of the bar that the label may take.
	colour, ink := pt.colours(b)
	run := pt.drawSetup(b, box, colour)
	pt.picture.Fill(run, colour)
	pt.drawStatusLines(b, box, pt.isDimmed(b))

	labelPart := run
	runFollowsSetup := b.setupEnd >= b.Start
	if run.Width() < shortLabelWidth && runFollowsSetup { // a label over the setup's hatching is better than none
		labelPart = box
	}
	if b.hasIcon() {
		labelPart.Left = max(labelPart.Left, box.Left+iconWidth)
	}
	labelPart = pt.drawPauses(b, box, labelPart, colour)
	pt.drawIcons(b, box)
	pt.drawLabel(b, labelPart, ink)
}

// drawSetup hatches a bar's setup, and draws a line for any wait between the setup and the run.
// It returns the part of box that is left for the run.
// That is all of box if the bar has no setup, or is too narrow to show one. A run that takes any time keeps at least one point.
func (pt *painter) drawSetup(b *bar, box chart.Rect, colour color.NRGBA) (run chart.Rect) {
	if box.Width() < minDetailedWidth || b.Start <= b.SetupStart {
		return box
	}
	p := pt.picture
	run = box.WithX(min(pt.X(b.Start), box.Right-1), box.Right)
	if b.Start == b.End { // the bar is all setup, such as the reservation of a person who only sets up
		run.Left = box.Right
	}
	background := paleColour(colour)
	if pt.isDimmed(b) {
		background = chart.Mix(colour, p.Palette.Paper, paleShare)
	}
	// The line reaches from the start of the bar to the run. The hatching then covers all of the line but the wait.
	p.HLine(box.Left, run.Left-1, box.MiddleY(), colour)
	p.Hatch(box.WithX(box.Left, min(run.Left, pt.X(b.setupEnd))), background, colour)
	return run
}
