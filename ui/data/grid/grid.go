// Package grid is a spreadsheet widget for one table. It shows a tableview.View, which is the table sorted and filtered. A line is a
// row's place in that view, and a row is its place in the table itself.
package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/tableview"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/menu"
)

// A Grid shows a view of a table, with a cursor and a selection. It draws only the visible cells, and scrolls by whole rows and
// columns.
type Grid struct {
	drawing.Area
	Content *fyne.Container // the grid with the editor's layer over it
	View    *tableview.View
	// CellColours has the backgrounds of cells with errors or warnings, by the table's row. Col is -1 for a whole row.
	CellColours map[widget.TableCellID]fyne.ThemeColorName
	Locked      bool // the table cannot be edited
	Cursor      tableview.Place

	host           Host
	editor         *cellEditor
	corner         tableview.Place                     // the corner of the selection that is opposite the cursor
	topLeft        tableview.Place                     // the first visible cell
	widths         map[int]float32                     // a cache of the automatic widths, by column
	userWidths     map[*tableview.View]map[int]float32 // the widths that the user has dragged, by view and column
	matches        []tableview.Place                   // the cells that a search has found, in order
	press          press
	wheel          fyne.Delta // scrolling that does not yet add up to a whole row or column
	tabStartColumn int        // the column where a series of Tabs began, to which Enter goes back; or -1
	focused        bool
}

// A Host is what a grid needs of the screen that contains it.
type Host struct {
	Canvas      fyne.Canvas
	Menu        *menu.Bar            // takes the shortcuts that are not the grid's
	Tables      func() []sheet.Table // returns all the tables, from which a cell's choices come
	Edited      func(tableview.Edit) // applies an edit to the project
	Typing      func(bool)           // is called when the editor opens or closes
	Moved       func()               // is called when the cursor or the selection has changed
	Rearranged  func()               // is called when the visible rows or their order have changed
	Filter      func(column int)     // opens the dialog for a column's filter
	Find        func(step int)       // goes to the next or the previous match, or with zero to the search field
	SwitchTable func(step int)       // goes to the next or the previous table
}

// New returns a grid with an empty table.
func New(host Host) *Grid {
	g := &Grid{
		host:           host,
		tabStartColumn: -1, // no series of Tabs is under way
		View:           &tableview.View{},
		widths:         map[int]float32{},
		userWidths:     map[*tableview.View]map[int]float32{},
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
	g.editor.close()
	clear(g.userWidths)
}

// Resize scrolls back to the cursor when the grid first gets some room. Until then the grid had hardly any visible lines, so
// showing the cursor has scrolled it further than it now needs.
func (g *Grid) Resize(size fyne.Size) {
	hadNoRoom := g.Size().Height <= g.MinSize().Height
	g.Area.Resize(size)
	if hadNoRoom {
		g.topLeft = tableview.Place{}
		g.reveal(g.Cursor)
		g.Refresh()
	}
}

// Present shows a view, with the backgrounds of its marked cells. In the same view as before, the cursor stays as near to its
// place as it can. In another view it starts at the top.
func (g *Grid) Present(v *tableview.View, cellColours map[widget.TableCellID]fyne.ThemeColorName) {
	if v != g.View {
		g.Cursor = tableview.Place{Line: v.Header + 1}
		g.topLeft = tableview.Place{}
		g.corner = g.Cursor // the selection runs from Cursor to corner, so it is now one cell
	}
	g.View, g.CellColours = v, cellColours
	if !g.editor.active { // new widths would move the cell from under the editor
		clear(g.widths)
	}
	g.Cursor = g.clamp(g.Cursor)
	g.corner = g.clamp(g.corner)
	g.scrollTo(g.topLeft)
	g.Refresh()
}

// Rearrange commits any typing and calls change, which sorts or filters the view. Then it scrolls to the top, and brings a
// cursor that was further down to the first line below the headings.
func (g *Grid) Rearrange(change func()) {
	g.editor.commit()
	change()
	g.topLeft.Line = 0
	g.MoveTo(min(g.Cursor.Line, g.View.Header+1), g.Cursor.Column)
	g.host.Rearranged()
}

// HighlightMatches tints the cells that a search has found. They must be in order.
func (g *Grid) HighlightMatches(found []tableview.Place) {
	g.matches = found
	g.Refresh()
}

// clamp returns the nearest cell that is inside the view.
func (g *Grid) clamp(cell tableview.Place) tableview.Place {
	columns := g.View.ColumnCount()
	for id := range g.CellColours { // an error may point to the right of all the cells
		columns = max(columns, id.Col+1)
	}
	return tableview.Place{Line: max(0, min(cell.Line, g.View.LineCount()-1)), Column: max(0, min(cell.Column, columns-1))}
}

// MoveTo puts the cursor on a cell, or on the nearest one that exists, and scrolls that into sight.
func (g *Grid) MoveTo(line, column int) {
	cell := tableview.Place{Line: line, Column: column}
	g.reveal(g.clamp(cell))
	g.Select(cell, cell)
}

// Select selects the range between two cells, with the cursor on the first. Any selection ends a series of Tabs, so the Tab key
// sets tabStartColumn again afterwards.
func (g *Grid) Select(cell, corner tableview.Place) {
	g.Cursor = g.clamp(cell)
	g.corner = g.clamp(corner)
	g.tabStartColumn = -1
	g.Refresh()
	g.host.Moved()
}

// extendSelection moves the corner of the selection that is opposite the cursor, and scrolls it into sight.
func (g *Grid) extendSelection(to tableview.Place) {
	g.reveal(g.clamp(to))
	g.Select(g.Cursor, to)
}

// Selection returns the selected range, which is at least the cursor's cell.
func (g *Grid) Selection() tableview.Range { return tableview.RangeBetween(g.Cursor, g.corner) }

// Cell returns the cursor's place in the table itself, whatever the sorting and filters.
func (g *Grid) Cell() widget.TableCellID {
	return widget.TableCellID{Row: g.View.Row(g.Cursor.Line), Col: g.Cursor.Column}
}

// Text returns the text of the cursor's cell, as it would be typed.
func (g *Grid) Text() string { return g.View.EditText(g.Cursor) }

// FinishTyping commits the cell that is being typed in, if any.
func (g *Grid) FinishTyping() { g.editor.commit() }

// IsTyping reports whether a cell is being typed in.
func (g *Grid) IsTyping() bool { return g.editor.active }

// Focus gives the grid the keyboard.
func (g *Grid) Focus() { g.host.Canvas.Focus(g) }
