package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// ShowChanges opens the side panel on what the last drag, edit or replanning has changed.
func (s *Screen) ShowChanges() {
	s.clearSelection()
	s.openPanel(changesTopic)
}

// listChanges fills the panel with a summary of the changes. Below that are either the orders that finish at another time or the
// lots that have moved.
func (s *Screen) listChanges() {
	b := s.board
	panel := s.panel
	title := i18n.Say("What moved")
	switch {
	case !b.HasEarlier:
		panel.showMessage(title, i18n.Say("This plan follows no other. After a drag, an edit or replanning, what moved is listed here."))
		return
	case len(b.Changes)+len(b.FinishChanges)+b.Counts.Gone+b.Counts.Sequence == 0: // no change of any kind
		panel.showMessage(title, i18n.Say("No lot has moved, and no order finishes at another time."))
		return
	}
	panel.show(title, panel.moved.content)
	if b == panel.board {
		return // the list is filled already, and keeps its scroll and selection
	}
	panel.board = b
	lists := b.ChangeLists() // at least one; with only one, the user has no choice of grouping
	var header []fyne.CanvasObject
	for _, list := range lists {
		header = append(header, look.Wrapped(list.Summary, look.Caption, look.Ink, textWidth))
	}
	grouping := lists[0].Grouping
	if len(lists) > 1 {
		grouping = panel.grouping
		header = append(header, s.changeListTabs(lists))
	}
	if grouping == report.ChangesByLot {
		panel.moved.fill(s.movedLots(), header...)
	} else {
		panel.moved.fill(s.movedOrders(), header...)
	}
}

// changeListTabs returns a row with a button for each list of changes, and highlights the chosen list's button.
func (s *Screen) changeListTabs(lists []report.ChangeList) fyne.CanvasObject {
	tabs := container.NewGridWithRows(1)
	for _, list := range lists {
		button := widget.NewButton(list.Title.String(), func() {
			s.panel.grouping = list.Grouping
			s.panel.board = nil // so that listChanges fills the list again
			s.panel.moved.list.ScrollToTop()
			s.listChanges()
		})
		if list.Grouping == s.panel.grouping {
			button.Importance = widget.HighImportance
		}
		tabs.Add(button)
	}
	return tabs
}

// movedLots lists the lots that have moved. A click on one shows it on the chart.
func (s *Screen) movedLots() listEntries {
	b := s.board
	return listEntries{count: len(b.Changes), lines: func(i int) ([]i18n.Value, bool) {
		lot, how := b.SayChange(b.Changes[i])
		return []i18n.Value{lot, how}, false
	}, tapped: func(i int) { s.ShowLot(b.Changes[i].Lot) }}
}

// movedOrders lists the orders that finish at another time. A click on one follows it on the chart.
func (s *Screen) movedOrders() listEntries {
	p := s.board.Problem
	measures := s.board.Measures
	changes := content.SortedFinishChanges(s.board.Revision, s.board.Measures)
	return listEntries{count: len(changes), lines: func(i int) ([]i18n.Value, bool) {
		order := changes[i].Order
		status, alarming := content.FinishStatus(changes[i], measures)
		return []i18n.Value{
			i18n.Say("{1} · {2}", i18n.Name(p.Orders[order].Name), status),
			i18n.Say("Finishes {1}, at {2}", content.SayFinishShift(p.Settings, changes[i].Delay(measures)),
				wording.ShortTime(p.Settings, measures.Orders[order].Finish)),
		}, alarming
	}, tapped: func(i int) { s.Follow(changes[i].Order) }}
}
