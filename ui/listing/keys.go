package listing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// A Grid leaves the keys to its Table, whose cursor follows a row through sorting and filtering.
type Grid struct {
	widget.Table
	owner *Table
}

// Tapped does not keep the focus, or the table would take keys that are meant for its screen.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	g.Table.Tapped(e)
	if c := fyne.CurrentApp().Driver().CanvasForObject(g); c != nil && (c.Focused() == g || c.Focused() == &g.Table) {
		c.Unfocus()
	}
}

// FocusGained shows the cursor.
func (g *Grid) FocusGained() { g.owner.Enter() }

// FocusLost hides it.
func (g *Grid) FocusLost() { g.owner.Leave() }

// TypedKey implements fyne.Focusable.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(g); e.Name == fyne.KeyEscape && c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(e)
		return
	}
	g.owner.TypedKey(e.Name)
}

// Enter shows the cursor, on the first row if its own is not there.
func (t *Table) Enter() { t.moveTo(slices.Index(t.rows, t.cursor.row), t.cursor.column) }

// Leave hides the cursor.
func (t *Table) Leave() {
	t.cursor.shown = false
	t.Grid.Refresh()
}

// AtTop reports whether the cursor is on the first row.
func (t *Table) AtTop() bool { return t.cursor.shown && slices.Index(t.rows, t.cursor.row) == 0 }

// TypedKey moves the cursor. Enter does what a click would, and Space sorts by the cursor's column.
func (t *Table) TypedKey(key fyne.KeyName) {
	const rowHeight = 36
	at := slices.Index(t.rows, t.cursor.row)
	column := t.cursor.column
	page := max(1, int(t.Grid.Size().Height/rowHeight)-1)
	step, moves := map[fyne.KeyName]widget.TableCellID{
		fyne.KeyUp: {Row: -1}, fyne.KeyDown: {Row: 1}, fyne.KeyLeft: {Col: -1}, fyne.KeyRight: {Col: 1},
		fyne.KeyPageUp: {Row: -page}, fyne.KeyPageDown: {Row: page}, fyne.KeyHome: {Row: -len(t.rows)}, fyne.KeyEnd: {Row: len(t.rows)},
	}[key]
	enter := key == fyne.KeyReturn || key == fyne.KeyEnter
	switch {
	case len(t.rows) == 0 || !moves && !enter && key != fyne.KeySpace:
	case !t.cursor.shown || at < 0: // the first key only shows where the cursor is
		t.Enter()
	case enter:
		t.choose(widget.TableCellID{Row: at, Col: column})
	case moves:
		t.moveTo(at+step.Row, column+step.Col)
	case column < len(t.columns) && t.columns[column].Sortable():
		t.sort(column)
		t.moveTo(0, column)
	}
}

func (t *Table) moveTo(at, column int) {
	if len(t.rows) == 0 {
		return
	}
	id := widget.TableCellID{Row: max(0, min(at, len(t.rows)-1)), Col: max(0, min(column, len(t.columns)+len(t.Links)-1))}
	t.cursor = cursor{row: t.rows[id.Row], column: id.Col, shown: true}
	t.Grid.ScrollTo(widget.TableCellID{Row: id.Row})
	t.Grid.Refresh()
}
