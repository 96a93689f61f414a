// Package edit makes changed copies of tables. It never changes what it is given, and copies only what differs.
package edit

import (
	"slices"
	"strings"

	"prazo/internal/importers/sheet"
)

// With puts a table in the place of another, or after the last.
func With(tables []sheet.Table, at int, t sheet.Table) []sheet.Table {
	tables = grown(tables, at+1)
	tables[at] = t
	return tables
}

// grown is a copy of at least the given length.
func grown[T any](items []T, length int) []T {
	longer := make([]T, max(length, len(items)))
	copy(longer, items)
	return longer
}

// Type puts a block of typed texts into a table, from a cell rightwards and down.
func Type(t sheet.Table, row, column int, block [][]string) sheet.Table {
	numeric := map[int]bool{} // by column, once it has been needed
	before := t.Rows
	t.Rows = grown(t.Rows, row+len(block))
	for r, texts := range block {
		cells := grown(t.Rows[row+r], column+len(texts))
		for c, text := range texts {
			c += column
			if _, known := numeric[c]; !known {
				numeric[c] = slices.ContainsFunc(before, func(row []sheet.Cell) bool { return c < len(row) && row[c].Kind == sheet.Number })
			}
			cells[c] = typed(text, numeric[c])
		}
		for len(cells) > 0 && cells[len(cells)-1].Kind == sheet.Blank {
			cells = cells[:len(cells)-1]
		}
		t.Rows[row+r] = cells
	}
	return t
}

// mostDigits is how many a spreadsheet's number holds.
const mostDigits = 15

// InsertRow makes a blank row at an index.
func InsertRow(t sheet.Table, row int) sheet.Table {
	t.Rows = slices.Insert(grown(t.Rows, row), row, nil)
	return t
}

// RemoveRow moves the rows below up.
func RemoveRow(t sheet.Table, row int) sheet.Table {
	t.Rows = slices.Delete(grown(t.Rows, row+1), row, row+1)
	return t
}

// Width is the length of the longest row.
func Width(t sheet.Table) (columns int) {
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	return columns
}

// Block splits what a spreadsheet puts on the clipboard into rows and cells.
func Block(text string) (block [][]string) {
	for line := range strings.Lines(text) {
		block = append(block, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
	}
	return block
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

// SameBut reports whether all the tables are alike, apart from one that either side may lack.
func SameBut(name string, a, b []sheet.Table) bool {
	others := func(tables []sheet.Table) []sheet.Table {
		if at := Find(tables, name); at >= 0 {
			return slices.Concat(tables[:at], tables[at+1:])
		}
		return tables
	}
	return slices.EqualFunc(others(a), others(b), alike)
}

// Same reports whether both sides have a table, and have it alike.
func Same(name string, a, b []sheet.Table) bool {
	i, j := Find(a, name), Find(b, name)
	return i >= 0 && j >= 0 && alike(a[i], b[j])
}

func alike(a, b sheet.Table) bool {
	return a.Name == b.Name && slices.EqualFunc(a.Rows, b.Rows, slices.Equal)
}
