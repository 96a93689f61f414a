// Package data is the Data view, in which the project's tables are read and edited. It has the list of tables, the spreadsheet
// of package grid, and a pane with the errors and warnings.
package data

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
	"prazo/internal/app/project/tableview"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/data/grid"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// Parts are what the screen needs of the session and the window.
type Parts struct {
	Doc                    *project.Document
	Editor                 project.Editor
	Dialogs                *dialogs.Stack
	Menu                   *menu.Bar
	Import, Reload, SaveAs func()
	ClearFilter            func()
	Shifts                 func(hours.Choice) // opens the editor of shifts and holidays
	IsVisible              func() bool        // reports whether Data is the current view
}

// A Screen edits the tables. Their errors and warnings are listed beside them, and a click on one goes to its cell.
type Screen struct {
	Grid *grid.Grid

	parts                                  Parts
	finder                                 *finder
	content, panes, tools, notices         *fyne.Container
	tableList                              *widget.List
	notes                                  *notesPane
	addRow, removeRow, addColumn, addTable *widget.Button
	shifts, remap, reread, saveAs          *widget.Button

	data         *project.Data
	problem      *shop.Problem              // from the last tables that had no errors; nil if there have been none
	tableIndex   int                        // the index in data.Tables of the table in the grid
	views        map[string]*tableview.View // each table's sorting and column filters, by the table's name
	windowFilter windowFilter
}

// NewScreen shows nothing until it is opened on some data.
func NewScreen(parts Parts) *Screen {
	s := &Screen{parts: parts, data: &project.Data{}, views: map[string]*tableview.View{}, notices: look.Column(1)}
	s.notes = newNotesPane(s.goToNote, s.parts.Editor.Answer)
	s.Grid = grid.New(grid.Host{
		Canvas: parts.Dialogs.Window.Canvas(), Menu: parts.Menu, Filter: s.askColumnFilter, Find: s.find, Rearranged: s.showTable,
		Tables:      func() []sheet.Table { return s.data.Tables },
		Edited:      func(e tableview.Edit) { s.replaceTable(e.What, e.Table) },
		SwitchTable: func(step int) { s.tableList.Select(s.tableIndex + step) },
		Typing:      func(typing bool) { parts.Doc.Typing = typing },
		Moved:       func() { s.notes.highlightNotesOf(s.Grid.View.Table.Name, s.Grid.Cell()) },
	})
	s.finder = newFinder(s.Grid)
	s.tableList = widget.NewList(func() int { return len(s.data.Tables) }, look.NewCell, s.fillTableName)
	s.tableList.HideSeparators = true
	s.tableList.OnSelected = s.selectTable
	s.addButtons()
	rowTools := look.Column(0, s.notices, widget.NewSeparator(),
		look.Pad(4, 2, container.NewBorder(nil, nil, look.Row(0, s.addRow, s.removeRow, s.addColumn), s.finder.content)))
	s.panes = container.NewBorder(nil, nil, nil, s.notes.content, container.NewBorder(nil, rowTools, nil, nil, s.Grid.Content))
	s.content = look.Sidebar(160, container.NewBorder(nil, look.Pad(0, -1, s.addTable), nil, nil, s.tableList), s.panes)
	return s
}

// addButtons builds the buttons for rows, columns, tables and files. Each first commits the cell that is being typed in.
func (s *Screen) addButtons() {
	tool := func(text i18n.Phrase, icon fyne.Resource, tapped func()) *widget.Button {
		return &widget.Button{Text: text.String(), Icon: icon, Importance: widget.LowImportance, OnTapped: func() {
			s.Grid.FinishTyping()
			tapped()
		}}
	}
	s.addRow = tool(i18n.Say("Add row"), theme.ContentAddIcon(), s.thenFocusGrid(s.Grid.InsertRow))
	s.removeRow = tool(i18n.Say("Remove rows"), theme.ContentRemoveIcon(), s.thenFocusGrid(s.Grid.RemoveRows))
	s.addColumn = tool(i18n.Say("Add column"), theme.ContentAddIcon(), s.askColumnToAdd)
	s.addTable = tool(i18n.Say("Add table"), theme.ContentAddIcon(), s.askTableToAdd)
	s.reread = tool(i18n.Say("Read again"), theme.ViewRefreshIcon(), s.parts.Reload)
	s.saveAs = tool(i18n.Say("Save as…"), theme.DocumentSaveIcon(), s.parts.SaveAs)
	s.remap = tool(i18n.Say("Import…"), theme.GridIcon(), s.parts.Import)
	s.shifts = tool(i18n.Say("Shifts and holidays…"), theme.CalendarIcon(), func() { s.parts.Shifts(hours.Choice{}) })
	s.tools = look.Row(0, s.shifts, s.remap, s.reread, s.saveAs)
}

// The methods that the window asks of every view. Present does nothing, because the tables do not depend on the plan.

func (s *Screen) Content() fyne.CanvasObject { return s.content }
func (s *Screen) Tools() fyne.CanvasObject   { return s.tools }
func (s *Screen) Reset()                     { s.Grid.Reset() }
func (s *Screen) Interrupt()                 { s.Grid.Interrupt() }
func (s *Screen) Present(*report.Board)      {}

