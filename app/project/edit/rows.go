package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Rows changes many rows of a copy of a table. They keep their numbers until Table is called.
type Rows struct {
	table   sheet.Table
	header  int
	columns map[string]int
	removed map[int]bool
}

// NewRows starts from a table, which may be empty.
func NewRows(t sheet.Table) *Rows {
	t.Rows = copyWithLength(t.Rows, 1)
	return &Rows{table: t, header: max(0, tabular.HeaderRow(t)), columns: map[string]int{}, removed: map[int]bool{}}
}

// RowsOf is NewRows for the table that a name of the schema stands for.
func RowsOf(tables []sheet.Table, name string) *Rows {
	t, _ := findOrNew(tables, name)
	return NewRows(t)
}

func (r *Rows) column(name string) int {
	if _, known := r.columns[name]; !known {
		r.columns[name] = findColumn(r.table, name)
	}
	return r.columns[name]
}

// Filled are the rows below the headings that have any cells.
func (r *Rows) Filled() (rows []int) {
	for row := r.header + 1; row < len(r.table.Rows); row++ {
		if len(r.table.Rows[row]) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// At is blank where the table has no such column.
func (r *Rows) At(row int, column string) sheet.Cell { return r.table.At(row, r.column(column)) }

// Set adds the field's column, if that is missing and the field is not blank.
func (r *Rows) Set(row int, f Field) {
	column := r.column(f.Column)
	if column < 0 && f.Kind == sheet.Blank {
		return
	} else if column < 0 {
		column, r.table = Width(r.table), AddColumn(r.table, f.Column)
		r.columns[f.Column] = column
	}
	r.table.Rows[row] = copyWithLength(r.table.Rows[row], column+1)
	r.table.Rows[row][column] = f.cellUnder(r.table.At(r.header, column))
}

// Remove marks a row to be left out.
func (r *Rows) Remove(row int) { r.removed[row] = true }

// Table is the result.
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

// WithRows adds rows at the end of a table, and whatever table or columns that takes.
func WithRows(tables []sheet.Table, name string, rows [][]Field) []sheet.Table {
	if len(rows) == 0 {
		return tables
	}
	t, at := findOrNew(tables, name)
	r := NewRows(t)
	for _, c := range MissingColumns(t) { // in the schema's order
		used := func(fields []Field) bool {
			return slices.ContainsFunc(fields, func(f Field) bool { return f.Column == c.Name && f.Kind != sheet.Blank })
		}
		if c.Required || slices.ContainsFunc(rows, used) {
			r.table = AddColumn(r.table, c.Name)
		}
	}
	for _, fields := range rows {
		r.table.Rows = append(r.table.Rows, nil)
		for _, f := range fields {
			if f.Kind != sheet.Blank {
				r.Set(len(r.table.Rows)-1, f)
			}
		}
	}
	return With(tables, at, r.table)
}
