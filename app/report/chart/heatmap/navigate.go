package heatmap

import (
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
)

// At returns the cell under a point.
func (f HeatFrame) At(x, y float32) (at HeatSpot, found bool) {
	at = HeatSpot{Line: int((y - f.grid.Top + f.view.Top) / f.rowHeight), Column: NameColumn}
	if x >= f.grid.Left {
		at.Column = int((x - f.grid.Left + f.view.Left) / f.cellWidth)
	}
	return at, f.grid.WithX(0, f.grid.Right).Has(x, y) && f.hasCell(at)
}

func (f HeatFrame) hasCell(at HeatSpot) bool {
	return at.Line < len(f.lines) && at.Column < len(f.sheet.Columns) && len(f.sheet.Columns) > 0
}

// Pan moves the cells to the right and down by some points, but not beyond the edges of the map.
func (f HeatFrame) Pan(dx, dy float32) {
	width, height := f.contentSize()
	f.view.Left = max(0, min(f.view.Left-dx, width-f.grid.Width()))
	f.view.Top = max(0, min(f.view.Top-dy, height-f.grid.Height()))
}

// Drag handles a movement by dx, dy of a drag that began at fromX, fromY.
// A drag that began on a scroll bar moves its thumb, and any other drag moves the cells.
func (f HeatFrame) Drag(fromX, fromY, dx, dy float32) {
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

// Page returns how many lines are in view at once.
func (f HeatFrame) Page() int { return max(1, int(f.grid.Height()/f.rowHeight)) }

// Step moves the cursor down and to the right, and scrolls it into view. It returns the centre of the cursor's new cell.
func (f HeatFrame) Step(lines, columns int) (x, y float32) {
	at := f.clamp(HeatSpot{Line: f.view.Cursor.Line + lines, Column: f.view.Cursor.Column + columns})
	f.view.Cursor = at
	box := f.cellRect(at.Line, at.Column)
	f.Pan(0, max(0, f.grid.Top-box.Top)+min(0, f.grid.Bottom-box.Bottom))
	if at.Column != NameColumn {
		f.Pan(max(0, f.grid.Left-box.Left)+min(0, f.grid.Right-box.Right), 0)
	}
	box = f.cellRect(at.Line, at.Column)
	return box.MiddleX(), box.MiddleY()
}

// Fold expands the group on a line if it is collapsed, and collapses it otherwise. It reports whether the line is a group.
func (f HeatFrame) Fold(lineIndex int) bool {
	if lineIndex >= len(f.lines) || f.lines[lineIndex].Members == nil {
		return false
	}
	f.setExpanded(f.lines[lineIndex].Row, !f.lines[lineIndex].expanded)
	return true
}

// FoldAll expands every group if any is collapsed, and otherwise collapses them all.
func (f HeatFrame) FoldAll() {
	anyCollapsed := slices.ContainsFunc(f.lines, func(l line) bool { return l.Members != nil && !l.expanded })
	for i := range f.sheet.Rows {
		f.setExpanded(&f.sheet.Rows[i], anyCollapsed)
	}
}

func (f HeatFrame) setExpanded(group *capacity.Row, expanded bool) {
	if f.view.Open == nil {
		f.view.Open = map[string]bool{}
	}
	f.view.Open[group.Name.String()] = expanded
}

// Lots returns the filter that shows the lots of a cell or, in the NameColumn, of the whole row.
// There is no such filter for the name of a section.
func (f HeatFrame) Lots(at HeatSpot) (lots filter.Filter, found bool) {
	if !f.hasCell(at) {
		return lots, false
	}
	row := f.lines[at.Line].Row
	if at.Column != NameColumn {
		row = row.Representative(at.Column, f.view.Measure)
		lots.Dates = filter.Between(f.settings, f.wholeColumn(at.Column))
	}
	lots.Terms = row.Terms
	return lots, !row.IsSection()
}
