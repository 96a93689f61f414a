package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
	"prazo/internal/ui/look"
)

// dataScreen edits the tables, beside their faults and warnings, each of which leads to its cell.
type dataScreen struct {
	w                                      *Window
	content, panes, tools                  *fyne.Container
	names                                  *widget.List
	grid                                   *grid
	notes                                  *notesPane
	addRow, removeRow, addColumn, addTable *widget.Button
	remap, reread, saveAs                  *widget.Button

	project   *app.Project
	withdrawn bool
	at        int // the table on show
}

func newDataScreen(w *Window) *dataScreen {
	s := &dataScreen{w: w, project: &app.Project{}}
	s.notes = newNotesPane(s.goToNote, w.session.Answer)
	s.grid = newGrid(w, s.typed, func() { s.notes.mark(s.grid.table.Name, s.grid.cursor) })
	s.names = widget.NewList(func() int { return len(s.project.Tables) }, look.NewCell, s.fillName)
	s.names.HideSeparators, s.names.OnSelected = true, s.choose
	tool := func(text i18n.Phrase, icon fyne.Resource, tapped func()) *widget.Button {
		return &widget.Button{Text: text.String(), Icon: icon, Importance: widget.LowImportance, OnTapped: func() {
			s.grid.editor.finish(true)
			tapped()
		}}
	}
	s.addRow, s.removeRow = tool(i18n.Say("Add row"), theme.ContentAddIcon(), s.insertRow), tool(i18n.Say("Remove row"), theme.ContentRemoveIcon(), s.deleteRow)
	s.addColumn, s.addTable = tool(i18n.Say("Add column"), theme.ContentAddIcon(), s.offerColumns), tool(i18n.Say("Add table"), theme.ContentAddIcon(), s.offerTables)
	s.reread = tool(i18n.Say("Read again"), theme.ViewRefreshIcon(), w.session.Reload)
	s.saveAs = tool(i18n.Say("Save as…"), theme.DocumentSaveIcon(), func() { w.saveAs(func() {}) })
	s.remap = tool(i18n.Say("Import…"), theme.GridIcon(), w.showImport)
	s.tools = look.Row(0, s.remap, s.reread, s.saveAs)
	hint := look.NewText(i18n.Say("Type to replace a cell; click it again or press F2 to amend it"), look.Caption, look.Muted)
	hint.Align = fyne.TextAlignTrailing
	rowTools := look.Column(0, widget.NewSeparator(), look.Pad(4, 2, container.NewBorder(nil, nil, look.Row(0, s.addRow, s.removeRow, s.addColumn), nil, look.Pad(6, 0, hint))))
	s.panes = container.NewBorder(nil, nil, nil, s.notes.content, container.NewBorder(nil, rowTools, nil, nil, s.grid.content))
	s.content = look.Sidebar(160, container.NewBorder(nil, look.Pad(0, -1, s.addTable), nil, nil, s.names), s.panes)
	return s
}

func (s *dataScreen) Content() fyne.CanvasObject { return s.content }
func (s *dataScreen) Tools() fyne.CanvasObject   { return s.tools }
func (s *dataScreen) Reset()                     { s.grid.editor.finish(false) }
func (s *dataScreen) Present(*app.Board)         {}

// open starts on the first fault, or else on Orders.
func (s *dataScreen) open(p *app.Project) {
	s.update(p)
	s.names.UnselectAll()
	s.names.Select(max(0, edit.Find(p.Tables, "Orders")))
	if len(p.Faults) > 0 {
		s.goToNote(p.Faults[0])
	}
}

// update shows another edition of the same project.
func (s *dataScreen) update(p *app.Project) {
	if s.project, s.withdrawn = p, s.w.session.Withdrawn(); !p.Checking {
		s.notes.show(p, s.withdrawn)
		s.panes.Layout.Layout(s.panes.Objects, s.panes.Size())
	}
	s.grid.locked = p.Mapped || len(p.Tables) == 0
	look.EnableIf(p.Path != "", s.remap, s.reread)
	look.EnableIf(!s.grid.locked, s.addRow, s.removeRow, s.saveAs)
	look.EnableIf(!s.grid.locked && len(edit.MissingTables(p.Tables)) > 0, s.addTable)
	if s.names.Refresh(); s.at >= len(p.Tables) {
		s.names.Select(len(p.Tables) - 1)
	}
	s.showTable()
}

