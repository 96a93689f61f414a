package gantt

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/ui/look"
)

// ShowCompletedWork opens the side panel on the work that is done, which the chart no longer shows.
func (s *Screen) ShowCompletedWork() { s.openPanel(completedTopic) }

// listCompletedWork fills the panel with the completed work. If any orders are highlighted, it lists only the work of those orders.
func (s *Screen) listCompletedWork() {
	b := s.board
	highlighted := s.Chart.View.Highlighted
	panel := s.panel
	completed := b.CompletedWork()
	hint := i18n.Say("Click a step to correct it or take it back. Find an order to see only its steps.")
	if completed == nil {
		panel.showMessage(i18n.Say("What was done"), b.SayWhyNoCompletedWork())
		return
	}
	if highlighted != nil {
		ofOtherOrder := func(work plan.CompletedWork) bool {
			return !slices.Contains(highlighted, b.Problem.Lines[work.Line].Order)
		}
		completed = slices.DeleteFunc(slices.Clone(completed), ofOtherOrder)
		hint = i18n.Say("Only of the orders that are lit. Click a step to correct it or take it back.")
	}
	panel.show(i18n.Say("What was done ({1})", i18n.Count(len(completed))), panel.completed.content)
	panel.completed.fill(listEntries{count: len(completed), lines: func(i int) ([]i18n.Value, bool) {
		lot, pieces, source := b.SayCompletedWork(completed[i])
		return []i18n.Value{lot, pieces, source}, false
	}, tapped: func(i int) {
		panel.completed.list.UnselectAll() // or it could not be clicked again
		s.OnReport(completed[i].OperationID)
	}}, look.Wrapped(hint, look.Caption, look.Muted, textWidth))
}

// Report asks for a progress report on the picked lot.
func (s *Screen) Report() {
	if lot := s.Chart.View.Picked; lot == nil {
		s.showNotice(i18n.Say("First click the bar to report on."))
	} else {
		s.OnReport(s.board.Plan.Lots[*lot].OperationID())
	}
}
