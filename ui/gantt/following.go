package gantt

import (
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
)

// Follow fits one order on the screen, or with periods its products. The chart zooms to the order's time, and shows only the
// rows that it passes through.
func (s *Screen) Follow(order int) {
	s.Chart.View.Picked = nil
	s.followPaths(s.board.Gantt.PathsOfOrder(order))
}

// FollowPicked is Follow for the highlighted order.
func (s *Screen) FollowPicked() {
	if highlighted := s.Chart.View.Highlighted; len(highlighted) > 0 {
		s.followPaths(highlighted)
	} else {
		s.showNotice(i18n.Say("First click a bar of the order."))
	}
}

// followPaths highlights some orders, or with periods products, and fits the chart to them. It saves the view for unfollow to go
// back to. If the paths have no bars, the chart goes back to all its rows instead.
func (s *Screen) followPaths(paths []int) {
	view := &s.Chart.View
	view.Highlighted, view.Selected = paths, nil
	if s.board.Whole().Gantt.HidesAll(paths) { // they have no bars: stock covers them, or they are done
		s.unfollow()
		s.rebuildRows()
		return
	}
	if !view.Following {
		s.savedView = *view
	}
	view.Following = true
	s.rebuildRows()
	s.Chart.changeView(func(f ganttchart.Frame) { f.FitPaths(paths) })
}

// unfollow restores the zoom and scroll from before an order was followed. The caller must then call rebuildRows.
func (s *Screen) unfollow() {
	if view := &s.Chart.View; view.Following {
		view.Following = false
		view.ZoomLevel = s.savedView.ZoomLevel
		view.Zoom = s.savedView.Zoom
		view.Scroll = s.savedView.Scroll
	}
}

// ShowLot picks a lot, and brings it into sight. If its row is hidden, its order is followed.
func (s *Screen) ShowLot(lot int) {
	s.pick(lot)
	if s.Chart.gantt.Shows(lot) {
		s.Chart.changeView(func(f ganttchart.Frame) { f.RevealLot(lot) })
	} else {
		s.FollowPicked()
	}
}
