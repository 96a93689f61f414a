package export

import "prazo/internal/core/i18n"

// Sheets with fixed column widths share these kinds of row.

func (pg *page) section(heading i18n.Value, widths []float64) {
	pg.row()
	pg.tallRow(24, text(heading.String()).with(sectionLook).across(len(widths)))
}

func (pg *page) paragraph(words i18n.Phrase, widths []float64) {
	c := label(words).with(remarkLook).across(len(widths))
	c.wrap = true
	pg.tallRow(heightOf(1+c.width()/int(sum(widths))), c)
}

// wrappedRow writes a ruled row whose text wraps within its columns.
func (pg *page) wrappedRow(widths []float64, cells ...cell) {
	lines := 1
	for k := range cells {
		c := &cells[k]
		c.below = rowEdge
		if !c.numeric {
			c.wrap, lines = true, max(lines, 1+c.width()/int(widths[k]))
		}
	}
	pg.tallRow(heightOf(lines), cells...)
}
