package mapping

import "prazo/internal/importers/workbook"

// countRowsOfLine remembers how many of the user's rows a line of Orders is made from.
func (c *converter) countRowsOfLine(j *orderLine) {
	rows := 1
	for i := 1; i < len(j.rows); i++ {
		if j.rows[i].row != j.rows[i-1].row {
			rows++
		}
	}
	if c.rowsPerLine == nil {
		c.rowsPerLine = map[origin]int{}
	}
	if rows > 1 {
		c.rowsPerLine[j.header.origin] = rows
	}
}

// correctLeftOutCounts has the notes of lines that are left out count the user's rows, of which a line has one for each step.
func (c *converter) correctLeftOutCounts(d workbook.Draft) {
	lines := c.derived[orders]
	for i, w := range d.Warnings {
		if w.LeftOut == 0 || w.Table != string(orders) || lines == nil {
			continue
		}
		for _, row := range d.Origins.LeftOut[w.Row] {
			d.Warnings[i].LeftOut += max(0, c.rowsPerLine[lines.records[row-1].origin]-1)
		}
	}
}
