package sheet

import "slices"

// fillMergedCells gives the value of merged cells to the rest of their range, where a person would read it so.
//
// Any value runs down, to the rows that hold something else. Only a figure runs across: below the headings,
// after the label of its row, and into the columns that have a heading. So a title, a wide heading and the
// word Total stay one cell each.
func fillMergedCells(rows [][]Cell, merges []cellRange) {
	table, header := Table{Rows: rows}, guessHeadingRow(rows)
	for _, a := range merges {
		// Some programs keep old values under a merge, where nobody can see them.
		for row := a.top; row <= a.bottom && row < len(rows); row++ {
			for column := a.left; column <= a.right && column < len(rows[row]); column++ {
				if row > a.top || column > a.left {
					rows[row][column] = Cell{}
				}
			}
			for n := len(rows[row]); n > 0 && !isFilled(rows[row][n-1]); n-- {
				rows[row] = rows[row][:n-1]
			}
		}
	}
	for _, a := range merges {
		value := table.At(a.top, a.left)
		for row := a.top; row <= a.bottom && row < len(rows) && isFilled(value); row++ {
			if len(rows[row]) == 0 {
				continue
			}
			setInRow(&rows[row], a.left, value)
			if a.right == a.left || a.top <= header || !looksNumeric(value) || !slices.ContainsFunc(rows[row][:a.left], isFilled) {
				continue
			}
			for column := a.left + 1; column <= a.right; column++ {
				if isFilled(table.At(header, column)) {
					setInRow(&rows[row], column, value)
				}
			}
		}
	}
}

// guessHeadingRow stands for the headings. It may lack one cell, as the corner of a grid does.
func guessHeadingRow(rows [][]Cell) int {
	const depth = 100
	counts := make([]int, min(len(rows), depth))
	most := 0
	for row := range counts {
		for _, cell := range rows[row] {
			if isFilled(cell) {
				counts[row]++
			}
		}
		most = max(most, counts[row])
	}
	return slices.IndexFunc(counts, func(count int) bool { return count >= max(2, most-1) })
}

func isFilled(c Cell) bool { return c.Kind != Blank }

func looksNumeric(c Cell) bool { return c.Kind != Text || '0' <= c.Text[0] && c.Text[0] <= '9' }

func setInRow(row *[]Cell, column int, cell Cell) {
	*row = append(*row, make([]Cell, max(0, column+1-len(*row)))...)
	(*row)[column] = cell
}
