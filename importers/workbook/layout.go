package workbook

import (
	"iter"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

func filled(c sheet.Cell) bool { return c.Kind != sheet.Blank }

// rows yields the rows below the header that hold data.
func (t *table) rows() iter.Seq[int] {
	return func(yield func(int) bool) {
		for row := t.header + 1; row < len(t.sheet.Rows); row++ {
			if slices.ContainsFunc(t.sheet.Rows[row], filled) && !t.skipped[row] && !yield(row) {
				return
			}
		}
	}
}

func (t *table) isEmpty() bool {
	for range t.rows() {
		return false
	}
	return true
}

// skipFurniture sets aside what a report has round its data: titles, and the titles and headings of each further page.
func (t *table) skipFurniture() {
	var numerator []int
	for row := range max(0, t.header) {
		if slices.ContainsFunc(t.sheet.Rows[row], filled) {
			numerator = append(numerator, row)
		}
	}
	if numerator != nil {
		first := slices.IndexFunc(t.sheet.Rows[numerator[0]], filled)
		t.warn(numerator[0], first, i18n.Say("the headings are in row {1}; what is above them is not used", i18n.Count(t.header+1)))
	}
	for row := range t.rows() {
		if !RepeatsHeader(*t.sheet, t.header, row) {
			continue
		}
		t.skipped[row] = true
		for title := row - 1; title > t.header; title-- {
			if slices.ContainsFunc(numerator, func(first int) bool { return RepeatsHeader(*t.sheet, first, title) }) {
				t.skipped[title] = true
			} else if slices.ContainsFunc(t.sheet.Rows[title], filled) {
				break
			}
		}
	}
}

// skipTotals tells of each row that it leaves out.
func (t *table) skipTotals() {
	var needed []int
	for _, c := range t.columns {
		if c.required {
			needed = append(needed, c.index)
		}
	}
	for row := range TotalRows(*t.sheet, t.header, needed...) {
		label := slices.IndexFunc(t.sheet.Rows[row], filled)
		if _, isProduct := t.products.has(t.sheet.At(row, label).Text); !isProduct && !t.skipped[row] {
			t.skipped[row] = true
			t.warnings.add(t.fault(row, label, i18n.Say("{1} is taken for a row of totals, and is not used", quoted(t.sheet.At(row, label)))).Leaving(1))
		}
	}
}
