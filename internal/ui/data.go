package ui

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/say"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// dataScreen shows the tables as read, below the faults and warnings, each of which leads to its cell.
type dataScreen struct {
	content  *fyne.Container
	reread   *widget.Button
	names    *widget.List
	grid     *widget.Table
	list     *widget.List
	heading  *look.Text
	detail   *widget.Label // the chosen note, if it is too long for the list
	problems *fyne.Container

	project *app.Project
	notes   sheet.Faults // the faults, then the warnings
	table   *sheet.Table
	columns int
	flagged map[widget.TableCellID]bool // Col is -1 for a whole row
}

func newDataScreen(reread func()) *dataScreen {
	s := &dataScreen{project: &app.Project{}, table: &sheet.Table{}}
	s.reread = widget.NewButtonWithIcon(say.That("Read again").String(), theme.ViewRefreshIcon(), reread)
	s.names = widget.NewList(func() int { return len(s.project.Tables) }, look.NewCell, func(i int, cell fyne.CanvasObject) {
		look.Fill(cell, say.Name(s.project.Tables[i].Name), look.Style{})
	})
	s.names.HideSeparators, s.names.OnSelected = true, s.showTable
	s.grid = widget.NewTableWithHeaders(func() (int, int) { return len(s.table.Rows), s.columns }, look.NewCell, s.fillCell)
	s.grid.CreateHeader = func() fyne.CanvasObject { return look.AtLeast(64, 0, look.NewCell()) }
	s.grid.UpdateHeader = fillCoordinate
	s.list = widget.NewList(func() int { return len(s.notes) }, look.NewCell, s.fillNote)
	s.list.HideSeparators, s.list.OnSelected = true, s.goToNote
	s.heading, s.detail = look.NewText(say.Name(""), look.Strong, look.Alarm), look.Paragraph(say.Name(""))
	s.problems = look.Column(0, look.Pad(12, 6, s.heading), look.AtLeast(0, 96, look.Pad(4, 0, s.list)),
		look.NewBand(look.Raised, look.Pad(4, 0, s.detail)), widget.NewSeparator())
	s.content = container.NewBorder(s.problems, nil, nil, nil, look.Sidebar(170, s.names, s.grid))
	return s
}

func (s *dataScreen) Content() fyne.CanvasObject { return s.content }
func (s *dataScreen) Tools() fyne.CanvasObject   { return s.reread }
func (s *dataScreen) Reset()                     {}
func (s *dataScreen) Present(*app.Board)         {}

func (s *dataScreen) open(p *app.Project) {
	s.project, s.notes = p, slices.Concat(p.Faults, p.Warnings)
	s.table, s.columns = &sheet.Table{}, 0
	look.EnableIf(p.Path != "", s.reread)
	look.ShowIf(len(s.notes) > 0, s.problems)
	if len(p.Faults) > 0 {
		s.heading.Set(say.That("Faults to mend before planning: {1}. Click one to see its cell.", say.Count(len(p.Faults))), look.Alarm)
	} else {
		s.heading.Set(say.That("Warnings: {1}. They do not stop planning.", say.Count(len(p.Warnings))), look.Ink)
	}
	s.names.UnselectAll()
	s.list.UnselectAll()
	s.content.Refresh()
	s.names.Select(max(0, s.tableNamed("Orders")))
	s.list.Select(0)
}

func (s *dataScreen) tableNamed(name string) int {
	return slices.IndexFunc(s.project.Tables, func(t sheet.Table) bool { return strings.EqualFold(t.Name, name) })
}

func (s *dataScreen) showTable(i int) {
	s.table, s.columns, s.flagged = &s.project.Tables[i], 0, map[widget.TableCellID]bool{}
	for _, row := range s.table.Rows {
		s.columns = max(s.columns, len(row))
	}
	for _, note := range s.notes {
		if strings.EqualFold(note.Table, s.table.Name) {
			s.flagged[widget.TableCellID{Row: note.Row, Col: note.Column}] = true
			s.columns = max(s.columns, note.Column+1)
		}
	}
	s.grid.UnselectAll()
	s.grid.ScrollToOffset(fyne.Position{})
	// Each new width redraws the table, so a wide matrix is sized only as far as anyone reads.
	const sampledRows, sizedColumns = 200, 40
	for column := range min(s.columns, sizedColumns) {
		width := float32(48)
		for row := range min(len(s.table.Rows), sampledRows) {
			width = max(width, look.Measure(s.table.At(row, column).Text, look.Strong))
		}
		s.grid.SetColumnWidth(column, min(360, width+24))
	}
	s.grid.Refresh()
}

func (s *dataScreen) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	value, style := s.table.At(id.Row, id.Col), look.Style{}
	if id.Row == 0 {
		style.Font = look.Strong
	}
	if value.Kind == sheet.Number {
		style.Align = fyne.TextAlignTrailing
	}
	if s.flagged[id] || s.flagged[widget.TableCellID{Row: id.Row, Col: -1}] {
		style.Fill = look.Flagged
	}
	look.Fill(cell, say.Name(value.Text), style)
}

// fillCoordinate names rows and columns as a spreadsheet does.
func fillCoordinate(id widget.TableCellID, header fyne.CanvasObject) {
	var name say.Value = say.Count(id.Row + 1)
	if id.Row < 0 {
		letters := ""
		for n := id.Col + 1; n > 0; n = (n - 1) / 26 {
			letters = string(rune('A'+(n-1)%26)) + letters
		}
		name = say.Name(letters)
	}
	look.Fill(header.(*fyne.Container).Objects[1], name, look.Style{Font: look.Caption, Colour: look.Muted, Align: fyne.TextAlignCenter})
}

func (s *dataScreen) fillNote(i int, cell fyne.CanvasObject) {
	style := look.Style{Colour: look.Muted}
	if i < len(s.project.Faults) {
		style.Colour = look.Ink
	}
	look.Fill(cell, say.Name(s.notes[i].Error()), style)
}

func (s *dataScreen) goToNote(i int) {
	note := s.notes[i]
	s.detail.SetText(note.Error())
	look.ShowIf(look.Measure(note.Error(), look.Body) > s.content.Size().Width-32, s.detail)
	s.content.Refresh()
	if t := s.tableNamed(note.Table); t >= 0 {
		s.names.Select(t)
		if note.Row >= 0 {
			s.grid.Select(widget.TableCellID{Row: note.Row, Col: max(0, note.Column)})
		}
	}
}
