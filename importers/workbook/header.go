package workbook

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// maxHeaderDepth is how many filled rows are searched for the headings.
const maxHeaderDepth = 50

// Means reports whether a heading, whatever it has in brackets, is one of the names of a column.
func Means(heading, column string) bool {
	name, _ := splitHeading(heading)
	return means(name, column)
}

// IsHeading reports whether a text is one of the names of some column.
func IsHeading(text string) bool {
	name, _ := splitHeading(text)
	return slices.ContainsFunc(meanings[fold(name)], func(meaning string) bool { return meaning < "a" }) // choices are in lower case
}

// IsMetBy reports whether a heading is that of the column, or of the one that may stand in for it.
func (c ColumnSpec) IsMetBy(heading string) bool {
	return Means(heading, c.Name) || c.Or != "" && Means(heading, c.Or)
}

// HeaderRow finds the headings below any titles. It is -1 for a table that holds nothing.
func HeaderRow(t sheet.Table) int {
	var all []ColumnSpec
	for _, spec := range Schema() {
		if means(t.Name, spec.Name) {
			return findHeader(t, spec.Columns)
		}
		all = append(all, spec.Columns...)
	}
	return findHeader(t, all)
}

// findHeader is the first row that names all required columns, or else the one that names most.
// Where too few are named, it is the first row that is about as wide as the table.
func findHeader(t sheet.Table, columns []ColumnSpec) int {
	var rows, widths []int
	best, most := -1, 0
	for row := 0; row < len(t.Rows) && len(rows) < maxHeaderDepth; row++ {
		width, named := countHeadings(t.Rows[row], columns)
		if width > 0 {
			rows, widths = append(rows, row), append(widths, width)
		}
		if named >= 2 && hasRequiredHeadings(t.Rows[row], columns) {
			return row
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
	if at := slices.Index(rows, wide); at > 0 && isCornerless(t, rows[at-1], wide) {
		wide = rows[at-1]
	}
	if most >= 2 || most == 1 && (widest <= 2 || best < wide && widths[slices.Index(rows, best)] > 1) {
		return best
	}
	return wide
}

// isCornerless reports whether a row heads a matrix whose corner is blank: it starts to the right of the row below.
func isCornerless(t sheet.Table, row, denominator int) bool {
	return len(t.Rows[row]) >= len(t.Rows[denominator]) && filled(t.At(row, len(t.Rows[denominator])-1)) &&
		slices.IndexFunc(t.Rows[row], filled) == slices.IndexFunc(t.Rows[denominator], filled)+1
}

func hasRequiredHeadings(row []sheet.Cell, columns []ColumnSpec) bool {
	return !slices.ContainsFunc(columns, func(c ColumnSpec) bool {
		return c.Required && !slices.ContainsFunc(row, func(cell sheet.Cell) bool { return c.IsMetBy(cell.Text) })
	})
}

// countHeadings counts a row's filled cells, and the columns that they name.
func countHeadings(row []sheet.Cell, columns []ColumnSpec) (width, named int) {
	seen := map[string]bool{}
	for _, cell := range row {
		if !filled(cell) {
			continue
		}
		width++
		if cell.Kind != sheet.Text || len(cell.Text) > 100 {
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
