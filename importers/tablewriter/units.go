package tablewriter

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// withReadableUnits restates a table's durations, column by column, in a smaller unit where that avoids endless decimals: 2 under
// Time (minutes) rather than 0.0333333333333333 hours. It takes the largest unit that does so, and changes the rows of t in place.
func (w writer) withReadableUnits(spec schema.TableSpec, t sheet.Table) sheet.Table {
	if t.At(0, 1).Text == schema.MatrixCorner { // its headings are families, whatever they are called
		return t
	}
	for column, heading := range t.Rows[0] {
		isDuration := slices.ContainsFunc(spec.Columns, func(c schema.ColumnSpec) bool { return c.Name == heading.Text && c.Kind == schema.Duration })
		if !isDuration || !slices.ContainsFunc(t.Rows[1:], func(row []sheet.Cell) bool { return isHardToRead(row[column]) }) {
			continue
		}
		for _, unit := range []shop.Time{shop.Hour, shop.Minute, shop.Second} {
			if unit < w.Settings.TimeUnit && w.convertColumn(t.Rows[1:], column, unit) {
				t.Rows[0][column] = sheet.TextCell(heading.Text + " (" + values.UnitNames[unit] + ")")
				break
			}
		}
	}
	return t
}

// isHardToRead reports whether a duration's cell has many decimals, or is text in microseconds.
func isHardToRead(c sheet.Cell) bool {
	const mostDecimals = 6
	_, fraction, _ := strings.Cut(c.Text, ".")
	return c.Kind == sheet.Text || len(fraction) > mostDecimals
}

// convertColumn rewrites a column's durations in another unit, and reports whether it did. It changes nothing unless all of
// them become easy to read. The cells must be as durationCell wrote them: numbers of time units, or text in microseconds. rows
// are the rows below the headings.
func (w writer) convertColumn(rows [][]sheet.Cell, column int, unit shop.Time) bool {
	cells := make([]sheet.Cell, len(rows))
	for i, row := range rows {
		old := row[column]
		t := shop.TimeOf(old.Number, w.Settings.TimeUnit)
		if digits, isExact := strings.CutSuffix(old.Text, values.MicrosecondSuffix); isExact {
			n, _ := strconv.ParseInt(digits, 10, 64)
			t = shop.Time(n)
		}
		cells[i] = values.CellIf(values.IsFilled(old), values.DurationCell(t, unit))
		if isHardToRead(cells[i]) {
			return false
		}
	}
	for i, row := range rows {
		row[column] = cells[i]
	}
	return true
}
