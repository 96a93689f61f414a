package grid

import (
	"iter"
	"math"
	"strconv"

	"prazo/internal/app/project/cells"
	"prazo/internal/app/report/draw"
	"prazo/internal/ui/look"
)

const (
	lineHeight, lettersHeight = 24, 20
	margin, buttonWidth       = 8, 20
	barWidth                  = 14
	narrowest, widest         = 56, 360
)

// gutter is the width of the rows' numbers.
func (g *Grid) gutter() float32 {
	return look.Measure(strconv.Itoa(max(100, len(g.View.Table.Rows)+1)), look.Caption) + 3*margin
}

// body is the room for cells.
func (g *Grid) body() draw.Rect {
	return draw.Rect{Left: g.gutter(), Top: lettersHeight, Right: g.Size().Width - barWidth, Bottom: g.Size().Height - barWidth}
}

// page is how many lines are in sight.
func (g *Grid) page() int { return max(2, int(g.body().Height()/lineHeight)) }

func (g *Grid) lastColumn() int { return g.within(cells.Place{Column: math.MaxInt}).Column }

// width fits the column's heading and its longest texts.
func (g *Grid) width(column int) float32 {
	if width := g.dragged[g.View][column]; width > 0 {
		return width
	} else if g.widths[column] == 0 {
		for _, text := range g.View.Longest(column) {
			width = max(width, look.Measure(text, look.Body))
		}
		if g.hasButton(cells.Place{Line: g.View.Header + 1, Column: column}) || g.hasButton(cells.Place{Line: g.View.Lines() - 2, Column: column}) {
			width += buttonWidth
		}
		width = max(width, look.Measure(g.View.Heading(column), look.Strong)+buttonWidth+margin, narrowest)
		g.widths[column] = float32(int(min(widest, width+2*margin+4)))
	}
	return g.widths[column]
}

// hasButton reports whether a cell has something to choose from.
func (g *Grid) hasButton(p cells.Place) bool {
	if g.Locked || p.Line < 0 {
		return false
	}
	choices, dates := g.View.Offers(p)
	return choices || dates
}

// lineIn is the line at a height on the page. The headings stay at the top once they would scroll away.
func (g *Grid) lineIn(slot int) int {
	if slot == 0 && 0 <= g.View.Header && g.View.Header < g.first.Line {
		return g.View.Header
	}
	return g.first.Line + slot
}

// lines yields those in sight, each with its top.
func (g *Grid) lines() iter.Seq2[int, float32] {
	return func(yield func(int, float32) bool) {
		for slot := 0; slot < g.page() && g.lineIn(slot) < g.View.Lines() && yield(g.lineIn(slot), float32(lettersHeight+slot*lineHeight)); slot++ {
		}
	}
}

// columns yields those in sight, each with its strip of the body. The last may reach beyond it.
func (g *Grid) columns() iter.Seq2[int, draw.Rect] {
	return func(yield func(int, draw.Rect) bool) {
		strip, last := g.body(), g.lastColumn()
		for column, end := g.first.Column, strip.Right; column <= last && strip.Left < end; column++ {
			strip.Right = strip.Left + g.width(column)
			if !yield(column, strip) {
				return
			}
			strip.Left = strip.Right
		}
	}
}

// rect is where a cell is, if it is in sight.
func (g *Grid) rect(p cells.Place) (r draw.Rect) {
	for column, strip := range g.columns() {
		for line, top := range g.lines() {
			if p == (cells.Place{Line: line, Column: column}) {
				return draw.Rect{Left: strip.Left, Top: top, Right: strip.Right, Bottom: top + lineHeight}
			}
		}
	}
	return r
}

// placeAt is the nearest cell. Beyond an edge of the body, that is the next one out of sight.
func (g *Grid) placeAt(x, y float32) cells.Place {
	p := cells.Place{Line: g.first.Line - 1, Column: g.first.Column - 1}
	if y >= lettersHeight {
		p.Line = g.lineIn(min(g.page(), int(y-lettersHeight)/lineHeight))
	}
	for column, strip := range g.columns() {
		if x >= strip.Left {
			p.Column = column
		}
		if x >= max(strip.Right, g.body().Right) {
			p.Column++
		}
	}
	return g.within(p)
}

// furthest is the last place that can be the first in sight.
func (g *Grid) furthest() cells.Place {
	column := g.lastColumn()
	for room := g.body().Width() - g.width(column); column > 0 && g.width(column-1) <= room; column-- {
		room -= g.width(column - 1)
	}
	return cells.Place{Line: max(0, g.View.Lines()-g.page()), Column: column}
}

func (g *Grid) scrollTo(first cells.Place) {
	most := g.furthest()
	g.first = cells.Place{Line: max(0, min(first.Line, most.Line)), Column: max(0, min(first.Column, most.Column))}
}

// reveal scrolls as little as brings a cell into sight.
func (g *Grid) reveal(p cells.Place) {
	first := cells.Place{Line: max(g.first.Line, p.Line-g.page()+1), Column: p.Column}
	if header := g.View.Header; p.Line > header && header >= 0 {
		first.Line = min(first.Line, p.Line-1)
	} else if p.Line != header {
		first.Line = min(first.Line, p.Line)
	}
	for room := g.body().Width() - g.width(p.Column); first.Column > g.first.Column && g.width(first.Column-1) <= room; first.Column-- {
		room -= g.width(first.Column - 1)
	}
	g.scrollTo(first)
}

// thumb is where a scroll bar's handle lies along its track.
func thumb(first, furthest, inSight int, track float32) (from, length float32) {
	length = max(24, track*float32(inSight)/float32(furthest+inSight))
	return (track - length) * float32(first) / float32(furthest), length
}
