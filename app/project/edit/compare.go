package edit

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// FirstDifference finds the first cell that differs between two editions of the tables, which are matched by position. For a
// row that only one edition has, it gives the first column. For a table that was added, it gives the first cell below
// the headings. A table that was removed from the end is not a difference.
func FirstDifference(before, after []sheet.Table) (table, row, column int, found bool) {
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
	const belowHeadings = 1 // A new table has its headings in row 0.
	return len(before), belowHeadings, 0, len(after) > len(before)
}

// Equal reports whether two lists have the same tables, with the same cells, in the same order.
func Equal(a, b []sheet.Table) bool { return slices.EqualFunc(a, b, equalTables) }

// SameExcept is Equal apart from the named table, which either list may lack.
func SameExcept(name string, a, b []sheet.Table) bool {
	return Equal(Without(a, name), Without(b, name))
}

// SameTable reports whether both lists have the named table, with the same cells.
func SameTable(name string, a, b []sheet.Table) bool {
	i, j := Find(a, name), Find(b, name)
	return i >= 0 && j >= 0 && equalTables(a[i], b[j])
}

func equalTables(a, b sheet.Table) bool {
	return a.Name == b.Name && slices.EqualFunc(a.Rows, b.Rows, slices.Equal)
}
