package grid

import (
	"iter"
	"math"
	"strconv"

	"prazo/internal/app/project/cells"
	"prazo/internal/app/report/draw"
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
func (g *Grid) cellArea() draw.Rect {
	return draw.Rect{
		Left:   g.rowNumberWidth(),
		Top:    lettersHeight,
		Right:  g.Size().Width - scrollbarWidth,
		Bottom: g.Size().Height - scrollbarWidth,
	}
}

// visibleLineCount returns how many whole lines fit in the widget, but at least two.
func (g *Grid) visibleLineCount() int { return max(2, int(g.cellArea().Height()/lineHeight)) }

func (g *Grid) lastColumn() int { return g.clamp(cells.Place{Column: math.MaxInt}).Column }

// columnWidth fits the column's heading and its longest texts.
func (g *Grid) columnWidth(column int) float32 {
	if width := g.userWidths[g.View][column]; width > 0 {
		return width
	} else if g.widths[column] == 0 {
		for _, text := range g.View.Longest(column) {
			width = max(width, look.Measure(text, look.Body))
		}
		if g.hasButton(cells.Place{Line: g.View.Header + 1, Column: column}) || g.hasButton(cells.Place{Line: g.View.Lines() - 2, Column: column}) {
			width += buttonWidth
		}
		width = max(width, look.Measure(g.View.Heading(column), look.Strong)+buttonWidth+margin, minColumnWidth)
		g.widths[column] = float32(int(min(maxColumnWidth, width+2*margin+4)))
	}
	return g.widths[column]
}

// hasButton reports whether a cell has a drop-down list or a calendar.
func (g *Grid) hasButton(cell cells.Place) bool {
	if g.Locked || cell.Line < 0 {
		return false
	}
	choices, dates := g.View.Offers(cell)
	return choices || dates
}

// lineAtSlot returns the line that is drawn at a position on the screen, counted from 0 at the top. The headings stay in
// position 0 once they would scroll away.
func (g *Grid) lineAtSlot(slot int) int {
	if slot == 0 && 0 <= g.View.Header && g.View.Header < g.topLeft.Line {
		return g.View.Header
	}
	return g.topLeft.Line + slot
}

// visibleLines yields those in sight, each with its top.
func (g *Grid) visibleLines() iter.Seq2[int, float32] {
	return func(yield func(int, float32) bool) {
		for slot := 0; slot < g.visibleLineCount() && g.lineAtSlot(slot) < g.View.Lines() && yield(g.lineAtSlot(slot), float32(lettersHeight+slot*lineHeight)); slot++ {
		}
	}
}

// visibleColumns yields each visible column with its strip of the cell area. The last strip may reach beyond that area.
func (g *Grid) visibleColumns() iter.Seq2[int, draw.Rect] {
	return func(yield func(int, draw.Rect) bool) {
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
func (g *Grid) cellRect(cell cells.Place) (r draw.Rect) {
	for column, strip := range g.visibleColumns() {
		for line, top := range g.visibleLines() {
			if cell == (cells.Place{Line: line, Column: column}) {
				return draw.Rect{Left: strip.Left, Top: top, Right: strip.Right, Bottom: top + lineHeight}
			}
		}
	}
	return r
}

// cellAt returns the cell nearest to a point. Beyond an edge of the cell area that is the next cell out of sight, so that
// dragging there scrolls.
func (g *Grid) cellAt(x, y float32) cells.Place {
	cell := cells.Place{Line: g.topLeft.Line - 1, Column: g.topLeft.Column - 1}
	if y >= lettersHeight {
		cell.Line = g.lineAtSlot(min(g.visibleLineCount(), int(y-lettersHeight)/lineHeight))
	}
	for column, strip := range g.visibleColumns() {
		if x >= strip.Left {
			cell.Column = column
		}
		if x >= max(strip.Right, g.cellArea().Right) {
			cell.Column++
		}
	}
	return g.clamp(cell)
}

// maxTopLeft returns the first visible cell when the grid is scrolled as far down and right as it goes.
func (g *Grid) maxTopLeft() cells.Place {
	column := g.lastColumn()
	for room := g.cellArea().Width() - g.columnWidth(column); column > 0 && g.columnWidth(column-1) <= room; column-- {
		room -= g.columnWidth(column - 1)
	}
	return cells.Place{Line: max(0, g.View.Lines()-g.visibleLineCount()), Column: column}
}

// scrollTo makes a cell the first visible one, as far as the table can scroll.
func (g *Grid) scrollTo(first cells.Place) {
	limit := g.maxTopLeft()
	g.topLeft = cells.Place{Line: max(0, min(first.Line, limit.Line)), Column: max(0, min(first.Column, limit.Column))}
}

// reveal scrolls just enough to bring a cell into sight, below the headings.
func (g *Grid) reveal(cell cells.Place) {
	first := cells.Place{Line: max(g.topLeft.Line, cell.Line-g.visibleLineCount()+1), Column: cell.Column}
	if header := g.View.Header; cell.Line > header && header >= 0 {
		first.Line = min(first.Line, cell.Line-1)
	} else if cell.Line != header {
		first.Line = min(first.Line, cell.Line)
	}
	for room := g.cellArea().Width() - g.columnWidth(cell.Column); first.Column > g.topLeft.Column && g.columnWidth(first.Column-1) <= room; first.Column-- {
		room -= g.columnWidth(first.Column - 1)
	}
	g.scrollTo(first)
}

// scrollThumb returns the offset and length of a scroll bar's handle along its track. First is the first visible index, and
// furthest is the highest value that first can have.
func scrollThumb(first, furthest, inSight int, track float32) (from, length float32) {
	length = max(minThumbLength, track*float32(inSight)/float32(furthest+inSight))
	return (track - length) * float32(first) / float32(furthest), length
}
