package excel

import "prazo/internal/core/i18n"

// section writes a blank row and then a heading that is merged across the sheet. widths are the widths of all the sheet's columns.
func (ws *worksheet) section(heading i18n.Value, widths []float64) {
	ws.row()
	ws.rowOfHeight(sectionHeight, text(heading.String()).styled(sectionStyle).across(len(widths)))
}

// paragraph writes text that wraps across the sheet, in a row that is tall enough for it. widths are the widths of all the sheet's
// columns, in characters.
func (ws *worksheet) paragraph(words i18n.Phrase, widths []float64) {
	c := label(words).styled(remarkStyle).across(len(widths))
	c.wrap = true
	ws.rowOfHeight(heightOfLines(1+c.width()/int(sum(widths))), c)
}

// wrappedRow writes a ruled row whose text wraps within its columns, and which is tall enough for that. widths has the width of each
// cell's column, in characters. It changes the cells' styles.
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
