package gantt

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

// pick makes a lot the one that keys and menus act on, and lights up its order. One that is selected leaves the selection as it is.
func (s *Screen) pick(lot int) {
	view := &s.Chart.View
	view.Picked = &lot
	if !s.isSelected(lot) {
		view.Lit = []int{s.board.Gantt.PathOf(lot)}
		view.Selected = nil
	}
	s.refreshPanel()
}

func (s *Screen) clearSelection() {
	view := &s.Chart.View
	view.Picked = nil
	view.Lit = nil
	view.Selected = nil
	if view.Following {
		s.unfollow()
		s.rebuildRows()
	}
	s.refreshPanel()
}

func (s *Screen) isSelected(lot int) bool {
	_, found := slices.BinarySearch(s.Chart.View.Selected, lot)
	return found
}

// lotsOfBar is a lot with the others of its load, where that is drawn as one.
func (s *Screen) lotsOfBar(lot int) []int { return append([]int{lot}, s.Chart.gantt.Along(lot)...) }

// addToSelection adds the bars of some lots to the selection. Those that have started stay out, as nothing can be done with them.
func (s *Screen) addToSelection(lots []int) {
	view := &s.Chart.View
	all := slices.Clone(view.Selected)
	for _, lot := range lots {
		if !s.board.Gantt.Started(lot) {
			all = append(all, s.lotsOfBar(lot)...)
		}
	}
	slices.Sort(all)
	view.Selected = slices.Compact(all)
	if !view.Following {
		view.Lit = nil
	}
	s.refreshPanel()
}

// toggleSelection selects a bar, together with the one that was picked before it, or takes it out of the selection.
func (s *Screen) toggleSelection(lot int) {
	view := &s.Chart.View
	if bar := s.lotsOfBar(lot); s.isSelected(lot) {
		view.Selected = slices.DeleteFunc(slices.Clone(view.Selected), func(other int) bool { return slices.Contains(bar, other) })
	} else if view.Picked != nil && view.Selected == nil {
		s.addToSelection([]int{*view.Picked, lot})
	} else {
		s.addToSelection(bar)
	}
	view.Picked = &lot
	s.refreshPanel()
}

// SelectOrder selects all the lots of what is lit that have yet to start.
func (s *Screen) SelectOrder() {
	view := &s.Chart.View
	highlighted := view.Lit
	if highlighted == nil && view.Picked != nil {
		highlighted = []int{s.board.Gantt.PathOf(*view.Picked)}
	}
	if highlighted == nil {
		s.showNotice(i18n.Say("First click a bar of the order."))
	}
	for _, path := range highlighted {
		view.Selected = append(slices.Clone(view.Selected), slices.DeleteFunc(s.board.Gantt.LotsOf(path), s.board.Gantt.Started)...)
	}
	slices.Sort(view.Selected)
	view.Selected = slices.Compact(view.Selected)
	view.Lit = highlighted
	s.refreshPanel()
}

// targetLots is the lots that a command acts on: the selection, or else the picked bar.
func (s *Screen) targetLots() []int {
	switch view := s.Chart.View; {
	case len(view.Selected) > 0:
		return view.Selected
	case view.Picked != nil:
		return s.lotsOfBar(*view.Picked)
	}
	return nil
}

// carrySelection finds what is picked, selected and lit in the next plan, whose tables may have changed.
func (s *Screen) carrySelection(next *report.Board) {
	view := &s.Chart.View
	if s.board == nil || next.Is(s.board.Plan) && next.Problem == s.board.Problem {
		return
	}
	if view.Picked != nil {
		found := s.findLotsIn([]int{*view.Picked}, next)
		view.Picked = nil
		if found != nil {
			view.Picked = &found[0]
		}
	}
	view.Selected = s.findLotsIn(view.Selected, next)
	view.Lit = next.Gantt.PathsLike(s.board.Gantt, view.Lit)
}

func (s *Screen) findLotsIn(lots []int, next *report.Board) (found []int) {
	if len(lots) == 0 {
		return nil
	}
	var previous plan.Plan
	for _, lot := range lots {
		previous.Lots = append(previous.Lots, s.board.Plan.Lots[lot])
	}
	wanted := map[lotKey]bool{}
	for _, l := range workbook.Carry(s.board.Problem, previous, next.Problem).Plan.Lots {
		wanted[keyOf(l)] = true
	}
	for i, l := range next.Plan.Lots {
		if wanted[keyOf(l)] {
			found = append(found, i)
		}
	}
	return found
}

// An lotKey tells a lot from one plan to the next: by its step or, with periods, by its place.
type lotKey struct {
	shop.OperationID
	pooled shop.LotPin
}

func keyOf(l plan.Lot) lotKey {
	if l.Line == plan.NoLine {
		return lotKey{l.OperationID(), l.Pin()}
	}
	return lotKey{OperationID: l.OperationID()}
}
