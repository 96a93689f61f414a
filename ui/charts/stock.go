package charts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/ui/easel"
	"prazo/internal/ui/look"
)

// Stock shows finished goods and work in progress over time, for a product picked from a list.
type Stock struct {
	easel    easel.Easel
	products *widget.List
	content  fyne.CanvasObject
	charts   []draw.Stock
	chosen   int
}

// NewStock shows nothing until it has a plan.
func NewStock() *Stock {
	s := &Stock{}
	s.easel.Draw = func() {
		if s.chosen < len(s.charts) {
			s.charts[s.chosen].Draw(&s.easel.Picture)
		}
	}
	s.easel.Tip = func(x, y float32) draw.Tip { return s.charts[s.chosen].Tip(&s.easel.Picture, x, y) }
	s.easel.ExtendBaseWidget(&s.easel)
	s.products = widget.NewList(func() int { return len(s.charts) }, look.NewCell,
		func(i widget.ListItemID, cell fyne.CanvasObject) { look.Fill(cell, s.charts[i].Title, look.Style{}) })
	s.products.HideSeparators = true
	s.products.OnSelected = func(i widget.ListItemID) {
		s.chosen = i
		s.easel.Refresh()
	}
	s.content = look.Sidebar(230, s.products, &s.easel)
	return s
}

// Content is the list and the chart.
func (s *Stock) Content() fyne.CanvasObject { return s.content }

// Tools is nil: there are none.
func (s *Stock) Tools() fyne.CanvasObject { return nil }

// Reset goes back to all products.
func (s *Stock) Reset() { s.chosen = 0 }

// Present keeps the chosen product.
func (s *Stock) Present(b *report.Board) {
	s.charts = b.Stocks
	s.products.Select(s.chosen)
	s.content.Refresh()
}
