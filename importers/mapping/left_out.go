package mapping

import (
	"prazo/internal/importers/workbook"
)

// countRowsOfLine records in c.rowsPerLine how many of the user's rows a line is made from, if there are several. The
// records of one row, such as steps that stand side by side, are consecutive and count once.
func (c *converter) countRowsOfLine(line *orderLine) {
	rows := 1
	for i := 1; i < len(line.rows); i++ {
		if line.rows[i].row != line.rows[i-1].row {
			rows++
		}
	}
	if rows > 1 {
		c.rowsPerLine[line.orderRecord.origin] = rows
	}
}

// correctLeftOutCounts changes the draft's warnings about closed and delivered lines, in place, so that they count the
// user's rows. The workbook counted one row of Orders for each line, but the user's sheet may have a row for each step. It
// must run before traceFaults, while the warnings still name rows of the derived table.
func (c *converter) correctLeftOutCounts(d workbook.Draft) {
	lines := c.derived[orders]
	if lines == nil {
		return
	}
	for i, w := range d.Warnings {
		if w.LeftOut == 0 || w.Table != string(orders) {
			continue
		}
		// The warning stands at the first of the rows that it covers, and Origins.LeftOut lists them all under that row. Each
		// is counted once already, so only the line's further rows are added.
		for _, row := range d.Origins.LeftOut[w.Row] {
			orderRecord := lines.records[row-1]                                  // Row 0 holds the headings.
			d.Warnings[i].LeftOut += max(0, c.rowsPerLine[orderRecord.origin]-1) // A line of one row is not in the map.
		}
	}
}
