package excel

import (
	"io"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
)

const settingsSheet = "Settings"

// WriteTemplate writes a blank input workbook. It has no sample rows, which would end up in someone's plan; its help is in
// notes and in the sheet Read me. The sheets and columns that a simple shop does not need are hidden.
func WriteTemplate(w io.Writer) error {
	return writeBook(w, i18n.Say("Prazo template"), func(b *book) {
		b.writeReadMe()
		for _, spec := range schema.Tables() {
			b.writeBlankTable(spec)
		}
	})
}

// writeBlankTable writes the headings of an input table, with a note and help for each column. Settings also gets a row for each setting.
func (b *book) writeBlankTable(spec schema.TableSpec) {
	const columnWidth = 24 // characters
	sheetLayout := layout{name: schema.Term(spec.Name).String(), headingRows: 1, showGridline: true, tab: requiredColour(spec.Required)}
	var columns []cell
	for _, column := range spec.Columns {
		if column.Factory { // the schema lists these columns last, so their number is enough to hide them
			sheetLayout.collapsedColumns++
		}
		sheetLayout.widths = append(sheetLayout.widths, columnWidth)
		sheetLayout.columnStyles = append(sheetLayout.columnStyles, entryStyle(column.Kind))
		columns = append(columns, text(schema.Heading(spec.Name, column.Name)).styled(style{align: "left", fill: requiredColour(column.Required)}))
	}
	sheetLayout.hidden = spec.Factory
	ws := b.startSheet(sheetLayout)
	ws.headingRow(columns...)
	for k, column := range spec.Columns {
		ws.addNote(cellAt(k+1, 1), column.Note)
		if column.Kind != schema.Any {
			// The help covers the whole column below its heading.
			ws.addEntryHelp(cellAt(k+1, 2), cellAt(k+1, excelize.TotalRows), column, rangeOfNames(spec.Name, column.Name))
		}
	}
	if spec.Name == settingsSheet {
		for _, setting := range schema.Settings() {
			ws.dataRow(label(schema.Term(setting.Name)), label(schema.Term(setting.Default)).styled(entryStyle(setting.Kind)))
			value := cellAt(2, ws.rowCount)
			ws.addNote(cellAt(1, ws.rowCount), setting.Note)
			// A setting's value gets help as if it were a column of one cell. No other sheet lists its values, so there is no
			// range of names.
			ws.addEntryHelp(value, value, schema.ColumnSpec{Name: setting.Name, Note: setting.Note, Kind: setting.Kind, Choices: setting.Choices}, "")
		}
	}
	ws.close()
}

// requiredColour is the colour of a tab or a heading, which shows whether it must be filled in.
func requiredColour(required bool) colour {
	if required {
		return navy
	}
	return grey
}

// entryStyle formats the cells that the user fills in. Names are kept as typed, so that 0042 stays 0042. Times have no format, as they
// may be dates or numbers.
func entryStyle(kind schema.Kind) style {
	if kind == schema.Name || kind == schema.Weekdays {
		return style{align: "left", format: asText}
	}
	if kind == schema.Share {
		return style{align: "left", format: "0.0%"}
	}
	return style{align: "left"}
}

// rangeOfNames is the range on another sheet that lists what a column may name, such as the first column of Machines for a column
// Machine. It is empty if there is none, or if the table itself defines those names.
func rangeOfNames(table, column string) string {
	const lastListedRow = 5000
	// Each of these tables has the names in its first column.
	definingTable := map[string]string{"Product": "Routings", "Machine": "Machines", "Calendar": "Calendars", "Tool": "Tools", "Order": "Orders", "Crew": "Crews"}[column]
	if definingTable == "" || definingTable == table {
		return ""
	}
	return rangeReference(schema.Term(definingTable).String(), cellAt(1, 2), cellAt(1, lastListedRow))
}

// addNote attaches a note to a cell, which Excel shows when the pointer rests there. The note's size is in pixels.
func (ws *worksheet) addNote(target address, words i18n.Phrase) {
	ws.keepError(ws.file.AddComment(ws.name, excelize.Comment{Cell: target.String(), Author: "Prazo", Text: words.String(), Width: 260, Height: 90}))
}

// addEntryHelp shows a column's note in the cells between the corners from and to. It adds a drop-down list of the column's
// choices or, if it has none, of the names in namesRange. namesRange is a result of rangeOfNames, and is empty for no such
// list. Only a column of the kind Choice refuses other values than those of its list: elsewhere a group of machines, or
// Mon-Thu, is valid too.
func (ws *worksheet) addEntryHelp(from, to address, column schema.ColumnSpec, namesRange string) {
	const allowBlank = true
	validation := excelize.NewDataValidation(allowBlank)
	validation.Sqref = from.String() + ":" + to.String()
	title := schema.Heading(ws.name, column.Name)
	choices := make([]string, len(column.Choices))
	for i, choice := range column.Choices {
		choices[i] = schema.LocalChoice(column.Kind, choice)
	}
	validation.SetInput(title, column.Note.String())
	if column.Choices != nil {
		ws.keepError(validation.SetDropList(choices))
	} else if namesRange != "" {
		validation.SetSqrefDropList(namesRange)
	}
	if column.Kind == schema.Choice {
		validation.SetError(excelize.DataValidationErrorStyleStop, title, i18n.Say("Choose a value from the list.").String())
	}
	ws.keepError(ws.file.AddDataValidation(ws.name, validation))
}
