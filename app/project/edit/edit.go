package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// WithTableAt returns a copy of the list with t at an index. The index may be len(tables), to add the table.
func WithTableAt(tables []sheet.Table, index int, t sheet.Table) []sheet.Table {
	tables = copyWithLength(tables, index+1)
	tables[index] = t
	return tables
}

// Without returns the list without the named table, which it need not have.
func Without(tables []sheet.Table, name string) []sheet.Table {
	if index := Find(tables, name); index >= 0 {
		return slices.Concat(tables[:index], tables[index+1:])
	}
	return tables
}

// copyWithLength returns a copy of a slice, padded with zero values if it is shorter than length. It never cuts it short.
func copyWithLength[T any](items []T, length int) []T {
	longer := make([]T, max(length, len(items)))
	copy(longer, items)
	return longer
}

// Type puts a block of typed texts into a table, with its top left corner at a row and a column. The table grows as needed.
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

// TypeEntries puts typed texts into any cells of a table, which grows as needed. A text can become a number only in a
// column that had a number cell before, so that digits in a column of names stay text.
func TypeEntries(t sheet.Table, entries []Entry) sheet.Table {
	before := t.Rows
	t.Rows = slices.Clone(t.Rows)
	hasNumbers := map[int]bool{} // by column; worked out when first needed
	for _, e := range entries {
		if _, known := hasNumbers[e.Column]; !known {
			hasNumbers[e.Column] = slices.ContainsFunc(before, func(row []sheet.Cell) bool {
				return e.Column < len(row) && row[e.Column].Kind == sheet.Number
			})
		}
		t.Rows = setCell(t.Rows, e.Row, e.Column, parseTyped(e.Text, hasNumbers[e.Column]))
	}
	return t
}

// CopyCells copies some adjacent cells of sourceRow into each of targetRows. The cells keep their kind and exact value.
func CopyCells(t sheet.Table, sourceRow int, targetRows []int, firstColumn, columnCount int) sheet.Table {
	t.Rows = slices.Clone(t.Rows)
	for _, row := range targetRows {
		for column := firstColumn; column < firstColumn+columnCount; column++ {
			t.Rows = setCell(t.Rows, row, column, t.At(sourceRow, column))
		}
	}
	return t
}

// setCell sets a cell, and returns the list of rows, which grows as needed. It changes that list in place, so the caller
// must own it. The row itself may be shared with other tables, so it is copied. Blank cells at its end are dropped.
func setCell(rows [][]sheet.Cell, row, column int, cell sheet.Cell) [][]sheet.Cell {
	for len(rows) <= row {
		rows = append(rows, nil)
	}
	cells := copyWithLength(rows[row], column+1)
	cells[column] = cell
	for len(cells) > 0 && cells[len(cells)-1].Kind == sheet.Blank {
		cells = cells[:len(cells)-1]
	}
	rows[row] = cells
	return rows
}

// InsertRow makes a blank row at an index. A table with fewer rows than that is first padded with blank rows.
func InsertRow(t sheet.Table, row int) sheet.Table {
	t.Rows = slices.Insert(copyWithLength(t.Rows, row), row, nil)
	return t
}

// Width returns the length of the table's longest row.
func Width(t sheet.Table) (columns int) {
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	return columns
}
