package gantt

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// pick makes a lot the one that keys and menus act on. Unless the lot is in the selection, its order is highlighted and the
// selection is cleared.
func (s *Screen) pick(lot int) {
	view := &s.Chart.View
	view.Picked = &lot
	if !s.isSelected(lot) {
		view.Highlighted = []int{s.board.Gantt.PathOf(lot)}
		view.Selected = nil
	}
	s.refreshPanel()
}

// clearSelection leaves nothing picked, selected, highlighted or followed.
func (s *Screen) clearSelection() {
	view := &s.Chart.View
	view.Picked = nil
	view.Highlighted = nil
	view.Selected = nil
	if view.Following {
		s.unfollow()
		s.rebuildRows()
	}
	s.refreshPanel()
}

// isSelected reports whether a lot is in the selection. Whatever changes View.Selected must keep it sorted, for this search.
func (s *Screen) isSelected(lot int) bool {
	_, found := slices.BinarySearch(s.Chart.View.Selected, lot)
	return found
}

// lotsOfBar returns a lot, followed by the other lots of its batch if they are drawn as one bar.
func (s *Screen) lotsOfBar(lot int) []int {
	return append([]int{lot}, s.Chart.gantt.BatchMates(lot)...)
}

// addToSelection selects the bars of some lots as well. Lots that have started are left out, because they cannot be moved or
// pinned.
func (s *Screen) addToSelection(lots []int) {
	view := &s.Chart.View
	all := slices.Clone(view.Selected)
	for _, lot := range lots {
		if !s.board.Gantt.HasStarted(lot) {
			all = append(all, s.lotsOfBar(lot)...)
		}
	}
	slices.Sort(all)
	view.Selected = slices.Compact(all)
	if !view.Following { // a followed order stays highlighted, because the highlight decides which rows are shown
		view.Highlighted = nil
	}
	s.refreshPanel()
}

// toggleSelection adds a lot's bar to the selection, or takes it out. A new selection also gets the bar that was picked before.
func (s *Screen) toggleSelection(lot int) {
	view := &s.Chart.View
	bar := s.lotsOfBar(lot)
	if s.isSelected(lot) {
		view.Selected = slices.DeleteFunc(slices.Clone(view.Selected), func(other int) bool { return slices.Contains(bar, other) })
	} else if view.Picked != nil && view.Selected == nil {
		s.addToSelection([]int{*view.Picked, lot})
	} else {
		s.addToSelection(bar)
	}
	view.Picked = &lot
	s.refreshPanel()
}

// SelectOrder adds the lots of the highlighted orders to the selection, except for lots that have started. If no order is
// highlighted, it takes the picked lot's order. If there is neither, it shows a notice.
func (s *Screen) SelectOrder() {
	view := &s.Chart.View
	highlighted := view.Highlighted
	if highlighted == nil && view.Picked != nil {
		highlighted = []int{s.board.Gantt.PathOf(*view.Picked)}
	}
	if highlighted == nil {
		s.showNotice(i18n.Say("First click a bar of the order."))
	}
	for _, path := range highlighted {
		view.Selected = append(slices.Clone(view.Selected), slices.DeleteFunc(s.board.Gantt.LotsOf(path), s.board.Gantt.HasStarted)...)
	}
	slices.Sort(view.Selected)
	view.Selected = slices.Compact(view.Selected)
	view.Highlighted = highlighted
	s.refreshPanel()
}

// targetLots returns the lots that a command acts on: the selection, or else the picked bar. It is nil if there is neither.
func (s *Screen) targetLots() []int {
	view := &s.Chart.View
	switch {
	case len(view.Selected) > 0:
		return view.Selected
	case view.Picked != nil:
		return s.lotsOfBar(*view.Picked)
	}
	return nil
}

// carrySelection translates what is picked, selected and highlighted into the indexes of the next plan, whose tables may have
// changed. Whatever the next plan lacks is dropped. Call it while s.board is still the old plan.
func (s *Screen) carrySelection(next *report.Board) {
	view := &s.Chart.View
	if s.board == nil {
		return
	}
	if next.HasSameLots(s.board.Plan) && next.Problem == s.board.Problem {
		return // the indexes still hold
	}
	if view.Picked != nil {
		found := s.findLotsIn([]int{*view.Picked}, next)
		view.Picked = nil
		if found != nil {
			view.Picked = &found[0]
		}
	}
	view.Selected = s.findLotsIn(view.Selected, next)
	view.Highlighted = next.Gantt.PathsNamedLike(s.board.Gantt, view.Highlighted)
}

// findLotsIn takes indexes of lots in the present plan, and returns the indexes of the same lots in the next plan, in order.
// Lots that the next plan lacks are left out.
func (s *Screen) findLotsIn(lots []int, next *report.Board) (found []int) {
	if len(lots) == 0 {
		return nil
	}
	var previous plan.Plan // a plan of just these lots, for Relocate to renumber by name for the next problem
	for _, lot := range lots {
		previous.Lots = append(previous.Lots, s.board.Plan.Lots[lot])
	}
	wanted := map[lotKey]bool{}
	for _, l := range byname.Relocate(s.board.Problem, previous, next.Problem).Plan.Lots {
		wanted[keyOf(l)] = true
	}
	for i, l := range next.Plan.Lots {
		if wanted[keyOf(l)] {
			found = append(found, i)
		}
	}
	return found
}

// A lotKey identifies a lot from one plan to the next: by its operation and, with periods, also by where it is placed.
type lotKey struct {
	shop.OperationID
	pooled shop.LotPin // zero for the lot of an order
}

func keyOf(l plan.Lot) lotKey {
	if l.Line == plan.NoLine {
		return lotKey{OperationID: l.OperationID(), pooled: l.Pin()}
	}
	return lotKey{OperationID: l.OperationID()}
}
