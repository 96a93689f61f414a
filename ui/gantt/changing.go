package gantt

import (
	"slices"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers/workbook"
)

// pick makes a lot the one that keys and menus act on, and lights up its order.
func (s *Screen) pick(lot int) {
	s.Search.SetText("")
	s.Chart.View.Picked, s.Chart.View.Lit = &lot, []int{s.board.Gantt.PathOf(lot)}
	s.update()
}

func (s *Screen) letGo() {
	s.Search.SetText("")
	s.Chart.View.Picked, s.Chart.View.Lit = nil, nil
	s.update()
}

// repick finds the picked lot and the lit orders in the next plan, whose tables may have changed.
func (s *Screen) repick(next *report.Board) {
	v := &s.Chart.View
	if v.Picked != nil {
		was := workbook.Carry(s.board.Problem, plan.Plan{Lots: s.board.Plan.Lots[*v.Picked:][:1]}, next.Problem).Plan.Lots
		lot := slices.IndexFunc(next.Plan.Lots, func(l plan.Lot) bool {
			return len(was) > 0 && l.LineStep() == was[0].LineStep() && (l.Line != plan.NoLine || l.Pin() == was[0].Pin())
		})
		if v.Picked = nil; lot >= 0 {
			v.Picked = &lot
		}
	}
	if s.board != nil {
		v.Lit = next.Gantt.PathsLike(s.board.Gantt, v.Lit)
	}
}

// notify says at the foot of the chart why something cannot be done.
func (s *Screen) notify(notice i18n.Phrase) {
	s.Chart.View.Notice = notice
	s.Chart.Refresh()
}

func because(why error) i18n.Value {
	if phrase, ok := why.(i18n.Phrase); ok { //nolint:errorlint // a wrapped phrase would lose what wraps it
		return phrase
	}
	return i18n.Cause(why)
}

// grab takes a load whole, or with Shift one lot of it.
func (s *Screen) grab(lot int, at fyne.Position) {
	if why := s.pins.Movable(lot); why != nil {
		s.notify(i18n.Say("This bar cannot be moved: {1}.", because(why)))
		return
	}
	fyne.CurrentApp().Driver().CanvasForObject(s.Chart).Unfocus() // so that Escape is heard
	if shiftHeld() {
		s.Chart.frame().Grab(s.board.Plan, lot, at.X)
	} else {
		s.Chart.frame().Grab(s.board.Plan, lot, at.X, s.Chart.gantt.Along(lot)...)
	}
}

func (s *Screen) drop(d draw.Drag) {
	s.letGo()
	s.Chart.View.Picked = &d.Lot
	if why := s.pins.Move(d.Lot, d.Machine, d.Start, d.Along...); why != nil {
		s.notify(i18n.Say("Not moved: {1}.", because(why)))
	}
}

// Escape gives up a drag, or else closes the panel, or else lets go of what is lit.
func (s *Screen) Escape() {
	switch v := &s.Chart.View; {
	case v.Drag != nil:
		v.Drag, s.Chart.gesture = nil, abandoned
	case !v.Notice.IsZero():
		v.Notice = i18n.Phrase{}
	case s.panel.topic != nothing:
		s.open(nothing)
	default:
		s.letGo()
	}
	s.Chart.Refresh()
}

// PickedIsPinned is false when no lot is picked.
func (s *Screen) PickedIsPinned() bool {
	return s.Chart.View.Picked != nil && s.board.Gantt.Pinned(*s.Chart.View.Picked)
}

// TogglePin pins or unpins the picked lot, with its load where that is drawn as one bar.
func (s *Screen) TogglePin() {
	if lot := s.Chart.View.Picked; lot == nil {
		s.notify(i18n.Say("First click the bar to pin or unpin."))
	} else if why := s.pins.Toggle(*lot, s.Chart.gantt.Along(*lot)...); why != nil {
		s.notify(i18n.Say("Nothing was changed: {1}.", because(why)))
	}
}

// UnpinAll frees every lot that has not started.
func (s *Screen) UnpinAll() {
	if why := s.pins.UnpinAll(); why != nil {
		s.notify(i18n.Say("Nothing was changed: {1}.", because(why)))
	}
}
