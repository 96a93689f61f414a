package mapping

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// An origin is the cell of a page that a value came from. The column is -1 for a whole row, and the row is -1 too for the
// whole page.
type origin struct {
	page        *Page
	row, column int
}

// rowOrigin is the origin of a whole row, or of the whole page if row is -1.
func (p *Page) rowOrigin(row int) origin { return origin{page: p, row: row, column: -1} }

func (o origin) cell() sheet.Cell { return o.page.At(o.row, o.column) }

// fault makes a fault at the user's own cell, even if the origin is in a joined page.
func (o origin) fault(problem i18n.Phrase) sheet.Fault {
	o = o.inUserSheet()
	return sheet.Fault{Table: o.page.Name, Row: o.row, Column: o.column, Problem: problem}
}

// location names the user's cell for a message, as in Orders!C2.
func (o origin) location() i18n.Name { return i18n.Name(o.fault(i18n.Phrase{}).Location()) }

// A value is a cell's content, perhaps rewritten, and where it came from.
type value struct {
	sheet.Cell
	origin
}

// withText returns a text value with the same origin.
func (v value) withText(text string) value { return value{sheet.TextCell(text), v.origin} }

// A record is a row of a derived table. Copies of a record share their values, unless they are made by clone.
type record struct {
	origin // the row as a whole
	values map[Field]value
}

func (r record) text(f Field) string { return r.values[f].Text }

// hasCellFor reports whether the record has a cell for a field, even a blank one. The zero value, which the map gives for
// any other field, has no page.
func (r record) hasCellFor(f Field) bool { return r.values[f].page != nil }

func (r record) clone() record { return record{r.origin, maps.Clone(r.values)} }

// A derivedTable is a table of the workbook that is filled from the user's sheets.
type derivedTable struct {
	name     Role
	headings map[Field]value // the text is only the note for the heading's brackets, such as a unit
	records  []record        // never empty
	fields   []Field         // by column; set by toTable
}

// toTable lays out the records as a sheet with the workbook's headings. It has the required columns, and those that some
// record has a cell for. It stores their order in d.fields, by which faults are traced later.
func (d *derivedTable) toTable() sheet.Table {
	t := sheet.Table{Name: string(d.name), Rows: make([][]sheet.Cell, 1, 1+len(d.records)), DecimalPoint: true}
	d.fields = slices.DeleteFunc(d.name.columns(), func(f Field) bool {
		return !d.name.needs(f) && !slices.ContainsFunc(d.records, func(r record) bool { return r.hasCellFor(f) })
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
		// The table may assume a decimal point only if every page that feeds it does.
		t.DecimalPoint = t.DecimalPoint && r.page.DecimalPoint
	}
	return t
}

// hasRecordAt reports whether a row of the laid-out table is a record. Row 0 holds the headings.
func (d *derivedTable) hasRecordAt(row int) bool { return 0 < row && row <= len(d.records) }

func (d *derivedTable) hasColumn(column int) bool { return 0 <= column && column < len(d.fields) }

// originOf returns the cell from which a cell of the laid-out table came. If there is none it returns the record's row, or
// the page of the first record. Any row that is not a record stands for the headings.
func (d *derivedTable) originOf(row, column int) origin {
	r := record{origin: d.records[0].page.rowOrigin(-1), values: d.headings}
	if d.hasRecordAt(row) {
		r = d.records[row-1]
	}
	if d.hasColumn(column) && r.hasCellFor(d.fields[column]) {
		return r.values[d.fields[column]].origin
	}
	return r.origin
}

// isBlank reports whether a position in the laid-out table is an empty cell of a record.
func (d *derivedTable) isBlank(row, column int) bool {
	return d.hasRecordAt(row) && d.hasColumn(column) && d.records[row-1].text(d.fields[column]) == ""
}

// traceFault moves a fault from the table to the user's cell. Where the workbook saw only a blank, the message is changed
// to tell the cause: no linked row matched, or the user's cell holds a placeholder such as NULL.
func (d *derivedTable) traceFault(f sheet.Fault) sheet.Fault {
	source := d.originOf(f.Row, f.Column)
	if reason, isUnmatched := source.unmatchedReason(); isUnmatched {
		f.Problem = reason
	}
	source = source.inUserSheet()
	cell := source.cell()
	if values.IsNull(cell) || isPlaceholder(cell) && d.isBlank(f.Row, f.Column) {
		f.Problem = values.SayNull(f.Problem, cell)
	}
	f.Table = source.page.Name
	f.Row = source.row
	f.Column = source.column
	return f
}

// cellName matches a cell such as Orders!C2 in a message, and captures its table, column letter and row number. One letter
// is enough as long as no derived table has more than 26 columns.
var cellName = regexp.MustCompile(`\b([A-Z][a-z]+)!([A-Z])([0-9]{1,9})\b`)

// traceFaults moves faults, and the cells that their messages mention, from the derived tables to the user's sheets. It
// drops the duplicates that arise when one cell fills several.
func (c *converter) traceFaults(faults sheet.Faults) (traced sheet.Faults) {
	seen := map[string]bool{}
	for _, f := range faults {
		if d := c.derived[Role(f.Table)]; d != nil {
			f = d.traceFault(f)
		}
		// A Phrase cannot be edited, so a message that may name a cell is put into the user's language now, and edited as
		// text.
		if text := f.Problem.String(); strings.Contains(text, "!") {
			f.Problem = i18n.Say("{1}", i18n.Name(cellName.ReplaceAllStringFunc(text, c.traceCellName)))
		}
		if !seen[f.Error()] {
			seen[f.Error()] = true
			traced = append(traced, f)
		}
	}
	return traced
}

// traceCellName turns a match of cellName into the name of the user's cell. A cell of no derived table keeps its name.
func (c *converter) traceCellName(name string) string {
	parts := cellName.FindStringSubmatch(name)
	d := c.derived[Role(parts[1])]
	if d == nil {
		return name
	}
	column := int(parts[2][0] - 'A')
	rowNumber, _ := strconv.Atoi(parts[3]) // The pattern allows only digits.
	return string(d.originOf(rowNumber-1, column).location())
}
