package grid

import (
	"iter"
	"math"
	"strconv"

	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report/chart"
	"prazo/internal/ui/look"
)

// The grid's measurements, in points.
const (
	minThumbLength                 = 24
	lineHeight, lettersHeight      = 24, 20
	margin, buttonWidth            = 8, 20
	scrollbarWidth                 = 14
	minColumnWidth, maxColumnWidth = 56, 360
)

// rowNumberWidth returns the width of the left margin, which fits the highest row number and at least three digits.
func (g *Grid) rowNumberWidth() float32 {
	return look.Measure(strconv.Itoa(max(100, len(g.View.Table.Rows)+1)), look.Caption) + 3*margin
}

// cellArea returns the part of the widget that is inside the margins and the scroll bars.
func (g *Grid) cellArea() chart.Rect {
	return chart.Rect{
		Left:   g.rowNumberWidth(),
		Top:    lettersHeight,
		Right:  g.Size().Width - scrollbarWidth,
		Bottom: g.Size().Height - scrollbarWidth,
	}
}

// visibleLineCount returns how many whole lines fit in the widget, but at least two.
func (g *Grid) visibleLineCount() int { return max(2, int(g.cellArea().Height()/lineHeight)) }

// lastColumn returns the index of the last column that the cursor can reach.
func (g *Grid) lastColumn() int { return g.clamp(tableview.Place{Column: math.MaxInt}).Column }

// columnWidth returns the width that the user has dragged a column to, or else its automatic width.
func (g *Grid) columnWidth(column int) float32 {
	if width := g.userWidths[g.View][column]; width > 0 {
		return width
	}
	if g.widths[column] == 0 {
		g.widths[column] = g.measureColumn(column)
	}
	return g.widths[column]
}

// measureColumn returns a width that fits a column's heading and its longest texts, with their drop-down buttons.
func (g *Grid) measureColumn(column int) float32 {
	const slack = 4 // spare room, so that the longest text is not shortened
	var width float32
	for _, text := range g.View.LongestTexts(column) {
		width = max(width, look.Measure(text, look.Body))
	}
	firstCell := tableview.Place{Line: g.View.Header + 1, Column: column}
	lastCell := tableview.Place{Line: g.View.LineCount() - 2, Column: column} // the very last line is blank, for a new row
	if g.hasButton(firstCell) || g.hasButton(lastCell) {                      // two cells are a sample for the whole column
		width += buttonWidth
	}
	headingWidth := look.Measure(g.View.Heading(column), look.Strong) + buttonWidth + margin
	width = max(width, headingWidth, minColumnWidth)
	return float32(int(min(maxColumnWidth, width+2*margin+slack)))
}

// hasButton reports whether a cell has a drop-down list or a calendar. A negative line, which measureColumn gives for an empty
// table, has none.
func (g *Grid) hasButton(cell tableview.Place) bool {
	if g.Locked || cell.Line < 0 {
		return false
	}
	choices, dates := g.View.InputAids(cell)
	return choices || dates
}

// lineAtScreenRow returns the line that is drawn in a row of the screen, counted from 0 at the top. The headings stay in row 0
// once they would scroll away. Header is negative for a table with no headings.
func (g *Grid) lineAtScreenRow(screenRow int) int {
	if screenRow == 0 && 0 <= g.View.Header && g.View.Header < g.topLeft.Line {
		return g.View.Header
	}
	return g.topLeft.Line + screenRow
}

// visibleLines yields each visible line, from the top, with the y of its top edge.
func (g *Grid) visibleLines() iter.Seq2[int, float32] {
	return func(yield func(int, float32) bool) {
		for screenRow := range g.visibleLineCount() {
			line := g.lineAtScreenRow(screenRow)
			if line >= g.View.LineCount() || !yield(line, float32(lettersHeight+screenRow*lineHeight)) {
				return
			}
		}
	}
}

