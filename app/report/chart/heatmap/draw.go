package heatmap

import (
	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
)

// Draw fills the picture with the part of the map that is scrolled into view.
func (f Frame) Draw() {
	p := f.picture
	p.Clear()
	if len(f.shownRows) == 0 || len(f.sheet.Columns) == 0 {
		p.Write(p.Bounds(), f.sayWhyEmpty().String(), chart.RegularFont, p.Palette.Muted, chart.AlignCentre)
		return
	}
	firstColumn := int(f.view.Left / f.cellWidth)
	endColumn := min(len(f.sheet.Columns), int((f.view.Left+f.grid.Width())/f.cellWidth)+1)
	f.drawCaption()
	f.drawColumnNames(firstColumn, endColumn)
	viewBottom := f.view.Top + f.grid.Height()
	for i := int(f.view.Top / f.rowHeight); i < len(f.shownRows) && float32(i)*f.rowHeight < viewBottom; i++ {
		p.Clip = f.grid.WithX(0, f.grid.Left)
		f.drawRowName(f.shownRows[i], f.cellRect(i, NameColumn))
		p.Clip = f.grid
		for column := firstColumn; column < endColumn; column++ {
			// A section, such as Crews, has no cells of its own, and shows the cell of its fullest member.
			row := f.shownRows[i].Representative(column, f.view.Measure)
			f.drawCell(f.cellRect(i, column).Inset(1, 1), row.Cells[column])
		}
	}
	if f.view.Focused {
		f.drawCursor()
	}
	p.Clip = p.Bounds()
	f.drawScrollbars()
	f.drawLegend(chart.Rect{Left: 12, Top: p.Height - 24, Right: f.grid.Right, Bottom: p.Height})
}

// The header has two lines of text, which take these ranges of y.
const (
	upperLineTop, upperLineBottom = 2, 22
	lowerLineTop, lowerLineBottom = 20, headerHeight - 2
)

// drawCaption says, in the top left corner, what the numbers mean and how many resources the filter leaves.
func (f Frame) drawCaption() {
	p := f.picture
	corner := chart.Rect{Left: 12, Right: f.grid.Left - 8}
	p.WriteShortened(corner.WithY(upperLineTop, upperLineBottom), f.sayMeasure().String(), chart.HeadingFont, p.Palette.Ink)
	p.WriteShortened(corner.WithY(lowerLineTop, lowerLineBottom), f.sayResourcesShown().String(), chart.SmallFont, p.Palette.Muted)
}

// drawColumnNames names the columns from first up to, but not including, end. Above the names, neighbouring columns with the same
// columnHeading get that heading once.
func (f Frame) drawColumnNames(first, end int) {
	p := f.picture
	p.Clip = f.grid.WithY(0, headerHeight)
	for column := first; column < end; column++ {
		cell := f.cellRect(0, column)
		if whollyInView := cell.Left >= f.grid.Left-1 && cell.Right <= f.grid.Right+1; whollyInView {
			name := p.Measure.Shorten(f.columnName(column).String(), chart.SmallFont, cell.Width()-2)
			p.Write(cell.WithY(lowerLineTop, lowerLineBottom), name, chart.SmallFont, p.Palette.Muted, chart.AlignCentre)
		}
		heading := f.columnHeading(column)
		if column > first && heading == f.columnHeading(column-1) {
			continue
		}
		runEnd := column + 1
		for runEnd < end && f.columnHeading(runEnd) == heading {
			runEnd++
		}
		if column > first {
			p.VLine(cell.Left, 4, lowerLineBottom, p.Palette.Separator)
		}
		headingBox := cell.WithX(max(cell.Left, f.grid.Left)+5, f.cellRect(0, runEnd).Left)
		p.Write(headingBox.WithY(upperLineTop, upperLineBottom), heading, chart.StrongFont, p.Palette.Ink, chart.AlignLeft)
	}
}

// drawRowName writes a row's name and its summary in box. A group is bold, and has an arrow that shows whether it is expanded.
func (f Frame) drawRowName(row shownRow, box chart.Rect) {
	const arrowX, nameLeft = 16, 28
	p := f.picture
	textBox := box.WithX(nameLeft, f.summaryLeft-6)
	font := chart.RegularFont
	switch {
	case row.Members != nil:
		font.Bold = true
		p.Fill(box.Inset(0, 1), p.Palette.Backdrop)
		if !p.ForPrint {
			drawGroupArrow(p, arrowX, box.MiddleY(), row.expanded)
		}
	case row.isMember:
		textBox.Left += memberIndent
	}
	p.Write(textBox, p.Measure.ShortenMiddle(rowTitle(row.Row), font, textBox.Width()), font, p.Palette.Ink, chart.AlignLeft)

	summary, overloaded := f.sheet.Summary(f.settings, row.Row, f.view.Measure)
	textBox = box.WithX(f.summaryLeft, box.Right)
	if overloaded {
		p.WriteShortened(textBox, summary.String(), chart.StrongFont, p.Palette.Alarm)
	} else {
		p.WriteShortened(textBox, summary.String(), chart.SmallFont, p.Palette.Muted)
	}
}

// drawGroupArrow draws a small triangle round a point. It points down for an expanded group, and right for a collapsed one.
func drawGroupArrow(p *chart.Picture, x, y float32, expanded bool) {
	for i := float32(0); i < 4; i++ {
		if expanded {
			p.Fill(chart.Rect{Left: x - 4 + i, Top: y - 2 + i, Right: x + 4 - i, Bottom: y - 1 + i}, p.Palette.Ink)
		} else {
			p.Fill(chart.Rect{Left: x - 2 + i, Top: y - 4 + i, Right: x - 1 + i, Bottom: y + 4 - i}, p.Palette.Ink)
		}
	}
}

