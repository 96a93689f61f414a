package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/cells"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/datepicker"
)

// change makes an edit of the selection, unless the grid is locked.
func (g *Grid) change(edit func(cells.Range) cells.Edit) {
	if g.Locked {
		return
	}
	if e := edit(g.Selection()); !e.What.IsZero() {
		g.Present(g.View, g.Flags)
		g.host.Edited(e)
	}
}

func (g *Grid) put(text string) {
	g.change(func(cells.Range) cells.Edit { return g.View.Type(g.At, text) })
}

func (g *Grid) clear()                 { g.change(g.View.Clear) }
func (g *Grid) fillDown()              { g.change(g.View.FillDown) }
func (g *Grid) copy(to fyne.Clipboard) { to.SetContent(g.View.Copy(g.Selection())) }

func (g *Grid) paste(from fyne.Clipboard) {
	g.change(func(r cells.Range) cells.Edit {
		e, filled := g.View.Paste(r, from.Content())
		g.Select(filled.First, filled.Last)
		return e
	})
}

// InsertRow makes a blank one below the cursor.
func (g *Grid) InsertRow() {
	g.change(func(cells.Range) cells.Edit {
		e, line := g.View.InsertRow(g.At.Line)
		g.MoveTo(line, 0)
		return e
	})
}

// RemoveRows takes out those that the selection touches.
func (g *Grid) RemoveRows() {
	g.change(func(r cells.Range) cells.Edit {
		e := g.View.RemoveRows(r)
		g.MoveTo(r.First.Line, g.At.Column)
		return e
	})
}

// KeepOrder sorts the table itself, as it is shown.
func (g *Grid) KeepOrder() {
	g.change(func(cells.Range) cells.Edit { return g.View.KeepOrder() })
	g.host.Arranged()
}

// cursorPosition is the top left corner of its cell in the window, which it brings into sight.
func (g *Grid) cursorPosition() fyne.Position {
	g.reveal(g.At)
	g.Refresh()
	r := g.rect(g.At)
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(g).AddXY(r.Left, r.Top)
}

// offer opens what the cell has to choose from: a heading its filter, a point in time the calendar, a name the list.
func (g *Grid) offer() {
	switch choices, dates := g.View.Offers(g.At); {
	case g.At.Line == g.View.Header:
		g.host.Filter(g.At.Column)
	case g.Locked:
	case dates:
		datepicker.Calendar{Text: g.Text(), Near: g.View.Near(), Timed: true, Picked: g.put}.Show(g.host.Canvas, g.cursorPosition(), lineHeight)
	case choices:
		g.editor.begin(g.Text(), true)
		g.editor.listAll()
	}
}

func (g *Grid) showMenu(where fyne.Position) {
	var items []*fyne.MenuItem
	add := func(label i18n.Phrase, keys fyne.Shortcut, enabled bool, action func()) {
		items = append(items, &fyne.MenuItem{Label: label.String(), Shortcut: keys, Disabled: !enabled, Action: action})
	}
	separate := func() { items = append(items, fyne.NewMenuItemSeparator()) }
	v := g.View
	clipboard := fyne.CurrentApp().Clipboard()
	free := !g.Locked
	heading := i18n.Name(v.Heading(g.At.Column))
	inBody := g.At.Line > v.Header && g.At.Line < v.Lines()-1
	sort := func(d cells.Direction) func() {
		return func() { g.Arrange(func() { v.Sort(cells.Order{Column: g.At.Column, Direction: d}) }) }
	}
	add(i18n.Say("Cut"), &fyne.ShortcutCut{}, free, func() { g.copy(clipboard); g.clear() })
	add(i18n.Say("Copy"), &fyne.ShortcutCopy{}, true, func() { g.copy(clipboard) })
	add(i18n.Say("Paste"), &fyne.ShortcutPaste{}, free, func() { g.paste(clipboard) })
	add(i18n.Say("Fill down"), fillKeys, free, g.fillDown)
	add(i18n.Say("Clear"), nil, free, g.clear)
	separate()
	add(i18n.Say("Add row"), nil, free, g.InsertRow)
	add(i18n.Say("Remove rows"), nil, free, g.RemoveRows)
	separate()
	add(i18n.Say("Sort ascending"), nil, true, sort(cells.Rising))
	add(i18n.Say("Sort descending"), nil, true, sort(cells.Falling))
	add(i18n.Say("Filter by {1}…", heading), nil, true, func() { g.host.Filter(g.At.Column) })
	if inBody {
		add(i18n.Say("Only rows with this value"), nil, true, func() { g.Arrange(func() { v.SiftTo(g.At) }) })
	} else if g.At.Line == v.Header {
		add(i18n.Say("Rename the column"), nil, free, func() { g.editor.begin(g.Text(), true) })
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), g.host.Canvas, where)
}
