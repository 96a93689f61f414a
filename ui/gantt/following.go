package gantt

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

// Follow fits one order on the screen, or with periods its products: its time, and only the rows that it passes through.
func (s *Screen) Follow(order int) {
	s.Chart.View.Picked = nil
	s.follow(s.board.Gantt.PathsOf(order))
}

// FollowPicked is Follow for the order that is lit.
func (s *Screen) FollowPicked() {
	if lit := s.Chart.View.Lit; len(lit) > 0 {
		s.follow(lit)
	} else {
		s.notify(i18n.Say("First click a bar of the order."))
	}
}

func (s *Screen) follow(paths []int) {
	v := &s.Chart.View
	v.Lit, v.Selected = paths, nil
	if s.board.Whole().Gantt.Hides(paths) { // stock covers it, or it is done
		s.unfollow()
		s.arrange()
		return
	}
	if !v.Following {
		s.before = *v
	}
	v.Following = true
	s.arrange()
	s.Chart.look(func(f draw.Frame) { f.FitPaths(paths) })
}

// unfollow goes back to where the chart was. It is yet to be arranged.
func (s *Screen) unfollow() {
	if v := &s.Chart.View; v.Following {
		v.Following = false
		v.Reach = s.before.Reach
		v.Zoom = s.before.Zoom
		v.Scroll = s.before.Scroll
	}
}

// ShowLot picks a lot, and brings it into sight. If its row is hidden, its order is followed.
func (s *Screen) ShowLot(lot int) {
	s.pick(lot)
	if s.Chart.gantt.Shows(lot) {
		s.Chart.look(func(f draw.Frame) { f.RevealLot(lot) })
	} else {
		s.FollowPicked()
	}
}
