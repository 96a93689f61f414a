package grid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/cells"
	"prazo/internal/ui/look"
)

// A cellEditor lies over the grid's cursor while a cell is being typed in.
type cellEditor struct {
	widget.Entry
	grid            *Grid
	layer           fyne.CanvasObject
	box             fyne.CanvasObject
	list            *choiceList
	choices         cells.Choices
	active          bool
	arrowsMoveCaret bool // Left and Right move in the text, not to the next cell
}

// A scrollCatcher ends the edit before the cell can scroll away from under it.
type scrollCatcher struct {
	widget.BaseWidget
	editor *cellEditor
}

func (c *scrollCatcher) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewWithoutLayout(c.editor.box, c.editor.list))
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
	e.list = newChoiceList(func(choice string) {
		e.SetText(choice)
		e.finish(true)
		g.Focus()
	})
	e.OnChanged = func(text string) {
		choices := e.choices.Containing(text)
		if text == "" || slices.Equal(choices, []string{text}) {
			choices = nil
		}
		e.layOut(choices, -1)
	}
	e.layer = look.Extended(&scrollCatcher{editor: e})
	e.layer.Hide()
	return e
}

func (e *cellEditor) begin(text string, arrowsMoveCaret bool) {
	g := e.grid
	if g.Locked {
		return
	}
	g.reveal(g.Cursor)
	g.corner = g.Cursor
	e.choices = g.View.ChoicesAt(g.Cursor, g.host.Tables())
	e.active = true
	e.arrowsMoveCaret = arrowsMoveCaret
	g.host.Typing(true)
	e.layer.Show()
	e.SetText(text)
	e.OnChanged(text)
	if arrowsMoveCaret {
		e.layOut(nil, -1)
	}
	e.CursorColumn = len([]rune(text))
	g.host.Canvas.Focus(e)
}

// listAll lists every choice, whatever has been typed.
func (e *cellEditor) listAll() {
	all := e.choices.Containing("")
	e.layOut(all, slices.Index(all, e.Text))
	e.Entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// layOut lets the box grow with the text, and puts the list below it or, for want of room, above.
func (e *cellEditor) layOut(choices []string, highlighted int) {
	cell := e.grid.cellRect(e.grid.Cursor)
	room := e.grid.Size()
	size := fyne.NewSize(max(cell.Width(), min(maxColumnWidth, look.Measure(e.Text, look.Body)+5*theme.InnerPadding())), e.MinSize().Height)
	at := fyne.NewPos(min(cell.Left, room.Width-size.Width), cell.Top-(size.Height-cell.Height())/2)
	e.box.Resize(size)
	e.box.Move(at)
	e.list.fill(choices, highlighted, size.Width, max(at.Y, room.Height-at.Y-size.Height))
	listed := e.list.Size()
	below := at.Y + size.Height
	if below+listed.Height > room.Height {
		below = at.Y - listed.Height
	}
	e.list.Move(fyne.NewPos(min(at.X, room.Width-listed.Width), below))
}

// handleListKey reports false for a key that is not the list's.
func (e *cellEditor) handleListKey(key fyne.KeyName) bool {
	steps := map[fyne.KeyName]int{fyne.KeyDown: 1, fyne.KeyUp: -1, fyne.KeyPageDown: maxChoiceRows, fyne.KeyPageUp: -maxChoiceRows}
	if !e.active || !e.list.Visible() || steps[key] == 0 {
		return false
	}
	e.list.highlight(e.list.highlighted + steps[key])
	return true
}

// finish does nothing unless a cell is being typed in.
func (e *cellEditor) finish(keep bool) {
	if !e.active {
		return
	}
	e.active = false
	e.grid.host.Typing(false)
	e.layer.Hide()
	if keep {
		e.grid.setCell(e.Text)
	}
}

// The methods of fyne.Tabbable, fyne.Focusable, fyne.Shortcutable and menu.Claimant.

func (e *cellEditor) AcceptsTab() bool                     { return true }
func (e *cellEditor) OwnsShortcut(keys fyne.Shortcut) bool { return e.grid.OwnsShortcut(keys) }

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
	if e.handleListKey(key.Name) {
		return
	}
	leaves := !e.active
	switch key.Name {
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeyTab, fyne.KeyUp, fyne.KeyDown, fyne.KeyEscape:
		leaves = true
	case fyne.KeyLeft, fyne.KeyRight:
		leaves = leaves || !e.arrowsMoveCaret
	}
	if !leaves {
		e.Entry.TypedKey(key)
		return
	}
	if e.active && e.list.Visible() && e.list.highlighted >= 0 {
		e.SetText(e.list.choices[e.list.highlighted])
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
	case e.active && sameShortcut(shortcut, dropDownKeys) && e.choices.Containing("") != nil:
		e.listAll()
	case e.active && !e.grid.host.Menu.Has(shortcut) && !sameShortcut(shortcut, dropDownKeys):
		e.Entry.TypedShortcut(shortcut)
	default:
		e.finish(true)
		e.grid.Focus()
		e.grid.TypedShortcut(shortcut)
	}
}
