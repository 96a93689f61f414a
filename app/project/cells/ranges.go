package cells

import (
	"slices"
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Range is the cells between two corners, both included.
type Range struct{ First, Last Place }

// Between has its corners in order.
func Between(a, b Place) Range {
	return Range{Place{min(a.Line, b.Line), min(a.Column, b.Column)}, Place{max(a.Line, b.Line), max(a.Column, b.Column)}}
}

// Has reports whether a place lies in the range.
func (r Range) Has(p Place) bool {
	return r.First.Line <= p.Line && p.Line <= r.Last.Line && r.First.Column <= p.Column && p.Column <= r.Last.Column
}

func (r Range) lines() int   { return r.Last.Line - r.First.Line + 1 }
func (r Range) columns() int { return r.Last.Column - r.First.Column + 1 }

// All is the headings and the rows on show.
func (v *View) All() Range {
	return Range{Place{max(0, v.Header), 0}, Place{max(0, v.Lines()-2), v.Columns() - 1}}
}

// belowHeadings spares the headings, where a range goes on below them: whoever clears a column does not mean its name.
func (v *View) belowHeadings(r Range) Range {
	if r.Last.Line > v.Header {
		r.First.Line = max(r.First.Line, v.Header+1)
	}
	return r
}

// Edge is where Ctrl and an arrow lead: to the end of a run of filled cells, or else to the start of the next.
func (v *View) Edge(from, step Place) Place {
	whole := Range{Last: v.All().Last}
	next := func(p Place) Place { return Place{p.Line + step.Line, p.Column + step.Column} }
	filled := func(p Place) bool { return whole.Has(p) && v.Table.At(v.rows[p.Line], p.Column).Kind != sheet.Blank }
	inRun := filled(from) && filled(next(from))
	for whole.Has(next(from)) && (!inRun || filled(next(from))) {
		from = next(from)
		if !inRun && filled(from) {
			break
		}
	}
	return from
}

// An Edit is a changed table, with the name of its step to undo. The view shows it already. What is zero if nothing has changed.
type Edit struct {
	What  i18n.Phrase
	Table sheet.Table
}

func (v *View) applyEdit(what i18n.Phrase, t sheet.Table) Edit {
	if slices.EqualFunc(t.Rows, v.Table.Rows, slices.Equal) {
		return Edit{}
	}
	for row := len(v.Table.Rows); row < len(t.Rows); row++ {
		v.rows = append(v.rows, row+1)
	}
	header := v.Header
	v.setTable(t)
	if v.Header != header {
		v.rebuildLines()
	} else {
		v.linesFrozen = true
	}
	return Edit{what, t}
}

// sayRange names a range by its corners, or counts its cells where they are not together in the table.
func (v *View) sayRange(r Range) i18n.Value {
	first, last := v.rows[r.First.Line], v.rows[r.Last.Line]
	corner := sheet.Fault{Table: v.Table.Name, Row: first, Column: r.First.Column}.Location()
	switch {
	case r.First == r.Last:
		return i18n.Say("cell {1}", i18n.Name(corner))
	case last-first == r.lines()-1 && slices.IsSorted(v.rows[r.First.Line:r.Last.Line+1]):
		return i18n.Name(corner + ":" + Letters(r.Last.Column) + strconv.Itoa(last+1))
	}
	return i18n.Say("{1} cells of {2}", i18n.Count(r.lines()*r.columns()), i18n.Name(v.Table.Name))
}

// Type leaves a cell that reads the same as it is, with its kind and its hidden decimals.
func (v *View) Type(p Place, text string) Edit {
	return v.applyEdit(i18n.Say("{1}", v.sayRange(Range{p, p})), v.tableWithBlock(p, [][]string{{text}}))
}

// tableWithBlock goes down the lines on show, and on into new rows.
func (v *View) tableWithBlock(at Place, block [][]string) sheet.Table {
	var entries []edit.Entry
	for i, texts := range block {
		line := min(at.Line+i, v.Lines()-1)
		for k, text := range texts {
			entries = append(entries, edit.Entry{Row: v.rows[line] + at.Line + i - line, Column: at.Column + k, Text: text})
		}
	}
	units := map[int]shop.Time{}
	return edit.TypeEntries(v.Table, slices.DeleteFunc(entries, func(e edit.Entry) bool {
		if e.Column >= len(v.columns) {
			return sheet.TextCell(e.Text).Kind == sheet.Blank
		} else if units[e.Column] == 0 {
			units[e.Column] = v.columns[e.Column].unit()
		}
		return sheet.TextCell(e.Text).Text == v.columns[e.Column].editText(e.Row, units[e.Column])
	}))
}

// Copy is a range as a spreadsheet puts it on the clipboard.
func (v *View) Copy(r Range) string {
	block := make([][]string, r.lines())
	for i := r.First.Column; i <= r.Last.Column; i++ {
		c := v.column(i)
		unit := c.unit()
		for line := range block {
			block[line] = append(block[line], c.editText(v.rows[r.First.Line+line], unit))
		}
	}
	return edit.FormatClipboard(block)
}

// Paste puts the clipboard's text at a range's first corner, and repeats it if the range holds it a whole number of times.
// It also gives the range that it has filled.
func (v *View) Paste(r Range, text string) (Edit, Range) {
	block := edit.ParseClipboard(text)
	if block == nil {
		return Edit{}, r
	}
	if len(block) == 1 {
		r = v.belowHeadings(r)
	}
	width := len(slices.MaxFunc(block, func(a, b []string) int { return len(a) - len(b) }))
	for i := range block {
		block[i] = append(block[i], make([]string, width-len(block[i]))...)
		if r.columns()%width == 0 {
			block[i] = slices.Repeat(block[i], r.columns()/width)
		}
	}
	if r.lines()%len(block) == 0 {
		block = slices.Repeat(block, r.lines()/len(block))
	}
	e := v.applyEdit(i18n.Say("pasting at {1}", v.sayRange(Range{r.First, r.First})), v.tableWithBlock(r.First, block))
	return e, Range{r.First, Place{min(r.First.Line+len(block), v.Lines()) - 1, min(r.First.Column+len(block[0]), v.Columns()) - 1}}
}

// Clear blanks the cells, and leaves the rows.
func (v *View) Clear(r Range) Edit {
	r = v.belowHeadings(r)
	return v.applyEdit(i18n.Say("clearing {1}", v.sayRange(r)), v.tableWithBlock(r.First, slices.Repeat([][]string{make([]string, r.columns())}, r.lines())))
}

// FillDown copies a range's first line to its others. A range of one line takes from the line above.
func (v *View) FillDown(r Range) Edit {
	r = v.belowHeadings(r)
	if r.lines() > 1 {
		r.First.Line++
	}
	if r.First.Line-1 <= v.Header {
		return Edit{}
	}
	t := edit.CopyCells(v.Table, v.rows[r.First.Line-1], v.rows[r.First.Line:r.Last.Line+1], r.First.Column, r.columns())
	return v.applyEdit(i18n.Say("filling {1} down", v.sayRange(r)), t)
}

// RemoveRows takes out the rows of a range's lines. Hidden rows between them stay.
func (v *View) RemoveRows(r Range) Edit {
	r = v.belowHeadings(r)
	removed := slices.Sorted(slices.Values(v.rows[r.First.Line:min(r.Last.Line+1, v.Lines()-1)]))
	if len(removed) == 0 {
		return Edit{}
	}
	what := i18n.Say("removing {1} rows of {2}", i18n.Count(len(removed)), i18n.Name(v.Table.Name))
	if len(removed) == 1 {
		what = i18n.Say("removing row {1} of {2}", i18n.Count(removed[0]+1), i18n.Name(v.Table.Name))
	}
	v.rows = slices.Delete(v.rows, r.First.Line, r.First.Line+len(removed))
	for line, row := range v.rows {
		above, _ := slices.BinarySearch(removed, row)
		v.rows[line] -= above
	}
	table := edit.NewRows(v.Table)
	for _, row := range removed {
		table.Remove(row)
	}
	return v.applyEdit(what, table.Table())
}

// InsertRow makes a blank row below a line, or at the end, and gives its line.
func (v *View) InsertRow(below int) (_ Edit, line int) {
	line = min(below+1, v.Lines()-1)
	row := min(v.rows[below]+1, len(v.Table.Rows))
	for i := range v.rows {
		if v.rows[i] >= row {
			v.rows[i]++
		}
	}
	v.rows = slices.Insert(v.rows, line, row)
	t := edit.InsertRow(v.Table, row)
	v.setTable(t)
	v.linesFrozen = true
	return Edit{i18n.Say("adding row {1} to {2}", i18n.Count(row+1), i18n.Name(t.Name)), t}, line
}
