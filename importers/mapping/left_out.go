package mapping

import "prazo/internal/importers/workbook"

// noteSpan remembers how many of the user's rows a line of Orders is made from.
func (c *converter) noteSpan(j *job) {
	rows := 1
	for i := 1; i < len(j.rows); i++ {
		if j.rows[i].row != j.rows[i-1].row {
			rows++
		}
	}
	if c.spans == nil {
		c.spans = map[origin]int{}
	}
	if rows > 1 {
		c.spans[j.line.origin] = rows
	}
}

// countOwnRows has the notes of lines that are left out count the user's rows, of which a line has one for each step.
func (c *converter) countOwnRows(d workbook.Draft) {
	lines := c.derived[orders]
	for i, w := range d.Warnings {
		if w.LeftOut == 0 || w.Table != string(orders) || lines == nil {
			continue
		}
		for _, row := range d.Origins.LeftOut[w.Row] {
			d.Warnings[i].LeftOut += max(0, c.spans[lines.records[row-1].origin]-1)
		}
	}
}
