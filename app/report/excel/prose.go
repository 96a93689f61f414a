package excel

import "prazo/internal/core/i18n"

// section writes a blank row and then a heading, across all the columns, which have these widths.
func (ws *worksheet) section(heading i18n.Value, widths []float64) {
	ws.row()
	ws.rowOfHeight(sectionHeight, text(heading.String()).styled(sectionStyle).across(len(widths)))
}

// paragraph writes text that wraps across all the columns, which have these widths.
func (ws *worksheet) paragraph(words i18n.Phrase, widths []float64) {
	c := label(words).styled(remarkStyle).across(len(widths))
	c.wrap = true
	ws.rowOfHeight(heightOfLines(1+c.width()/int(sum(widths))), c)
}

// wrappedRow writes a ruled row whose text wraps within its columns.
func (ws *worksheet) wrappedRow(widths []float64, cells ...cell) {
	lines := 1
	for k := range cells {
		c := &cells[k]
		c.bottomBorder = rowBorder
		if !c.isNumber {
			c.wrap = true
			lines = max(lines, 1+c.width()/int(widths[k]))
		}
	}
	ws.rowOfHeight(heightOfLines(lines), cells...)
}