// Open shows the tables of another project. It starts on the first error, or else on Orders.
func (s *Screen) Open(data *project.Data) {
	s.views = map[string]*tableview.View{}
	s.problem = nil
	s.windowFilter = windowFilter{}
	s.finder.SetText("")
	s.Update(data)
	s.tableList.UnselectAll() // or Fyne would not call selectTable for an index that is selected already
	s.tableList.Select(max(0, edit.Find(data.Tables, "Orders")))
	if len(data.Faults) > 0 {
		s.goToNote(data.Faults[0])
	}
}

// Shows reports whether the screen already has this data.
func (s *Screen) Shows(data *project.Data) bool { return data == s.data }

// Update shows the same project's data after a change. The old errors stay listed while the new tables are being checked.
func (s *Screen) Update(data *project.Data) {
	s.data = data
	if !data.Checking {
		s.problem = cmp.Or(data.Problem, s.problem) // tables with errors have no problem, but dates and filters still need one
		s.notes.show(data)
		s.panes.Layout.Layout(s.panes.Objects, s.panes.Size())
	}
	s.Grid.Locked = data.HasFaultyForeignSheets || len(data.Tables) == 0
	look.EnableIf(data.Path != "", s.remap, s.reread)
	look.EnableIf(!s.Grid.Locked, s.addRow, s.removeRow, s.saveAs, s.shifts)
	look.EnableIf(!s.Grid.Locked && len(edit.MissingTables(data.Tables)) > 0, s.addTable)
	s.tableList.Refresh()
	if s.tableIndex >= len(data.Tables) { // the table on show is gone, as after an undo of adding it
		s.tableList.Select(len(data.Tables) - 1)
	}
	s.showTable()
}

// showTable gives the grid the current table, with its sorting, filters and marked cells, and updates the controls round it. A
// project with no tables gets an empty one.
func (s *Screen) showTable() {
	var t sheet.Table
	if s.tableIndex < len(s.data.Tables) {
		t = s.data.Tables[s.tableIndex]
	}
	var settings shop.Settings
	if s.problem != nil {
		settings = s.problem.Settings
	}
	if s.views[t.Name] == nil {
		s.views[t.Name] = &tableview.View{}
	}
	view := s.views[t.Name]
	view.Present(t, settings)
	isOtherTable := view != s.Grid.View // another table is filtered anew; in the same one, rows that were just edited stay visible
	view.SetScope(s.windowFilter.scope, isOtherTable)
	s.Grid.Present(view, s.notes.cellColours(t.Name))
	s.notes.highlightNotesOf(t.Name, s.Grid.Cell())
	s.finder.search()
	s.showNotices()
	look.EnableIf(!s.Grid.Locked && len(edit.MissingColumns(t)) > 0, s.addColumn)
}

func (s *Screen) selectTable(table int) {
	s.Grid.FinishTyping()
	s.tableIndex = table
	s.showTable()
}

// fillTableName fills row i of the list of tables with the table's name and its number of errors.
func (s *Screen) fillTableName(i int, cell fyne.CanvasObject) {
	name := s.data.Tables[i].Name
	if count := s.notes.countErrorsIn(name); count > 0 {
		look.FillCell(cell, i18n.Say("{1} ({2})", i18n.Name(name), i18n.Count(count)), look.Style{Font: look.Strong, Colour: look.Alarm})
	} else {
		look.FillCell(cell, i18n.Name(name), look.Style{})
	}
}

// goToNote puts the cursor on the cell of an error or a warning. It does nothing for a note on a table that does not exist.
func (s *Screen) goToNote(note sheet.Fault) {
	if t := slices.IndexFunc(s.data.Tables, func(t sheet.Table) bool { return strings.EqualFold(t.Name, note.Table) }); t >= 0 {
		s.goTo(t, note.Row, note.Column)
	}
}

// goTo puts the cursor on a cell, by its table's index and its place in that table. A row that a filter hides is shown.
func (s *Screen) goTo(table, row, column int) {
	s.tableList.Select(table)
	line := s.Grid.View.Reveal(row)
	s.showTable()
	s.Grid.MoveTo(line, column)
	if s.parts.IsVisible() {
		s.Grid.Focus()
	}
}

// ChangeAndReveal calls change, which is an undo or a redo, and puts the cursor on the first cell that differs afterwards.
func (s *Screen) ChangeAndReveal(change func()) {
	s.Grid.FinishTyping()
	before := s.data.Tables
	change() // the window calls Update before this returns, so s.data then has the new tables
	if table, row, column, found := edit.FirstDifference(before, s.data.Tables); found {
		s.goTo(table, row, column)
	}
}

// replaceTable puts t in place of the current table, as a step to undo that is named what.
func (s *Screen) replaceTable(what i18n.Phrase, t sheet.Table) {
	s.parts.Editor.Edit(what, edit.WithTableAt(s.data.Tables, s.tableIndex, t))
}

// thenFocusGrid wraps a button's action so that the keyboard goes back to the grid afterwards.
func (s *Screen) thenFocusGrid(action func()) func() {
	return func() {
		action()
		s.Grid.Focus()
	}
}

// find goes to the next or previous match, by the sign of step. With 0, or with nothing to search for, it goes to the search
// field.
func (s *Screen) find(step int) {
	if step != 0 && s.finder.Text != "" {
		s.finder.goTo(step)
		return
	}
	s.parts.Dialogs.Window.Canvas().Focus(s.finder)
	s.finder.TypedShortcut(&fyne.ShortcutSelectAll{})
}
