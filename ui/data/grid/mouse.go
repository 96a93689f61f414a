package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/project/tableview"
)

// How much scrolling moves the grid by one line, and by one column. One notch of a mouse wheel is about 25.
const wheelPerLine, wheelPerColumn = 8, 25

// A region is a kind of place in the grid that the pointer can be on.
type region int

const (
	noRegion region = iota
	cellRegion
	buttonRegion
	rowNumberRegion
	columnLetterRegion
	columnEdgeRegion // between two letters
	cornerRegion
	verticalScrollbar
	horizontalScrollbar
)

// A press describes where the mouse button went down. It lasts until the button comes up.
type press struct {
	region   region
	cell     tableview.Place
	onCursor bool // the cell was the only one selected already, so this is a second click
	extend   bool // Shift is held, or the pointer has left the cell
}

// regionAt returns the kind of place at a point, and the nearest cell. For a column's edge, that cell is in the column to the
// left. Only a heading and the cursor's cell show a button. The space beyond the last row or column is noRegion.
func (g *Grid) regionAt(x, y float32) (region, tableview.Place) {
	const grip = 4 // how near to a column's edge the pointer must be to resize it
	body := g.cellArea()
	cell := g.cellAt(x, y)
	r := g.cellRect(cell)
	switch {
	case x >= body.Right:
		return verticalScrollbar, cell
	case y >= body.Bottom:
		return horizontalScrollbar, cell
	case x < body.Left && y < body.Top:
		return cornerRegion, cell
	case x < body.Left:
		return rowNumberRegion, cell
	case y < body.Top:
		for column, strip := range g.visibleColumns() {
			if strip.Right-grip <= x && x < strip.Right+grip {
				return columnEdgeRegion, tableview.Place{Column: column}
			}
		}
		return columnLetterRegion, cell
	case !r.Contains(x, y):
		return noRegion, cell
	case x >= r.Right-buttonWidth && (cell.Line == g.View.Header || (g.hasButton(cell) && cell == g.Cursor)):
		return buttonRegion, cell
	}
	return cellRegion, cell
}

// MouseDown commits any cell that is being typed in, and starts a selection or a scroll.
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	hadFocus := g.focused
	g.editor.commit()
	g.Focus()
	if e.Button != desktop.MouseButtonPrimary {
		return
	}
	region, cell := g.regionAt(e.Position.X, e.Position.Y)
	g.press = press{
		region:   region,
		cell:     cell,
		onCursor: hadFocus && cell == g.Cursor && cell == g.corner,
		extend:   e.Modifier&fyne.KeyModifierShift != 0,
	}
	g.followPointer(e.Position)
}

// followPointer extends the selection to a point, or moves the scroll bar there, depending on where the button went down.
func (g *Grid) followPointer(to fyne.Position) {
	cell := g.cellAt(to.X, to.Y)
	from := g.Cursor // the end of the selection that stays put
	all := g.View.All()
	body := g.cellArea()
	if !g.press.extend {
		from = g.press.cell
	}
	// indexOnTrack converts a position on a scroll bar's track to the first visible index, from 0 to furthest. Half a handle is left
	// at each end of the track, so that the pointer is in the handle's middle.
	indexOnTrack := func(position, length float32, furthest int) int {
		return int((position-minThumbLength/2)/(length-minThumbLength)*float32(furthest) + 0.5)
	}
	switch g.press.region {
	case cellRegion:
		// In a scrolled grid the headings cover the first visible line. A drag up onto them means that line, which scrolls the
		// grid up by one, and not the headings themselves, which would select every line between.
		onFrozenHeadings := cell.Line == g.View.Header && g.topLeft.Line > cell.Line
		if onFrozenHeadings && from.Line > cell.Line {
			cell.Line = g.topLeft.Line
		}
		g.Cursor = from
		g.extendSelection(cell)
	case rowNumberRegion:
		g.reveal(tableview.Place{Line: cell.Line, Column: g.topLeft.Column})
		g.Select(tableview.Place{Line: from.Line}, tableview.Place{Line: cell.Line, Column: all.Last.Column})
	case columnLetterRegion:
		g.Select(tableview.Place{Line: all.First.Line, Column: from.Column}, tableview.Place{Line: all.Last.Line, Column: cell.Column})
	case cornerRegion:
		g.Select(all.First, all.Last)
	case verticalScrollbar:
		g.scrollTo(tableview.Place{Line: indexOnTrack(to.Y-body.Top, body.Height(), g.maxTopLeft().Line), Column: g.topLeft.Column})
		g.Refresh()
	case horizontalScrollbar:
		g.scrollTo(tableview.Place{Line: g.topLeft.Line, Column: indexOnTrack(to.X-body.Left, body.Width(), g.maxTopLeft().Column)})
		g.Refresh()
	}
}