// visibleColumns yields each visible column with its strip of the cell area. The last strip may reach beyond that area.
func (g *Grid) visibleColumns() iter.Seq2[int, chart.Rect] {
	return func(yield func(int, chart.Rect) bool) {
		strip := g.cellArea()
		last := g.lastColumn()
		for column, end := g.topLeft.Column, strip.Right; column <= last && strip.Left < end; column++ {
			strip.Right = strip.Left + g.columnWidth(column)
			if !yield(column, strip) {
				return
			}
			strip.Left = strip.Right
		}
	}
}

// cellRect returns where a cell is drawn, or the zero Rect if it is out of sight.
func (g *Grid) cellRect(cell tableview.Place) (r chart.Rect) {
	for column, strip := range g.visibleColumns() {
		for line, top := range g.visibleLines() {
			if cell == (tableview.Place{Line: line, Column: column}) {
				return chart.Rect{Left: strip.Left, Top: top, Right: strip.Right, Bottom: top + lineHeight}
			}
		}
	}
	return r
}

// cellAt returns the cell nearest to a point. Beyond an edge of the cell area that is the next cell out of sight, so that
// dragging there scrolls.
func (g *Grid) cellAt(x, y float32) tableview.Place {
	cell := tableview.Place{Line: g.topLeft.Line - 1, Column: g.topLeft.Column - 1} // the result above and left of the area
	if y >= lettersHeight {
		cell.Line = g.lineAtScreenRow(min(g.visibleLineCount(), int(y-lettersHeight)/lineHeight))
	}
	for column, strip := range g.visibleColumns() {
		if x >= strip.Left {
			cell.Column = column
		}
		if x >= max(strip.Right, g.cellArea().Right) { // beyond the right edge
			cell.Column++
		}
	}
	return g.clamp(cell)
}

// maxTopLeft returns the first visible cell when the grid is scrolled as far down and right as it goes.
func (g *Grid) maxTopLeft() tableview.Place {
	column := g.leftmostColumnShowing(g.lastColumn(), 0)
	return tableview.Place{Line: max(0, g.View.LineCount()-g.visibleLineCount()), Column: column}
}

// scrollTo makes a cell the first visible one, as far as the table can scroll.
func (g *Grid) scrollTo(first tableview.Place) {
	limit := g.maxTopLeft()
	g.topLeft = tableview.Place{Line: max(0, min(first.Line, limit.Line)), Column: max(0, min(first.Column, limit.Column))}
}

// reveal scrolls just enough to bring a cell into sight, below the headings. The line of headings is always in sight once the
// grid has scrolled past it, so that line needs no scrolling up.
func (g *Grid) reveal(cell tableview.Place) {
	line := max(g.topLeft.Line, cell.Line-g.visibleLineCount()+1)
	header := g.View.Header
	if header >= 0 && cell.Line > header {
		line = min(line, cell.Line-1) // the headings cover the first visible line
	} else if cell.Line != header {
		line = min(line, cell.Line)
	}
	g.scrollTo(tableview.Place{Line: line, Column: g.leftmostColumnShowing(cell.Column, g.topLeft.Column)})
}

// leftmostColumnShowing returns the leftmost column that can be the first visible one while all of column is in sight.
// It looks no further left than limit. A column that is itself left of limit is returned as it is, which scrolls back to it.
func (g *Grid) leftmostColumnShowing(column, limit int) int {
	freeWidth := g.cellArea().Width() - g.columnWidth(column)
	for column > limit && g.columnWidth(column-1) <= freeWidth {
		column--
		freeWidth -= g.columnWidth(column)
	}
	return column
}

// scrollThumb returns the offset and length of a scroll bar's handle, in points along a track of that length. First is the first
// visible index, and furthest, which must be positive, is the highest value that first can have. InSight is how many lines or
// columns are visible.
func scrollThumb(first, furthest, inSight int, track float32) (from, length float32) {
	length = max(minThumbLength, track*float32(inSight)/float32(furthest+inSight))
	return (track - length) * float32(first) / float32(furthest), length
}
