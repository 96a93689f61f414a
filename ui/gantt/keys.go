package gantt

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
)

// arrows gives each arrow key's direction: along in time, and down the rows.
var arrows = map[fyne.KeyName]struct{ along, down int }{
	fyne.KeyLeft:  {-1, 0},
	fyne.KeyRight: {1, 0},
	fyne.KeyUp:    {0, -1},
	fyne.KeyDown:  {0, 1},
}

// TypedKey handles a key while no field has the focus. During a drag, which the key M can start, the arrows move the dragged bars,
// Enter drops them, and other keys do nothing. Otherwise the arrows pick another bar, and the other keys are commands.
func (s *Screen) TypedKey(key fyne.KeyName) {
	view := &s.Chart.View
	arrow, isArrow := arrows[key]
	s.prepareDragPreview()
	view.Notice = i18n.Phrase{}
	switch {
	case isArrow && view.Drag != nil:
		const nudge = 8 // how far one key moves the bars, in points
		s.Chart.changeView(func(f ganttchart.Frame) { f.NudgeDrag(nudge*float32(arrow.along), arrow.down) })
		s.updateDragPreview()
	case isArrow:
		s.pickNeighbour(arrow.along, arrow.down)
	case key == fyne.KeyReturn && view.Drag != nil:
		s.drop()
	case view.Drag == nil:
		s.runKeyCommand(key)
	}
}

// pickNeighbour picks the next bar in a direction, and scrolls to it. Along is -1 for earlier and 1 for later, down is -1 for
// the row above and 1 for the row below, and one of the two is 0. A selection stays as it is, so that Space can add the bar to
// it.
func (s *Screen) pickNeighbour(along, down int) {
	view := &s.Chart.View
	lot, found := s.Chart.frame().Neighbour(view.Picked, along, down)
	if !found {
		return
	}
	if view.Selected == nil {
		s.pick(lot)
	}
	view.Picked = &lot
	s.Chart.changeView(func(f ganttchart.Frame) { f.RevealLot(lot) })
}

// runKeyCommand runs the command of a key other than an arrow, while no bar is being dragged.
func (s *Screen) runKeyCommand(key fyne.KeyName) {
	picked := s.Chart.View.Picked
	x, y := s.Chart.frame().CentreOf(picked) // stands in for the pointer, for the menu and for a move
	switch key {
	case fyne.KeyD:
		s.SetZoomLevel(ganttchart.OneDay)
	case fyne.KeyW:
		s.SetZoomLevel(ganttchart.OneWeek)
	case fyne.KeyA:
		s.SetZoomLevel(ganttchart.WholePlan)
	case fyne.KeyHome:
		s.Chart.changeView(ganttchart.Frame.GoToNow)
	case fyne.KeyComma, fyne.KeyPeriod:
		s.Chart.changeView(func(f ganttchart.Frame) { f.StepInTime(key == fyne.KeyComma) }) // the comma goes back
	case fyne.KeyPageUp:
		s.Chart.changeView(func(f ganttchart.Frame) { f.ScrollPages(-1) })
	case fyne.KeyPageDown:
		s.Chart.changeView(func(f ganttchart.Frame) { f.ScrollPages(1) })
	case fyne.KeyReturn:
		s.FollowPicked()
	case fyne.KeyF10, desktop.KeyMenu:
		if isHeld(fyne.KeyModifierShift) { // Shift asks for the row's menu, and not the bar's
			x = 0 // over the row's name
			s.Chart.View.Picked = nil
		}
		scale := s.Chart.Magnification()
		corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(s.Chart)
		s.OnMenu(corner.AddXY(x*scale, y*scale), s.Chart.frame().SpotAt(x, y))
	case fyne.KeySpace:
		if picked != nil {
			s.Chart.View.Picked = nil // so that only this bar is toggled
			s.toggleSelection(*picked)
		}
	case fyne.KeyM:
		if picked != nil && s.canMoveBars() {
			s.startDrag(*picked, x)
			s.Chart.Refresh()
		}
	}
}
