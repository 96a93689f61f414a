package export

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// inputs carry the problem and the exact plan, so that the workbook reopens as it was.
func (r report) inputs() {
	lasting := r.Lasting
	if lasting == nil {
		lasting = &Lasting{Tables: workbook.Local(workbook.Tables(r.p)...)}
	}
	r.tables(lasting.sheets(r.p, workbook.RevisedPlanTable(r.p, r.Method, r.Plan, r.Revision, r.StockCount)))
}

func (b *book) tables(tables []sheet.Table) {
	for _, t := range tables {
		rows, columns := t.Rows, 1
		if len(rows) == 0 {
			rows = make([][]sheet.Cell, 1)
		}
		for _, row := range rows {
			columns = max(columns, len(row))
		}
		cells := make([]cell, columns)
		b.list(listing{
			name: t.Name, tab: slate, heads: stored(rows[0], make([]cell, columns)), rows: len(rows) - 1,
			row: func(i int) []cell { return stored(rows[i+1], cells) },
		}).close()
	}
}

// stored fills cells from a row of at most as many, in formats that read back as the same kinds.
func stored(row []sheet.Cell, cells []cell) []cell {
	clear(cells[len(row):])
	for k, c := range row {
		switch c.Kind {
		case sheet.Number:
			cells[k] = storedNumber(c)
		case sheet.Failed, sheet.Uncalculated:
			cells[k] = cell{unavailable: true}
		case sheet.Date:
			cells[k] = date(c.Date, [...]string{"yyyy-mm-dd", "yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss"}[min(2, strings.Count(c.Text, ":"))])
		case sheet.Duration:
			cells[k] = number(c.Number, "[hh]:mm"+strings.Repeat(":ss", strings.Count(c.Text, ":")/2))
		default:
			cells[k] = text(c.Text)
			cells[k].format = asText
		}
	}
	return cells
}

// storedNumber keeps how a number is shown, since 00042, 1.10 and OP0042 may be names.
func storedNumber(c sheet.Cell) cell {
	if n, err := strconv.Atoi(c.Text); err == nil && float64(n) == c.Number && c.Text[0] >= '1' && len(c.Text) <= 15 { // as most are
		return number(c.Number, "0")
	}
	if percent, ok := strings.CutSuffix(c.Text, "%"); ok {
		_, decimals, _ := strings.Cut(percent, ".")
		return number(c.Number, strings.TrimSuffix("0."+strings.Repeat("0", len(decimals)), ".")+"%")
	}
	whole, fraction, hasFraction := strings.Cut(strings.TrimPrefix(c.Text, "-"), ".")
	format := "0"
	if strings.HasPrefix(whole, "0") {
		format = strings.Repeat("0", len(whole))
	}
	if hasFraction {
		format += "." + strings.Repeat("0", len(fraction))
	}
	const mostDecimals = 9 // past these, the text is the number's own
	shown, err := strconv.ParseFloat(c.Text, 64)
	switch {
	case len(fraction) > mostDecimals && err == nil:
		return amount(c.Number)
	case fmt.Sprintf("%0*.*f", len(format), len(fraction), c.Number) == c.Text:
		return number(c.Number, format)
	case err == nil && math.Abs(shown-c.Number) < 1:
		return amount(c.Number)
	}
	return text(c.Text).with(look{align: "left", format: asText})
}
