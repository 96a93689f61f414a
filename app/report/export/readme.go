package export

import (
	"slices"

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
		if !table.Factory {
			pg.explain(table, false, widths)
		}
	}
	pg.breakPage()
	pg.title(label(i18n.Say("When you need more: a whole factory")))
	pg.paragraph(i18n.Say("Components, people, ovens, overlapping steps and the day's progress have columns and sheets that are out of sight until you want them."), widths)
	pg.paragraph(i18n.Say("For the columns, click the + above the last heading of Orders, Routings, Machines or Stock, or select the whole sheet and unhide them. For the sheets, right-click any tab and choose Unhide."), widths)
	for _, table := range workbook.Schema() {
		pg.explain(table, true, widths)
	}
	pg.close()
}

// explain has a table's columns that only a whole factory needs, or else the others.
func (pg *page) explain(table workbook.TableSpec, ofFactory bool, widths []float64) {
	columns := slices.DeleteFunc(table.Columns, func(c workbook.ColumnSpec) bool { return (c.Factory || table.Factory) != ofFactory })
	if len(columns) == 0 {
		return
	}
	pg.section(workbook.Term(table.Name), widths)
	if table.Factory == ofFactory {
		pg.paragraph(table.Note, widths)
	}
	if table.Name == settingsSheet {
		for _, s := range workbook.Settings() {
			pg.wrappedRow(widths, label(workbook.Term(s.Name)), cell{}, label(s.Note))
		}
		return
	}
	for _, c := range columns {
		name, need := text(workbook.Heading(table.Name, c.Name)), cell{}
		name.bold = c.Required
		if c.Required {
			need = label(i18n.Say("Required"))
		}
		pg.wrappedRow(widths, name, need, label(c.Note))
	}
}
