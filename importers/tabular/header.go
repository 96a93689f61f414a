package tabular

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// maxHeaderDepth is how many filled rows are searched for the headings.
const maxHeaderDepth = 50

// HeaderRow finds the row of headings below any titles. It looks for the columns of the table that the sheet is named after. If
// the sheet has any other name, it looks for the columns of all tables. The result is -1 for a sheet that holds nothing.
func HeaderRow(t sheet.Table) int {
	var all []schema.ColumnSpec
	for _, spec := range schema.Tables() {
		if schema.Means(t.Name, spec.Name) {
			return findHeader(t, spec.Columns)
		}
		all = append(all, spec.Columns...)
	}
	return findHeader(t, all)
}

// findHeader returns the first row that names all required columns, or else the row that names most columns. Where fewer than
// two are named, it goes by shape, and returns the first row that is more than half as wide as the table. It returns -1 for an
// empty sheet. A row's width is the number of its filled cells, and the table's is that of its widest row.
func findHeader(t sheet.Table, columns []schema.ColumnSpec) int {
	var rows, widths []int // the filled rows, and how many cells each fills
	best, mostNamed := -1, 0
	for row := 0; row < len(t.Rows) && len(rows) < maxHeaderDepth; row++ {
		width, named := countHeadings(t.Rows[row], columns)
		if width > 0 {
			rows = append(rows, row)
			widths = append(widths, width)
		}
		if named >= 2 && hasRequiredHeadings(t.Rows[row], columns) {
			return row
		}
		if named > mostNamed {
			best, mostNamed = row, named
		}
	}
	if rows == nil {
		return -1
	}
	if mostNamed >= 2 {
		return best
	}
	widest := slices.Max(widths)
	wideIndex := slices.IndexFunc(widths, func(width int) bool { return 2*width > widest }) // the widest row always passes
	firstWide := rows[wideIndex]
	// The headings of a matrix may lack the corner cell, and so be too narrow to pass.
	if wideIndex > 0 && isCornerless(t, rows[wideIndex-1], firstWide) {
		firstWide = rows[wideIndex-1]
	}
	if mostNamed == 1 {
		// One known heading is enough in a narrow table, or in a row above the wide ones that is more than a title.
		isAboveData := best < firstWide && widths[slices.Index(rows, best)] > 1
		if widest <= 2 || isAboveData {
			return best
		}
	}
	return firstWide
}

// isCornerless reports whether a row heads a matrix whose corner is blank: it starts one cell to the right of the row below,
// and reaches as far. rowBelow must not be empty.
func isCornerless(t sheet.Table, row, rowBelow int) bool {
	firstFilled := func(row int) int { return slices.IndexFunc(t.Rows[row], values.IsFilled) }
	lastColumn := len(t.Rows[rowBelow]) - 1
	return values.IsFilled(t.At(row, lastColumn)) && firstFilled(row) == firstFilled(rowBelow)+1
}

// hasRequiredHeadings reports whether a row has a heading for each required column, or for a column that may stand in for it.
func hasRequiredHeadings(row []sheet.Cell, columns []schema.ColumnSpec) bool {
	return !slices.ContainsFunc(columns, func(c schema.ColumnSpec) bool {
		return c.Required && !slices.ContainsFunc(row, func(cell sheet.Cell) bool { return c.IsMetBy(cell.Text) })
	})
}

// countHeadings counts a row's filled cells, and how many of the columns they name. Each cell and each column counts once at
// most.
func countHeadings(row []sheet.Cell, columns []schema.ColumnSpec) (width, named int) {
	const maxHeadingLength = 100
	seen := map[string]bool{}
	for _, cell := range row {
		if !values.IsFilled(cell) {
			continue
		}
		width++
		if cell.Kind != sheet.Text || len(cell.Text) > maxHeadingLength {
			continue
		}
		name, _ := schema.SplitHeading(cell.Text)
		for _, meaning := range schema.MeaningsOf(name) {
			if !seen[meaning] && slices.ContainsFunc(columns, func(c schema.ColumnSpec) bool { return c.Name == meaning }) {
				seen[meaning] = true
				named++
				break
			}
		}
	}
	return width, named
}

// RepeatsHeader reports whether row has the same texts as the row at index header, as the headings have on each page of a report.
// Both rows must be in the table.
func RepeatsHeader(t sheet.Table, header, row int) bool {
	for i := range max(len(t.Rows[header]), len(t.Rows[row])) {
		if t.At(header, i).Text != t.At(row, i).Text {
			return false
		}
	}
	return true
}

// WarnOfMissingHeadings is for a table that has no data rows. It warns if the row that was taken for the header names none of
// the columns, since that row is then data without headings.
func (t *Table) WarnOfMissingHeadings(columns []schema.ColumnSpec) {
	if t.Header < 0 {
		return
	}
	if _, named := countHeadings(t.Sheet.Rows[t.Header], columns); named == 0 {
		t.WarnAt(t.Header, -1, i18n.Say("this row has no headings above it, and is not used; add them as in the template"))
	}
}

// MayBeTable reports whether a sheet with a table's name may really be that table. Many planners keep a sheet called Products
// or Staff that is not meant for Prazo. So a table of the factory format needs two of its columns, or one that no table of
// the first format has. A table of the first format, and an empty sheet, always pass.
func MayBeTable(s sheet.Table, name string) bool {
	if !schema.IsFactoryTable(name) {
		return true
	}
	columns := schema.ColumnsOf(name)
	header := findHeader(s, columns)
	if header < 0 {
		return true
	}
	present := slices.DeleteFunc(columns, func(c schema.ColumnSpec) bool {
		return !slices.ContainsFunc(s.Rows[header], func(cell sheet.Cell) bool { return schema.HeadingMeans(cell.Text, c.Name) })
	})
	return len(present) > 1 || len(present) == 1 && !schema.IsFirstFormatColumn(present[0].Name)
}
