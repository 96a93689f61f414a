package grid

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/tableview"
	"prazo/internal/ui/look"
)

// A cellEditor is the text field that lies over the cursor's cell while the user types in it.
type cellEditor struct {
	widget.Entry
	grid            *Grid
	layer           fyne.CanvasObject // covers the grid, and holds box and list
	box             fyne.CanvasObject // the field with its background
	list            *choiceList
	choices         tableview.Choices // the names that this cell may hold
	active          bool              // a cell is being typed in
	arrowsMoveCaret bool              // Left and Right move within the text, and not to the next cell
}

// A scrollCatcher is the editor's layer. It ends the edit when the wheel is turned, so that the cell cannot scroll away from
// under the field.
type scrollCatcher struct {
	widget.BaseWidget
	editor *cellEditor
}

func (c *scrollCatcher) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewWithoutLayout(c.editor.box, c.editor.list))
}

func (c *scrollCatcher) MinSize() fyne.Size { return fyne.Size{} }

func (c *scrollCatcher) Scrolled(*fyne.ScrollEvent) {
	c.editor.commit()
	c.editor.grid.Focus()
}

// newCellEditor returns a hidden editor. As the user types, it lists the choices that contain the text.
func newCellEditor(g *Grid) *cellEditor {
	e := look.Extended(&cellEditor{grid: g})
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.box = look.NewFlatPanel(look.Paper, e)
	e.list = newChoiceList(func(choice string) {
		e.SetText(choice)
		e.commit()
		g.Focus()
	})
	e.OnChanged = func(text string) {
		choices := e.choices.Containing(text)
		if text == "" || slices.Equal(choices, []string{text}) {
			choices = nil // nothing is typed yet, or the only match is typed in full
		}
		e.layOut(choices, -1) // no choice is highlighted, so Enter keeps the typed text
	}
	e.layer = look.Extended(&scrollCatcher{editor: e})
	e.layer.Hide()
	return e
}

// beginEditing opens the editor on the text that the cursor's cell has.
func (e *cellEditor) beginEditing() { e.begin(e.grid.Text(), true) }

// beginReplacing opens the editor with one typed letter in place of the cell's text.
func (e *cellEditor) beginReplacing(typed rune) { e.begin(string(typed), false) }

// begin opens the editor on the cursor's cell with an initial text, unless the grid is locked. ArrowsMoveCaret is true when the
// cell's old text is being changed, and false when it is typed over.
func (e *cellEditor) begin(text string, arrowsMoveCaret bool) {
	g := e.grid
	if g.Locked {
		return
	}
	g.reveal(g.Cursor)
	g.corner = g.Cursor // shrinks the selection to this cell
	e.choices = g.View.ChoicesAt(g.Cursor, g.host.Tables())
	e.active = true
	e.arrowsMoveCaret = arrowsMoveCaret
	g.host.Typing(true)
	e.layer.Show()
	e.SetText(text)
	e.OnChanged(text) // SetText does not call it if the text is the same as last time
	if arrowsMoveCaret {
		e.layOut(nil, -1) // no choices are listed until the old text is changed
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

// layOut widens the field to fit its text, and lists the choices below it, or above it if there is no room. Highlighted is an
// index in choices, or -1.
func (e *cellEditor) layOut(choices []string, highlighted int) {
	cell := e.grid.cellRect(e.grid.Cursor)
	gridSize := e.grid.Size()
	textWidth := look.Measure(e.Text, look.Body) + 5*theme.InnerPadding() // with the field's padding, and room for the next letter
	size := fyne.NewSize(max(cell.Width(), min(maxColumnWidth, textWidth)), e.MinSize().Height)
	corner := fyne.NewPos(min(cell.Left, gridSize.Width-size.Width), cell.Top-(size.Height-cell.Height())/2)
	e.box.Resize(size)
	e.box.Move(corner)
	e.list.fill(choices, highlighted, size.Width, max(corner.Y, gridSize.Height-corner.Y-size.Height))
	listSize := e.list.Size()
	listTop := corner.Y + size.Height
	if listTop+listSize.Height > gridSize.Height {
		listTop = corner.Y - listSize.Height
	}
	e.list.Move(fyne.NewPos(min(corner.X, gridSize.Width-listSize.Width), listTop))
}

// handleListKey moves the highlight in the list of choices, and reports whether the key was one that does so.
func (e *cellEditor) handleListKey(key fyne.KeyName) bool {
	steps := map[fyne.KeyName]int{fyne.KeyDown: 1, fyne.KeyUp: -1, fyne.KeyPageDown: maxChoiceRows, fyne.KeyPageUp: -maxChoiceRows}
	if !e.active || !e.list.Visible() || steps[key] == 0 {
		return false
	}
	e.list.highlight(e.list.highlighted + steps[key])
	return true
}

// commit closes the editor, and puts its text in the cell. It does nothing unless a cell is being typed in.
func (e *cellEditor) commit() {
	if e.active {
		e.close()
		e.grid.setCell(e.Text)
	}
}

// close closes the editor if it is open, and leaves the cell as it was.
func (e *cellEditor) close() {
	if !e.active {
		return
	}
	e.active = false
	e.grid.host.Typing(false)
	e.layer.Hide()
}

// The methods of fyne.Tabbable, fyne.Focusable, fyne.Shortcutable and menu.ShortcutOwner.

func (e *cellEditor) AcceptsTab() bool                     { return true }
func (e *cellEditor) OwnsShortcut(keys fyne.Shortcut) bool { return e.grid.OwnsShortcut(keys) }

// FocusLost commits the cell. It is also called when another window is brought forward. The focus later returns to the closed
// editor, which is why a closed editor passes keys on to the grid.
func (e *cellEditor) FocusLost() {
	e.Entry.FocusLost()
	e.commit()
}

// TypedRune types into the field, or starts a new edit if the editor is closed.
func (e *cellEditor) TypedRune(r rune) {
	if e.active {
		e.Entry.TypedRune(r)
	} else {
		e.grid.TypedRune(r)
	}
}

// TypedKey passes a key to the list of choices or to the field. A key that leaves the cell ends the edit, with any highlighted
// choice, and then goes to the grid.
func (e *cellEditor) TypedKey(key *fyne.KeyEvent) {
	if e.handleListKey(key.Name) {
		return
	}
	leaves := !e.active // a key that comes after the editor has closed belongs to the grid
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
	if key.Name == fyne.KeyEscape {
		e.close()
	} else {
		e.commit()
	}
	e.grid.Focus()
	e.grid.TypedKey(key)
}

// TypedShortcut lets Undo cancel the edit, and Alt+Down list the choices. The field gets the shortcuts that no menu
// has, such as Copy. Any other shortcut commits the cell and goes to the grid.
func (e *cellEditor) TypedShortcut(shortcut fyne.Shortcut) {
	_, undoes := shortcut.(*fyne.ShortcutUndo)
	switch {
	case e.active && undoes:
		e.close()
		e.grid.Focus()
	case e.active && sameShortcut(shortcut, dropDownKeys) && e.choices.Containing("") != nil: // Containing("") is all the cell's choices
		e.listAll()
	case e.active && !e.grid.host.Menu.Has(shortcut) && !sameShortcut(shortcut, dropDownKeys):
		e.Entry.TypedShortcut(shortcut)
	default:
		e.commit()
		e.grid.Focus()
		e.grid.TypedShortcut(shortcut)
	}
}
