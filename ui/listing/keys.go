package listing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Grid is the Fyne table inside a Table. It passes keys on to the Table, which has a cursor of its own.
type Grid struct {
	widget.Table
	owner *Table
}

// Tapped gives up the focus after a click. Otherwise the grid would take the keys that are meant for its screen.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	g.Table.Tapped(e)
	canvas := fyne.CurrentApp().Driver().CanvasForObject(g)
	if canvas != nil && (canvas.Focused() == g || canvas.Focused() == &g.Table) {
		canvas.Unfocus()
	}
}

// FocusGained shows the cursor.
func (g *Grid) FocusGained() { g.owner.ShowCursor() }

// FocusLost hides the cursor.
func (g *Grid) FocusLost() { g.owner.HideCursor() }

// TypedKey passes Escape to the window, and any other key to the Table.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	canvas := fyne.CurrentApp().Driver().CanvasForObject(g)
	if e.Name == fyne.KeyEscape && canvas != nil && canvas.OnTypedKey() != nil {
		canvas.OnTypedKey()(e)
		return
	}
	g.owner.TypedKey(e.Name)
}

// ShowCursor shows the cursor. If the cursor's row is not on show, the cursor goes to the first row.
func (t *Table) ShowCursor() { t.moveCursor(slices.Index(t.rows, t.cursor.row), t.cursor.column) }

// HideCursor hides the cursor.
func (t *Table) HideCursor() {
	t.cursor.shown = false
	t.Grid.Refresh()
}

// AtTop reports whether the cursor is on the first row.
func (t *Table) AtTop() bool { return t.cursor.shown && slices.Index(t.rows, t.cursor.row) == 0 }

// TypedKey moves the cursor. Enter does what a click would, and Space sorts by the cursor's column.
func (t *Table) TypedKey(key fyne.KeyName) {
	position := slices.Index(t.rows, t.cursor.row) // -1 if there is no cursor yet, or the filter hides its row
	column := t.cursor.column
	step, isMove := t.cursorStep(key)
	isEnter := key == fyne.KeyReturn || key == fyne.KeyEnter
	isHandled := isMove || isEnter || key == fyne.KeySpace
	if len(t.rows) == 0 || !isHandled {
		return
	}
	switch {
	case !t.cursor.shown || position < 0: // the first key only shows where the cursor is
		t.ShowCursor()
	case isEnter:
		t.activate(widget.TableCellID{Row: position, Col: column})
	case isMove:
		t.moveCursor(position+step.Row, column+step.Col)
	case column < len(t.columns) && t.columns[column].Sortable(): // the key is Space; columns of links do not sort
		t.toggleSort(column)
		t.moveCursor(0, column)
	}
}

// cursorStep is how many rows and columns a key moves the cursor.
func (t *Table) cursorStep(key fyne.KeyName) (step widget.TableCellID, isMove bool) {
	const rowHeight = 36 // roughly, in points; it only sets how far the page keys move
	page := max(1, int(t.Grid.Size().Height/rowHeight)-1)
	steps := map[fyne.KeyName]widget.TableCellID{
		fyne.KeyUp:       {Row: -1},
		fyne.KeyDown:     {Row: 1},
		fyne.KeyLeft:     {Col: -1},
		fyne.KeyRight:    {Col: 1},
		fyne.KeyPageUp:   {Row: -page},
		fyne.KeyPageDown: {Row: page},
		fyne.KeyHome:     {Row: -len(t.rows)},
		fyne.KeyEnd:      {Row: len(t.rows)},
	}
	step, isMove = steps[key]
	return step, isMove
}

// moveCursor shows the cursor at a position among the rows on show, or as near to it as the table allows.
func (t *Table) moveCursor(position, column int) {
	if len(t.rows) == 0 {
		return
	}
	id := widget.TableCellID{Row: max(0, min(position, len(t.rows)-1)), Col: max(0, min(column, len(t.columns)+len(t.Links)-1))}
	t.cursor = cursor{row: t.rows[id.Row], column: id.Col, shown: true}
	t.Grid.ScrollTo(widget.TableCellID{Row: id.Row})
	t.Grid.Refresh()
}
