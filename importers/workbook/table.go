package workbook

import (
	"cmp"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A table is a sheet whose header has been matched with the schema.
type table struct {
	*reader
	sheet   *sheet.Table
	header  int
	skipped map[int]bool // rows below the header that are not data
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
	measure  Measure   // that the note gives
	notation *notation
	decoded  map[string]sheet.Cell // the dates that codes stand for
	warned   map[string]bool       // by topic
}

// newTable takes the row that names most of the columns for the header.
func (r *reader) newTable(s *sheet.Table, columns []ColumnSpec) *table {
	return &table{reader: r, sheet: s, header: findHeader(*s, columns), columns: map[string]*column{}, skipped: map[int]bool{}}
}

func (t *table) fault(row, column int, problem i18n.Phrase) sheet.Fault {
	if t.placeless {
		return sheet.Whole(t.sheet.Name, problem)
	}
	return sheet.Fault{Table: t.sheet.Name, Row: row, Column: column, Problem: problem}
}

func (t *table) fail(row, column int, problem i18n.Phrase) {
	t.faults.add(t.fault(row, column, problem))
}

func (t *table) warn(row, column int, problem i18n.Phrase) {
	t.warnings.add(t.fault(row, column, problem))
}

func (c *column) fail(row int, problem i18n.Phrase) { c.table.fail(row, c.index, problem) }

func (c *column) warn(row int, problem i18n.Phrase) { c.table.warn(row, c.index, problem) }

// warnOnce is for what would hold for many rows.
func (c *column) warnOnce(topic string, row int, problem i18n.Phrase) {
	if c.isFirst(topic) {
		c.warn(row, problem)
	}
}

// isFirst reports true once for each topic.
func (c *column) isFirst(topic string) bool {
	if c.warned == nil {
		c.warned = map[string]bool{}
	}
	first := !c.warned[topic]
	c.warned[topic] = true
	return first
}

// failWithQuestion reports a fault that the answer to a question would settle.
func (c *column) failWithQuestion(row int, problem i18n.Phrase, q sheet.Question) {
	f := c.fault(row, c.index, problem)
	f.Question = &q
	c.faults.add(f)
}

func (c *column) at(row int) sheet.Cell {
	cell := c.sheet.At(row, c.index)
	if date, ok := c.decoded[cell.Text]; ok || IsNull(cell) {
		return date
	}
	return cell
}

// IsNull is true for what a database writes in place of a blank.
func IsNull(c sheet.Cell) bool {
	switch c.Text {
	case "NULL", "null", "(null)", "<null>", "<NULL>", "[NULL]", `\N`:
		return true
	}
	return false
}

// SayNull adds to a fault of a blank cell why it is one.
func SayNull(problem i18n.Phrase, c sheet.Cell) i18n.Phrase {
	return i18n.Say("{1} ({2} stands for a blank)", problem, quoted(c))
}

// orElse is the column, or another if the table does not have it.
func (c *column) orElse(other string) *column {
	if c.index < 0 {
		return c.columns[other]
	}
	return c
}

// says reports whether the cell holds a word of the schema, in any of its spellings.
func (c *column) says(row int, word string) bool {
	cell := c.at(row)
	return cell.Kind == sheet.Text && cell.Text > "9" && means(cell.Text, word)
}

// place names a cell of the column.
func (c *column) place(row int) i18n.Name {
	return i18n.Name(sheet.Fault{Table: c.sheet.Name, Row: row, Column: c.index}.Place())
}

// cell is the row's value, if it has one. A value that is missing or spoilt is reported.
func (c *column) cell(row int) (sheet.Cell, bool) {
	cell := c.at(row)
	switch cell.Kind {
	case sheet.Blank:
		if c.required {
			problem := i18n.Say("{1} is blank; fill it in, or remove the row", Term(c.name))
			if written := c.sheet.At(row, c.index); filled(written) {
				problem = SayNull(problem, written)
			}
			c.fail(row, problem)
		}
	case sheet.Failed:
		c.fail(row, i18n.Say("the cell shows the error {1}; mend it, or type the value", i18n.Name(cell.Text)))
	case sheet.Uncalculated:
		c.fail(row, i18n.Say("the formula has no stored result; open the file in a spreadsheet program and save it again"))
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

// unit is that of the column's plain numbers.
func (c *column) unit() shop.Time {
	if c.note == "" {
		return c.p.Settings.TimeUnit
	}
	if c.noteUnit == 0 {
		m, ok := ParseMeasure(c.note)
		isRunTime := c.name == "Time" && c.columns["Per"] != nil
		c.noteUnit = cmp.Or(m.Unit, c.p.Settings.TimeUnit)
		if !ok || m.IsRate || m.Pieces > 1 && !isRunTime {
			c.fail(c.header, i18n.Say("({1}) is not a time unit; write (s), (min), (h) or (days)", i18n.Name(c.note)))
		}
	}
	return c.noteUnit
}

// quoted shows a cell in a message, cut short if it is long.
func quoted(cell sheet.Cell) i18n.Value { return quote(cell.Text) }

func quote(name string) i18n.Value {
	text := []rune(strings.Join(strings.Fields(name), " "))
	if len(text) > 60 {
		text = append(text[:60], '…')
	}
	return i18n.Say("“{1}”", i18n.Name(text))
}
