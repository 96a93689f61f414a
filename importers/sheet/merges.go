package sheet

import "slices"

// fillMergedCells copies the value of each merged range to the cells of the range for which a person would read it. Any
// value is copied down, to the rows that are not empty. Only a number in the body of the table is also copied across, to
// the columns that have a heading. So a title, a wide heading and the word Total each stay one cell.
func fillMergedCells(rows [][]Cell, merges []cellRange) {
	table := Table{Rows: rows}
	headingRow := guessHeadingRow(rows)
	for _, merge := range merges {
		clearCoveredCells(rows, merge)
	}
	for _, merge := range merges {
		value := table.At(merge.top, merge.left)
		if !isFilled(value) {
			continue
		}
		// If no row of headings was found, headingRow is -1, whose cells are all blank, so nothing is copied across.
		isWideNumber := merge.right > merge.left && merge.top > headingRow && looksNumeric(value)
		for row := merge.top; row <= merge.bottom && row < len(rows); row++ {
			if len(rows[row]) == 0 {
				continue
			}
			setInRow(&rows[row], merge.left, value)
			// A number with no label to its left is a banner, such as a year.
			if !isWideNumber || !slices.ContainsFunc(rows[row][:merge.left], isFilled) {
				continue
			}
			for column := merge.left + 1; column <= merge.right; column++ {
				if isFilled(table.At(headingRow, column)) {
					setInRow(&rows[row], column, value)
				}
			}
		}
	}
}

// clearCoveredCells blanks all the cells of a merged range but the first, because some programs keep old values there
// that nobody can see. It then trims the blanks from the ends of the range's rows.
func clearCoveredCells(rows [][]Cell, merge cellRange) {
	for row := merge.top; row <= merge.bottom && row < len(rows); row++ {
		for column := merge.left; column <= merge.right && column < len(rows[row]); column++ {
			if row > merge.top || column > merge.left {
				rows[row][column] = Cell{}
			}
		}
		for n := len(rows[row]); n > 0 && !isFilled(rows[row][n-1]); n-- {
			rows[row] = rows[row][:n-1]
		}
	}
}

// guessHeadingRow returns the first row with two or more cells that is as full as any near the top, or -1. The row may lack
// one cell, as the headings of a matrix lack their corner.
func guessHeadingRow(rows [][]Cell) int {
	const searchedRows = 100
	counts := make([]int, min(len(rows), searchedRows))
	maxCount := 0
	for row := range counts {
		for _, cell := range rows[row] {
			if isFilled(cell) {
				counts[row]++
			}
		}
		maxCount = max(maxCount, counts[row])
	}
	return slices.IndexFunc(counts, func(count int) bool { return count >= max(2, maxCount-1) })
}

func isFilled(c Cell) bool { return c.Kind != Blank }

// looksNumeric reports whether a cell is a number, a date or the like, or text that starts with a digit. The cell must not be
// blank. A Text cell is never empty.
func looksNumeric(c Cell) bool { return c.Kind != Text || '0' <= c.Text[0] && c.Text[0] <= '9' }

// setInRow stores a cell in a row, and lengthens the row with blanks if it is too short.
func setInRow(row *[]Cell, column int, cell Cell) {
	*row = append(*row, make([]Cell, max(0, column+1-len(*row)))...)
	(*row)[column] = cell
}
