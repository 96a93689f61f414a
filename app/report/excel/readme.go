package excel

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
)

// writeReadMe writes the template's first sheet, which says how to begin and what each column means.
func (b *book) writeReadMe() {
	widths := []float64{24, 11, 72}
	ws := b.startSheet(layout{name: i18n.Say("Read me").String(), widths: widths, portrait: true, tab: orange})
	ws.titleRow(label(i18n.Say("Plan your shop with Prazo")))
	for _, step := range []i18n.Phrase{
		i18n.Say("1. In Routings, say how each product is made. In Orders, say what to make. Only these two sheets are needed."),
		i18n.Say("2. To use dates or shifts, fill in Start in Settings. Times that are plain numbers are in hours, unless you choose another unit."),
		i18n.Say("3. Save this file, open it in Prazo and press Plan."),
		i18n.Say("Dark blue headings are required; grey ones may stay blank. Click a cell to see what goes in it."),
	} {
		ws.paragraph(step, widths)
	}
	for _, spec := range schema.Tables() {
		if spec.Name == "Changeovers" { // the second printed page begins with this table
			ws.breakPage()
		}
		if !spec.Factory {
			const ofFactory = false
			ws.explainColumns(spec, ofFactory, widths)
		}
	}
	ws.breakPage()
	ws.titleRow(label(i18n.Say("When you need more: a whole factory")))
	ws.paragraph(i18n.Say("Components, people, ovens, overlapping steps and the day's progress have columns and sheets that are out of sight until you want them."), widths)
	ws.paragraph(i18n.Say("For the columns, click the + above the last heading of Orders, Routings, Machines or Stock, or select the whole sheet and unhide them. For the sheets, right-click any tab and choose Unhide."), widths)
	for _, spec := range schema.Tables() {
		const ofFactory = true
		ws.explainColumns(spec, ofFactory, widths)
	}
	ws.close()
}

// explainColumns lists some of a table's columns with their notes, on the sheet Read me. That sheet has two halves: one for a simple
// shop, and one for what only a whole factory needs. ofFactory says that the second half is being written. All the columns of a factory's
// table belong there. The table's own note appears only in the half to which the table belongs.
// For the table Settings it lists the settings instead of the columns. widths are the widths of the sheet's columns.
func (ws *worksheet) explainColumns(spec schema.TableSpec, ofFactory bool, widths []float64) {
	columns := slices.DeleteFunc(spec.Columns, func(column schema.ColumnSpec) bool { return (column.Factory || spec.Factory) != ofFactory })
	if len(columns) == 0 {
		return
	}
	ws.section(schema.Term(spec.Name), widths)
	if spec.Factory == ofFactory {
		ws.paragraph(spec.Note, widths)
	}
	if spec.Name == settingsSheet {
		for _, setting := range schema.Settings() {
			ws.wrappedRow(widths, label(schema.Term(setting.Name)), cell{}, label(setting.Note))
		}
		return
	}
	for _, column := range columns {
		name := text(schema.Heading(spec.Name, column.Name))
		var required cell
		name.bold = column.Required
		if column.Required {
			required = label(i18n.Say("Required"))
		}
		ws.wrappedRow(widths, name, required, label(column.Note))
	}
}
