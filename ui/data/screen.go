// Package data is the screen in which the tables are read and edited.
package data

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/data/grid"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// Parts are what the screen works with.
type Parts struct {
	Doc                    *project.Document
	Editor                 project.Editor
	Dialogs                *dialogs.Stack
	Menu                   *menu.Bar
	Import, Reload, SaveAs func()
	OnShow                 func() bool
}

// A Screen edits the tables, beside their faults and warnings, each of which leads to its cell.
type Screen struct {
	Grid *grid.Grid

	parts                                  Parts
	content, panes, tools                  *fyne.Container
	names                                  *widget.List
	notes                                  *notesPane
	addRow, removeRow, addColumn, addTable *widget.Button
	remap, reread, saveAs                  *widget.Button

	data *project.Data
	at   int // the table on show
}

// NewScreen shows nothing until it is opened on some data.
func NewScreen(parts Parts) *Screen {
	s := &Screen{parts: parts, data: &project.Data{}}
	s.notes = newNotesPane(s.goToNote, s.parts.Editor.Answer)
	s.Grid = grid.New(grid.Host{
		Canvas: parts.Dialogs.Window.Canvas(), Menu: parts.Menu, Typed: s.typed,
		Typing: func(typing bool) { parts.Doc.Typing = typing },
		Moved:  func() { s.notes.mark(s.Grid.Sheet.Name, s.Grid.At) },
	})
	s.names = widget.NewList(func() int { return len(s.data.Tables) }, look.NewCell, s.fillName)
	s.names.HideSeparators, s.names.OnSelected = true, s.choose
	tool := func(text i18n.Phrase, icon fyne.Resource, tapped func()) *widget.Button {
		return &widget.Button{Text: text.String(), Icon: icon, Importance: widget.LowImportance, OnTapped: func() {
			s.Grid.FinishTyping(true)
			tapped()
		}}
	}
	s.addRow, s.removeRow = tool(i18n.Say("Add row"), theme.ContentAddIcon(), s.insertRow), tool(i18n.Say("Remove row"), theme.ContentRemoveIcon(), s.deleteRow)
	s.addColumn, s.addTable = tool(i18n.Say("Add column"), theme.ContentAddIcon(), s.offerColumns), tool(i18n.Say("Add table"), theme.ContentAddIcon(), s.offerTables)
	s.reread = tool(i18n.Say("Read again"), theme.ViewRefreshIcon(), parts.Reload)
	s.saveAs = tool(i18n.Say("Save as…"), theme.DocumentSaveIcon(), parts.SaveAs)
	s.remap = tool(i18n.Say("Import…"), theme.GridIcon(), parts.Import)
	s.tools = look.Row(0, s.remap, s.reread, s.saveAs)
	hint := look.NewText(i18n.Say("Type to replace a cell; click it again or press F2 to amend it"), look.Caption, look.Muted)
	hint.Align = fyne.TextAlignTrailing
	rowTools := look.Column(0, widget.NewSeparator(), look.Pad(4, 2, container.NewBorder(nil, nil, look.Row(0, s.addRow, s.removeRow, s.addColumn), nil, look.Pad(6, 0, hint))))
	s.panes = container.NewBorder(nil, nil, nil, s.notes.content, container.NewBorder(nil, rowTools, nil, nil, s.Grid.Content))
	s.content = look.Sidebar(160, container.NewBorder(nil, look.Pad(0, -1, s.addTable), nil, nil, s.names), s.panes)
	return s
}

func (s *Screen) Content() fyne.CanvasObject { return s.content }
func (s *Screen) Tools() fyne.CanvasObject   { return s.tools }
func (s *Screen) Reset()                     { s.Grid.FinishTyping(false) }
func (s *Screen) Present(*report.Board)      {}

// Open starts on the first fault, or else on Orders.
func (s *Screen) Open(p *project.Data) {
	s.Update(p)
	s.names.UnselectAll()
	s.names.Select(max(0, edit.Find(p.Tables, "Orders")))
	if len(p.Faults) > 0 {
		s.goToNote(p.Faults[0])
	}
}