// onDrag resizes a column if the drag began on its edge, and otherwise follows the pointer.
func (g *Grid) onDrag(e *fyne.DragEvent) {
	if g.press.region == columnEdgeRegion {
		column := g.press.cell.Column
		if g.userWidths[g.View] == nil {
			g.userWidths[g.View] = map[int]float32{}
		}
		g.userWidths[g.View][column] = max(minColumnWidth, g.columnWidth(column)+e.Dragged.DX)
		g.Refresh()
		return
	}
	g.press.extend = g.press.extend || g.cellAt(e.Position.X, e.Position.Y) != g.press.cell
	g.followPointer(e.Position)
}

// MouseUp implements desktop.Mouseable. Fyne takes the focus away after MouseUp, so the work is left to release.
func (g *Grid) MouseUp(*desktop.MouseEvent) {}

// release ends a click. It opens a drop-down button, sorts by a heading, or edits a cell on its second click. The grid detects
// second clicks itself, because Fyne's double tap would delay every tap.
func (g *Grid) release() {
	p := g.press
	g.press = press{}
	switch {
	case p.extend: // the press has made a selection, and so is no click
	case p.region == buttonRegion:
		g.MoveTo(p.cell.Line, p.cell.Column)
		g.openDropDown()
	case p.region == cellRegion && p.cell.Line == g.View.Header:
		g.Rearrange(func() { g.View.CycleSort(p.cell.Column) })
	case p.region == cellRegion && p.onCursor:
		g.editor.beginEditing()
	}
}

// onRightClick opens the context menu. It first selects the clicked place, unless that is within the selection.
func (g *Grid) onRightClick(e *fyne.PointEvent) {
	region, cell := g.regionAt(e.Position.X, e.Position.Y)
	if !g.Selection().Has(cell) {
		if region == buttonRegion || region == columnEdgeRegion {
			region = cellRegion
		}
		g.press = press{region: region, cell: cell} // selects as a left click would, but with no release to act on it
		g.followPointer(e.Position)
		g.press = press{}
	}
	g.showMenu(e.AbsolutePosition)
}

// onScroll scrolls by whole lines and columns, and sideways while Shift is held. What is left over is kept for the next event,
// so that a touchpad's small movements add up.
func (g *Grid) onScroll(e *fyne.ScrollEvent) {
	delta := e.Scrolled
	if shiftIsHeld() && delta.DX == 0 {
		delta = fyne.Delta{DX: delta.DY}
	}
	g.wheel = fyne.Delta{DX: g.wheel.DX + delta.DX, DY: g.wheel.DY + delta.DY}
	lines := int(g.wheel.DY / wheelPerLine)
	columns := int(g.wheel.DX / wheelPerColumn)
	g.wheel = fyne.Delta{DX: g.wheel.DX - float32(columns*wheelPerColumn), DY: g.wheel.DY - float32(lines*wheelPerLine)}
	g.scrollTo(tableview.Place{Line: g.topLeft.Line - lines, Column: g.topLeft.Column - columns})
	g.Refresh()
}
