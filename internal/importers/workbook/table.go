package workbook

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A table is a sheet whose header has been matched with the schema.
type table struct {
	*reader
	sheet   *sheet.Table
	header  int // the first row that holds anything
	columns map[string]*column
	// placeless is set for a setting given outside the workbook, which has no cell to name.
	placeless bool
}

// A column reads the values under one heading.
type column struct {
	*table
	name     string
	index    int // -1 when the table does not have it
	required bool
	kind     Kind
	note     string    // what the heading has in brackets
	noteUnit shop.Time // once it has been needed
	notation *notation
	warned   map[string]bool // by topic
}

func filled(c sheet.Cell) bool { return c.Kind != sheet.Blank }

func (r *reader) newTable(s *sheet.Table) *table {
	header := slices.IndexFunc(s.Rows, func(row []sheet.Cell) bool { return slices.ContainsFunc(row, filled) })
	return &table{reader: r, sheet: s, header: header, columns: map[string]*column{}}
}

// rows yields the rows below the header that hold anything.
func (t *table) rows() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := t.header + 1; row < len(t.sheet.Rows); row++ {
			if slices.ContainsFunc(t.sheet.Rows[row], filled) && !yield(row) {
				return
			}
		}
	}
}

func (t *table) isEmpty() bool {
	for range t.rows() {
		return false
	}
	return true
}

var noted = regexp.MustCompile(`^(?s)(.*?)\s*[(\[（](.*)[)\]）]$`)

// splitHeading takes "Time (min)" apart.
func splitHeading(text string) (name, note string) {
	if parts := noted.FindStringSubmatch(text); parts != nil {
		return parts[1], parts[2]
	}
	return text, ""
}

// match finds the columns, and reports whether the rows can be read.
func (t *table) match(specs []ColumnSpec) bool {
	before := t.faults.count
	for _, spec := range specs {
		t.columns[spec.Name] = &column{table: t, name: spec.Name, index: -1, required: spec.Required, kind: spec.Kind}
	}
	var unused []int
	for i, heading := range t.sheet.Rows[t.header] {
		name, note := splitHeading(heading.Text)
		at := slices.IndexFunc(specs, func(s ColumnSpec) bool { return means(name, s.Name) })
		if at < 0 || specs[at].Kind == Number && note != "" { // Weight (kg) is another weight
			unused = append(unused, i)
		} else if c := t.columns[specs[at].Name]; c.index >= 0 {
			t.fail(t.header, i, say.That("there are two {1} columns; remove or rename one", say.Name(c.name)))
		} else {
			c.index, c.note = i, note
		}
	}
	for _, spec := range specs {
		if spec.Required && t.columns[spec.Name].index < 0 {
			t.fail(t.header, len(t.sheet.Rows[t.header]), say.That("the column {1} is missing; add it to the headings, which must be the first row that holds anything", say.Name(spec.Name)))
		}
	}
	if t.faults.count > before {
		return false
	}
	t.reportUnused(unused)
	return true
}

// reportUnused tells of the data that no column reads.
func (t *table) reportUnused(unused []int) {
	width := len(t.sheet.Rows[t.header])
	hasData := make([]int, width) // the first row with any
	for row := range t.rows() {
		for i, cell := range t.sheet.Rows[row] {
			switch {
			case !filled(cell):
			case i >= width && t.sheet.DecimalPoint:
				t.fail(row, i, say.That("{1} has no heading; if a value in this row holds a comma, put that value in quotation marks", quoted(cell)))
			case i >= width:
				t.warn(row, i, say.That("{1} has no heading, and is not used", quoted(cell)))
			case hasData[i] == 0:
				hasData[i] = row
			}
		}
	}
	for _, i := range unused {
		switch heading := t.sheet.At(t.header, i); {
		case hasData[i] == 0:
		case filled(heading):
			t.warn(t.header, i, say.That("the column {1} is not used", quoted(heading)))
		default:
			t.warn(hasData[i], i, say.That("{1} has no heading, and is not used", quoted(t.sheet.At(hasData[i], i))))
		}
	}
}

func (t *table) fault(row, column int, problem say.Phrase) sheet.Fault {
	if t.placeless {
		return sheet.Whole(t.sheet.Name, problem)
	}
	return sheet.Fault{Table: t.sheet.Name, Row: row, Column: column, Problem: problem}
}

func (t *table) fail(row, column int, problem say.Phrase) {
	t.faults.add(t.fault(row, column, problem))
}

func (t *table) warn(row, column int, problem say.Phrase) {
	t.warnings.add(t.fault(row, column, problem))
}

func (c *column) fail(row int, problem say.Phrase) { c.table.fail(row, c.index, problem) }

func (c *column) warn(row int, problem say.Phrase) { c.table.warn(row, c.index, problem) }

// warnOnce is for what would hold for many rows.
func (c *column) warnOnce(topic string, row int, problem say.Phrase) {
	if c.warned == nil {
		c.warned = map[string]bool{}
	}
	if !c.warned[topic] {
		c.warned[topic] = true
		c.warn(row, problem)
	}
}

// ask reports a fault that the answer to a question would settle.
func (c *column) ask(row int, problem say.Phrase, q sheet.Question) {
	f := c.fault(row, c.index, problem)
	f.Question = &q
	c.faults.add(f)
}

func (c *column) at(row int) sheet.Cell { return c.sheet.At(row, c.index) }

// place names a cell of the column.
func (c *column) place(row int) say.Name {
	return say.Name(sheet.Fault{Table: c.sheet.Name, Row: row, Column: c.index}.Place())
}

// cell is the row's value, if it has one. A value that is missing or spoilt is reported.
func (c *column) cell(row int) (sheet.Cell, bool) {
	cell := c.at(row)
	switch cell.Kind {
	case sheet.Blank:
		if c.required {
			c.fail(row, say.That("{1} is blank; fill it in, or remove the row", say.Name(c.name)))
		}
	case sheet.Failed:
		c.fail(row, say.That("the cell shows the error {1}; mend it, or type the value", say.Name(cell.Text)))
	case sheet.Uncalculated:
		c.fail(row, say.That("the formula has no stored result; open the file in a spreadsheet program and save it again"))
	default:
		return cell, true
	}
	return sheet.Cell{}, false
}

// text is empty when the cell is blank or at fault.
func (c *column) text(row int) string {
	cell, _ := c.cell(row)
	return cell.Text
}

var perPiece = regexp.MustCompile(`(?i)\s*(/|\bper\b|\bpor\b)\s*(pc|pcs|piece|unit|part|item|ea|un|und|unid|unidade|pç|peça|lot|lote)\.?$`)

// unit is that of the column's plain numbers.
func (c *column) unit() shop.Time {
	if c.note == "" {
		return c.p.Settings.Unit
	}
	if c.noteUnit == 0 {
		name := strings.TrimPrefix(strings.TrimPrefix(perPiece.ReplaceAllString(c.note, ""), "in "), "em ")
		if c.noteUnit = units[fold(name)]; c.noteUnit == 0 {
			c.noteUnit = c.p.Settings.Unit
			c.fail(c.header, say.That("({1}) is not a time unit; write (s), (min), (h) or (days)", say.Name(c.note)))
		}
	}
	return c.noteUnit
}

// quoted shows a cell in a message, cut short if it is long.
func quoted(cell sheet.Cell) say.Value {
	text := []rune(strings.Join(strings.Fields(cell.Text), " "))
	if len(text) > 60 {
		text = append(text[:60], '…')
	}
	return say.That("“{1}”", say.Name(text))
}
