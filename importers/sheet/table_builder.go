package sheet

// A cellBudget counts the cells of all the tables of one file against the limits.
type cellBudget struct {
	keepCells   bool // false in the first pass, which only counts
	cells       int  // includes the blanks that take memory
	mergedCells int
}

// countThenRead calls read twice: first only to count the cells against the limits, and then to keep them. The tables are
// meaningless if there is an error.
func countThenRead[T Table | []Table](read func(*cellBudget) (T, error)) (T, error) {
	if empty, err := read(&cellBudget{}); err != nil {
		return empty, err
	}
	return read(&cellBudget{keepCells: true})
}

// A tableBuilder fills a table with cells in any order, and counts them against the file's budget.
type tableBuilder struct {
	*cellBudget
	table  Table
	widths []uint16 // the number of cells in each row, up to the last that is filled; MaxColumns fits in 16 bits
	merges []cellRange
}

func (b *cellBudget) newTable(name string) *tableBuilder {
	return &tableBuilder{cellBudget: b, table: Table{Name: name}}
}

// setCell counts a cell against the limits and, in the second pass, stores it. It ignores blank cells.
func (t *tableBuilder) setCell(row, column int, cell Cell) error {
	switch {
	case !isFilled(cell):
		return nil
	case row >= MaxRows:
		return tooManyRows()
	case column >= MaxColumns:
		return tooManyColumns()
	// Testing the length first saves converting each text to bytes.
	case len(cell.Text) > maxCellLength && isTooLongForCell([]byte(cell.Text)):
		return Fault{Table: t.table.Name, Row: row, Column: column, Problem: cellTooLong()}
	}
	newRows := max(0, row+1-len(t.widths)) // In the second pass, t.table.Rows is as long as t.widths.
	t.widths = append(t.widths, make([]uint16, newRows)...)
	newCells := max(0, column+1-int(t.widths[row]))
	t.widths[row] += uint16(newCells)
	// The blanks to the left of the cell, and the empty rows above it, take memory too.
	t.cells += newRows/emptyRowsPerCell + newCells
	if t.cells > maxCells {
		return tooManyCells()
	}
	if t.keepCells {
		t.table.Rows = append(t.table.Rows, make([][]Cell, newRows)...)
		setInRow(&t.table.Rows[row], column, cell)
	}
	return nil
}

// rowHasCells reports whether any cell has been set in the row.
func (t *tableBuilder) rowHasCells(row int) bool { return row < len(t.widths) && t.widths[row] > 0 }

// addMerge records a range of merged cells, and ignores a range of one cell. The cells to its left count against the limit
// too, because filling the range may widen each row that far.
func (t *tableBuilder) addMerge(merge cellRange) error {
	if merge.cellCount() == 1 {
		return nil
	}
	if merge.right >= MaxColumns {
		return tooManyColumns()
	}
	fromFirstColumn := cellRange{top: merge.top, left: 0, bottom: merge.bottom, right: merge.right}
	t.mergedCells += fromFirstColumn.cellCount()
	if t.mergedCells > maxMergedCells {
		return tooManyMerged()
	}
	if t.keepCells {
		t.merges = append(t.merges, merge)
	}
	return nil
}

// finish fills the merged cells, and returns the table.
func (t *tableBuilder) finish() Table {
	fillMergedCells(t.table.Rows, t.merges)
	return t.table
}
