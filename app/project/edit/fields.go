package edit

import (
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A Field is a cell together with the schema's name of the column that it belongs in.
type Field struct {
	Column string
	sheet.Cell
	// WithUnit is the same value with its unit, such as "90 s", or is empty. It replaces a plain number under a heading
	// such as "Due (min)", where that number would be read in the wrong unit.
	WithUnit string
}

// findOrNew returns the named table and its index. If there is none, it returns an empty table and len(tables).
func findOrNew(tables []sheet.Table, name string) (t sheet.Table, index int) {
	index = Find(tables, name)
	if index >= 0 {
		return tables[index], index
	}
	return sheet.Table{Name: schema.Term(name).String()}, len(tables)
}

// withCellAt returns a copy of the table with one cell replaced. The table grows as needed.
func withCellAt(t sheet.Table, row, column int, cell sheet.Cell) sheet.Table {
	t.Rows = copyWithLength(t.Rows, row+1)
	t.Rows[row] = copyWithLength(t.Rows[row], column+1)
	t.Rows[row][column] = cell
	return t
}

// cellUnder returns the cell to write under a heading. A heading with brackets may state a unit, so a number is then
// written with its own unit.
func (f Field) cellUnder(heading sheet.Cell) sheet.Cell {
	if f.Kind == sheet.Number && f.WithUnit != "" && strings.ContainsAny(heading.Text, "([") {
		return sheet.TextCell(f.WithUnit)
	}
	return f.Cell
}

// WithRow is WithRows for a single row.
func WithRow(tables []sheet.Table, name string, fields ...Field) []sheet.Table {
	return WithRows(tables, name, [][]Field{fields})
}

// WithSettingCell is WithSetting for a value that must stay a number or a date. The field's Column is the setting's name.
func WithSettingCell(tables []sheet.Table, f Field) []sheet.Table {
	tables = WithSetting(tables, f.Column, f.Text) // this adds the table and the row if they are missing
	t, index := findOrNew(tables, "Settings")
	valueColumn := max(0, findColumn(t, "Value"))
	for _, row := range settingRows(t, f.Column) {
		t = withCellAt(t, row, valueColumn, f.cellUnder(t.At(tabular.HeaderRow(t), valueColumn)))
	}
	return WithTableAt(tables, index, t)
}
