package export

import (
	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
)

// readMe is the template's first sheet: how to begin, and what each column means.
func (b *book) readMe() {
	widths := []float64{24, 11, 72}
	pg := b.open(layout{name: i18n.Say("Read me").String(), widths: widths, portrait: true, tab: orange})
	pg.title(label(i18n.Say("Plan your shop with Prazo")))
	for _, step := range []i18n.Phrase{
		i18n.Say("1. In Routings, say how each product is made. In Orders, say what to make. Only these two sheets are needed."),
		i18n.Say("2. To use dates or shifts, fill in Start in Settings. Times that are plain numbers are in hours, unless you choose another unit."),
		i18n.Say("3. Save this file, open it in Prazo and press Plan."),
		i18n.Say("Dark blue headings are required; grey ones may stay blank. Click a cell to see what goes in it."),
	} {
		pg.paragraph(step, widths)
	}
	for _, table := range workbook.Schema() {
		if table.Name == "Changeovers" {
			pg.breakPage()
		}
		pg.section(workbook.Term(table.Name), widths)
		pg.paragraph(table.Note, widths)
		if table.Name == settingsSheet {
			for _, s := range workbook.Settings() {
				pg.wrappedRow(widths, label(workbook.Term(s.Name)), cell{}, label(s.Note))
			}
			continue
		}
		for _, c := range table.Columns {
			name, need := text(workbook.Heading(table.Name, c.Name)), cell{}
			if name.bold = c.Required; c.Required {
				need = label(i18n.Say("Required"))
			}
			pg.wrappedRow(widths, name, need, label(c.Note))
		}
	}
	pg.close()
}
