package tabular

import (
	"iter"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// DataRows yields the index of each row below the header that holds data.
func (t *Table) DataRows() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := t.Header + 1; row < len(t.Sheet.Rows); row++ {
			if slices.ContainsFunc(t.Sheet.Rows[row], values.IsFilled) && !t.skipped[row] && !yield(row) {
				return
			}
		}
	}
}

// IsEmpty reports whether the table has no data rows.
func (t *Table) IsEmpty() bool {
	for range t.DataRows() {
		return false
	}
	return true
}

// SkipPageHeaders skips the titles and headings that a printed report repeats on each page, and warns of any titles above
// the header.
func (t *Table) SkipPageHeaders() {
	var titleRows []int // the filled rows above the header
	// Header is -1 for an empty sheet.
	for row := range max(0, t.Header) {
		if slices.ContainsFunc(t.Sheet.Rows[row], values.IsFilled) {
			titleRows = append(titleRows, row)
		}
	}
	if titleRows != nil {
		column := slices.IndexFunc(t.Sheet.Rows[titleRows[0]], values.IsFilled)
		t.WarnAt(titleRows[0], column, i18n.Say("the headings are in row {1}; what is above them is not used", i18n.Count(t.Header+1)))
	}
	for row := range t.DataRows() {
		if RepeatsHeader(*t.Sheet, t.Header, row) {
			t.skipped[row] = true
			t.skipTitlesAbove(row, titleRows)
		}
	}
}

// skipTitlesAbove goes up from a repeated header, and skips the rows that equal one of the first page's titleRows. It passes
// over blank rows, and stops at the first row of data.
func (t *Table) skipTitlesAbove(repeatedHeader int, titleRows []int) {
	for row := repeatedHeader - 1; row > t.Header; row-- {
		isCopyOf := func(title int) bool { return RepeatsHeader(*t.Sheet, title, row) }
		if slices.ContainsFunc(titleRows, isCopyOf) {
			t.skipped[row] = true
		} else if slices.ContainsFunc(t.Sheet.Rows[row], values.IsFilled) {
			return
		}
	}
}

// skipTotals skips the rows that only add others up, with a warning for each.
func (t *Table) skipTotals() {
	var requiredColumns []int
	for _, c := range t.Columns {
		if c.Required {
			requiredColumns = append(requiredColumns, c.Index)
		}
	}
	for row := range TotalRows(*t.Sheet, t.Header, requiredColumns...) {
		labelAt := slices.IndexFunc(t.Sheet.Rows[row], values.IsFilled)
		label := t.Sheet.At(row, labelAt)
		isProduct := t.Reader.IsProduct != nil && t.Reader.IsProduct(label.Text)
		if isProduct || t.skipped[row] {
			continue
		}
		t.skipped[row] = true
		warning := t.Fault(row, labelAt, i18n.Say("{1} is taken for a row of totals, and is not used", spelling.QuoteCell(label)))
		t.Reader.Warnings.Add(warning.WithRowsLeftOut(1))
	}
}

// HasDataIn reports whether any data row fills the cell at a position.
func (t *Table) HasDataIn(column int) bool {
	for row := range t.DataRows() {
		if values.IsFilled(t.Sheet.At(row, column)) {
			return true
		}
	}
	return false
}
