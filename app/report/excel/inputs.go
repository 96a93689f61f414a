package excel

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// writeInputs writes the problem's tables and the exact plan, so that the workbook opens again as it was.
func (w planWriter) writeInputs() {
	workbook := w.OwnWorkbook
	if workbook == nil {
		workbook = &OwnWorkbook{Tables: schema.Localize(tablewriter.Tables(w.Problem)...)}
	}
	planTable := plansheet.RevisedTable(w.Problem, w.Method, w.Plan, w.Revision, w.StockCount)
	w.writeInputTables(workbook.sheets(w.Problem, planTable))
}

// WriteTables writes a workbook that has only input tables.
func WriteTables(out io.Writer, title i18n.Phrase, tables []sheet.Table) error {
	return writeBook(out, title, func(b *book) { b.writeInputTables(tables) })
}

// writeInputTables writes each table to a sheet with a grey tab. A table's first row becomes the headings. A sheet needs a heading,
// so a table with no rows gets one that is blank.
func (b *book) writeInputTables(tables []sheet.Table) {
	for _, t := range tables {
		rows := t.Rows
		if len(rows) == 0 {
			rows = make([][]sheet.Cell, 1)
		}
		columns := 1
		for _, row := range rows {
			columns = max(columns, len(row))
		}
		rowBuffer := make([]cell, columns) // all the rows below the headings reuse it
		b.writeTable(table{
			name:     t.Name,
			tab:      slate,
			headings: inputRow(rows[0], make([]cell, columns)),
			rowCount: len(rows) - 1,
			row:      func(i int) []cell { return inputRow(rows[i+1], rowBuffer) },
		}).close()
	}
}

// inputRow converts a table's row into cells, with formats that make each value read back as the same kind. It fills and returns
// cells, which must be at least as long as the row, and blanks the cells past the row's end.
// A date shows a time of day only if its text has a colon. A date or a duration shows seconds only if its text has two colons.
func inputRow(row []sheet.Cell, cells []cell) []cell {
	clear(cells[len(row):])
	for k, c := range row {
		switch c.Kind {
		case sheet.Number:
			cells[k] = inputNumber(c)
		case sheet.Failed, sheet.Uncalculated:
			cells[k] = cell{isUnavailable: true}
		case sheet.Date:
			formatByColons := [...]string{"yyyy-mm-dd", "yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss"}
			cells[k] = date(c.Date, formatByColons[min(2, strings.Count(c.Text, ":"))])
		case sheet.Duration:
			cells[k] = number(c.Number, "[hh]:mm"+strings.Repeat(":ss", strings.Count(c.Text, ":")/2))
		default:
			cells[k] = text(c.Text)
			cells[k].format = asText
		}
	}
	return cells
}

// isPlainInteger reports whether a cell shows a positive whole number, with no sign or leading zero, that Excel holds exactly.
func isPlainInteger(c sheet.Cell) bool {
	const exactDigits = 15
	n, err := strconv.Atoi(c.Text)
	return err == nil && float64(n) == c.Number && c.Text[0] >= '1' && len(c.Text) <= exactDigits
}

// inputNumber converts a number so that it is shown as it was typed, since 00042, 1.10 and OP0042 may be names.
// It looks for a number format that gives the cell's text. If there is none, and the text is not just the number rounded,
// the cell becomes text.
func inputNumber(c sheet.Cell) cell {
	if isPlainInteger(c) { // as most numbers are
		return number(c.Number, "0")
	}
	if percent, ok := strings.CutSuffix(c.Text, "%"); ok {
		// The format has as many decimals as the text: "12.50%" gets "0.00%", and "12%" gets "0%".
		_, decimals, _ := strings.Cut(percent, ".")
		return number(c.Number, strings.TrimSuffix("0."+strings.Repeat("0", len(decimals)), ".")+"%")
	}
	whole, fraction, hasFraction := strings.Cut(strings.TrimPrefix(c.Text, "-"), ".")
	format := "0" // with as many leading zeros and decimals as the text has: "007.50" gets "000.00"
	if strings.HasPrefix(whole, "0") {
		format = strings.Repeat("0", len(whole))
	}
	if hasFraction {
		format += "." + strings.Repeat("0", len(fraction))
	}
	const maxDecimals = 9 // a text with more decimals is taken for an unformatted number, and not for a name
	shown, err := strconv.ParseFloat(c.Text, 64)
	switch {
	case len(fraction) > maxDecimals && err == nil:
		return amount(c.Number)
	case fmt.Sprintf("%0*.*f", len(format), len(fraction), c.Number) == c.Text: // the format gives the text
		return number(c.Number, format)
	case err == nil && math.Abs(shown-c.Number) < 1: // the text is the number, rounded
		return amount(c.Number)
	}
	return text(c.Text).styled(style{align: "left", format: asText})
}
