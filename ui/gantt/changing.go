package gantt

import (
	"slices"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
)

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

// grab takes a selection or a load whole, or with Shift one lot of it.
func (s *Screen) grab(lot int, x float32) {
	if why := s.pins.Movable(lot); why != nil {
		s.notify(i18n.Say("This bar cannot be moved: {1}.", because(why)))
		return
	}
	fyne.CurrentApp().Driver().CanvasForObject(s.Chart).Unfocus() // so that Escape is heard
	s.Chart.View.Drag = nil
	s.getReady()
	f, bar := s.Chart.frame(), s.bar(lot)
	others := slices.DeleteFunc(slices.Clone(s.Chart.View.Selected), func(other int) bool { return slices.Contains(bar, other) })
	if held(fyne.KeyModifierShift) {
		bar, others = bar[:1], nil
	}
	f.Grab(s.board.Plan, lot, x, bar[1:]...)
	if s.isSelected(lot) && len(others) > 0 {
		f.GrabToo(others)
	}
	s.foresight.Take(*s.Chart.View.Drag)
}

// getReady is called as the pointer moves over the chart, or a key is pressed, since a drag may follow.
func (s *Screen) getReady() {
	if s.Chart.View.Drag == nil && !s.previewing {
		s.foresight = s.pins.Foresight(s.foresight)
	}
}

// foresee keeps the outlook up with the bar in the hand. Only one is worked out at a time, and the last stays on show meanwhile.
func (s *Screen) foresee() {
	d := s.Chart.View.Drag
	if d == nil || s.foreseeing || s.foresight == nil {
		return
	}
	if !s.Chart.frame().Astray() {
		d.Outlook = nil
		return
	}
	if d.Outlook != nil && d.Outlook.Machine == d.Machine && d.Outlook.Start == d.Start {
		return
	}
	s.foreseeing = true
	s.foresight.Look(*d, func(outlook draw.Outlook) {
		s.foreseeing = false
		if s.Chart.View.Drag == d {
			d.Outlook = &outlook
		}
		s.foresee()
		s.Chart.Refresh()
	})
}

// drop lets go of the bar in the hand. One that has not left its place was only clicked, with an unsteady hand.
func (s *Screen) drop() {
	v, astray := &s.Chart.View, s.Chart.frame().Astray()
	d := *v.Drag
	v.Drag = nil
	if !astray {
		s.pick(d.Lot)
		return
	}
	v.Picked = &d.Lot
	if !v.Following {
		v.Lit = nil
	}
	if d.With == nil {
		v.Selected = nil
	}
	if why := s.pins.Drop(d); why != nil {
		s.notify(i18n.Say("Not moved: {1}.", because(why)))
	}
}

// Escape gives up a drag, or else closes the panel, or else lets go of what is lit. It reports whether there was any such thing.
func (s *Screen) Escape() bool {
	switch v := &s.Chart.View; {
	case v.Drag != nil:
		v.Drag = nil
		if s.Chart.gesture == moving {
			s.Chart.gesture = abandoned
		}
	case !v.Notice.IsZero():
		v.Notice = i18n.Phrase{}
	case s.panel.topic != nothing:
		s.open(nothing)
	case v.Lit != nil || v.Picked != nil || v.Selected != nil || v.Following:
		s.letGo()
	default:
		return false
	}
	s.Chart.Refresh()
	return true
}

// PickedIsPinned is about the selection if there is one, and is false when nothing is picked.
func (s *Screen) PickedIsPinned() bool {
	lots := s.handful()
	return lots != nil && s.board.Gantt.Pinned(lots...)
}

// TogglePin pins or unpins the selection, or else the picked bar.
func (s *Screen) TogglePin() {
	if lots := s.handful(); lots == nil {
		s.notify(i18n.Say("First click the bar to pin or unpin."))
	} else if why := s.pins.Toggle(lots...); why != nil {
		s.notify(i18n.Say("Nothing was changed: {1}.", because(why)))
	}
}

// UnpinAll frees every lot that has not started.
func (s *Screen) UnpinAll() {
	if why := s.pins.UnpinAll(); why != nil {
		s.notify(i18n.Say("Nothing was changed: {1}.", because(why)))
	}
}
