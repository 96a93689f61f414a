package export

import (
	"prazo/internal/core/say"
	"prazo/internal/importers/workbook"
)

// readMe is the template's first sheet: how to begin, and what each column means.
func (b *book) readMe() {
	widths := []float64{24, 11, 72}
	pg := b.open(layout{name: say.That("Read me").String(), widths: widths, portrait: true, tab: orange})
	pg.title(label(say.That("Plan your shop with Prazo")))
	for _, step := range []say.Phrase{
		say.That("1. In Routings, say how each product is made. In Orders, say what to make. Only these two sheets are needed."),
		say.That("2. To use dates or shifts, fill in Start in Settings. Times that are plain numbers are in hours, unless you choose another unit."),
		say.That("3. Save this file, open it in Prazo and press Plan."),
		say.That("Dark blue headings are required; grey ones may stay blank. Click a cell to see what goes in it."),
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
				need = label(say.That("Required"))
			}
			pg.wrappedRow(widths, name, need, label(c.Note))
		}
	}
	pg.close()
}
