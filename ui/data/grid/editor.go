package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/ui/look"
)

// A cellEditor lies over the grid's cursor while a cell is being typed in.
type cellEditor struct {
	widget.Entry
	grid     *Grid
	layer    fyne.CanvasObject
	box      fyne.CanvasObject
	active   bool
	amending bool // Left and Right move in the text, not to the next cell
}

// A scrollCatcher ends the edit before the cell can scroll away from under it.
type scrollCatcher struct {
	widget.BaseWidget
	editor *cellEditor
}

func (c *scrollCatcher) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewWithoutLayout(c.editor.box))
}

func (c *scrollCatcher) MinSize() fyne.Size { return fyne.Size{} }

func (c *scrollCatcher) Scrolled(*fyne.ScrollEvent) {
	c.editor.finish(true)
	c.editor.grid.Focus()
}

func newCellEditor(g *Grid) *cellEditor {
	e := look.Extended(&cellEditor{grid: g})
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.box = look.NewBand(look.Paper, e)
	e.layer = look.Extended(&scrollCatcher{editor: e})
	e.layer.Hide()
	return e
}

func (e *cellEditor) begin(text string, amending bool) {
	g := e.grid
	if g.Locked {
		return
	}
	g.ScrollTo(g.At)
	if g.Refresh(); g.cursorCell == nil {
		return
	}
	where := fyne.CurrentApp().Driver().AbsolutePositionForObject
	at, cell := where(g.cursorCell).Subtract(where(g)), g.cursorCell.Size()
	e.OnChanged = func(text string) { // it grows with the text
		size := fyne.NewSize(max(cell.Width, min(360, look.Measure(text, look.Body)+5*theme.InnerPadding())), e.MinSize().Height)
		e.box.Resize(size)
		e.box.Move(fyne.NewPos(min(at.X, g.Size().Width-size.Width), at.Y-(size.Height-cell.Height)/2))
	}
	e.OnChanged(text)
	e.active, e.amending = true, amending
	g.host.Typing(true)
	e.layer.Show()
	e.SetText(text)
	e.CursorColumn = len([]rune(text))
	g.host.Canvas.Focus(e)
}

// finish does nothing unless a cell is being typed in.
func (e *cellEditor) finish(keep bool) {
	if !e.active {
		return
	}
	e.active = false
	e.grid.host.Typing(false)
	if e.layer.Hide(); keep {
		e.grid.put(e.Text)
	}
}

// The methods of fyne.Tabbable, fyne.Focusable and fyne.Shortcutable.

func (e *cellEditor) AcceptsTab() bool { return true }

// FocusLost also comes when another window is brought forward. The focus then returns here, so keys are passed on.
func (e *cellEditor) FocusLost() {
	e.Entry.FocusLost()
	e.finish(true)
}

func (e *cellEditor) TypedRune(r rune) {
	if e.active {
		e.Entry.TypedRune(r)
	} else {
		e.grid.TypedRune(r)
	}
}

func (e *cellEditor) TypedKey(key *fyne.KeyEvent) {
	leaves := !e.active
	switch key.Name {
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyUp, fyne.KeyDown, fyne.KeyEscape:
		leaves = true
	case fyne.KeyLeft, fyne.KeyRight:
		leaves = leaves || !e.amending
	}
	if !leaves {
		e.Entry.TypedKey(key)
		return
	}
	e.finish(key.Name != fyne.KeyEscape)
	e.grid.Focus()
	e.grid.TypedKey(key)
}

func (e *cellEditor) TypedShortcut(shortcut fyne.Shortcut) {
	_, undoes := shortcut.(*fyne.ShortcutUndo)
	switch {
	case e.active && undoes:
		e.finish(false)
		e.grid.Focus()
	case e.active && !e.grid.host.Menu.Has(shortcut):
		e.Entry.TypedShortcut(shortcut)
	default:
		e.finish(true)
		e.grid.Focus()
		e.grid.TypedShortcut(shortcut)
	}
}