// drawCell shades a cell by how full it is, and writes the percentage in as much detail as fits.
func (f Frame) drawCell(box chart.Rect, cell capacity.Cell) {
	const widthForPercentSign = 52
	p := f.picture
	if cell.Open == 0 {
		drawClosedCell(p, box)
		return
	}
	percent := i18n.Count(cell.Percent(f.view.Measure))
	colours, font := shadeFor(p.Palette, float64(percent)/100), chart.SmallFont
	if cell.Overloaded() {
		colours, font = overloadShade(p.Palette), chart.StrongFont
		drawOverloadedCell(p, box)
	} else {
		p.Fill(box, colours.background)
	}
	if box.Intersect(p.Clip).Width() < box.Width() {
		return // the cell is partly out of view, so its number would be off centre
	}
	if cell.Overloaded() && f.view.Measure == capacity.Planned {
		// The planned work may fill only half the cell, so add the work that is due, which explains the overload.
		both := i18n.Say("{1} % · due {2} %", percent, i18n.Count(cell.Percent(capacity.Demanded)))
		written := p.Write(box.Inset(8, 0), both.String(), font, colours.text, chart.AlignCentre)
		if written {
			return
		}
	}
	var label i18n.Value = percent
	if box.Width() >= widthForPercentSign {
		label = i18n.Say("{1} %", percent)
	}
	p.Write(box, label.String(), font, colours.text, chart.AlignCentre)
}

// drawClosedCell hatches a cell that has no open time.
func drawClosedCell(p *chart.Picture, box chart.Rect) {
	p.Hatch(box, p.Palette.Paper, chart.Mix(p.Palette.Separator, p.Palette.Muted, 0.2))
}

// drawOverloadedCell fills a cell and puts a triangle in its top right corner, which marks it on a black and white print too.
func drawOverloadedCell(p *chart.Picture, box chart.Rect) {
	const side = 7
	colours := overloadShade(p.Palette)
	p.Fill(box, colours.background)
	for i := range side {
		p.Fill(chart.Rect{
			Left:   box.Right - 1 - float32(side-i),
			Top:    box.Top + 1 + float32(i),
			Right:  box.Right - 1,
			Bottom: box.Top + 2 + float32(i),
		}, colours.text)
	}
}

// drawCursor outlines the cell that the keys act on.
func (f Frame) drawCursor() {
	p, position := f.picture, f.view.Cursor
	p.Clip = f.grid
	if position.Column == NameColumn {
		p.Clip.Left = 0
	}
	box := f.cellRect(position.Row, position.Column)
	p.Outline(box, p.Palette.Ink)
	p.Outline(box.Inset(1, 1), p.Palette.Ink)
	p.Outline(box.Inset(2, 2), p.Palette.Paper)
}

// drawScrollbars draws a scroll bar for each direction in which the cells do not fit the grid.
func (f Frame) drawScrollbars() {
	const nearlyAll = 0.999 // columns that are stretched to fill the grid may exceed it by a rounding error
	p := f.picture
	width, height := f.contentSize()
	p.DrawScrollbar(f.grid, f.view.Top, height)
	if visibleShare := f.grid.Width() / width; visibleShare < nearlyAll && !p.ForPrint {
		left := f.grid.Left + f.view.Left*visibleShare
		length := max(chart.MinThumbLength, f.grid.Width()*visibleShare)
		p.Fill(chart.Rect{Left: left, Top: f.grid.Bottom + 3, Right: left + length, Bottom: f.grid.Bottom + 9}, p.Palette.Thumb())
	}
}

// drawLegend explains the shades, from the left of strip. Entries that do not fit are left out.
func (f Frame) drawLegend(strip chart.Rect) {
	const sampleWidth, textOffset, entryPadding = 20, 25, 41
	p := f.picture
	addEntry := func(label i18n.Phrase, drawSample func(p *chart.Picture, sample chart.Rect)) {
		text := label.String()
		written := p.Write(strip.WithX(strip.Left+textOffset, strip.Right), text, chart.SmallFont, p.Palette.Muted, chart.AlignLeft)
		if written {
			drawSample(p, chart.Rect{Left: strip.Left, Top: strip.MiddleY() - 7, Right: strip.Left + sampleWidth, Bottom: strip.MiddleY() + 7})
		}
		strip.Left += p.Measure(text, chart.SmallFont) + entryPadding
	}
	// Each threshold is the share of the open time at which a shade begins. The first is zero.
	for i, threshold := range shadeThresholds {
		label := i18n.Say("from {1}", wording.Percent(threshold))
		switch i {
		case 0:
			label = i18n.Say("under {1}", wording.Percent(shadeThresholds[1]))
		case len(shadeThresholds) - 1:
			label = i18n.Say("full, from {1}", wording.Percent(threshold))
		}
		justAbove := shadeFor(p.Palette, threshold+0.01) // a share of exactly zero has a shade of its own
		addEntry(label, func(p *chart.Picture, sample chart.Rect) { p.Fill(sample, justAbove.background) })
	}
	addEntry(i18n.Say("closed"), drawClosedCell)
	if f.sheet.HasDueDates {
		addEntry(i18n.Say("overload: more work is due by then than fits"), drawOverloadedCell)
	}
}
