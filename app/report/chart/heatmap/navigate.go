package heatmap

import (
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
)

// CellAt returns the cell under a point. A point to the left of the grid is in the NameColumn.
// The position means nothing if found is false.
func (f Frame) CellAt(x, y float32) (position Position, found bool) {
	position = Position{Row: int((y - f.grid.Top + f.view.Top) / f.rowHeight), Column: NameColumn}
	if x >= f.grid.Left {
		position.Column = int((x - f.grid.Left + f.view.Left) / f.cellWidth)
	}
	return position, f.grid.WithX(0, f.grid.Right).Contains(x, y) && f.hasCell(position)
}

// hasCell reports whether a position lies before the end of the shown rows and the columns. A map with no columns has no cells,
// not even in the NameColumn.
func (f Frame) hasCell(position Position) bool {
	return position.Row < len(f.shownRows) && position.Column < len(f.sheet.Columns) && len(f.sheet.Columns) > 0
}

// Pan moves the cells to the right and down by some points, but not beyond the edges of the map.
func (f Frame) Pan(dx, dy float32) {
	width, height := f.contentSize()
	f.view.Left = max(0, min(f.view.Left-dx, width-f.grid.Width()))
	f.view.Top = max(0, min(f.view.Top-dy, height-f.grid.Height()))
}

// Drag handles a movement by dx, dy of a drag that began at fromX, fromY.
// A drag that began on a scroll bar moves its thumb, and any other drag moves the cells.
func (f Frame) Drag(fromX, fromY, dx, dy float32) {
	width, height := f.contentSize()
	switch {
	case fromX >= f.grid.Right:
		f.Pan(0, -dy*height/f.grid.Height())
	case fromY >= f.grid.Bottom:
		f.Pan(-dx*width/f.grid.Width(), 0)
	default:
		f.Pan(dx, dy)
	}
}

// RowsPerPage returns how many rows are in view at once.
func (f Frame) RowsPerPage() int { return max(1, int(f.grid.Height()/f.rowHeight)) }

// MoveCursor moves the cursor down and to the right, and scrolls it into view. It returns the centre of the cursor's new cell.
func (f Frame) MoveCursor(rows, columns int) (x, y float32) {
	position := f.clamp(Position{Row: f.view.Cursor.Row + rows, Column: f.view.Cursor.Column + columns})
	f.view.Cursor = position
	box := f.cellRect(position.Row, position.Column)
	// Pan by as much as the cell sticks out of the grid. Each term is zero unless the cell sticks out on that side.
	f.Pan(0, max(0, f.grid.Top-box.Top)+min(0, f.grid.Bottom-box.Bottom))
	if position.Column != NameColumn {
		f.Pan(max(0, f.grid.Left-box.Left)+min(0, f.grid.Right-box.Right), 0)
	}
	box = f.cellRect(position.Row, position.Column)
	return box.MiddleX(), box.MiddleY()
}

// ToggleGroup expands a group if it is collapsed, and collapses it otherwise. rowIndex is the Line of a Position. ToggleGroup
// reports whether that row is a group, and does nothing if it is not.
func (f Frame) ToggleGroup(rowIndex int) bool {
	if rowIndex >= len(f.shownRows) || f.shownRows[rowIndex].Members == nil {
		return false
	}
	f.setExpanded(f.shownRows[rowIndex].Row, !f.shownRows[rowIndex].expanded)
	return true
}

// ToggleAllGroups expands every group if any is collapsed, and otherwise collapses them all.
func (f Frame) ToggleAllGroups() {
	anyCollapsed := slices.ContainsFunc(f.shownRows, func(row shownRow) bool { return row.Members != nil && !row.expanded })
	for i := range f.sheet.Rows {
		f.setExpanded(&f.sheet.Rows[i], anyCollapsed)
	}
}

// setExpanded records the user's choice for a group, which from then on overrides the default of listShownRows.
func (f Frame) setExpanded(group *capacity.Row, expanded bool) {
	if f.view.Expanded == nil {
		f.view.Expanded = map[string]bool{}
	}
	f.view.Expanded[group.Name.String()] = expanded
}

// FilterFor returns the filter that shows the lots of a cell or, in the NameColumn, of the whole row.
// There is no such filter for the name of a section, which is the heading of the crews or of the tools. A section's cell leads to
// the lots of the member that the cell shows.
func (f Frame) FilterFor(position Position) (lotFilter filter.Filter, found bool) {
	if !f.hasCell(position) {
		return lotFilter, false
	}
	row := f.shownRows[position.Row].Row
	if position.Column != NameColumn {
		row = row.Representative(position.Column, f.view.Measure)
		lotFilter.Dates = filter.Between(f.settings, f.wholeColumn(position.Column))
	}
	lotFilter.Terms = row.Terms
	return lotFilter, !row.IsSection()
}
