// Package grid is a table that is edited as in a spreadsheet.
package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/cells"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/menu"
)

// A Grid shows a view of a table, with a cursor and a selection. It draws what is in sight, and scrolls by whole rows and columns.
type Grid struct {
	drawing.Area
	Content *fyne.Container
	View    *cells.View
	Flags   map[widget.TableCellID]fyne.ThemeColorName // by the table's row; Col is -1 for a whole row
	Locked  bool
	Cursor  cells.Place // the cursor

	host           Host
	editor         *cellEditor
	corner         cells.Place // of the selection, across from the cursor
	topLeft        cells.Place // in sight
	widths         map[int]float32
	userWidths     map[*cells.View]map[int]float32 // the widths that the user has set
	matches        []cells.Place
	press          press
	wheel          fyne.Delta // what has been scrolled short of a row or a column
	tabStartColumn int        // the column where a row of Tabs began, to which Enter goes back; or -1
	focused        bool
}

// A Host is what a grid stands in, and tells of its use.
type Host struct {
	Canvas      fyne.Canvas
	Menu        *menu.Bar // takes the shortcuts that are not the grid's
	Tables      func() []sheet.Table
	Edited      func(cells.Edit)
	Typing      func(bool)
	Moved       func()
	Rearranged  func()           // the rows on show have changed
	Filter      func(column int) // asks for a column's filter
	Find        func(step int)   // goes to the next or the previous match, or with zero to the field
	SwitchTable func(step int)
}

// New shows an empty table.
func New(host Host) *Grid {
	g := &Grid{
		host:           host,
		tabStartColumn: -1,
		View:           &cells.View{},
		widths:         map[int]float32{},
		userWidths:     map[*cells.View]map[int]float32{},
	}
	g.View.Present(sheet.Table{}, shop.Settings{})
	g.Handlers = drawing.Handlers{
		Draw:            g.draw,
		Tip:             g.tip,
		Tapped:          func(*fyne.PointEvent) { g.release() },
		TappedSecondary: g.onRightClick,
		Scrolled:        g.onScroll,
		Dragged:         g.onDrag,
		DragEnd:         g.release, // a click with an unsteady hand ends as a drag
		Interrupted:     func() { g.press = press{} },
	}
	g.ExtendBaseWidget(g)
	g.editor = newCellEditor(g)
	g.Content = container.NewStack(g, g.editor.layer)
	return g
}

// Reset drops the cell that is being typed in, and the column widths that the user has set for the last project's tables.
func (g *Grid) Reset() {
	g.FinishTyping(false)
	clear(g.userWidths)
}

// Resize finds the cursor again, since a grid that had no room has scrolled past it.
func (g *Grid) Resize(size fyne.Size) {
	hadNoRoom := g.Size().Height <= g.MinSize().Height
	g.Area.Resize(size)
	if hadNoRoom {
		g.topLeft = cells.Place{}
		g.reveal(g.Cursor)
		g.Refresh()
	}
}

// Present shows a view as it now is. The cursor stays where it is, as far as the view goes, or starts anew in another view.
func (g *Grid) Present(v *cells.View, flags map[widget.TableCellID]fyne.ThemeColorName) {
	if v != g.View {
		g.Cursor = cells.Place{Line: v.Header + 1}
		g.topLeft = cells.Place{}
		g.corner = g.Cursor
	}
	g.View, g.Flags = v, flags
	if !g.editor.active { // or the cell would move from under it
		clear(g.widths)
	}
	g.Cursor = g.clamp(g.Cursor)
	g.corner = g.clamp(g.corner)
	g.scrollTo(g.topLeft)
	g.Refresh()
}

// Rearrange shows the top of the view after something has changed which rows it has, or their order.
func (g *Grid) Rearrange(change func()) {
	g.editor.finish(true)
	change()
	g.topLeft.Line = 0
	g.MoveTo(min(g.Cursor.Line, g.View.Header+1), g.Cursor.Column)
	g.host.Rearranged()
}

// HighlightMatches lights up the cells that a search has found.
func (g *Grid) HighlightMatches(found []cells.Place) {
	g.matches = found
	g.Refresh()
}

func (g *Grid) clamp(cell cells.Place) cells.Place {
	columns := g.View.Columns()
	for id := range g.Flags { // a fault may be to the right of all the cells
		columns = max(columns, id.Col+1)
	}
	return cells.Place{Line: max(0, min(cell.Line, g.View.Lines()-1)), Column: max(0, min(cell.Column, columns-1))}
}

// MoveTo puts the cursor on a cell, or on the nearest.
func (g *Grid) MoveTo(line, column int) {
	at := cells.Place{Line: line, Column: column}
	g.reveal(g.clamp(at))
	g.Select(at, at)
}

// Select puts the cursor on one corner of a range.
func (g *Grid) Select(at, corner cells.Place) {
	g.Cursor = g.clamp(at)
	g.corner = g.clamp(corner)
	g.tabStartColumn = -1
	g.Refresh()
	g.host.Moved()
}

// extend moves the selection's far corner.
func (g *Grid) extend(to cells.Place) {
	g.reveal(g.clamp(to))
	g.Select(g.Cursor, to)
}

// Selection has the cursor, if nothing else.
func (g *Grid) Selection() cells.Range { return cells.Between(g.Cursor, g.corner) }

// Cell is the table's at the cursor.
func (g *Grid) Cell() widget.TableCellID {
	return widget.TableCellID{Row: g.View.Row(g.Cursor.Line), Col: g.Cursor.Column}
}

// Text is that of the cell at the cursor, as it would be typed.
func (g *Grid) Text() string { return g.View.Typed(g.Cursor) }

// FinishTyping keeps or drops the cell that is being typed in, if any.
func (g *Grid) FinishTyping(keep bool) { g.editor.finish(keep) }

// IsTyping reports whether a cell is being typed in.
func (g *Grid) IsTyping() bool { return g.editor.active }

// Focus has the keys go to the grid.
func (g *Grid) Focus() { g.host.Canvas.Focus(g) }
