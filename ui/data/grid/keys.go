package grid

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/project/tableview"
	"prazo/internal/ui/menu"
)

var (
	fillKeys, findKeys     = menu.Control(fyne.KeyD), menu.Control(fyne.KeyF)
	insertKeys, removeKeys = menu.ControlShift(fyne.KeyEqual), menu.Control(fyne.KeyMinus)
	dropDownKeys           = &desktop.CustomShortcut{KeyName: fyne.KeyDown, Modifier: fyne.KeyModifierAlt}

	arrows = map[fyne.KeyName]tableview.Place{
		fyne.KeyUp:    {Line: -1},
		fyne.KeyDown:  {Line: 1},
		fyne.KeyLeft:  {Column: -1},
		fyne.KeyRight: {Column: 1},
	}
)

func shiftIsHeld() bool { return menu.HeldModifiers()&fyne.KeyModifierShift != 0 }

func sameShortcut(a, b fyne.Shortcut) bool { return a.ShortcutName() == b.ShortcutName() }

// The methods of fyne.Tabbable, fyne.Focusable, fyne.Shortcutable and menu.ShortcutOwner.

func (g *Grid) AcceptsTab() bool { return true }
func (g *Grid) FocusGained() {
	g.focused = true
	g.Refresh()
}
func (g *Grid) FocusLost() {
	g.focused = false
	g.Refresh()
}

// OwnsShortcut implements menu.ShortcutOwner. The grid takes Ctrl+Minus only while whole rows are selected, so that someone who
// means to zoom out does not remove a row.
func (g *Grid) OwnsShortcut(keys fyne.Shortcut) bool {
	selection := g.Selection()
	wholeRows := selection.First.Column == 0 && selection.Last.Column >= g.View.ColumnCount()-1
	if sameShortcut(keys, removeKeys) {
		return wholeRows
	}
	return sameShortcut(keys, fillKeys) || sameShortcut(keys, findKeys)
}

// TypedRune starts typing over the cursor's cell. Shift+Space selects whole rows instead.
func (g *Grid) TypedRune(r rune) {
	if r == ' ' && shiftIsHeld() {
		g.Select(tableview.Place{Line: g.Cursor.Line}, tableview.Place{Line: g.corner.Line, Column: g.View.ColumnCount() - 1})
	} else {
		g.editor.beginReplacing(r)
	}
}

// TypedKey handles the keys of a spreadsheet. As in Excel, Enter after a series of Tabs goes back to the column where the series
// began.
func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	returnColumn := g.tabStartColumn
	if returnColumn < 0 { // no series of Tabs is under way
		returnColumn = g.Cursor.Column
	}
	step := 1 // Shift reverses Tab, Enter and F3
	shift := shiftIsHeld()
	if shift {
		step = -1
	}
	moves := map[fyne.KeyName]tableview.Place{
		fyne.KeyPageUp:   {Line: 1 - g.visibleLineCount()},
		fyne.KeyPageDown: {Line: g.visibleLineCount() - 1},
		fyne.KeyHome:     {Column: -g.lastColumn()},
		fyne.KeyEnd:      {Column: g.lastColumn()},
	}
	switch key.Name {
	case fyne.KeyTab:
		g.MoveTo(g.Cursor.Line, g.Cursor.Column+step)
		g.tabStartColumn = returnColumn // set after MoveTo, which ends any series of Tabs
	case fyne.KeyReturn, fyne.KeyEnter:
		g.MoveTo(g.Cursor.Line+step, returnColumn)
	case fyne.KeyF2:
		g.editor.beginEditing()
	case fyne.KeyF3:
		g.host.Find(step)
	case fyne.KeyF6:
		g.host.Canvas.FocusNext()
	case fyne.KeyF10, desktop.KeyMenu:
		g.showMenu(g.cursorPosition().AddXY(margin, lineHeight))
	case fyne.KeyDelete, fyne.KeyBackspace:
		g.clear()
	case fyne.KeyEscape:
		g.host.Canvas.OnTypedKey()(key) // the window deals with Escape
	default:
		if delta := cmp.Or(arrows[key.Name], moves[key.Name]); delta != (tableview.Place{}) {
			g.moveOrExtend(shift, func(from tableview.Place) tableview.Place {
				return tableview.Place{Line: from.Line + delta.Line, Column: from.Column + delta.Column}
			})
		}
	}
}

// moveOrExtend moves the cursor to the cell that next returns. With Shift it moves the selection's other corner instead.
func (g *Grid) moveOrExtend(shift bool, next func(tableview.Place) tableview.Place) {
	if shift {
		g.extendSelection(next(g.corner))
	} else {
		to := next(g.Cursor)
		g.MoveTo(to.Line, to.Column)
	}
}

// TypedShortcut handles the clipboard and the grid's own shortcuts, and passes any other to the window's menus.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	switch s := shortcut.(type) {
	case *fyne.ShortcutCopy:
		g.copy(s.Clipboard)
	case *fyne.ShortcutCut:
		g.copy(s.Clipboard)
		g.clear()
	case *fyne.ShortcutPaste:
		g.paste(s.Clipboard)
	case *fyne.ShortcutSelectAll:
		g.Select(g.View.All().First, g.View.All().Last)
	default:
		custom, isCustom := s.(*desktop.CustomShortcut)
		handled := isCustom && g.handleShortcut(custom)
		if !handled {
			g.host.Menu.TypedShortcut(shortcut)
		}
	}
}

// handleShortcut runs one of the grid's own shortcuts, and reports whether the keys were one of those.
func (g *Grid) handleShortcut(keys *desktop.CustomShortcut) bool {
	all := g.View.All()
	shift := keys.Modifier&fyne.KeyModifierShift != 0
	delta, isArrow := arrows[keys.KeyName]
	switch {
	case sameShortcut(keys, dropDownKeys):
		g.openDropDown()
	case keys.Modifier&^fyne.KeyModifierShift != fyne.KeyModifierShortcutDefault: // the rest all need Ctrl, with or without Shift
		return false
	case sameShortcut(keys, fillKeys):
		g.fillDown()
	case sameShortcut(keys, findKeys):
		g.host.Find(0) // zero focuses the search field
	case sameShortcut(keys, insertKeys):
		g.InsertRow()
	case sameShortcut(keys, removeKeys) && g.OwnsShortcut(keys): // only with whole rows selected; otherwise these keys zoom out
		g.RemoveRows()
	case isArrow:
		g.moveOrExtend(shift, func(from tableview.Place) tableview.Place { return g.View.Edge(from, delta) })
	case keys.KeyName == fyne.KeyHome:
		g.moveOrExtend(shift, func(tableview.Place) tableview.Place { return tableview.Place{Line: g.View.Header + 1} })
	case keys.KeyName == fyne.KeyEnd:
		g.moveOrExtend(shift, func(tableview.Place) tableview.Place { return all.Last })
	case keys.KeyName == fyne.KeySpace: // selects whole columns
		g.Select(tableview.Place{Line: all.First.Line, Column: g.Cursor.Column}, tableview.Place{Line: all.Last.Line, Column: g.corner.Column})
	case keys.KeyName == fyne.KeyPageDown:
		g.host.SwitchTable(1)
	case keys.KeyName == fyne.KeyPageUp:
		g.host.SwitchTable(-1)
	default:
		return false
	}
	return true
}