// Shows reports whether the screen is up to date.
func (s *Screen) Shows(p *project.Data) bool { return p == s.data }

// Update shows another edition of the same project.
func (s *Screen) Update(p *project.Data) {
	if s.data = p; !p.Checking {
		s.notes.show(p)
		s.panes.Layout.Layout(s.panes.Objects, s.panes.Size())
	}
	s.Grid.Locked = p.Mapped || len(p.Tables) == 0
	look.EnableIf(p.Path != "", s.remap, s.reread)
	look.EnableIf(!s.Grid.Locked, s.addRow, s.removeRow, s.saveAs)
	look.EnableIf(!s.Grid.Locked && len(edit.MissingTables(p.Tables)) > 0, s.addTable)
	if s.names.Refresh(); s.at >= len(p.Tables) {
		s.names.Select(len(p.Tables) - 1)
	}
	s.showTable()
}

func (s *Screen) showTable() {
	var t sheet.Table
	if s.at < len(s.data.Tables) {
		t = s.data.Tables[s.at]
	}
	s.Grid.Present(t, s.notes.flags(t.Name))
	s.notes.mark(t.Name, s.Grid.At)
	look.EnableIf(!s.Grid.Locked && len(edit.MissingColumns(t)) > 0, s.addColumn)
}

func (s *Screen) choose(table int) {
	s.Grid.FinishTyping(true)
	s.at = table
	s.showTable()
	s.Grid.ScrollToOffset(fyne.Position{})
	s.Grid.MoveTo(s.Grid.Header+1, 0)
}

func (s *Screen) fillName(i int, cell fyne.CanvasObject) {
	name := s.data.Tables[i].Name
	if count := s.notes.faultsIn(name); count > 0 {
		look.Fill(cell, i18n.Say("{1} ({2})", i18n.Name(name), i18n.Count(count)), look.Style{Font: look.Strong, Colour: look.Alarm})
	} else {
		look.Fill(cell, i18n.Name(name), look.Style{})
	}
}

func (s *Screen) goToNote(note sheet.Fault) {
	if t := slices.IndexFunc(s.data.Tables, func(t sheet.Table) bool { return strings.EqualFold(t.Name, note.Table) }); t >= 0 {
		s.goTo(t, note.Row, note.Column)
	}
}

func (s *Screen) goTo(table, row, column int) {
	s.names.Select(table)
	if s.Grid.MoveTo(row, column); s.parts.OnShow() {
		s.Grid.Focus()
	}
}

// Revealing puts the cursor on what an undo or a redo has changed.
func (s *Screen) Revealing(change func()) {
	s.Grid.FinishTyping(true)
	before := s.data.Tables
	change()
	if table, row, column, found := edit.Difference(before, s.data.Tables); found {
		s.goTo(table, row, column)
	}
}

func (s *Screen) change(what i18n.Phrase, t sheet.Table) {
	s.parts.Editor.Edit(what, edit.With(s.data.Tables, s.at, t))
}

func (s *Screen) typed(block [][]string) {
	t, at := s.Grid.Sheet, s.Grid.At
	s.change(i18n.Say("cell {1}", i18n.Name(sheet.Fault{Table: t.Name, Row: at.Row, Column: at.Col}.Place())), edit.Type(t, at.Row, at.Col, block))
}

func (s *Screen) insertRow() {
	t, row := s.Grid.Sheet, min(s.Grid.At.Row+1, len(s.Grid.Sheet.Rows))
	s.change(i18n.Say("adding row {1} to {2}", i18n.Count(row+1), i18n.Name(t.Name)), edit.InsertRow(t, row))
	s.goTo(s.at, row, 0)
}

func (s *Screen) deleteRow() {
	if t, row := s.Grid.Sheet, s.Grid.At.Row; row < len(t.Rows) {
		s.change(i18n.Say("removing row {1} of {2}", i18n.Count(row+1), i18n.Name(t.Name)), edit.RemoveRow(t, row))
	}
	s.Grid.Focus()
}
