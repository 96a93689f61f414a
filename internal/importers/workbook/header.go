package workbook

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// headerDepth is how many filled rows are searched for the headings.
const headerDepth = 50

// Means reports whether a heading, whatever it has in brackets, is one of the names of a column.
func Means(heading, column string) bool {
	name, _ := splitHeading(heading)
	return means(name, column)
}

// HeaderRow finds the headings below any titles. It is -1 for a table that holds nothing.
func HeaderRow(t sheet.Table) int {
	var all []ColumnSpec
	for _, spec := range Schema() {
		all = append(all, spec.Columns...)
	}
	return headerRow(t, all)
}

// headerRow is the row that names most of the columns. Where too few are named, it is the first row
// that is about as wide as the table.
func headerRow(t sheet.Table, columns []ColumnSpec) int {
	var rows, widths []int
	best, most := -1, 0
	for row := 0; row < len(t.Rows) && len(rows) < headerDepth; row++ {
		width, named := survey(t.Rows[row], columns)
		if width > 0 {
			rows, widths = append(rows, row), append(widths, width)
		}
		if named > most {
			best, most = row, named
		}
	}
	if rows == nil {
		return -1
	}
	widest := slices.Max(widths)
	wide := rows[slices.IndexFunc(widths, func(width int) bool { return 2*width > widest })]
	if most >= 2 || most == 1 && (widest <= 2 || best < wide && widths[slices.Index(rows, best)] > 1) {
		return best
	}
	return wide
}

// survey counts a row's filled cells, and the columns that they name.
func survey(row []sheet.Cell, columns []ColumnSpec) (width, named int) {
	seen := map[string]bool{}
	for _, cell := range row {
		if !filled(cell) {
			continue
		}
		if width++; cell.Kind != sheet.Text || len(cell.Text) > 100 {
			continue
		}
		name, _ := splitHeading(cell.Text)
		for _, meaning := range meanings[fold(name)] {
			if !seen[meaning] && slices.ContainsFunc(columns, func(c ColumnSpec) bool { return c.Name == meaning }) {
				seen[meaning] = true
				named++
				break
			}
		}
	}
	return width, named
}

// RepeatsHeader reports whether a row is the headings again, as on each page of a report.
func RepeatsHeader(t sheet.Table, header, row int) bool {
	for i := range max(len(t.Rows[header]), len(t.Rows[row])) {
		if t.At(header, i).Text != t.At(row, i).Text {
			return false
		}
	}
	return true
}
