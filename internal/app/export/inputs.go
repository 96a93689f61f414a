package export

import (
	"strings"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// inputs carry the problem and the exact plan, so that the workbook reopens as it was.
func (r report) inputs() {
	r.tables(append(workbook.Tables(r.p), workbook.PlanTable(r.p, r.Method, r.Plan)))
}

func (b *book) tables(tables []sheet.Table) {
	for _, t := range tables {
		b.list(listing{
			name: t.Name, tab: slate, heads: stored(t.Rows[0], 0), rows: len(t.Rows) - 1,
			row: func(i int) []cell { return stored(t.Rows[i+1], len(t.Rows[0])) },
		}).close()
	}
}

// stored gives a row of at least so many cells, in formats that read back as the same kinds.
func stored(row []sheet.Cell, columns int) []cell {
	cells := make([]cell, max(columns, len(row)))
	for k, c := range row {
		switch c.Kind {
		case sheet.Number:
			if cells[k] = amount(c.Number); cells[k].format == asWhole {
				cells[k].format = "0"
			}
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
