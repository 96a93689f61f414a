package edit

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// WithTableReplaced replaces the headings and rows of one of the schema's tables, or adds the table. replacement has the
// schema's English names, with its headings in row 0. The old table's name and the titles above its headings stay. The
// user's own columns stay too: a new row takes their cells from the old row that matches it in keyColumns. There must be
// at least one key column.
func WithTableReplaced(tables []sheet.Table, replacement sheet.Table, keyColumns ...string) []sheet.Table {
	old, index := findOrNew(tables, replacement.Name)
	replacement = schema.Localize(replacement)[0]
	replacement.Name = old.Name
	header := tabular.HeaderRow(old)
	if header < 0 { // the table is new or empty
		return WithTableAt(tables, index, replacement)
	}
	if columns := userColumns(old, header, replacement); columns != nil {
		replacement.Rows = withUserColumns(old, replacement, columns, keyColumns)
	}
	old.Rows = slices.Concat(old.Rows[:header], replacement.Rows)
	return WithTableAt(tables, index, old)
}

// userColumns returns the indexes of the columns of t that the schema does not have. A Quantity column of Pins means
// something only with periods, so it counts as the user's unless the replacement has one too.
func userColumns(t sheet.Table, header int, replacement sheet.Table) (columns []int) {
	allSpecs := MissingColumns(sheet.Table{Name: t.Name}) // an empty table lacks every column
	specs := slices.DeleteFunc(allSpecs, func(spec schema.ColumnSpec) bool {
		return spec.Name == "Quantity" && findColumn(replacement, spec.Name) < 0
	})
	for column := range Width(t) {
		heading := t.At(header, column).Text
		if !slices.ContainsFunc(specs, func(spec schema.ColumnSpec) bool { return schema.HeadingMeans(heading, spec.Name) }) {
			columns = append(columns, column)
		}
	}
	return columns
}

// withUserColumns returns the rows of replacement with the given columns of old added on the right. Each row gets the cells
// of the first old row with a matching key, or blanks if there is none. The first of keyColumns must match exactly, since
// old rows are looked up by it. In the other key columns, a blank matches anything. columns are the indexes in old of the
// user's own columns, and keyColumns are names in the schema.
func withUserColumns(old, replacement sheet.Table, columns []int, keyColumns []string) [][]sheet.Cell {
	oldKeys, newKeys := rowKeys(old, keyColumns), rowKeys(replacement, keyColumns)
	oldHeader := tabular.HeaderRow(old)
	oldRowsByFirstKey := map[string][]int{}
	for row := oldHeader + 1; row < len(old.Rows); row++ {
		first := oldKeys[row][0]
		oldRowsByFirstKey[first] = append(oldRowsByFirstKey[first], row)
	}
	matchingOldRow := func(row int) int {
		if row == 0 { // the headings of replacement
			return oldHeader
		}
		for _, oldRow := range oldRowsByFirstKey[newKeys[row][0]] {
			if slices.EqualFunc(oldKeys[oldRow], newKeys[row], equalOrBlank) {
				return oldRow
			}
		}
		return -1 // Table.At gives blank cells for this row
	}
	width := Width(replacement)
	rows := make([][]sheet.Cell, len(replacement.Rows))
	for row := range rows {
		rows[row] = copyWithLength(replacement.Rows[row], width)
		oldRow := matchingOldRow(row)
		for _, column := range columns {
			rows[row] = append(rows[row], old.At(oldRow, column))
		}
	}
	return rows
}

// rowKeys returns, for each row, its texts in the named columns, in lower case. A missing column gives blanks.
func rowKeys(t sheet.Table, keyColumns []string) [][]string {
	keys := make([][]string, len(t.Rows))
	for _, name := range keyColumns {
		column := findColumn(t, name)
		for row := range keys {
			keys[row] = append(keys[row], strings.ToLower(t.At(row, column).Text))
		}
	}
	return keys
}

// equalOrBlank compares two cells of a key. A blank matches anything, since the planner may leave out optional key columns.
func equalOrBlank(a, b string) bool { return a == b || a == "" || b == "" }
