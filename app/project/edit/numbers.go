package edit

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// maxDigits is how many digits a spreadsheet's number holds exactly. A longer figure, such as a code, stays text.
const maxDigits = 15

// WithNumberCells prepares tables for saving in a workbook. In a comma-separated file the text 1.250 is one and a quarter, but in a
// workbook it could be read as 1250. Such texts therefore become number cells that are shown in the same way. Nothing
// changes if the settings state a decimal comma.
func WithNumberCells(tables []sheet.Table) []sheet.Table {
	if setsDecimalComma(tables) {
		return tables
	}
	tables = slices.Clone(tables)
	for i, t := range tables {
		if t.DecimalPoint {
			tables[i].Rows = withNumbers(t.Rows)
		}
	}
	return tables
}

// setsDecimalComma reports whether the setting Decimal mark is a comma.
func setsDecimalComma(tables []sheet.Table) bool {
	settings, _ := findOrNew(tables, "Settings")
	valueColumn := findColumn(settings, "Value")
	return slices.ContainsFunc(settingRows(settings, "Decimal mark"), func(row int) bool {
		return schema.HeadingMeans(settings.At(row, valueColumn).Text, "comma")
	})
}

// withNumbers returns a copy of the rows in which texts that are plain numbers are number cells. It leaves alone a column
// that also has other numbers with a point or a comma, such as "1,5" or "2.5 h": the importer needs all of that column's texts to
// work out its decimal mark.
func withNumbers(rows [][]sheet.Cell) [][]sheet.Cell {
	isMixed := map[int]bool{} // by column
	for _, row := range rows {
		for column, cell := range row {
			_, isPlain := plainNumber(cell)
			startsWithDigit := strings.IndexAny(cell.Text, "0123456789") == 0
			if cell.Kind == sheet.Text && !isPlain && startsWithDigit && strings.ContainsAny(cell.Text, ".,") {
				isMixed[column] = true
			}
		}
	}
	rows = slices.Clone(rows)
	for r := range rows {
		rows[r] = slices.Clone(rows[r])
		for column, cell := range rows[r] {
			if number, isPlain := plainNumber(cell); isPlain && !isMixed[column] {
				rows[r][column] = sheet.Cell{Kind: sheet.Number, Text: cell.Text, Number: number}
			}
		}
	}
	return rows
}

// plainNumber reads a text cell that has only digits, with at most one point between them.
func plainNumber(c sheet.Cell) (_ float64, ok bool) {
	if c.Kind != sheet.Text || len(c.Text) > maxDigits {
		return 0, false
	}
	hasOtherCharacters := strings.Trim(c.Text, "0123456789.") != ""
	startsOrEndsWithPoint := strings.Trim(c.Text, ".") != c.Text
	if hasOtherCharacters || startsOrEndsWithPoint {
		return 0, false
	}
	return sheet.ParseNumber(c.Text, sheet.Point)
}
