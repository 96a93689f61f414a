package mapping

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// An origin is a cell of the user's own sheets.
type origin struct {
	page        *Page
	row, column int
}

func (o origin) fault(problem i18n.Phrase) sheet.Fault {
	o = o.inUserSheet()
	return sheet.Fault{Table: o.page.Name, Row: o.row, Column: o.column, Problem: problem}
}

func (o origin) location() i18n.Name { return i18n.Name(o.fault(i18n.Phrase{}).Location()) }

// A value is a cell, and where it came from.
type value struct {
	sheet.Cell
	origin
}

func (v value) withText(text string) value { return value{sheet.TextCell(text), v.origin} }

// A record is a row of a derived table.
type record struct {
	origin // the row as a whole
	values map[Field]value
}

func (r record) text(f Field) string { return r.values[f].Text }

func (r record) clone() record { return record{r.origin, maps.Clone(r.values)} }

// A derivedTable table is one of the workbook's, filled from the user's sheets.
type derivedTable struct {
	name     Role
	headings map[Field]value // the text is the note that gives the unit
	records  []record
	fields   []Field // once it is laid out
}

func (d *derivedTable) toTable() sheet.Table {
	t := sheet.Table{Name: string(d.name), Rows: make([][]sheet.Cell, 1, 1+len(d.records)), DecimalPoint: true}
	d.fields = slices.DeleteFunc(d.name.columns(), func(f Field) bool {
		return !d.name.needs(f) && !slices.ContainsFunc(d.records, func(r record) bool { return r.values[f].page != nil })
	})
	for _, f := range d.fields {
		heading := string(f)
		if note := d.headings[f].Text; note != "" {
			heading += " (" + note + ")"
		}
		t.Rows[0] = append(t.Rows[0], sheet.TextCell(heading))
	}
	for _, r := range d.records {
		row := make([]sheet.Cell, len(d.fields))
		for i, f := range d.fields {
			row[i] = r.values[f].Cell
		}
		t.Rows = append(t.Rows, row)
		t.DecimalPoint = t.DecimalPoint && r.page.DecimalPoint
	}
	return t
}

// originOf finds the user's cell behind one of the table.
func (d *derivedTable) originOf(row, column int) origin {
	r := record{origin{page: d.records[0].page, row: -1, column: -1}, d.headings}
	if 0 < row && row <= len(d.records) {
		r = d.records[row-1]
	}
	if 0 <= column && column < len(d.fields) && r.values[d.fields[column]].page != nil {
		return r.values[d.fields[column]].origin
	}
	return r.origin
}

func (d *derivedTable) isBlank(row, column int) bool {
	return 0 < row && row <= len(d.records) && 0 <= column && column < len(d.fields) && d.records[row-1].text(d.fields[column]) == ""
}

var cellName = regexp.MustCompile(`\b([A-Z][a-z]+)!([A-Z])([0-9]{1,9})\b`)

// traceFaults moves faults, and the cells that they mention, from the derived tables to the user's sheets.
func (c *converter) traceFaults(faults sheet.Faults) (moved sheet.Faults) {
	seen := map[string]bool{}
	for _, f := range faults {
		if d := c.derived[Role(f.Table)]; d != nil {
			at := d.originOf(f.Row, f.Column)
			if why, isUnmatched := at.unmatchedReason(); isUnmatched {
				f.Problem = why
			}
			at = at.inUserSheet()
			if cell := at.page.At(at.row, at.column); values.IsNull(cell) || isPlaceholder(cell) && d.isBlank(f.Row, f.Column) {
				f.Problem = values.SayNull(f.Problem, cell)
			}
			f.Table = at.page.Name
			f.Row = at.row
			f.Column = at.column
		}
		if text := f.Problem.String(); strings.Contains(text, "!") {
			f.Problem = i18n.Say("{1}", i18n.Name(cellName.ReplaceAllStringFunc(text, c.traceCellName)))
		}
		if !seen[f.Error()] { // one cell may feed several
			seen[f.Error()], moved = true, append(moved, f)
		}
	}
	return moved
}

func (c *converter) traceCellName(name string) string {
	parts := cellName.FindStringSubmatch(name)
	d := c.derived[Role(parts[1])]
	if d == nil {
		return name
	}
	row, _ := sheet.ParseNumber(parts[3], sheet.Point)
	return string(d.originOf(int(row)-1, int(parts[2][0]-'A')).location())
}
