package sheet

// A cellBudget holds the tables of one file to the limits.
type cellBudget struct {
	keepCells          bool // the cells, which are otherwise only counted
	cells, mergedCells int
}

// countThenRead reads a file twice, and keeps its cells only the second time.
func countThenRead[T Table | []Table](read func(*cellBudget) (T, error)) (T, error) {
	if counted, err := read(&cellBudget{}); err != nil {
		return counted, err
	}
	return read(&cellBudget{keepCells: true})
}

// A tableBuilder is a table that is being filled, in any order.
type tableBuilder struct {
	*cellBudget
	table  Table
	widths []uint16 // by row
	merges []cellRange
}

func (b *cellBudget) newTable(name string) *tableBuilder {
	return &tableBuilder{cellBudget: b, table: Table{Name: name}}
}

func (g *tableBuilder) setCell(row, column int, cell Cell) error {
	switch {
	case !isFilled(cell):
		return nil
	case row >= MaxRows:
		return tooManyRows()
	case column >= MaxColumns:
		return tooManyColumns()
	case len(cell.Text) > maxCellLength && isTooLongForCell([]byte(cell.Text)):
		return Fault{Table: g.table.Name, Row: row, Column: column, Problem: cellTooLong()}
	}
	missing := max(0, row+1-len(g.widths))
	g.widths = append(g.widths, make([]uint16, missing)...)
	wider := max(0, column+1-int(g.widths[row]))
	g.widths[row] += uint16(wider)
	g.cells += missing/2 + wider
	if g.cells > maxCells { // counted as a survey does
		return tooManyCells()
	}
	if g.keepCells {
		g.table.Rows = append(g.table.Rows, make([][]Cell, missing)...)
		setInRow(&g.table.Rows[row], column, cell)
	}
	return nil
}

// rowHasCells reports whether anything has been put in a row.
func (g *tableBuilder) rowHasCells(row int) bool { return row < len(g.widths) && g.widths[row] > 0 }

// addMerge counts the blanks to the left too, since the value may widen each row.
func (g *tableBuilder) addMerge(a cellRange) error {
	if a.cellCount() == 1 {
		return nil
	} else if a.right >= MaxColumns {
		return tooManyColumns()
	}
	g.mergedCells += (cellRange{top: a.top, left: 0, bottom: a.bottom, right: a.right}).cellCount()
	if g.mergedCells > maxMergedCells {
		return tooManyMerged()
	}
	if g.keepCells {
		g.merges = append(g.merges, a)
	}
	return nil
}

func (g *tableBuilder) finish() Table {
	fillMergedCells(g.table.Rows, g.merges)
	return g.table
}
