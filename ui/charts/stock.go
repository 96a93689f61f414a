package charts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/stockchart"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/drawing"
	"prazo/internal/ui/look"
)

// Stock shows stock and work in progress over time, for a product or a component picked from a list.
type Stock struct {
	area            drawing.Area
	list            *widget.List
	content, charts *fyne.Container
	emptyMessage    *look.Text
	sections        *fyne.Container // buttons that jump to the sections of the list
	entries         []stockEntry
	chosen          int // the index in entries of the chart that is drawn
}

// A stockEntry is a row of the list: an item's chart, or the heading of the section that begins with that chart.
type stockEntry struct {
	*stockchart.Stock
	heading bool
}

// NewStock returns a view that is empty until it is given a plan.
func NewStock() *Stock {
	s := &Stock{}
	s.area.Handlers = drawing.Handlers{
		IsEmpty: func() bool { return s.chosen >= len(s.entries) },
		Draw:    func() { s.entries[s.chosen].Draw(&s.area.Picture) },
		Tip:     func(x, y float32) chart.Tip { return s.entries[s.chosen].Tip(&s.area.Picture, x, y) },
	}
	s.area.ExtendBaseWidget(&s.area)
	s.list = widget.NewList(func() int { return len(s.entries) }, look.NewCell, func(i widget.ListItemID, cell fyne.CanvasObject) {
		if e := s.entries[i]; e.heading {
			look.FillCell(cell, e.Section, look.Style{Font: look.Strong, Colour: look.Accent})
		} else {
			look.FillCell(cell, e.Title, look.Style{})
		}
	})
	s.list.HideSeparators = true
	s.list.OnSelected = func(i widget.ListItemID) {
		if s.entries[i].heading {
			s.list.Select(i + 1) // a heading is always followed by its first chart
			return
		}
		s.chosen = i
		s.area.Refresh()
	}
	s.sections = look.Row(6)
	s.charts = look.Sidebar(230, s.list, &s.area)
	s.emptyMessage = look.NewText(i18n.Say("The filter leaves no product or component, or none of the plan's dates. Widen it, or press Show all."), look.Body, look.Muted)
	s.emptyMessage.Align = fyne.TextAlignCenter
	s.emptyMessage.Hide()
	s.content = container.NewStack(s.charts, s.emptyMessage)
	return s
}

// Content returns the list and the chart.
func (s *Stock) Content() fyne.CanvasObject { return s.content }

// Tools returns the buttons that jump to the list's sections, if it has any.
func (s *Stock) Tools() fyne.CanvasObject { return s.sections }

// Interrupt hides the chart's tooltip.
func (s *Stock) Interrupt() { s.area.Interrupt() }

// Reset forgets the plan's charts, and which one was chosen.
func (s *Stock) Reset() {
	s.chosen = 0
	s.entries = nil
	s.sections.Objects = nil
	s.list.UnselectAll()
}

// Present lists the items of a plan. The chosen item stays chosen, unless the filter hides it; then the first one is chosen.
// While a filter is on, a count of the items takes the place of the buttons for the sections.
func (s *Stock) Present(b *report.Board) {
	var chosen stockEntry
	if s.chosen < len(s.entries) {
		chosen = s.entries[s.chosen]
	}
	charts, keptItems := stockchart.FilterStocks(b.Stocks, b.Only) // b.Only is the filter's selection, or nil without a filter
	s.entries, s.sections.Objects = nil, nil
	if b.Only != nil {
		allItems := len(b.Stocks) - 1 // the first chart is a total
		count := i18n.Say("Items: {1} of {2}, with all their stock", i18n.Count(keptItems), i18n.Count(allItems))
		s.sections.Add(look.Pad(6, 0, look.NewText(count, look.Caption, look.Muted).FullWidth()))
	}
	for i := range charts {
		chart := &charts[i]
		startsSection := i == 0 || chart.Section.String() != charts[i-1].Section.String()
		if startsSection && !chart.Section.IsZero() {
			if b.Only == nil {
				s.addSection(chart.Section, len(s.entries))
			}
			s.entries = append(s.entries, stockEntry{Stock: chart, heading: true})
		}
		s.entries = append(s.entries, stockEntry{Stock: chart})
	}
	s.sections.Refresh()
	s.list.UnselectAll()
	if len(s.entries) == 0 {
		look.ShowOnly(s.content, s.emptyMessage)
		return
	}
	look.ShowOnly(s.content, s.charts)
	wasChosen := func(e stockEntry) bool { return chosen.Stock != nil && e.Title.String() == chosen.Title.String() }
	s.list.Select(max(0, slices.IndexFunc(s.entries, wasChosen))) // IndexFunc gives -1 if the item is gone
	s.list.Refresh()
}

// TypedKey moves the choice through the list, and skips the headings.
func (s *Stock) TypedKey(key fyne.KeyName) {
	const page = 10
	step := map[fyne.KeyName]int{
		fyne.KeyUp:       -1,
		fyne.KeyDown:     1,
		fyne.KeyPageUp:   -page,
		fyne.KeyPageDown: page,
		fyne.KeyHome:     -len(s.entries),
		fyne.KeyEnd:      len(s.entries),
	}[key]
	if len(s.entries) == 0 || step == 0 {
		return
	}
	index := max(0, min(s.chosen+step, len(s.entries)-1))
	// Selecting a heading selects the chart below it, so a move upwards must step over the heading here.
	if s.entries[index].heading && step < 0 && index > 0 {
		index--
	}
	s.list.Select(index)
}

// addSection adds a button that jumps to the entry at an index. Before the first such button it adds the row's caption, and a
// button for the products, which are at the top of the list and have no heading.
func (s *Stock) addSection(title i18n.Phrase, index int) {
	if s.sections.Objects == nil {
		s.sections.Add(look.NewText(i18n.Say("Go to"), look.Caption, look.Muted).FullWidth())
		s.addJumpButton(i18n.Say("Products"), 0)
	}
	s.addJumpButton(title, index)
}

// addJumpButton adds a button that scrolls to the entry at an index, and selects that entry.
func (s *Stock) addJumpButton(title i18n.Phrase, index int) {
	s.sections.Objects = append(s.sections.Objects, &widget.Button{Text: title.String(), OnTapped: func() {
		s.list.ScrollToBottom() // so that the section comes to the top
		s.list.ScrollTo(index)
		s.list.Select(index)
	}})
}
