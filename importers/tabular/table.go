package tabular

import (
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// A Reader holds what the tables of one workbook share while they are read.
type Reader struct {
	Settings         *shop.Settings    // the Start and the time unit by which times are read
	Stated           Notation          // what the settings say about decimal marks and date order
	Tables           map[string]*Table // by the schema's name
	Errors, Warnings Log

	// StartIsReported is set once there is no need for a further error about a missing Start.
	StartIsReported bool
	// IsProduct, if set, keeps the row of a product called Total from being skipped as a row of totals.
	IsProduct func(name string) bool
}

// NewReader returns a reader that has no tables yet. It sees later changes to the settings.
func NewReader(settings *shop.Settings) *Reader {
	return &Reader{Settings: settings, Tables: map[string]*Table{}}
}

// A Table is a sheet whose header has been found.
type Table struct {
	Reader  *Reader
	Sheet   *sheet.Table
	Header  int                // the row of headings; -1 if the sheet holds nothing
	Columns map[string]*Column // by the schema's name; MatchColumns adds every column, also those that the sheet lacks

	skipped           map[int]bool // rows below the header that are not data
	isOutsideWorkbook bool         // the table holds a setting from the command line, so messages name no cell
}

// RequireStart reports that a cell needs the setting Start. It does so only once for a workbook.
func (r *Reader) RequireStart(c *Column, row int) {
	if !r.StartIsReported {
		r.StartIsReported = true
		c.Fail(row, i18n.Say("dates and calendars need the setting Start; add it to Settings, with the date and time at which the plan starts"))
	}
}

// NewTable finds a sheet's header, which is the row that names most of the columns. The columns are not yet matched.
func (r *Reader) NewTable(s *sheet.Table, columns []schema.ColumnSpec) *Table {
	return &Table{Reader: r, Sheet: s, Header: findHeader(*s, columns), Columns: map[string]*Column{}, skipped: map[int]bool{}}
}

// NewStandaloneTable is NewTable for a look at one sheet on its own. Its errors go to a reader that nobody else has.
func NewStandaloneTable(s *sheet.Table, columns []schema.ColumnSpec) *Table {
	return NewReader(&shop.Settings{}).NewTable(s, columns)
}

// NewAssignment makes a table for a setting that is given outside the workbook, as "Setting=value". Its one row, row 0, has the
// name and the value. Messages name the assignment in place of a cell.
func (r *Reader) NewAssignment(assignment string) *Table {
	name, value, _ := strings.Cut(assignment, "=")
	row := []sheet.Cell{sheet.TextCell(name), sheet.TextCell(value)}
	t := r.NewTable(&sheet.Table{Name: assignment, Rows: [][]sheet.Cell{row}, DecimalPoint: true}, nil)
	t.isOutsideWorkbook = true
	return t
}

// Fault places a message at a cell of the table. A row or a column of -1 means none in particular.
func (t *Table) Fault(row, column int, problem i18n.Phrase) sheet.Fault {
	if t.isOutsideWorkbook {
		return sheet.TableFault(t.Sheet.Name, problem)
	}
	return sheet.Fault{Table: t.Sheet.Name, Row: row, Column: column, Problem: problem}
}

// FailAt reports an error at a cell.
func (t *Table) FailAt(row, column int, problem i18n.Phrase) {
	t.Reader.Errors.Add(t.Fault(row, column, problem))
}

// WarnAt gives a warning at a cell.
func (t *Table) WarnAt(row, column int, problem i18n.Phrase) {
	t.Reader.Warnings.Add(t.Fault(row, column, problem))
}
