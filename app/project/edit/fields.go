package edit

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A Field is a cell for the column that a name of the schema stands for.
type Field struct {
	Column string
	sheet.Cell
	// WithUnit, unless empty, takes the place of a plain number under a heading that may have a unit of its own.
	WithUnit string
}

// findOrNew is the table that a name of the schema stands for, or else a new one and the place for it.
func findOrNew(tables []sheet.Table, name string) (t sheet.Table, at int) {
	at = Find(tables, name)
	if at >= 0 {
		return tables[at], at
	}
	return sheet.Table{Name: schema.Term(name).String()}, len(tables)
}

func withCellAt(t sheet.Table, row, column int, cell sheet.Cell) sheet.Table {
	t.Rows = copyWithLength(t.Rows, row+1)
	t.Rows[row] = copyWithLength(t.Rows[row], column+1)
	t.Rows[row][column] = cell
	return t
}

func (f Field) cellUnder(heading sheet.Cell) sheet.Cell {
	if f.Kind == sheet.Number && f.WithUnit != "" && strings.ContainsAny(heading.Text, "([") {
		return sheet.TextCell(f.WithUnit)
	}
	return f.Cell
}

// WithRow is WithRows for one.
func WithRow(tables []sheet.Table, name string, fields ...Field) []sheet.Table {
	return WithRows(tables, name, [][]Field{fields})
}

// WithSettingCell is WithSetting for a number or a date. The field's Column is the setting's name.
func WithSettingCell(tables []sheet.Table, f Field) []sheet.Table {
	tables = WithSetting(tables, f.Column, f.Text)
	t, at := findOrNew(tables, "Settings")
	valueColumn := max(0, findColumn(t, "Value"))
	for _, row := range settingRows(t, f.Column) {
		t = withCellAt(t, row, valueColumn, f.cellUnder(t.At(tabular.HeaderRow(t), valueColumn)))
	}
	return With(tables, at, t)
}

// WithTableReplaced gives a table of the schema new rows, whose headings are in row 0. Its name and titles stay.
// So do the user's own columns, for each row that has the same cells in the key columns as one had before.
func WithTableReplaced(tables []sheet.Table, fresh sheet.Table, key ...string) []sheet.Table {
	old, at := findOrNew(tables, fresh.Name)
	header, fresh := tabular.HeaderRow(old), schema.Localize(fresh)[0]
	fresh.Name = old.Name
	if header < 0 {
		return With(tables, at, fresh)
	}
	if userColumnIndexes := userColumns(old, header, fresh); userColumnIndexes != nil {
		fresh.Rows = withUserColumns(old, fresh, userColumnIndexes, key)
	}
	old.Rows = slices.Concat(old.Rows[:header], fresh.Rows)
	return With(tables, at, old)
}

// userColumns are those that the schema does not have. So is a Quantity of Pins, unless there are periods to give it a meaning.
func userColumns(t sheet.Table, header int, fresh sheet.Table) (userColumnIndexes []int) {
	specs := slices.DeleteFunc(MissingColumns(sheet.Table{Name: t.Name}), func(c schema.ColumnSpec) bool {
		return c.Name == "Quantity" && findColumn(fresh, c.Name) < 0
	})
	for column := range Width(t) {
		if !slices.ContainsFunc(specs, func(c schema.ColumnSpec) bool { return schema.HeadingMeans(t.At(header, column).Text, c.Name) }) {
			userColumnIndexes = append(userColumnIndexes, column)
		}
	}
	return userColumnIndexes
}

// withUserColumns takes a blank key cell, or a missing key column, to match anything.
func withUserColumns(old, fresh sheet.Table, userColumnIndexes []int, key []string) [][]sheet.Cell {
	keyOf := func(t sheet.Table) func(row, k int) string {
		var columns []int
		for _, name := range key {
			columns = append(columns, findColumn(t, name))
		}
		return func(row, k int) string { return strings.ToLower(t.At(row, columns[k]).Text) }
	}
	was := keyOf(old)
	is := keyOf(fresh)
	header := tabular.HeaderRow(old)
	byFirst := map[string][]int{}
	for row := header + 1; row < len(old.Rows); row++ {
		byFirst[was(row, 0)] = append(byFirst[was(row, 0)], row)
	}
	source := func(row int) int {
		if row == 0 {
			return header
		}
		for _, before := range byFirst[is(row, 0)] {
			alike := true
			for k := range key {
				alike = alike && (was(before, k) == is(row, k) || was(before, k) == "" || is(row, k) == "")
			}
			if alike {
				return before
			}
		}
		return -1
	}
	rows, width := make([][]sheet.Cell, len(fresh.Rows)), Width(fresh)
	for row := range rows {
		rows[row] = copyWithLength(fresh.Rows[row], width)
		from := source(row)
		for _, column := range userColumnIndexes {
			rows[row] = append(rows[row], old.At(from, column))
		}
	}
	return rows
}
