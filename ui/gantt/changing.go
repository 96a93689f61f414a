package gantt

import (
	"slices"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/i18n"
)

// showNotice says at the foot of the chart why something cannot be done.
func (s *Screen) showNotice(notice i18n.Phrase) {
	s.Chart.View.Notice = notice
	s.Chart.Refresh()
}

// sayCause words an error for a notice. An error that is itself a phrase is used as it is.
func sayCause(why error) i18n.Value {
	if phrase, ok := why.(i18n.Phrase); ok { //nolint:errorlint // a wrapped phrase would lose what wraps it
		return phrase
	}
	return i18n.Cause(why)
}

func (s *Screen) canMoveBars() bool { return !s.presenting && !s.isPreview }

// startDrag starts moving a lot, with the pointer at x in the picture. The other lots of its batch move with it, and so does
// the selection if the lot is selected. With Shift held, the lot moves alone. If the lot cannot be moved, a notice says why,
// and no drag begins. The caller must have checked canMoveBars.
func (s *Screen) startDrag(lot int, x float32) {
	if why := s.pins.CheckMovable(lot); why != nil {
		s.showNotice(i18n.Say("This bar cannot be moved: {1}.", sayCause(why)))
		return
	}
	fyne.CurrentApp().Driver().CanvasForObject(s.Chart).Unfocus() // so that Escape reaches the window, and can cancel the drag
	s.Chart.View.Drag = nil                                       // prepareDragPreview does nothing during a drag
	s.prepareDragPreview()                                        // sets dragPreview, because CheckMovable has shown that the plan can be changed
	f := s.Chart.frame()
	barLots := s.lotsOfBar(lot) // the lots that share the bar, beginning with lot itself
	otherSelected := slices.DeleteFunc(slices.Clone(s.Chart.View.Selected), func(other int) bool { return slices.Contains(barLots, other) })
	if isHeld(fyne.KeyModifierShift) {
		barLots, otherSelected = barLots[:1], nil
	}
	f.StartDrag(s.board.Plan, lot, x, barLots[1:]...)
	if s.isSelected(lot) && len(otherSelected) > 0 {
		f.AddToDrag(otherSelected)
	}
	s.dragPreview.BeginDrag(*s.Chart.View.Drag)
}

// prepareDragPreview starts the background work that a drag's preview needs. It is called whenever the pointer moves over the
// chart or a key is pressed, so that the work is done before a drag begins.
func (s *Screen) prepareDragPreview() {
	if s.Chart.View.Drag == nil && !s.isPreview {
		s.dragPreview = s.pins.DragPreview(s.dragPreview)
	}
}

// updateDragPreview works out in the background what dropping the dragged bars at their present place would do. Only one preview
// is worked out at a time, and the last one stays on the chart meanwhile. When a preview arrives, the function calls itself, in
// case the bars have moved on.
func (s *Screen) updateDragPreview() {
	drag := s.Chart.View.Drag
	if drag == nil || s.awaitingPreview || s.dragPreview == nil {
		return
	}
	if !s.Chart.frame().DragHasMoved() {
		drag.Preview = nil
		return
	}
	if drag.Preview != nil && drag.Preview.Machine == drag.Machine && drag.Preview.Start == drag.Start { // the preview is up to date
		return
	}
	s.awaitingPreview = true
	s.dragPreview.PreviewDrop(*drag, func(preview ganttchart.DropPreview) {
		s.awaitingPreview = false
		if s.Chart.View.Drag == drag { // the drag has not ended meanwhile
			drag.Preview = &preview
		}
		s.updateDragPreview()
		s.Chart.Refresh()
	})
}

// drop ends the drag, of which there must be one, and pins the dragged bars where they are. A bar that has not left its place
// counts as clicked, by an unsteady hand. After a move the dragged lot is the picked one, and the selection is kept only if it
// moved too.
func (s *Screen) drop() {
	view := &s.Chart.View
	hasMoved := s.Chart.frame().DragHasMoved()
	drag := *view.Drag
	view.Drag = nil
	if !hasMoved {
		s.pick(drag.Lot)
		return
	}
	view.Picked = &drag.Lot
	if !view.Following { // a followed order stays highlighted, because the highlight decides which rows are shown
		view.Highlighted = nil
	}
	if drag.OtherSelected == nil { // no other selected bar was dragged along
		view.Selected = nil
	}
	why := s.pins.Drop(drag)
	if why != nil {
		s.showNotice(i18n.Say("Not moved: {1}.", sayCause(why)))
	}
}

// Escape backs out of one thing: a drag, a notice, the side panel, or the selection, in that order. It reports false if there
// was none of those.
func (s *Screen) Escape() bool {
	view := &s.Chart.View
	switch {
	case view.Drag != nil:
		view.Drag = nil
		if s.Chart.gesture == moving { // the bars were held by the pointer, and not by the keys
			s.Chart.gesture = cancelled
		}
	case !view.Notice.IsZero():
		view.Notice = i18n.Phrase{}
	case s.panel.topic != noTopic:
		s.openPanel(noTopic)
	case view.Highlighted != nil || view.Picked != nil || view.Selected != nil || view.Following:
		s.clearSelection()
	default:
		return false
	}
	s.Chart.Refresh()
	return true
}

// PickedIsPinned reports whether the selection, or else the picked bar, is pinned. It is false if there is neither.
func (s *Screen) PickedIsPinned() bool {
	lots := s.targetLots()
	return lots != nil && s.board.Gantt.AllPinned(lots...)
}

// TogglePin pins or unpins the selection, or else the picked bar.
func (s *Screen) TogglePin() {
	lots := s.targetLots()
	if lots == nil {
		s.showNotice(i18n.Say("First click the bar to pin or unpin."))
		return
	}
	why := s.pins.Toggle(lots...)
	if why != nil {
		s.showNotice(i18n.Say("Nothing was changed: {1}.", sayCause(why)))
	}
}

// UnpinAll removes the pin of every lot that has not started.
func (s *Screen) UnpinAll() {
	why := s.pins.UnpinAll()
	if why != nil {
		s.showNotice(i18n.Say("Nothing was changed: {1}.", sayCause(why)))
	}
}
