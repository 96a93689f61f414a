package charts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/easel"
	"prazo/internal/ui/look"
)

// Stock shows stock and work in progress over time, for a product or a component picked from a list.
type Stock struct {
	easel    easel.Easel
	list     *widget.List
	content  fyne.CanvasObject
	sections *fyne.Container
	entries  []stockEntry
	chosen   int
}

// A stockEntry is a chart, or the heading above the first chart of a section.
type stockEntry struct {
	*draw.Stock
	heading bool
}

// NewStock shows nothing until it has a plan.
func NewStock() *Stock {
	s := &Stock{}
	s.easel.Draw = func() {
		if s.chosen < len(s.entries) {
			s.entries[s.chosen].Draw(&s.easel.Picture)
		}
	}
	s.easel.Tip = func(x, y float32) draw.Tip { return s.entries[s.chosen].Tip(&s.easel.Picture, x, y) }
	s.easel.ExtendBaseWidget(&s.easel)
	s.list = widget.NewList(func() int { return len(s.entries) }, look.NewCell, func(i widget.ListItemID, cell fyne.CanvasObject) {
		if e := s.entries[i]; e.heading {
			look.Fill(cell, e.Section, look.Style{Font: look.Strong, Colour: look.Accent})
		} else {
			look.Fill(cell, e.Title, look.Style{})
		}
	})
	s.list.HideSeparators = true
	s.list.OnSelected = func(i widget.ListItemID) {
		if s.entries[i].heading {
			s.list.Select(i + 1)
			return
		}
		s.chosen = i
		s.easel.Refresh()
	}
	s.sections = look.Row(6)
	s.content = look.Sidebar(230, s.list, &s.easel)
	return s
}

// Content is the list and the chart.
func (s *Stock) Content() fyne.CanvasObject { return s.content }

// Tools lead to the sections of a list that has some.
func (s *Stock) Tools() fyne.CanvasObject { return s.sections }

// Reset goes back to all products.
func (s *Stock) Reset() { s.chosen = 0 }

// Present keeps the chosen place in the list.
func (s *Stock) Present(b *report.Board) {
	s.entries, s.sections.Objects = nil, nil
	for i := range b.Stocks {
		chart := &b.Stocks[i]
		if i > 0 && chart.Section.String() != b.Stocks[i-1].Section.String() {
			if s.sections.Objects == nil {
				s.sections.Add(look.NewText(i18n.Say("Go to"), look.Caption, look.Muted).Whole())
				s.addSection(i18n.Say("Products"), 0)
			}
			s.addSection(chart.Section, len(s.entries))
			s.entries = append(s.entries, stockEntry{chart, true})
		}
		s.entries = append(s.entries, stockEntry{chart, false})
	}
	s.chosen = min(s.chosen, len(s.entries)-1)
	s.list.Select(s.chosen)
	s.content.Refresh()
	s.sections.Refresh()
}

func (s *Stock) addSection(title i18n.Phrase, at int) {
	s.sections.Objects = append(s.sections.Objects, &widget.Button{Text: title.String(), OnTapped: func() {
		s.list.ScrollToBottom() // so that the section comes to the top
		s.list.ScrollTo(at)
		s.list.Select(at)
	}})
}
