// Package edit makes changed copies of tables. It never changes what it is given, and copies only what differs.
package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// With puts a table in the place of another, or after the last.
func With(tables []sheet.Table, at int, t sheet.Table) []sheet.Table {
	tables = copyWithLength(tables, at+1)
	tables[at] = t
	return tables
}

// copyWithLength is a copy of at least the given length.
func copyWithLength[T any](items []T, length int) []T {
	longer := make([]T, max(length, len(items)))
	copy(longer, items)
	return longer
}

// Type puts a block of typed texts into a table, from a cell rightwards and down.
func Type(t sheet.Table, row, column int, block [][]string) sheet.Table {
	var entries []Entry
	for r, texts := range block {
		for c, text := range texts {
			entries = append(entries, Entry{Row: row + r, Column: column + c, Text: text})
		}
	}
	return TypeEntries(t, entries)
}

// An Entry is a text that is typed into a cell.
type Entry struct {
	Row, Column int
	Text        string
}

// TypeEntries is Type for cells that need not be together.
func TypeEntries(t sheet.Table, entries []Entry) sheet.Table {
	numeric := map[int]bool{} // by column, once it has been needed
	before := t.Rows
	t.Rows = slices.Clone(t.Rows)
	for _, e := range entries {
		if _, known := numeric[e.Column]; !known {
			numeric[e.Column] = slices.ContainsFunc(before, func(row []sheet.Cell) bool { return e.Column < len(row) && row[e.Column].Kind == sheet.Number })
		}
		t.Rows = setCell(t.Rows, e.Row, e.Column, parseTyped(e.Text, numeric[e.Column]))
	}
	return t
}

// CopyCells gives some rows the very cells of another, in so many columns from one on.
func CopyCells(t sheet.Table, from int, rows []int, column, columns int) sheet.Table {
	t.Rows = slices.Clone(t.Rows)
	for _, row := range rows {
		for c := column; c < column+columns; c++ {
			t.Rows = setCell(t.Rows, row, c, t.At(from, c))
		}
	}
	return t
}

// setCell changes a list of rows that is the caller's own. It copies the row, which is not.
func setCell(rows [][]sheet.Cell, row, column int, cell sheet.Cell) [][]sheet.Cell {
	for len(rows) <= row {
		rows = append(rows, nil)
	}
	cells := copyWithLength(rows[row], column+1)
	for cells[column] = cell; len(cells) > 0 && cells[len(cells)-1].Kind == sheet.Blank; {
		cells = cells[:len(cells)-1]
	}
	rows[row] = cells
	return rows
}

// maxDigits is how many a spreadsheet's number holds.
const maxDigits = 15

// InsertRow makes a blank row at an index.
func InsertRow(t sheet.Table, row int) sheet.Table {
	t.Rows = slices.Insert(copyWithLength(t.Rows, row), row, nil)
	return t
}

// Width is the length of the longest row.
func Width(t sheet.Table) (columns int) {
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	return columns
}

// Difference finds the first cell that differs between two editions of the tables.
func Difference(before, after []sheet.Table) (table, row, column int, found bool) {
	for table, t := range after[:min(len(before), len(after))] {
		old := before[table]
		for row := range max(len(t.Rows), len(old.Rows)) {
			if row >= len(t.Rows) || row >= len(old.Rows) {
				return table, row, 0, true
			}
			for column := range max(len(t.Rows[row]), len(old.Rows[row])) {
				if t.At(row, column) != old.At(row, column) {
					return table, row, column, true
				}
			}
		}
	}
	return len(before), 1, 0, len(after) > len(before)
}

// SameExcept reports whether all the tables are alike, apart from one that either side may lack.
func SameExcept(name string, a, b []sheet.Table) bool {
	others := func(tables []sheet.Table) []sheet.Table {
		if at := Find(tables, name); at >= 0 {
			return slices.Concat(tables[:at], tables[at+1:])
		}
		return tables
	}
	return slices.EqualFunc(others(a), others(b), equalTables)
}

// Same reports whether both sides have a table, and have it alike.
func Same(name string, a, b []sheet.Table) bool {
	i, j := Find(a, name), Find(b, name)
	return i >= 0 && j >= 0 && equalTables(a[i], b[j])
}

func equalTables(a, b sheet.Table) bool {
	return a.Name == b.Name && slices.EqualFunc(a.Rows, b.Rows, slices.Equal)
}
