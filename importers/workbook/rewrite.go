package workbook

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// A tableEditor is a table that is being changed. Its rows keep their numbers until it is done, and the sheet that it came from stays as it is.
type tableEditor struct {
	sheet.Table
	header, width   int
	positions       map[string]int // of the columns, by the schema's names
	copied, dropped map[int]bool   // rows
}

func editTable(t *table) *tableEditor {
	editor := &tableEditor{Table: *t.sheet, header: t.header, positions: map[string]int{}, copied: map[int]bool{}, dropped: map[int]bool{}}
	editor.Rows = slices.Clone(editor.Rows)
	for _, row := range editor.Rows {
		editor.width = max(editor.width, len(row))
	}
	for name, c := range t.columns {
		if c.index >= 0 {
			editor.positions[name] = c.index
		}
	}
	return editor
}

func newTable(name string, columns ...string) *tableEditor {
	editor := editTable(&table{sheet: &sheet.Table{Name: Term(name).String(), Rows: make([][]sheet.Cell, 1)}})
	for _, column := range columns {
		editor.column(column)
	}
	return editor
}

// column finds one of the schema's, or adds it.
func (editor *tableEditor) column(name string) int {
	if _, has := editor.positions[name]; !has {
		editor.positions[name] = editor.addColumn(text(Heading(editor.Name, name)))
	}
	return editor.positions[name]
}

func (editor *tableEditor) addColumn(heading sheet.Cell) int {
	for row := range editor.Rows { // a report repeats its headings
		if row > editor.header && len(editor.Rows[row]) > 0 && RepeatsHeader(editor.Table, editor.header, row) {
			editor.set(row, editor.width, heading)
		}
	}
	editor.set(editor.header, editor.width, heading)
	editor.width++
	return editor.width - 1
}

func (editor *tableEditor) addRow() int {
	editor.Rows = append(editor.Rows, nil)
	return len(editor.Rows) - 1
}

func (editor *tableEditor) set(row, column int, cell sheet.Cell) {
	if editor.At(row, column) == cell {
		return
	}
	if !editor.copied[row] {
		editor.Rows[row], editor.copied[row] = slices.Clone(editor.Rows[row]), true
	}
	editor.Rows[row] = append(editor.Rows[row], make([]sheet.Cell, max(0, column+1-len(editor.Rows[row])))...)
	editor.Rows[row][column] = cell
}

// clear blanks those of the columns that the table has.
func (editor *tableEditor) clear(row int, columns ...string) {
	for _, name := range columns {
		if at, has := editor.positions[name]; has {
			editor.set(row, at, sheet.Cell{})
		}
	}
}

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