func (s *dataScreen) showTable() {
	var t sheet.Table
	if s.at < len(s.project.Tables) {
		t = s.project.Tables[s.at]
	}
	s.grid.show(t, s.notes.flags(t.Name))
	s.notes.mark(t.Name, s.grid.cursor)
	look.EnableIf(!s.grid.locked && len(edit.MissingColumns(t)) > 0, s.addColumn)
}

func (s *dataScreen) choose(table int) {
	s.grid.editor.finish(true)
	s.at = table
	s.showTable()
	s.grid.ScrollToOffset(fyne.Position{})
	s.grid.moveTo(s.grid.header+1, 0)
}

func (s *dataScreen) fillName(i int, cell fyne.CanvasObject) {
	name := s.project.Tables[i].Name
	if faults := s.notes.faultsIn(name); faults > 0 {
		look.Fill(cell, i18n.Say("{1} ({2})", i18n.Name(name), i18n.Count(faults)), look.Style{Font: look.Strong, Colour: look.Alarm})
	} else {
		look.Fill(cell, i18n.Name(name), look.Style{})
	}
}

func (s *dataScreen) goToNote(note sheet.Fault) {
	if t := slices.IndexFunc(s.project.Tables, func(t sheet.Table) bool { return strings.EqualFold(t.Name, note.Table) }); t >= 0 {
		s.goTo(t, note.Row, note.Column)
	}
}

func (s *dataScreen) goTo(table, row, column int) {
	s.names.Select(table)
	if s.grid.moveTo(row, column); s.w.views.current == s.w.dataView {
		s.grid.focus()
	}
}

// revealing puts the cursor on what an undo or a redo has changed.
func (s *dataScreen) revealing(change func()) {
	s.grid.editor.finish(true)
	before := s.project.Tables
	change()
	if table, row, column, found := edit.Difference(before, s.project.Tables); found {
		s.goTo(table, row, column)
	}
}

func (s *dataScreen) change(what i18n.Phrase, t sheet.Table) {
	s.w.session.Edit(what, edit.With(s.project.Tables, s.at, t))
}

func (s *dataScreen) typed(block [][]string) {
	t, at := s.grid.table, s.grid.cursor
	s.change(i18n.Say("cell {1}", i18n.Name(sheet.Fault{Table: t.Name, Row: at.Row, Column: at.Col}.Place())), edit.Type(t, at.Row, at.Col, block))
}

func (s *dataScreen) insertRow() {
	t, row := s.grid.table, min(s.grid.cursor.Row+1, len(s.grid.table.Rows))
	s.change(i18n.Say("adding row {1} to {2}", i18n.Count(row+1), i18n.Name(t.Name)), edit.InsertRow(t, row))
	s.goTo(s.at, row, 0)
}

func (s *dataScreen) deleteRow() {
	if t, row := s.grid.table, s.grid.cursor.Row; row < len(t.Rows) {
		s.change(i18n.Say("removing row {1} of {2}", i18n.Count(row+1), i18n.Name(t.Name)), edit.RemoveRow(t, row))
	}
	s.grid.focus()
}

func (s *dataScreen) offerColumns() {
	var options []option
	for _, spec := range edit.MissingColumns(s.grid.table) {
		options = append(options, option{workbook.Term(spec.Name), spec.Note, func() {
			t := edit.AddColumn(s.grid.table, spec.Name)
			s.change(i18n.Say("adding the column {1}", workbook.Term(spec.Name)), t)
			s.goTo(s.at, s.grid.header+1, edit.Width(t)-1)
		}})
	}
	s.w.offer(i18n.Say("Add a column to {1}", i18n.Name(s.grid.table.Name)), options)
}

func (s *dataScreen) offerTables() {
	var options []option
	for _, spec := range edit.MissingTables(s.project.Tables) {
		options = append(options, option{workbook.Term(spec.Name), spec.Note, func() {
			at := len(s.project.Tables)
			s.w.session.Edit(i18n.Say("adding the table {1}", workbook.Term(spec.Name)), edit.With(s.project.Tables, at, edit.NewTable(spec)))
			s.goTo(at, 1, 0)
		}})
	}
	s.w.offer(i18n.Say("Add a table"), options)
}
