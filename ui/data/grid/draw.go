package grid

import (
	"cmp"
	"image/color"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// matchColour is the yellow that tints the cells which a search has found.
var matchColour = color.NRGBA{R: 0xEE, G: 0xCC, B: 0x22, A: 255}

// A painter draws one frame of a grid.
type painter struct {
	*Grid
	chart.Palette
	clip chart.Rect // boxes and text are cut off at its right and bottom edges
}

// draw fills the picture with the scroll bars, the margins, the visible cells and the cursor.
func (g *Grid) draw() {
	g.Picture.Boxes = g.Picture.Boxes[:0]
	g.Picture.Labels = g.Picture.Labels[:0]
	p := painter{
		Grid:    g,
		Palette: g.Picture.Palette,
		clip:    chart.Rect{Right: g.Size().Width, Bottom: g.Size().Height},
	}
	p.fill(p.clip, p.Paper)
	p.drawScrollbars()
	p.clip.Right = g.cellArea().Right
	p.clip.Bottom = g.cellArea().Bottom
	p.drawMargins()
	for column, strip := range g.visibleColumns() {
		for line, top := range g.visibleLines() {
			p.drawCell(tableview.Place{Line: line, Column: column}, chart.Rect{
				Left:   strip.Left,
				Top:    top,
				Right:  strip.Right,
				Bottom: top + lineHeight,
			})
		}
	}
	p.drawCursor()
}

// fill adds a box of one colour, cut off at the clip's right and bottom edges.
func (p painter) fill(r chart.Rect, c color.NRGBA) {
	r.Right = min(r.Right, p.clip.Right)
	r.Bottom = min(r.Bottom, p.clip.Bottom)
	if r.Width() > 0 && r.Height() > 0 {
		p.Picture.Boxes = append(p.Picture.Boxes, chart.Box{Rect: r, Colour: c})
	}
}

// fillWithGridLines fills a cell, and leaves a grid line along its right and bottom edges.
func (p painter) fillWithGridLines(r chart.Rect, c color.NRGBA) {
	p.fill(r, p.Separator)
	p.fill(chart.Rect{Left: r.Left, Top: r.Top, Right: r.Right - 1, Bottom: r.Bottom - 1}, c)
}

// The alignments of a text, as the share of its cell's spare width that goes to the left of it.
const alignLeft, alignCentre, alignRight float32 = 0, 0.5, 1

// drawText writes one line of text in a cell, shortened to fit. alignment is alignLeft, alignCentre or alignRight: the share of
// the spare width that goes to the left of the text.
func (p painter) drawText(r chart.Rect, text string, font chart.Font, c color.NRGBA, alignment float32) {
	width := min(r.Right, p.clip.Right) - r.Left - 2*margin
	text = look.Measure.Shorten(look.OneLine(text), font, width)
	if text != "" {
		left := r.Left + margin + alignment*(width-look.Measure(text, font))
		p.Picture.Labels = append(p.Picture.Labels, chart.Label{
			Text:   text,
			Left:   left,
			Middle: (r.Top + r.Bottom) / 2,
			Font:   font,
			Colour: c,
		})
	}
}

// drawTriangle draws a small arrowhead that is centred on a point, out of four thin boxes.
func (p painter) drawTriangle(x, y float32, down bool, c color.NRGBA) {
	for i := range 4 {
		halfWidth := float32(i) + 0.5
		top := y - 2 + float32(i)
		if down {
			halfWidth = 4 - halfWidth
		}
		p.fill(chart.Rect{Left: x - halfWidth, Top: top, Right: x + halfWidth, Bottom: top + 1}, c)
	}
}

// drawMargins draws the columns' letters and the table's own row numbers. As in Excel, the numbers are blue while rows are
// hidden or sorted.
func (p painter) drawMargins() {
	selection := p.Selection()
	numberColour := p.Muted
	background := func(highlighted bool) color.NRGBA {
		if highlighted {
			return chart.Mix(p.Backdrop, p.Accent, 0.18)
		}
		return p.Backdrop
	}
	if p.View.HiddenRowCount() > 0 || p.View.IsSorted() {
		numberColour = p.Accent
	}
	p.fillWithGridLines(chart.Rect{Right: p.rowNumberWidth(), Bottom: lettersHeight}, p.Backdrop)
	for column, r := range p.visibleColumns() {
		r.Top, r.Bottom = 0, lettersHeight
		p.fillWithGridLines(r, background(selection.First.Column <= column && column <= selection.Last.Column))
		p.drawText(r, tableview.ColumnLetters(column), look.Caption, p.Muted, alignCentre)
	}
	for line, top := range p.visibleLines() {
		r := chart.Rect{Top: top, Right: p.rowNumberWidth(), Bottom: top + lineHeight}
		p.fillWithGridLines(r, background(selection.First.Line <= line && line <= selection.Last.Line))
		p.drawText(r, strconv.Itoa(p.View.Row(line)+1), look.Caption, numberColour, alignRight)
	}
}

// drawCell draws a cell. Its background shows whether it has an error or a warning, matches the search, or is selected.
func (p painter) drawCell(cell tableview.Place, r chart.Rect) {
	row := p.View.Row(cell.Line)
	background := p.Paper
	text := p.View.ShownText(cell)
	if cell.Line == p.View.Header {
		background = p.Backdrop
	}
	cellColour := p.CellColours[widget.TableCellID{Row: row, Col: cell.Column}]
	rowColour := p.CellColours[widget.TableCellID{Row: row, Col: -1}] // the column -1 stands for the whole row
	switch cmp.Or(cellColour, rowColour) {                            // the cell's own note comes first
	case look.Flagged: // the error's message quotes the stored text, so the cell shows that
		background = chart.Mix(p.Paper, p.Alarm, 0.2)
		text = p.View.StoredText(cell)
	case look.Highlight: // a warning
		background = chart.Mix(p.Paper, p.Accent, 0.1)
	}
	if _, found := slices.BinarySearchFunc(p.matches, cell, tableview.Place.Compare); found {
		background = chart.Mix(background, matchColour, 0.3)
	}
	if selection := p.Selection(); selection.Has(cell) && cell != p.Cursor {
		background = chart.Mix(background, p.Accent, 0.2)
	}
	p.fillWithGridLines(r, background)
	if cell.Line == p.View.Header {
		p.drawHeading(cell.Column, r, text)
		return
	}
	alignment := alignLeft
	if p.View.IsNumeric(cell) {
		alignment = alignRight
	}
	if p.hasButton(cell) {
		r.Right -= buttonWidth - 4 // the text leaves room for the button, which only the cursor's cell draws
		if cell == p.Cursor {
			p.drawButton(r.Right-4, r, false)
		}
	}
	p.drawText(r, text, look.Body, p.Ink, alignment)
}

// drawButton draws a cell's drop-down button, beginning at the x of left. The small numbers are its margins, in points.
func (p painter) drawButton(left float32, cell chart.Rect, highlighted bool) {
	background := chart.Mix(p.Paper, p.Separator, 0.8)
	ink := p.Ink
	if highlighted {
		background, ink = p.Accent, p.Paper
	}
	p.fill(chart.Rect{Left: left, Top: cell.Top + 3, Right: left + buttonWidth - 3, Bottom: cell.Bottom - 4}, background)
	p.drawTriangle(left+(buttonWidth-3)/2.0, cell.Top+lineHeight/2, true, ink)
}

// drawHeading draws a column's heading. It has an arrow if the rows are sorted by the column, and its button is highlighted if
// the column is filtered.
func (p painter) drawHeading(column int, r chart.Rect, text string) {
	p.drawButton(r.Right-buttonWidth, r, !p.View.ColumnFilter(column).IsZero())
	r.Right -= buttonWidth
	if direction := p.View.Direction(column); direction != tableview.Unsorted {
		x := r.Right - 7.5 // the arrow's centre; the small numbers here are in points
		middle := r.Top + lineHeight/2
		tip := float32(-4) // how far the arrowhead is below the middle of the arrow's shaft
		if direction == tableview.Descending {
			tip = 3
		}
		p.fill(chart.Rect{Left: x - 0.5, Top: middle - 5, Right: x + 0.5, Bottom: middle + 5}, p.Accent)
		p.drawTriangle(x, middle+tip, direction == tableview.Descending, p.Accent)
	}
	r.Right -= margin / 2
	p.drawText(r, text, look.Strong, p.Ink, alignLeft)
}

// drawCursor outlines the cursor's cell with four lines, two points thick, unless the cell is out of sight. The outline is in
// the accent colour while the grid has the keyboard.
func (p painter) drawCursor() {
	r := p.cellRect(p.Cursor)
	c := p.Muted
	if p.focused || p.editor.active {
		c = p.Accent
	}
	if r.Width() > 0 {
		p.fill(chart.Rect{Left: r.Left - 1, Top: r.Top - 1, Right: r.Right, Bottom: r.Top + 1}, c)
		p.fill(chart.Rect{Left: r.Left - 1, Top: r.Bottom - 2, Right: r.Right, Bottom: r.Bottom}, c)
		p.fill(chart.Rect{Left: r.Left - 1, Top: r.Top, Right: r.Left + 1, Bottom: r.Bottom}, c)
		p.fill(chart.Rect{Left: r.Right - 2, Top: r.Top, Right: r.Right, Bottom: r.Bottom}, c)
	}
}

// drawScrollbars draws a handle for each direction in which the table does not fit. A handle is 6 points thick, in the middle of
// its bar.
func (p painter) drawScrollbars() {
	body := p.cellArea()
	limit := p.maxTopLeft()
	c := chart.Mix(p.Paper, p.Muted, 0.55)
	if limit.Line > 0 {
		from, length := scrollThumb(p.topLeft.Line, limit.Line, p.visibleLineCount(), body.Height())
		p.fill(chart.Rect{Left: body.Right + 4, Top: body.Top + from, Right: body.Right + 10, Bottom: body.Top + from + length}, c)
	}
	if limit.Column > 0 {
		from, length := scrollThumb(p.topLeft.Column, limit.Column, p.lastColumn()+1-limit.Column, body.Width())
		p.fill(chart.Rect{Left: body.Left + from, Top: body.Bottom + 4, Right: body.Left + from + length, Bottom: body.Bottom + 10}, c)
	}
}

// tip returns the tooltip for a point: the stored text if the cell shows something else, or the whole text if the cell is too
// narrow for it.
func (g *Grid) tip(x, y float32) chart.Tip {
	cell := g.cellAt(x, y)
	r := g.cellRect(cell)
	text := g.View.ShownText(cell)
	switch {
	case !r.Contains(x, y) || g.editor.active || g.press.region != noRegion: // no tooltip off the cells, while typing, or during a press
	case text != g.View.StoredText(cell):
		return chart.Tip{i18n.Say("{1}", i18n.Name(text)), i18n.Say("In the table: {1}", i18n.Name(g.View.StoredText(cell)))}
	case look.Measure(text, look.Body) > r.Width()-2*margin:
		return chart.Tip{i18n.Say("{1}", i18n.Name(look.Measure.Shorten(look.OneLine(text), look.Strong, g.Size().Width-60)))}
	}
	return nil
}
