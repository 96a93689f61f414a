package ganttchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Draw fills the picture with the part of the chart that is in view. It does no work for bars outside the view.
func (f Frame) Draw() {
	p := f.picture
	p.Clear()
	if f.Area.Width() < 1 || f.Area.Height() < 1 {
		return
	}
	gridLines := p.DrawTimeAxis(f.problem.Settings, f.TimeScale)
	firstRow := f.rowAt(f.Area.Top)
	lastRow := min(len(f.rows)-1, f.rowAt(f.Area.Bottom))
	pt := f.newPainter()
	p.Clip = f.Area
	for i := firstRow; i <= lastRow; i++ {
		pt.drawRowBackground(i)
	}
	for _, x := range gridLines {
		p.VLine(x, f.Area.Top, f.Area.Top+f.contentHeight()-1, p.Palette.FaintSeparator(0.25))
	}
	for i := firstRow; i <= lastRow; i++ {
		pt.drawRow(i)
	}
	// wouldMove is set only while the result of a drop is being previewed.
	if pt.wouldMove != nil {
		pt.drawDropPreview(f.view.Drag)
	}
	f.drawGroupTitles()
	p.DrawPeriods(f.problem.Periods, f.TimeScale, f.Area)
	f.drawOverlays()
	if len(f.rows) == 0 {
		p.Write(f.Area, i18n.Say("No lot meets the filter").String(), chart.HeadingFont, p.Palette.Muted, chart.AlignCentre)
	}
	p.Clip = p.Bounds()
	f.drawHeadings()
	p.DrawScrollbar(f.Area, f.view.Scroll, f.contentHeight())
	f.drawFooter()
}

// drawRowBackground shades the time in which a row is closed, and tints the row if the dragged bar can go there.
func (pt *painter) drawRowBackground(i int) {
	p := pt.picture
	if pt.rows[i].kind != lineRow { // a lineRow has no hours
		strip := pt.rowRect(i)
		for _, closed := range pt.closedStrips(pt.rows[i].hoursIndex) {
			p.Fill(strip.WithX(closed.Left, closed.Right), p.Palette.Closed)
		}
	}
	pt.tintIfEligible(i)
}

// drawRow draws a row's name and its bars.
func (pt *painter) drawRow(i int) {
	p := pt.picture
	p.Clip = pt.Area.WithX(0, p.Width)
	pt.drawRowName(i)
	p.Clip = pt.Area
	switch pt.rows[i].kind {
	case lineRow:
		pt.drawLineRow(i)
	case groupRow:
		pt.drawGroupRow(i)
	}
	pt.drawBars(&pt.rows[i])
}

// drawRowName writes a row's name and utilisation, and draws the line below the row.
// A continued row has a name only when the row that it continues is scrolled out of view.
func (f Frame) drawRowName(i int) {
	p := f.picture
	r := &f.rows[i]
	strip := f.rowRect(i)
	if i+1 == len(f.rows) || !f.rows[i+1].continued {
		p.HLine(f.namesLeft, f.Area.Right, strip.Bottom-1, p.Palette.FaintSeparator(0.4))
	}
	if r.continued && strip.Top > f.Area.Top {
		return
	}
	textBox := strip.WithX(f.namesLeft+r.indent, strip.Left-8)
	if showsUtilisation := !f.byOrder && !f.isUnlimited(r); showsUtilisation {
		if usage := f.usage(r); usage.Open > 0 {
			p.Write(textBox, wording.Percent(usage.Utilisation()).String(), chart.SmallFont, p.Palette.Muted, chart.AlignRight)
		}
		textBox.Right = strip.Left - utilisationWidth
	}
	p.WriteShortened(textBox, r.title, chart.RegularFont, p.Palette.Ink)
}

// drawOverlays draws all that lies on top of the bars: Now, the highlighted path, the selection and the dragged bar.
// The flags that these put on the axis are collected and drawn last, so that they can be kept from overlapping.
func (f Frame) drawOverlays() {
	p, view := f.picture, f.view
	p.Clip = f.Area
	flags := f.drawNow()
	f.drawWaits()
	if len(view.Highlighted) == 1 && view.Drag == nil {
		path := &f.paths[view.Highlighted[0]]
		f.drawPath(path)
		if path.due != shop.Never {
			flags = append(flags, f.drawDueDate(path.due))
		}
	}
	for _, lot := range view.Selected {
		f.ringLot(lot, p.Palette.Accent)
	}
	if view.Picked != nil {
		f.drawPicked(*view.Picked)
	}
	if view.Drag != nil {
		flags = append(flags, f.drawDraggedBar())
	}
	if view.Lasso.Width() > 0 {
		drawTintedOutline(p, view.Lasso)
	}
	f.drawFlags(flags)
	p.Clip = f.Area
}

// drawHeadings draws the top and left borders of the bars' area, and the headings of the columns to its left.
func (f Frame) drawHeadings() {
	p := f.picture
	p.HLine(0, p.Width, f.Area.Top-1, p.Palette.Separator)
	p.VLine(f.Area.Left-1, 0, f.Area.Bottom-1, p.Palette.Separator)
	headingBox := chart.Rect{Top: f.Area.Top - chart.AxisHeight/2, Right: f.Area.Left - 8, Bottom: f.Area.Top}
	groups, names, utilisation := f.headings()
	namesRight := headingBox.Right - p.Measure(utilisation.String(), chart.SmallFont) - 4
	p.WriteShortened(headingBox.WithX(sideMargin, f.namesLeft), groups.String(), chart.SmallFont, p.Palette.Muted)
	p.WriteShortened(headingBox.WithX(f.namesLeft, namesRight), names.String(), chart.SmallFont, p.Palette.Muted)
	p.Write(headingBox, utilisation.String(), chart.SmallFont, p.Palette.Muted, chart.AlignRight)
}

// headings returns the headings of the three columns to the left of the bars. Some may be empty.
func (g *Gantt) headings() (groups, names, utilisation i18n.Phrase) {
	hasUnitRows := g.reservationBars != nil
	switch {
	case g.byOrder:
		return g.pathWords.groupHeading, g.pathWords.rowHeading, i18n.Phrase{}
	case hasUnitRows:
		return i18n.Phrase{}, i18n.Say("Resource"), i18n.Say("Busy")
	}
	return i18n.Phrase{}, i18n.Say("Machine"), i18n.Say("Busy")
}
