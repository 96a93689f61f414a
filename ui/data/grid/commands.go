package grid

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/tableview"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/datepicker"
)

// editSelection applies an edit to the selection, and passes the result to the host. It does nothing if the grid is locked. An
// edit with no name in What has changed nothing, and is not passed on.
func (g *Grid) editSelection(edit func(tableview.Range) tableview.Edit) {
	if g.Locked {
		return
	}
	if e := edit(g.Selection()); !e.What.IsZero() {
		g.Present(g.View, g.CellColours) // the edit has changed the view, so the cursor, scroll and widths are fitted to it
		g.host.Edited(e)
	}
}

// setCell puts text in the cell at the cursor.
func (g *Grid) setCell(text string) {
	g.editSelection(func(tableview.Range) tableview.Edit { return g.View.Type(g.Cursor, text) })
}

func (g *Grid) clear()                 { g.editSelection(g.View.Clear) }
func (g *Grid) fillDown()              { g.editSelection(g.View.FillDown) }
func (g *Grid) copy(to fyne.Clipboard) { to.SetContent(g.View.Copy(g.Selection())) }

// paste puts the clipboard's cells at the selection, and selects the cells that were filled.
func (g *Grid) paste(from fyne.Clipboard) {
	g.editSelection(func(r tableview.Range) tableview.Edit {
		e, filled := g.View.Paste(r, from.Content())
		g.Select(filled.First, filled.Last)
		return e
	})
}

// InsertRow adds a blank row below the cursor, and moves to it.
func (g *Grid) InsertRow() {
	g.editSelection(func(tableview.Range) tableview.Edit {
		e, line := g.View.InsertRow(g.Cursor.Line)
		g.MoveTo(line, 0)
		return e
	})
}

// RemoveRows deletes the rows that the selection touches.
func (g *Grid) RemoveRows() {
	g.editSelection(func(r tableview.Range) tableview.Edit {
		e := g.View.RemoveRows(r)
		g.MoveTo(r.First.Line, g.Cursor.Column)
		return e
	})
}

// SortTable reorders the table's own rows to match the way that they are sorted in the view.
func (g *Grid) SortTable() {
	g.editSelection(func(tableview.Range) tableview.Edit { return g.View.SortTable() })
	g.host.Rearranged()
}

// cursorPosition scrolls the cursor's cell into sight, and returns that cell's top left corner in the window.
func (g *Grid) cursorPosition() fyne.Position {
	g.reveal(g.Cursor)
	g.Refresh()
	r := g.cellRect(g.Cursor)
	return fyne.CurrentApp().Driver().AbsolutePositionForObject(g).AddXY(r.Left, r.Top)
}

// openDropDown opens the choices of the cell at the cursor: the filter for a heading, a calendar for a date, or a list for a
// name.
func (g *Grid) openDropDown() {
	hasChoices, takesDate := g.View.InputAids(g.Cursor)
	switch {
	case g.Cursor.Line == g.View.Header:
		g.host.Filter(g.Cursor.Column)
	case g.Locked: // a locked cell has nothing to choose
	case takesDate:
		datepicker.Calendar{
			Text:        g.Text(),
			DefaultDate: g.View.DefaultDate(),
			Timed:       true, // the calendar also asks for a time of day
			Picked:      g.setCell,
		}.Show(g.host.Canvas, g.cursorPosition(), lineHeight)
	case hasChoices:
		g.editor.beginEditing()
		g.editor.listAll()
	}
}

// showMenu opens the context menu for the selection, at a position in the window.
func (g *Grid) showMenu(where fyne.Position) {
	var items []*fyne.MenuItem
	add := func(label i18n.Phrase, keys fyne.Shortcut, enabled bool, action func()) {
		items = append(items, &fyne.MenuItem{Label: label.String(), Shortcut: keys, Disabled: !enabled, Action: action})
	}
	separate := func() { items = append(items, fyne.NewMenuItemSeparator()) }
	view := g.View
	clipboard := fyne.CurrentApp().Clipboard()
	editable := !g.Locked
	heading := i18n.Name(view.Heading(g.Cursor.Column))
	inBody := g.Cursor.Line > view.Header && g.Cursor.Line < view.LineCount()-1 // the last line is blank, for a new row
	sort := func(d tableview.Direction) func() {
		return func() { g.Rearrange(func() { view.Sort(tableview.SortOrder{Column: g.Cursor.Column, Direction: d}) }) }
	}
	add(i18n.Say("Cut"), &fyne.ShortcutCut{}, editable, func() {
		g.copy(clipboard)
		g.clear()
	})
	add(i18n.Say("Copy"), &fyne.ShortcutCopy{}, true, func() { g.copy(clipboard) })
	add(i18n.Say("Paste"), &fyne.ShortcutPaste{}, editable, func() { g.paste(clipboard) })
	add(i18n.Say("Fill down"), fillKeys, editable, g.fillDown)
	add(i18n.Say("Clear"), nil, editable, g.clear)
	separate()
	add(i18n.Say("Add row"), nil, editable, g.InsertRow)
	add(i18n.Say("Remove rows"), nil, editable, g.RemoveRows)
	separate()
	add(i18n.Say("Sort ascending"), nil, true, sort(tableview.Ascending))
	add(i18n.Say("Sort descending"), nil, true, sort(tableview.Descending))
	add(i18n.Say("Filter by {1}…", heading), nil, true, func() { g.host.Filter(g.Cursor.Column) })
	if inBody {
		add(i18n.Say("Only rows with this value"), nil, true, func() { g.Rearrange(func() { view.FilterToValueAt(g.Cursor) }) })
	} else if g.Cursor.Line == view.Header {
		add(i18n.Say("Rename the column"), nil, editable, func() { g.editor.beginEditing() })
	}
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), g.host.Canvas, where)
}
