package sheet

import (
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
)

// A Reading holds what the reader noticed about a table's file that the cells do not show.
type Reading struct {
	charset.Detection
	HiddenRows Occurrences // hidden rows that are not empty
	Zeros      Occurrences // formulas that store 0, and may never have been calculated
	LeftOut    Occurrences // lines of a printed list that are not data
}

// Occurrences counts the rows or cells of some kind, and keeps the position and text of the first. Column is -1 for a whole
// row.
type Occurrences struct {
	Count, Row, Column int
	Text               string
}

// add counts one more row or cell, and remembers it if it is the first.
func (o *Occurrences) add(row, column int, text string) {
	o.Count++
	if o.Count == 1 {
		o.Row = row
		o.Column = column
		o.Text = text
	}
}

// ReadingWarnings returns the warnings that arise from the table's Reading. They should be shown only if the table is used.
func (t *Table) ReadingWarnings() (notes Faults) {
	note := func(found Occurrences, text i18n.Phrase) {
		if found.Count > 0 {
			notes = append(notes, Fault{Table: t.Name, Row: found.Row, Column: found.Column, Problem: text})
		}
	}
	r := t.Reading
	note(r.HiddenRows, i18n.Say("{1} {1|row is|rows are} hidden or filtered out, and planned all the same; delete what is not to be planned",
		i18n.Count(r.HiddenRows.Count)))
	note(r.Zeros, i18n.Say("{1} {1|formula stores|formulas store} 0, and may never have been calculated; if 0 is wrong, open the file in a spreadsheet program and save it again",
		i18n.Count(r.Zeros.Count)))
	note(r.LeftOut, i18n.Say("{1} {1|line is|lines are} outside the columns of the list, and not used; the first is “{2}”",
		i18n.Count(r.LeftOut.Count), i18n.Name(excerpt(r.LeftOut.Text))))
	return notes
}

// excerpt shortens the user's text so that a message can quote it.
func excerpt(text string) string {
	const maxLength = 60
	return charset.Truncate(text, maxLength)
}
