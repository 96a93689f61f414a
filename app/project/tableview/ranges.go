package tableview

import (
	"slices"
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Range is the rectangle of cells from its top left corner to its bottom right corner, both included.
type Range struct{ First, Last Place }

// RangeBetween returns the range that has a and b as opposite corners.
func RangeBetween(a, b Place) Range {
	return Range{
		First: Place{Line: min(a.Line, b.Line), Column: min(a.Column, b.Column)},
		Last:  Place{Line: max(a.Line, b.Line), Column: max(a.Column, b.Column)},
	}
}

// Has reports whether a place lies in the range.
func (r Range) Has(p Place) bool {
	return r.First.Line <= p.Line && p.Line <= r.Last.Line && r.First.Column <= p.Column && p.Column <= r.Last.Column
}

func (r Range) lines() int   { return r.Last.Line - r.First.Line + 1 }
func (r Range) columns() int { return r.Last.Column - r.First.Column + 1 }

// All returns the range of the headings and the rows on show. It leaves out the titles and the blank line at the end.
func (v *View) All() Range {
	blankLine := v.LineCount() - 1
	return Range{
		First: Place{Line: max(0, v.Header), Column: 0},
		Last:  Place{Line: max(0, blankLine-1), Column: v.ColumnCount() - 1},
	}
}

// belowHeadings cuts the headings off a range that goes on below them, since whoever clears a column does not mean its
// heading. A range that ends at or above the headings stays as it is.
func (v *View) belowHeadings(r Range) Range {
	if r.Last.Line > v.Header {
		r.First.Line = max(r.First.Line, v.Header+1)
	}
	return r
}

// Edge returns where Ctrl and an arrow key lead from a place: to the end of the present run of filled cells, or else to
// the start of the next run, or to the edge of the table. step is the direction, such as Place{Line: 1} for down.
func (v *View) Edge(from, step Place) Place {
	table := Range{Last: v.All().Last}
	next := func(place Place) Place {
		return Place{Line: place.Line + step.Line, Column: place.Column + step.Column}
	}
	isFilled := func(place Place) bool {
		return table.Has(place) && v.Table.At(v.rows[place.Line], place.Column).Kind != sheet.Blank
	}
	place := from
	if isFilled(place) && isFilled(next(place)) {
		for isFilled(next(place)) {
			place = next(place)
		}
		return place
	}
	for table.Has(next(place)) {
		place = next(place)
		if isFilled(place) {
			break
		}
	}
	return place
}

// An Edit is a changed table, which the view shows already and the caller must put into the document. The zero Edit
// means that nothing has changed.
type Edit struct {
	What  i18n.Phrase // the name of the step to undo
	Table sheet.Table
}

// applyEdit shows an edited table and returns it as an Edit, or returns the zero Edit if no cell differs. The lines stay
// where they are, and rows that were added at the end get new lines. Only a change of the headings' row rebuilds the lines.
func (v *View) applyEdit(what i18n.Phrase, t sheet.Table) Edit {
	if slices.EqualFunc(t.Rows, v.Table.Rows, slices.Equal) {
		return Edit{}
	}
	// The old blank line now shows the first new row, so each new row adds a line for the row after it.
	for row := len(v.Table.Rows); row < len(t.Rows); row++ {
		v.rows = append(v.rows, row+1)
	}
	oldHeader := v.Header
	v.setTable(t)
	if v.Header != oldHeader {
		v.rebuildLines()
	} else {
		v.linesFrozen = true
	}
	return Edit{What: what, Table: t}
}

// sayRange names a range by its corners, as in "Orders!A2:C5". If sorting or filtering has made its lines other than
// consecutive rows of the table, it counts the cells instead.
func (v *View) sayRange(r Range) i18n.Value {
	firstRow, lastRow := v.rows[r.First.Line], v.rows[r.Last.Line]
	firstCell := sheet.Fault{Table: v.Table.Name, Row: firstRow, Column: r.First.Column}.Location()
	if r.First == r.Last {
		return i18n.Say("cell {1}", i18n.Name(firstCell))
	}
	isConsecutive := lastRow-firstRow == r.lines()-1 && slices.IsSorted(v.rows[r.First.Line:r.Last.Line+1])
	if isConsecutive {
		return i18n.Name(firstCell + ":" + ColumnLetters(r.Last.Column) + strconv.Itoa(lastRow+1))
	}
	return i18n.Say("{1} cells of {2}", i18n.Count(r.lines()*r.columns()), i18n.Name(v.Table.Name))
}

// Type puts typed text into a cell. If the cell reads the same already, it keeps its kind and its hidden decimals.
func (v *View) Type(place Place, text string) Edit {
	return v.applyEdit(i18n.Say("{1}", v.sayRange(Range{First: place, Last: place})), v.tableWithBlock(place, [][]string{{text}}))
}

// tableWithBlock returns the table with a block of texts typed in, from its top left corner. The block goes down the
// lines on show, and then on into new rows. Cells that read the same already are left as they are.
func (v *View) tableWithBlock(corner Place, block [][]string) sheet.Table {
	units := map[int]shop.Time{} // by column; a cache, since working out a unit parses the heading
	isUnchanged := func(e edit.Entry) bool {
		// Beyond the table's last column, every cell is blank so far.
		if e.Column >= len(v.columns) {
			return sheet.TextCell(e.Text).Kind == sheet.Blank
		}
		c := v.columns[e.Column]
		if units[e.Column] == 0 {
			units[e.Column] = c.unit()
		}
		return sheet.TextCell(e.Text).Text == c.editText(e.Row, units[e.Column])
	}
	blankLine := v.LineCount() - 1
	var entries []edit.Entry
	for i, texts := range block {
		line := corner.Line + i
		// The blank line stands for the first new row, and the lines beyond it for the rows after that.
		linesPastEnd := max(0, line-blankLine)
		row := v.rows[line-linesPastEnd] + linesPastEnd
		for k, text := range texts {
			if entry := (edit.Entry{Row: row, Column: corner.Column + k, Text: text}); !isUnchanged(entry) {
				entries = append(entries, entry)
			}
		}
	}
	return edit.TypeEntries(v.Table, entries)
}

// Copy returns a range as the text that a spreadsheet puts on the clipboard.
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

// Paste puts the clipboard's text at a range's first corner, and also returns the range that it has filled. A single
// line that is pasted over whole columns leaves their headings alone.
func (v *View) Paste(r Range, text string) (_ Edit, filled Range) {
	block := edit.ParseClipboard(text)
	if block == nil {
		return Edit{}, r
	}
	if len(block) == 1 {
		r = v.belowHeadings(r)
	}
	// As in a spreadsheet, the block is repeated if the range holds it a whole number of times.
	block = tile(block, r)
	corner := r.First
	result := v.applyEdit(i18n.Say("pasting at {1}", v.sayRange(Range{First: corner, Last: corner})), v.tableWithBlock(corner, block))
	// Blank cells that are pasted beyond the table do not enlarge it, so the range is cut to the table.
	last := Place{
		Line:   min(corner.Line+len(block), v.LineCount()) - 1,
		Column: min(corner.Column+len(block[0]), v.ColumnCount()) - 1,
	}
	return result, Range{First: corner, Last: last}
}

// tile pads a block to a rectangle, and repeats it in each direction in which the range holds it a whole number of
// times, as a spreadsheet does. It changes the block that it is given.
func tile(block [][]string, r Range) [][]string {
	width := len(slices.MaxFunc(block, func(a, b []string) int { return len(a) - len(b) }))
	for i := range block {
		block[i] = append(block[i], make([]string, width-len(block[i]))...)
		if r.columns()%width == 0 {
			block[i] = slices.Repeat(block[i], r.columns()/width)
		}
	}
	if r.lines()%len(block) == 0 {
		return slices.Repeat(block, r.lines()/len(block))
	}
	return block
}

// Clear makes the cells of a range blank. The rows stay.
func (v *View) Clear(r Range) Edit {
	r = v.belowHeadings(r)
	blanks := slices.Repeat([][]string{make([]string, r.columns())}, r.lines())
	return v.applyEdit(i18n.Say("clearing {1}", v.sayRange(r)), v.tableWithBlock(r.First, blanks))
}

// FillDown copies a range's first line to its other lines. A range of one line is filled from the line above it. The
// headings are never copied.
func (v *View) FillDown(r Range) Edit {
	target := v.belowHeadings(r)
	if target.lines() > 1 {
		target.First.Line++
	}
	sourceLine := target.First.Line - 1
	if sourceLine <= v.Header {
		return Edit{}
	}
	targetRows := v.rows[target.First.Line : target.Last.Line+1]
	t := edit.CopyCells(v.Table, v.rows[sourceLine], targetRows, target.First.Column, target.columns())
	return v.applyEdit(i18n.Say("filling {1} down", v.sayRange(target)), t)
}

// RemoveRows removes the rows on a range's lines. Hidden rows between them stay, and so does the blank line at the end.
func (v *View) RemoveRows(r Range) Edit {
	r = v.belowHeadings(r)
	blankLine := v.LineCount() - 1
	removed := slices.Sorted(slices.Values(v.rows[r.First.Line:min(r.Last.Line+1, blankLine)]))
	if len(removed) == 0 {
		return Edit{}
	}
	what := i18n.Say("removing {1} rows of {2}", i18n.Count(len(removed)), i18n.Name(v.Table.Name))
	if len(removed) == 1 {
		what = i18n.Say("removing row {1} of {2}", i18n.Count(removed[0]+1), i18n.Name(v.Table.Name))
	}
	// applyEdit leaves the lines as they are, so the removed lines are dropped and the other rows renumbered here.
	v.rows = slices.Delete(v.rows, r.First.Line, r.First.Line+len(removed))
	for line, row := range v.rows {
		removedAbove, _ := slices.BinarySearch(removed, row)
		v.rows[line] -= removedAbove
	}
	table := edit.NewRows(v.Table)
	for _, row := range removed {
		table.Remove(row)
	}
	return v.applyEdit(what, table.Table())
}

// InsertRow adds a blank row below a line, and returns the new row's line. Given the blank line at the end, it adds the
// row just above that. The new row is shown whatever the filters say.
func (v *View) InsertRow(below int) (_ Edit, line int) {
	line = min(below+1, v.LineCount()-1)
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
	return Edit{What: i18n.Say("adding row {1} to {2}", i18n.Count(row+1), i18n.Name(t.Name)), Table: t}, line
}
