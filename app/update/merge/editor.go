package merge

import (
	"slices"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A tableEditor changes a copy of a table. Rows keep their numbers until result is called, and the original sheet is never
// changed.
type tableEditor struct {
	sheet.Table
	header    int            // the row of the headings
	width     int            // the number of columns
	positions map[string]int // the index of each column that the table has, by the schema's name for it
	copied    map[int]bool   // the rows that are no longer shared with the original
	dropped   map[int]bool   // the rows that result leaves out
}

// editTable starts editing a copy of a table whose columns have been matched.
func editTable(t *tabular.Table) *tableEditor {
	editor := &tableEditor{Table: *t.Sheet, header: t.Header, positions: map[string]int{}, copied: map[int]bool{}, dropped: map[int]bool{}}
	editor.Rows = slices.Clone(editor.Rows)
	for _, row := range editor.Rows {
		editor.width = max(editor.width, len(row))
	}
	for name, c := range t.Columns {
		if c.Index >= 0 {
			editor.positions[name] = c.Index
		}
	}
	return editor
}

// newTable starts a table that has only the given headings.
func newTable(name string, columns ...string) *tableEditor {
	editor := editTable(&tabular.Table{Sheet: &sheet.Table{Name: schema.Term(name).String(), Rows: make([][]sheet.Cell, 1)}})
	for _, column := range columns {
		editor.column(column)
	}
	return editor
}

// column returns the position of a column of the schema, and adds the column if the table lacks it.
func (editor *tableEditor) column(name string) int {
	if _, has := editor.positions[name]; !has {
		editor.positions[name] = editor.addColumn(sheet.TextCell(schema.Heading(editor.Name, name)))
	}
	return editor.positions[name]
}

// addColumn adds a column at the right, and returns its position. A printed report repeats its headings on each page, and
// those rows get the new heading too, so that they are still recognised.
func (editor *tableEditor) addColumn(heading sheet.Cell) int {
	for row := range editor.Rows {
		if row > editor.header && len(editor.Rows[row]) > 0 && tabular.RepeatsHeader(editor.Table, editor.header, row) {
			editor.set(row, editor.width, heading)
		}
	}
	editor.set(editor.header, editor.width, heading)
	editor.width++
	return editor.width - 1
}

// addRow appends an empty row, and returns its number.
func (editor *tableEditor) addRow() int {
	editor.Rows = append(editor.Rows, nil)
	return len(editor.Rows) - 1
}

// set writes a cell, and lengthens its row if necessary. A row is copied before its first change, to spare the original.
func (editor *tableEditor) set(row, column int, cell sheet.Cell) {
	if editor.At(row, column) == cell {
		return
	}
	if !editor.copied[row] {
		editor.Rows[row] = slices.Clone(editor.Rows[row])
		editor.copied[row] = true
	}
	missingCells := max(0, column+1-len(editor.Rows[row]))
	editor.Rows[row] = append(editor.Rows[row], make([]sheet.Cell, missingCells)...)
	editor.Rows[row][column] = cell
}

// clear blanks a row's cells in the named columns. It skips a column that the table does not have.
func (editor *tableEditor) clear(row int, columns ...string) {
	for _, name := range columns {
		if at, has := editor.positions[name]; has {
			editor.set(row, at, sheet.Cell{})
		}
	}
}

// result returns the edited table without its dropped rows.
func (editor *tableEditor) result() sheet.Table {
	t := editor.Table
	t.Rows = make([][]sheet.Cell, 0, len(editor.Rows))
	for i, row := range editor.Rows {
		if !editor.dropped[i] {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}
