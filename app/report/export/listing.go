package export

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A listing is a sheet with one table. Its rows are made when asked for, so that none is kept.
type listing struct {
	name     string
	title    string // above the table, if any
	caption  i18n.Phrase
	heads    []cell
	rows     int
	row      func(i int) []cell // may give the same slice each time
	newPage  func(i int) bool   // whether row i starts a printed page; may be nil
	noFilter bool
	tight    bool // headings and long text wrap, so that the print stays large
	tab      colour
}

func heads(labels ...i18n.Phrase) []cell {
	cells := make([]cell, len(labels))
	for i, l := range labels {
		cells[i] = label(l)
	}
	return cells
}

// list writes the table, and leaves its page open for what goes below.
func (b *book) list(l listing) *page {
	lay := layout{name: l.name, caption: l.caption, headRows: 1, headColumns: 1, tab: l.tab}
	if l.title != "" {
		lay.headRows++
	}
	if lay.headRows+l.rows+1 > excelize.TotalRows {
		b.try(i18n.Say("sheet {1} would have {2} rows, more than Excel allows; export to .json instead", i18n.Name(l.name), i18n.Count(l.rows)))
	}
	if b.err != nil {
		return &page{book: b}
	}
	if !l.noFilter {
		lay.filterToRow = lay.headRows + max(1, l.rows)
	}
	lay.widths = l.fit()
	lay.portrait = sum(lay.widths) <= portraitWidth && !l.noFilter
	pg := b.open(lay)
	pg.widest = l.widest()
	if l.title != "" {
		pg.title(text(l.title))
	}
	for k := range l.heads {
		l.heads[k].wrap, l.heads[k].top = l.tight, l.tight // above the filter's button
	}
	pg.head(l.heads...)
	for i := range l.rows {
		if i > 0 && l.newPage != nil && l.newPage(i) {
			pg.breakPage()
		}
		pg.record(l.row(i)...)
	}
	return pg
}

// Widths, in characters.
const (
	portraitWidth = 100
	widestColumn  = 50 // longer text wraps
	tightColumn   = 26
)

func (l listing) widest() int {
	if l.tight {
		return tightColumn
	}
	return widestColumn
}

// headWidth lets a tight heading take two lines, broken at the best space.
func (l listing) headWidth(head cell) int {
	width := head.width()
	for at, letter := range []rune(head.text) {
		if l.tight && letter == ' ' {
			width = min(width, max(at, head.width()-at-1))
		}
	}
	return width
}

// fit works out the columns' widths, and centres the headings of numbers, clear of the filter's button.
func (l listing) fit() []float64 {
	const padding, filterButton = 3, 2
	room := func(c cell, characters int) float64 {
		if l.tight && !c.numeric { // letters are narrower than the digit by which Excel measures. A number that does not fit would be ###.
			return 0.85*float64(characters) + padding
		}
		return float64(characters + padding)
	}
	widths := make([]float64, len(l.heads))
	for k, head := range l.heads {
		widths[k] = room(head, l.headWidth(head))
		if !l.noFilter && !l.tight {
			widths[k] += filterButton
		}
	}
	for i := range l.rows {
		for k, c := range l.row(i) {
			if c.span <= 1 {
				widths[k] = max(widths[k], room(c, min(c.width(), l.widest())))
			}
			if c.numeric {
				l.heads[k].align = "center"
				if l.noFilter {
					l.heads[k].align = c.align
				}
			}
		}
	}
	return widths
}

func sum(widths []float64) (total float64) {
	for _, w := range widths {
		total += w
	}
	return total
}

func (pg *page) head(cells ...cell) {
	height := 24.0
	for i := range cells {
		c := &cells[i]
		c.fill = cmp.Or(c.fill, navy)
		c.ink = white
		c.bold = true
		if c.wrap {
			height = 32
		}
	}
	pg.tallRow(height, cells...)
}

// record writes a ruled row, tall enough for its longest text.
func (pg *page) record(cells ...cell) {
	lines := 1
	for i := range cells {
		c := &cells[i]
		c.below = rowEdge
		room := pg.widest
		if c.span > 1 {
			room = int(pg.width) * c.span / (len(cells) + c.span)
		}
		c.wrap = c.width() > room
		if c.wrap {
			lines = max(lines, 1+c.width()/room)
		}
	}
	pg.tallRow(heightOf(lines), cells...)
}

func heightOf(lines int) float64 { return min(rowHeight+13*float64(lines-1), excelize.MaxRowHeight) }
