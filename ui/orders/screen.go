// Package orders is the list of orders, and how each fares in the plan.
package orders

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Screen lists the orders, the latest first until a heading is clicked.
type Screen struct {
	table      *widget.Table
	board      *report.Board
	columns    []report.OrderColumn
	rows       []int // orders
	sortBy     int   // a column, or -1 until there are any
	descending bool
}

// NewScreen calls follow with the order that is clicked, and whether to say why it is late.
func NewScreen(follow func(order int, why bool)) *Screen {
	s := &Screen{sortBy: -1}
	s.table = widget.NewTable(func() (int, int) { return len(s.rows), len(s.columns) + 1 }, look.NewCell, s.fillCell)
	s.table.ShowHeaderRow = true
	s.table.CreateHeader = func() fyne.CanvasObject {
		return &widget.Button{Text: " ", Importance: widget.LowImportance, IconPlacement: widget.ButtonIconTrailingText}
	}
	s.table.UpdateHeader = s.fillHeader
	s.table.OnSelected = func(id widget.TableCellID) {
		if s.table.UnselectAll(); id.Row >= 0 {
			follow(s.rows[id.Row], id.Col == len(s.columns))
		}
	}
	return s
}

func (s *Screen) Content() fyne.CanvasObject { return container.New(s, s.table) }

func (s *Screen) Tools() fyne.CanvasObject {
	return look.NewText(i18n.Say("Click a heading to sort, or an order to see it on the Gantt"), look.Caption, look.Muted).Whole()
}

func (s *Screen) Reset() { s.sortBy = -1 }

func (s *Screen) Present(b *report.Board) {
	s.board, s.columns = b, b.OrderColumns()
	if s.sortBy < 0 {
		s.sortBy, s.descending = slices.IndexFunc(s.columns, func(c report.OrderColumn) bool { return c.Verdict }), true
		s.table.ScrollToOffset(fyne.Position{})
	}
	s.rows = s.columns[s.sortBy].Sorted(len(b.Problem.Orders), s.descending)
	s.Layout(nil, s.table.Size())
	s.table.Refresh()
}

func (s *Screen) fillCell(id widget.TableCellID, cell fyne.CanvasObject) {
	if id.Col == len(s.columns) {
		s.fillWhy(s.rows[id.Row], cell)
		return
	}
	column, order := s.columns[id.Col], s.rows[id.Row]
	var style look.Style
	if column.Numeric {
		style.Align = fyne.TextAlignTrailing
	}
	if column.Verdict && s.board.Measures.Orders[order].Late() {
		style.Font, style.Colour = look.Strong, look.Alarm
	}
	look.Fill(cell, column.Text(order), style)
}

// fillWhy is the link after the last column.
func (s *Screen) fillWhy(order int, cell fyne.CanvasObject) {
	var link i18n.Phrase
	if s.board.Measures.Orders[order].Late() {
		link = i18n.Say("Why?")
	}
	look.Fill(cell, link, look.Style{Font: look.Strong, Colour: look.Accent})
}

func (s *Screen) fillHeader(id widget.TableCellID, header fyne.CanvasObject) {
	b := header.(*widget.Button)
	if id.Col == len(s.columns) {
		b.Text, b.Icon, b.OnTapped = " ", nil, nil
		b.Refresh()
		return
	}
	column := s.columns[id.Col]
	b.Text, b.Icon, b.Alignment = column.Title.String(), nil, widget.ButtonAlignLeading
	if column.Numeric {
		b.Alignment = widget.ButtonAlignTrailing
	}
	if id.Col == s.sortBy && s.descending {
		b.Icon = theme.MenuDropDownIcon()
	} else if id.Col == s.sortBy {
		b.Icon = theme.MenuDropUpIcon()
	}
	b.OnTapped = func() {
		s.sortBy, s.descending = id.Col, id.Col == s.sortBy && !s.descending
		s.Present(s.board)
	}
	b.Refresh()
}

// Layout shares the width out among the columns. With MinSize it makes the screen a fyne.Layout.
func (s *Screen) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	const whyWidth = 96
	s.table.Resize(size)
	s.table.SetColumnWidth(len(s.columns), whyWidth-theme.Padding())
	for i, c := range s.columns {
		s.table.SetColumnWidth(i, max(0, float32(int(c.Share*(size.Width-whyWidth)))-theme.Padding()))
	}
}

func (s *Screen) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }
