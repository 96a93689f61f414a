package grid

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/project/cells"
	"prazo/internal/ui/menu"
)

var (
	fillKeys, findKeys     = menu.Control(fyne.KeyD), menu.Control(fyne.KeyF)
	insertKeys, removeKeys = menu.ControlShift(fyne.KeyEqual), menu.Control(fyne.KeyMinus)
	offerKeys              = &desktop.CustomShortcut{KeyName: fyne.KeyDown, Modifier: fyne.KeyModifierAlt}

	arrows = map[fyne.KeyName]cells.Place{fyne.KeyUp: {Line: -1}, fyne.KeyDown: {Line: 1}, fyne.KeyLeft: {Column: -1}, fyne.KeyRight: {Column: 1}}
)

func shiftIsHeld() bool { return menu.Held()&fyne.KeyModifierShift != 0 }

func are(a, b fyne.Shortcut) bool { return a.ShortcutName() == b.ShortcutName() }

// The methods of fyne.Tabbable, fyne.Focusable, fyne.Shortcutable and menu.Claimant.

func (g *Grid) AcceptsTab() bool { return true }
func (g *Grid) FocusGained()     { g.focused = true; g.Refresh() }
func (g *Grid) FocusLost()       { g.focused = false; g.Refresh() }

// Claims takes Ctrl+Minus only for whole rows, lest someone who means to zoom out remove one.
func (g *Grid) Claims(keys fyne.Shortcut) bool {
	chosen := g.Selection()
	return are(keys, fillKeys) || are(keys, findKeys) || are(keys, removeKeys) && chosen.First.Column == 0 && chosen.Last.Column >= g.View.Columns()-1
}

func (g *Grid) TypedRune(r rune) {
	if r == ' ' && shiftIsHeld() {
		g.Select(cells.Place{Line: g.At.Line}, cells.Place{Line: g.corner.Line, Column: g.View.Columns() - 1})
	} else {
		g.editor.begin(string(r), false)
	}
}

func (g *Grid) TypedKey(key *fyne.KeyEvent) {
	step := 1
	home := g.home
	shift := shiftIsHeld()
	if shift {
		step = -1
	}
	moves := map[fyne.KeyName]cells.Place{
		fyne.KeyPageUp: {Line: 1 - g.page()}, fyne.KeyPageDown: {Line: g.page() - 1}, fyne.KeyHome: {Column: -g.lastColumn()}, fyne.KeyEnd: {Column: g.lastColumn()},
	}
	switch key.Name {
	case fyne.KeyTab:
		if home < 0 {
			home = g.At.Column
		}
		g.MoveTo(g.At.Line, g.At.Column+step)
		g.home = home
	case fyne.KeyReturn, fyne.KeyEnter:
		if home < 0 {
			home = g.At.Column
		}
		g.MoveTo(g.At.Line+step, home)
	case fyne.KeyF2:
		g.editor.begin(g.Text(), true)
	case fyne.KeyF3:
		g.host.Find(step)
	case fyne.KeyF6:
		g.host.Canvas.FocusNext()
	case fyne.KeyF10, desktop.KeyMenu:
		g.showMenu(g.cursorPosition().AddXY(margin, lineHeight))
	case fyne.KeyDelete, fyne.KeyBackspace:
		g.clear()
	case fyne.KeyEscape:
		g.host.Canvas.OnTypedKey()(key)
	default:
		if by := cmp.Or(arrows[key.Name], moves[key.Name]); by != (cells.Place{}) {
			g.step(shift, func(from cells.Place) cells.Place {
				return cells.Place{Line: from.Line + by.Line, Column: from.Column + by.Column}
			})
		}
	}
}

// step moves the cursor, or with Shift the selection's far corner.
func (g *Grid) step(shift bool, next func(cells.Place) cells.Place) {
	if shift {
		g.extend(next(g.corner))
	} else {
		to := next(g.At)
		g.MoveTo(to.Line, to.Column)
	}
}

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
		if custom, is := s.(*desktop.CustomShortcut); !is || !g.typedOwn(custom) {
			g.host.Menu.TypedShortcut(shortcut)
		}
	}
}

// typedOwn reports false for keys that are not the grid's.
func (g *Grid) typedOwn(keys *desktop.CustomShortcut) bool {
	all, shift := g.View.All(), keys.Modifier&fyne.KeyModifierShift != 0
	switch by, isArrow := arrows[keys.KeyName]; {
	case are(keys, offerKeys):
		g.offer()
	case keys.Modifier&^fyne.KeyModifierShift != fyne.KeyModifierShortcutDefault:
		return false
	case are(keys, fillKeys):
		g.fillDown()
	case are(keys, findKeys):
		g.host.Find(0)
	case are(keys, insertKeys):
		g.InsertRow()
	case are(keys, removeKeys) && g.Claims(keys):
		g.RemoveRows()
	case isArrow:
		g.step(shift, func(from cells.Place) cells.Place { return g.View.Edge(from, by) })
	case keys.KeyName == fyne.KeyHome:
		g.step(shift, func(cells.Place) cells.Place { return cells.Place{Line: g.View.Header + 1} })
	case keys.KeyName == fyne.KeyEnd:
		g.step(shift, func(cells.Place) cells.Place { return all.Last })
	case keys.KeyName == fyne.KeySpace:
		g.Select(cells.Place{Line: all.First.Line, Column: g.At.Column}, cells.Place{Line: all.Last.Line, Column: g.corner.Column})
	case keys.KeyName == fyne.KeyPageDown:
		g.host.TurnTable(1)
	case keys.KeyName == fyne.KeyPageUp:
		g.host.TurnTable(-1)
	default:
		return false
	}
	return true
}
