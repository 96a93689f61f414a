package sheet

// A budget holds the tables of one file to the limits.
type budget struct {
	keeps         bool // the cells, which are otherwise only counted
	cells, merged int
}

// withinLimits reads a file twice, and keeps its cells only the second time.
func withinLimits[T Table | []Table](read func(*budget) (T, error)) (T, error) {
	if counted, err := read(&budget{}); err != nil {
		return counted, err
	}
	return read(&budget{keeps: true})
}

// A grid is a table that is being filled, in any order.
type grid struct {
	*budget
	table  Table
	widths []uint16 // by row
	merges []area
}

func (b *budget) grid(name string) *grid { return &grid{budget: b, table: Table{Name: name}} }

func (g *grid) put(row, column int, cell Cell) error {
	switch {
	case !isFilled(cell):
		return nil
	case row >= MaxRows:
		return tooManyRows()
	case column >= MaxColumns:
		return tooManyColumns()
	case len(cell.Text) > maxCellLength && isTooLong([]byte(cell.Text)):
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
	if g.keeps {
		g.table.Rows = append(g.table.Rows, make([][]Cell, missing)...)
		put(&g.table.Rows[row], column, cell)
	}
	return nil
}

// holds reports whether anything has been put in a row.
func (g *grid) holds(row int) bool { return row < len(g.widths) && g.widths[row] > 0 }

// merge counts the blanks to the left too, since the value may widen each row.
func (g *grid) merge(a area) error {
	if a.cells() == 1 {
		return nil
	} else if a.right >= MaxColumns {
		return tooManyColumns()
	}
	g.merged += (area{top: a.top, left: 0, bottom: a.bottom, right: a.right}).cells()
	if g.merged > maxMerged {
		return tooManyMerged()
	}
	if g.keeps {
		g.merges = append(g.merges, a)
	}
	return nil
}

func (g *grid) done() Table {
	spread(g.table.Rows, g.merges)
	return g.table
}
