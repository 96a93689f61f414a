package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Rows changes many rows of a copy of a table. They keep their numbers until Table is called.
type Rows struct {
	t       sheet.Table
	header  int
	columns map[string]int
	gone    map[int]bool
}

// NewRows starts from a table, which may be empty.
func NewRows(t sheet.Table) *Rows {
	t.Rows = grown(t.Rows, 1)
	return &Rows{t: t, header: max(0, tabular.HeaderRow(t)), columns: map[string]int{}, gone: map[int]bool{}}
}

// RowsOf is NewRows for the table that a name of the schema stands for.
func RowsOf(tables []sheet.Table, name string) *Rows {
	t, _ := named(tables, name)
	return NewRows(t)
}

func (r *Rows) column(name string) int {
	if _, known := r.columns[name]; !known {
		r.columns[name] = findColumn(r.t, name)
	}
	return r.columns[name]
}

// Filled are the rows below the headings that have any cells.
func (r *Rows) Filled() (rows []int) {
	for row := r.header + 1; row < len(r.t.Rows); row++ {
		if len(r.t.Rows[row]) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// At is blank where the table has no such column.
func (r *Rows) At(row int, column string) sheet.Cell { return r.t.At(row, r.column(column)) }

// Set adds the field's column, if that is missing and the field is not blank.
func (r *Rows) Set(row int, f Field) {
	column := r.column(f.Column)
	if column < 0 && f.Kind == sheet.Blank {
		return
	} else if column < 0 {
		column, r.t = Width(r.t), AddColumn(r.t, f.Column)
		r.columns[f.Column] = column
	}
	r.t.Rows[row] = grown(r.t.Rows[row], column+1)
	r.t.Rows[row][column] = f.below(r.t.At(r.header, column))
}

// Remove marks a row to be left out.
func (r *Rows) Remove(row int) { r.gone[row] = true }

// Table is the result.
func (r *Rows) Table() sheet.Table {
	t := r.t
	t.Rows = nil
	for row, cells := range r.t.Rows {
		if !r.gone[row] {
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
	t, at := named(tables, name)
	r := NewRows(t)
	for _, c := range MissingColumns(t) { // in the schema's order
		used := func(fields []Field) bool {
			return slices.ContainsFunc(fields, func(f Field) bool { return f.Column == c.Name && f.Kind != sheet.Blank })
		}
		if c.Required || slices.ContainsFunc(rows, used) {
			r.t = AddColumn(r.t, c.Name)
		}
	}
	for _, fields := range rows {
		r.t.Rows = append(r.t.Rows, nil)
		for _, f := range fields {
			if f.Kind != sheet.Blank {
				r.Set(len(r.t.Rows)-1, f)
			}
		}
	}
	return With(tables, at, r.t)
}
