package export

import (
	"io"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
)

const settingsSheet = "Settings"

// template has no sample rows, which would end up in someone's plan. Its help is in notes and in Read me.
// What a simple shop does without is there, but out of sight.
func template(w io.Writer) error {
	return writeBook(w, i18n.Say("Prazo template"), func(b *book) {
		b.readMe()
		for _, table := range workbook.Schema() {
			b.blankTable(table)
		}
	})
}

func (b *book) blankTable(table workbook.TableSpec) {
	lay := layout{name: workbook.Term(table.Name).String(), headRows: 1, showGridline: true, tab: requiredColour(table.Required)}
	var columns []cell
	for _, c := range table.Columns {
		if c.Factory {
			lay.folded++
		}
		lay.widths, lay.columnLooks = append(lay.widths, 24), append(lay.columnLooks, entryLook(c.Kind))
		columns = append(columns, text(workbook.Heading(table.Name, c.Name)).with(look{align: "left", fill: requiredColour(c.Required)}))
	}
	lay.hidden = table.Factory
	pg := b.open(lay)
	pg.head(columns...)
	for k, c := range table.Columns {
		pg.note(address{k + 1, 1}, c.Note)
		if c.Kind != workbook.Any {
			pg.guide(address{k + 1, 2}, address{k + 1, excelize.TotalRows}, c, namesFor(table.Name, c.Name))
		}
	}
	if table.Name == settingsSheet {
		for _, s := range workbook.Settings() {
			pg.record(label(workbook.Term(s.Name)), label(workbook.Term(s.Default)).with(entryLook(s.Kind)))
			value := address{2, pg.rows}
			pg.note(address{1, pg.rows}, s.Note)
			pg.guide(value, value, workbook.ColumnSpec{Name: s.Name, Note: s.Note, Kind: s.Kind, Choices: s.Choices}, "")
		}
	}
	pg.close()
}

func requiredColour(required bool) colour {
	if required {
		return navy
	}
	return grey
}

// entryLook keeps names as typed: 0042 stays 0042. Times have no format, as they may be dates or numbers.
func entryLook(kind workbook.Kind) look {
	if kind == workbook.Name || kind == workbook.Weekdays {
		return look{align: "left", format: asText}
	}
	if kind == workbook.Share {
		return look{align: "left", format: "0.0%"}
	}
	return look{align: "left"}
}

// namesFor is the range on another sheet that lists what a column may name, if there is one.
func namesFor(table, column string) string {
	home := map[string]string{"Product": "Routings", "Machine": "Machines", "Calendar": "Calendars", "Tool": "Tools", "Order": "Orders", "Crew": "Crews"}[column]
	if home == "" || home == table {
		return ""
	}
	return area(workbook.Term(home).String(), address{1, 2}, address{1, 5000})
}

func (pg *page) note(at address, words i18n.Phrase) {
	pg.try(pg.file.AddComment(pg.name, excelize.Comment{Cell: at.String(), Author: "Prazo", Text: words.String(), Width: 260, Height: 90}))
}

// guide shows a column's note in its cells, with a drop-down list if it has choices or names.
// Only a Choice is held to its list: elsewhere a group, or Mon-Thu, is valid too.
func (pg *page) guide(from, to address, c workbook.ColumnSpec, names string) {
	v := excelize.NewDataValidation(true)
	v.Sqref = from.String() + ":" + to.String()
	title := workbook.Heading(pg.name, c.Name)
	choices := make([]string, len(c.Choices))
	for i, choice := range c.Choices {
		choices[i] = workbook.LocalChoice(c.Kind, choice)
	}
	v.SetInput(title, c.Note.String())
	if c.Choices != nil {
		pg.try(v.SetDropList(choices))
	} else if names != "" {
		v.SetSqrefDropList(names)
	}
	if c.Kind == workbook.Choice {
		v.SetError(excelize.DataValidationErrorStyleStop, title, i18n.Say("Choose a value from the list.").String())
	}
	pg.try(pg.file.AddDataValidation(pg.name, v))
}
