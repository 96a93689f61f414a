package draw

import (
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
)

// At finds the cell under a point.
func (f HeatFrame) At(x, y float32) (at HeatSpot, found bool) {
	at = HeatSpot{int((y - f.grid.Top + f.view.Top) / f.rowHeight), NameColumn}
	if x >= f.grid.Left {
		at.Column = int((x - f.grid.Left + f.view.Left) / f.cellWidth)
	}
	return at, f.grid.columns(0, f.grid.Right).Has(x, y) && f.has(at)
}

func (f HeatFrame) has(at HeatSpot) bool {
	return at.Line < len(f.lines) && at.Column < len(f.sheet.Columns) && len(f.sheet.Columns) > 0
}

// Pan moves the cells.
func (f HeatFrame) Pan(dx, dy float32) {
	width, height := f.content()
	f.view.Left = max(0, min(f.view.Left-dx, width-f.grid.Width()))
	f.view.Top = max(0, min(f.view.Top-dy, height-f.grid.Height()))
}

// Drag moves the scroll bar at which it began, or else the cells.
func (f HeatFrame) Drag(fromX, fromY, dx, dy float32) {
	switch width, height := f.content(); {
	case fromX >= f.grid.Right:
		f.Pan(0, -dy*height/f.grid.Height())
	case fromY >= f.grid.Bottom:
		f.Pan(-dx*width/f.grid.Width(), 0)
	default:
		f.Pan(dx, dy)
	}
}

// Page is how many lines are in sight.
func (f HeatFrame) Page() int { return max(1, int(f.grid.Height()/f.rowHeight)) }

// Step moves the cursor, brings it into sight, and gives its middle.
func (f HeatFrame) Step(lines, columns int) (x, y float32) {
	at := &f.view.Cursor
	at.Line = max(0, min(at.Line+lines, len(f.lines)-1))
	at.Column = max(NameColumn, min(at.Column+columns, len(f.sheet.Columns)-1))
	box := f.box(*at)
	f.Pan(0, max(0, f.grid.Top-box.Top)+min(0, f.grid.Bottom-box.Bottom))
	if at.Column != NameColumn {
		f.Pan(max(0, f.grid.Left-box.Left)+min(0, f.grid.Right-box.Right), 0)
	}
	box = f.box(*at)
	return (box.Left + box.Right) / 2, box.middle()
}

// Fold opens or folds the group at a line, and reports whether there is one.
func (f HeatFrame) Fold(line int) bool {
	if line >= len(f.lines) || f.lines[line].Members == nil {
		return false
	}
	f.setOpen(f.lines[line].Row, !f.lines[line].open)
	return true
}

// FoldAll opens every group if any is folded, and otherwise folds them all.
func (f HeatFrame) FoldAll() {
	open := slices.ContainsFunc(f.lines, func(l heatLine) bool { return l.Members != nil && !l.open })
	for i := range f.sheet.Rows {
		f.setOpen(&f.sheet.Rows[i], open)
	}
}

func (f HeatFrame) setOpen(r *capacity.Row, open bool) {
	if f.view.Open == nil {
		f.view.Open = map[string]bool{}
	}
	f.view.Open[r.Name.String()] = open
}

// Lots is the filter that finds those of a cell or, at a name, of the whole row.
func (f HeatFrame) Lots(at HeatSpot) (lots filter.Filter, found bool) {
	if !f.has(at) {
		return lots, false
	}
	row := f.lines[at.Line].Row
	if at.Column != NameColumn {
		row, lots.Dates = row.StandIn(at.Column, f.view.Measure), filter.Between(f.problem.Settings, f.wholeColumn(at.Column))
	}
	lots.Terms = row.Terms
	return lots, !row.IsSection()
}
