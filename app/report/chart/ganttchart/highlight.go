package ganttchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// precedencesByLot returns, for each lot, the precedences that lead to it from earlier steps and from components.
// In the result, From is the index of a lot and not of an operation. The plan must have a lot for every operation,
// as a checked plan without periods does.
func precedencesByLot(p *shop.Problem, pl plan.Plan) [][]shop.Precedence {
	lotOf := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lotOf[pl.Lots[i].OperationID()] = i
	}
	byLot := make([][]shop.Precedence, len(pl.Lots))
	operations := p.Operations()
	for _, op := range operations {
		lot := lotOf[op.OperationID]
		for _, precedence := range op.Precedences {
			precedence.From = lotOf[operations[precedence.From].OperationID]
			byLot[lot] = append(byLot[lot], precedence)
		}
	}
	return byLot
}

// drawPath outlines the lots of a path, and joins each to the lots that precede it.
// Where a step has a Wait, such as cooling, a dotted line after the lot shows how long that lasts.
func (f Frame) drawPath(path *path) {
	p := f.picture
	for _, lot := range path.lots {
		if !f.Shows(lot) {
			continue
		}
		b := &f.bars[lot]
		box := f.barRect(b)
		if b.band.isThin() { // other bars may have been drawn over it
			p.Fill(box, f.baseColour(b))
		}
		p.Outline(box.Inset(-1, -1), p.Palette.Ink)
		if wait := f.step(b).Wait; wait > 0 {
			p.DottedLine(box.Right+1, f.X(b.End+wait), box.MiddleY(), p.Palette.Ink)
		}
		for _, precedence := range f.precedences()[lot] {
			if f.Shows(precedence.From) {
				f.drawPrecedence(precedence, box)
			}
		}
	}
}

// drawPrecedence draws a line from the end of a predecessor and its lag to the start of the successor's bar.
// If the two overlap in time, a vertical line joins them at the later start. The line is double if pieces go on in transfers.
func (f Frame) drawPrecedence(precedence shop.Precedence, successorBox chart.Rect) {
	p := f.picture
	predecessor := &f.bars[precedence.From]
	predecessorBox := f.barRect(predecessor)
	if precedence.Lag > 0 {
		predecessorBox.Right = f.X(predecessor.End + precedence.Lag)
	}
	x, fromY := predecessorBox.Right, predecessorBox.MiddleY() // where the vertical part of the line begins
	// Without an overlap, the line goes down or up to the successor's row, and then along that row to its bar.
	if successorBox.Left >= predecessorBox.Right {
		p.EraseLabels(successorBox.WithX(x, successorBox.Left)) // the line would strike through the labels of the bars between
		p.HLine(x, max(x, successorBox.Left-1), successorBox.MiddleY(), p.Palette.Ink)
	} else {
		x = max(predecessorBox.Left, successorBox.Left) - 1
		fromY = min(max(successorBox.MiddleY(), predecessorBox.Top), predecessorBox.Bottom)
	}
	p.VLine(x, fromY, successorBox.MiddleY(), p.Palette.Ink)
	if precedence.TransferSize > 0 {
		p.VLine(x-2, fromY, successorBox.MiddleY(), p.Palette.Ink)
	}
}

// blockingLots returns the lots that the highlighted late order waits for.
func (v *View) blockingLots() map[int]bool {
	lots := map[int]bool{}
	for _, link := range v.WhyLate {
		for _, lot := range link.Behind {
			lots[lot] = true
		}
	}
	return lots
}

// drawWaits hatches each time that the highlighted late order waits, along the foot of the row of the lot that is waiting.
// A wait behind other lots has the alarm colour.
// A wait of the order line itself, for stock, has no lot and so no row to be drawn on.
func (f Frame) drawWaits() {
	p := f.picture
	for _, link := range f.view.WhyLate {
		if link.Lot == plan.NoLot || !planfacts.IsWait(link) {
			continue
		}
		colour := p.Palette.Muted
		if link.Behind != nil {
			colour = p.Palette.Alarm
		}
		bottom := f.rowRect(f.bars[link.Lot].row).Bottom
		for _, span := range link.Spans {
			strip := chart.Rect{Left: f.X(span.From), Top: bottom - 7, Right: f.X(span.To), Bottom: bottom - 1}
			p.Hatch(strip, colour, chart.Mix(colour, p.Palette.Paper, 0.6))
		}
	}
}
