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
	v := &s.Chart.View
	v.Picked = &lot
	if !s.isSelected(lot) {
		v.Lit, v.Selected = []int{s.board.Gantt.PathOf(lot)}, nil
	}
	s.update()
}

func (s *Screen) letGo() {
	v := &s.Chart.View
	v.Picked = nil
	v.Lit = nil
	v.Selected = nil
	if v.Following {
		s.unfollow()
		s.arrange()
	}
	s.update()
}

func (s *Screen) isSelected(lot int) bool {
	_, found := slices.BinarySearch(s.Chart.View.Selected, lot)
	return found
}

// bar is a lot with the others of its load, where that is drawn as one.
func (s *Screen) bar(lot int) []int { return append([]int{lot}, s.Chart.gantt.Along(lot)...) }

// selectToo adds the bars of some lots to the selection. Those that have started stay out, as nothing can be done with them.
func (s *Screen) selectToo(lots []int) {
	v := &s.Chart.View
	all := slices.Clone(v.Selected)
	for _, lot := range lots {
		if !s.board.Gantt.Started(lot) {
			all = append(all, s.bar(lot)...)
		}
	}
	slices.Sort(all)
	v.Selected = slices.Compact(all)
	if !v.Following {
		v.Lit = nil
	}
	s.update()
}

// toggle selects a bar, together with the one that was picked before it, or takes it out of the selection.
func (s *Screen) toggle(lot int) {
	v := &s.Chart.View
	if bar := s.bar(lot); s.isSelected(lot) {
		v.Selected = slices.DeleteFunc(slices.Clone(v.Selected), func(other int) bool { return slices.Contains(bar, other) })
	} else if v.Picked != nil && v.Selected == nil {
		s.selectToo([]int{*v.Picked, lot})
	} else {
		s.selectToo(bar)
	}
	v.Picked = &lot
	s.update()
}

// SelectOrder selects all the lots of what is lit that have yet to start.
func (s *Screen) SelectOrder() {
	v := &s.Chart.View
	lit := v.Lit
	if lit == nil && v.Picked != nil {
		lit = []int{s.board.Gantt.PathOf(*v.Picked)}
	}
	if lit == nil {
		s.notify(i18n.Say("First click a bar of the order."))
	}
	for _, path := range lit {
		v.Selected = append(slices.Clone(v.Selected), slices.DeleteFunc(s.board.Gantt.LotsOf(path), s.board.Gantt.Started)...)
	}
	slices.Sort(v.Selected)
	v.Selected, v.Lit = slices.Compact(v.Selected), lit
	s.update()
}

// handful is the lots that a command acts on: the selection, or else the picked bar.
func (s *Screen) handful() []int {
	switch v := s.Chart.View; {
	case len(v.Selected) > 0:
		return v.Selected
	case v.Picked != nil:
		return s.bar(*v.Picked)
	}
	return nil
}

// repick finds what is picked, selected and lit in the next plan, whose tables may have changed.
func (s *Screen) repick(next *report.Board) {
	v := &s.Chart.View
	if s.board == nil || next.Is(s.board.Plan) && next.Problem == s.board.Problem {
		return
	}
	if v.Picked != nil {
		found := s.carry([]int{*v.Picked}, next)
		v.Picked = nil
		if found != nil {
			v.Picked = &found[0]
		}
	}
	v.Selected, v.Lit = s.carry(v.Selected, next), next.Gantt.PathsLike(s.board.Gantt, v.Lit)
}

func (s *Screen) carry(lots []int, next *report.Board) (found []int) {
	if len(lots) == 0 {
		return nil
	}
	var was plan.Plan
	for _, lot := range lots {
		was.Lots = append(was.Lots, s.board.Plan.Lots[lot])
	}
	wanted := map[identity]bool{}
	for _, l := range workbook.Carry(s.board.Problem, was, next.Problem).Plan.Lots {
		wanted[identify(l)] = true
	}
	for i, l := range next.Plan.Lots {
		if wanted[identify(l)] {
			found = append(found, i)
		}
	}
	return found
}

// An identity tells a lot from one plan to the next: by its step or, with periods, by its place.
type identity struct {
	shop.OperationID
	pooled shop.LotPin
}

func identify(l plan.Lot) identity {
	if l.Line == plan.NoLine {
		return identity{l.OperationID(), l.Pin()}
	}
	return identity{OperationID: l.OperationID()}
}
