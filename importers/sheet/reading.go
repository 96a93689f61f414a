package sheet

import "prazo/internal/core/i18n"

// A Reading is what a table's file leaves open, and its cells do not show.
type Reading struct {
	Letters
	HiddenRows Places // that hold something
	Zeros      Places // of formulas that may never have been calculated
	LeftOut    Places // lines of a printed list that are not its rows
}

// Places counts rows or cells, and keeps the first.
type Places struct {
	Count, Row, Column int
	Text               string
}

func (p *Places) add(row, column int, text string) {
	p.Count++
	if p.Count == 1 {
		p.Row = row
		p.Column = column
		p.Text = text
	}
}

// Notes are the warnings that go with a table's Reading, if the table is used.
func (t *Table) Notes() (notes Faults) {
	note := func(p Places, text i18n.Phrase) {
		if p.Count > 0 {
			notes = append(notes, Fault{Table: t.Name, Row: p.Row, Column: p.Column, Problem: text})
		}
	}
	r := t.Reading
	note(r.HiddenRows, i18n.Say("{1} {1|row is|rows are} hidden or filtered out, and planned all the same; delete what is not to be planned",
		i18n.Count(r.HiddenRows.Count)))
	note(r.Zeros, i18n.Say("{1} {1|formula stores|formulas store} 0, and may never have been calculated; if 0 is wrong, open the file in a spreadsheet program and save it again",
		i18n.Count(r.Zeros.Count)))
	note(r.LeftOut, i18n.Say("{1} {1|line is|lines are} outside the columns of the list, and not used; the first is “{2}”",
		i18n.Count(r.LeftOut.Count), i18n.Name(truncate(r.LeftOut.Text, 60))))
	return notes
}

func truncate(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return text
}
