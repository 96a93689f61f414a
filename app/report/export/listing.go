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
	heads    []cell
	rows     int
	row      func(i int) []cell // may give the same slice each time
	newPage  func(i int) bool   // whether row i starts a printed page; may be nil
	noFilter bool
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
	lay := layout{name: l.name, headRows: 1, headColumns: 1, tab: l.tab}
	if l.title != "" {
		lay.headRows++
	}
	if lay.headRows+l.rows > excelize.TotalRows {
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
	if l.title != "" {
		pg.title(text(l.title))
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
)

// fit works out the columns' widths, and centres the headings of numbers, clear of the filter's button.
func (l listing) fit() []float64 {
	const padding, filterButton = 3, 2
	widths := make([]float64, len(l.heads))
	for k, head := range l.heads {
		if widths[k] = float64(head.width() + padding); !l.noFilter {
			widths[k] += filterButton
		}
	}
	for i := range l.rows {
		for k, c := range l.row(i) {
			widths[k] = max(widths[k], float64(min(c.width(), widestColumn)+padding))
			if c.numeric {
				if l.heads[k].align = "center"; l.noFilter {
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
	for i := range cells {
		c := &cells[i]
		c.fill, c.ink, c.bold = cmp.Or(c.fill, navy), white, true
	}
	pg.tallRow(24, cells...)
}

// record writes a ruled row, tall enough for its longest text.
func (pg *page) record(cells ...cell) {
	lines := 1
	for i := range cells {
		c := &cells[i]
		c.below = rowEdge
		if c.wrap = c.width() > widestColumn; c.wrap {
			lines = max(lines, 1+c.width()/widestColumn)
		}
	}
	pg.tallRow(heightOf(lines), cells...)
}

func heightOf(lines int) float64 { return min(rowHeight+13*float64(lines-1), excelize.MaxRowHeight) }
