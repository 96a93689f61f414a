package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Rows changes many rows of one table without copying the table for each change. The table that it started from is not
// changed. Rows keep their indexes, even after Remove, until Table is called.
type Rows struct {
	table   sheet.Table
	header  int            // the row of the headings
	columns map[string]int // a cache of findColumn
	removed map[int]bool   // by row
}

// NewRows starts from a table. An empty table gets a row for its headings.
func NewRows(t sheet.Table) *Rows {
	t.Rows = copyWithLength(t.Rows, 1)
	return &Rows{table: t, header: max(0, tabular.HeaderRow(t)), columns: map[string]int{}, removed: map[int]bool{}}
}

// RowsOf is NewRows for the named table, or for an empty one if there is no such table.
func RowsOf(tables []sheet.Table, name string) *Rows {
	t, _ := findOrNew(tables, name)
	return NewRows(t)
}

// column returns the index of the named column, or -1.
func (r *Rows) column(name string) int {
	if _, known := r.columns[name]; !known {
		r.columns[name] = findColumn(r.table, name)
	}
	return r.columns[name]
}

// Filled returns the indexes of the rows below the headings that have any cells.
func (r *Rows) Filled() (rows []int) {
	for row := r.header + 1; row < len(r.table.Rows); row++ {
		if len(r.table.Rows[row]) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// At returns a row's cell in the named column. It is blank if the table has no such column.
func (r *Rows) At(row int, column string) sheet.Cell { return r.table.At(row, r.column(column)) }

// Set puts a field into an existing row. It adds the field's column if that is missing, unless the field is blank.
func (r *Rows) Set(row int, f Field) {
	column := r.column(f.Column)
	if column < 0 {
		if f.Kind == sheet.Blank {
			return
		}
		column = Width(r.table)
		r.table = AddColumn(r.table, f.Column)
		r.columns[f.Column] = column
	}
	r.table.Rows[row] = copyWithLength(r.table.Rows[row], column+1)
	r.table.Rows[row][column] = f.cellUnder(r.table.At(r.header, column))
}

// Remove marks a row to be left out.
func (r *Rows) Remove(row int) { r.removed[row] = true }

// Table returns the changed table, without the removed rows.
func (r *Rows) Table() sheet.Table {
	t := r.table
	t.Rows = nil
	for row, cells := range r.table.Rows {
		if !r.removed[row] {
			t.Rows = append(t.Rows, cells)
		}
	}
	return t
}

// WithRows adds rows at the end of the named table. It adds the table if that is missing, and any missing column that is
// required or that the rows fill, in the schema's order.
func WithRows(tables []sheet.Table, name string, rows [][]Field) []sheet.Table {
	if len(rows) == 0 {
		return tables
	}
	t, index := findOrNew(tables, name)
	r := NewRows(t)
	for _, spec := range MissingColumns(t) {
		fillsColumn := func(fields []Field) bool {
			return slices.ContainsFunc(fields, func(f Field) bool { return f.Column == spec.Name && f.Kind != sheet.Blank })
		}
		if spec.Required || slices.ContainsFunc(rows, fillsColumn) {
			r.table = AddColumn(r.table, spec.Name)
		}
	}
	for _, fields := range rows {
		row := len(r.table.Rows)
		r.table.Rows = append(r.table.Rows, nil)
		for _, f := range fields {
			if f.Kind != sheet.Blank {
				r.Set(row, f)
			}
		}
	}
	return WithTableAt(tables, index, r.table)
}
