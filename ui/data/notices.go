package data

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// showNotices says if the rows are sorted or filtered, and if a calendar is unused, each with a button that changes that. The
// notices are below the grid, so that a heading does not move from under the pointer that has just sorted by it.
func (s *Screen) showNotices() {
	view := s.Grid.View
	countBefore := len(s.notices.Objects)
	s.notices.Objects = nil
	button := func(label i18n.Phrase, tapped func()) fyne.CanvasObject {
		return &widget.Button{Text: label.String(), Importance: widget.LowImportance, OnTapped: tapped}
	}
	add := func(text i18n.Phrase, buttons ...fyne.CanvasObject) {
		s.notices.Objects = append(s.notices.Objects, look.NewFlatPanel(look.Highlight,
			container.NewBorder(nil, nil, nil, look.Row(0, buttons...), look.Pad(12, 6, look.NewText(text, look.Body, look.Ink)))))
	}
	if state := view.SayState(); !state.IsZero() {
		var buttons []fyne.CanvasObject
		if view.IsSorted() && !s.Grid.Locked {
			buttons = append(buttons, button(i18n.Say("Keep this order"), s.Grid.SortTable))
		}
		add(state, append(buttons, button(i18n.Say("Show the table as it is"), func() {
			s.Grid.Rearrange(view.ClearFiltersAndSort)
			if view.HiddenRowCount() > 0 { // the rows that are still hidden are hidden by the window's filter
				s.parts.ClearFilter()
			}
			s.Grid.Focus()
		}))...)
	}
	if s.problem != nil && s.tableIndex == edit.Find(s.data.Tables, "Calendars") && !s.Grid.Locked {
		const maxNotices = 2
		unused := hours.UnusedCalendars(s.problem)
		for _, name := range unused[:min(maxNotices, len(unused))] {
			add(i18n.Say("No machine or crew has the calendar “{1}”, so it does nothing.", i18n.Name(name)),
				button(i18n.Say("Apply it to machines…"), func() { s.parts.Shifts(hours.Choice{Calendar: name}) }))
		}
	}
	s.notices.Refresh()
	if countBefore != len(s.notices.Objects) {
		s.panes.Refresh()
	}
}
