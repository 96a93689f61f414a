package plansheet

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// StoredFormat is the format version that Prazo saved the sheets in, or zero if they do not say.
func StoredFormat(sheets []sheet.Table) (version int) {
	for _, s := range sheets {
		if schema.IsPlan(s.Name) {
			found, _, _ := findFormat(s)
			version = max(version, found)
		}
	}
	return version
}

// findFormat finds the highest version in a Plan sheet, and the row and column of its cell. If the sheet states none, version is
// zero and the position means nothing. It relies on no other column, since a later format may have different ones.
func findFormat(s sheet.Table) (version, row, column int) {
	t := tabular.NewStandaloneTable(&s, schema.PlanColumns)
	if t.Header < 0 {
		return 0, -1, -1
	}
	column = slices.IndexFunc(s.Rows[t.Header], func(c sheet.Cell) bool { return schema.Means(c.Text, schema.FormatColumn) })
	versions := &tabular.Column{Table: t, Name: schema.FormatColumn, Index: column}
	for r := range t.DataRows() {
		// A cell that is blank or no number reads as zero, and so does every cell if the column is missing (-1).
		if n, _ := versions.Number(r); n > float64(version) {
			version, row = int(n), r
		}
	}
	return version, row, column
}

// IsOnlyFormat reports whether a Plan sheet holds a format version and no plan, as OnlyFormat makes it: a row of headings, and one
// row in which only the version is filled. Only the factory format counts. A workbook in the first format never has such a sheet,
// and the sheet of a later format must be kept so that Read refuses it.
func IsOnlyFormat(s sheet.Table) bool {
	if len(s.Rows) != 2 {
		return false
	}
	version, _, column := findFormat(s)
	if version != schema.FactoryFormat {
		return false
	}
	cells := s.Rows[1]
	return slices.IndexFunc(cells, values.IsFilled) == column && !slices.ContainsFunc(cells[column+1:], values.IsFilled)
}

// OnlyFormat makes a Plan sheet that holds a format version and no plan.
func OnlyFormat(version int) sheet.Table {
	t := blankTable(schema.PlanColumns[:planFormatAt+1], shop.Hour, 0) // any unit will do, as there are no times
	t.Rows[1][planFormatAt] = values.IntCell(version)
	return t
}

// WithFormat returns a copy of a Plan sheet with another format version. It returns false if the sheet states none.
func WithFormat(s sheet.Table, version int) (sheet.Table, bool) {
	stated, row, column := findFormat(s)
	if stated == 0 {
		return s, false
	}
	s.Rows = slices.Clone(s.Rows)
	s.Rows[row] = slices.Clone(s.Rows[row])
	s.Rows[row][column] = values.IntCell(version)
	return s, true
}
