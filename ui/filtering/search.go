package filtering

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

const searchWidth = 230

// A Search narrows the views as it is typed in, and offers the names that fit.
type Search struct {
	look.Entry
	// Layer is to be stacked over the views. The offers float in it, as a pop-up would take the keys away.
	Layer *fyne.Container

	problem *shop.Problem
	names   *filter.Names // of the problem, once they are needed
	offers  *offers
	focused bool
}

func newSearch(typed func(string), picked func(offer)) *Search {
	s := &Search{}
	s.ExtendBaseWidget(s)
	s.Wrapping, s.PlaceHolder = fyne.TextWrap(fyne.TextTruncateClip), i18n.Say("Find order, product, machine…").String()
	s.offers = newOffers(func(o offer) {
		picked(o)
		s.leave()
	})
	s.Layer = container.NewWithoutLayout(s.offers)
	s.OnChanged = func(text string) {
		typed(text)
		s.offer()
	}
	return s
}

func (s *Search) offer() {
	if !s.focused || s.problem == nil || strings.TrimSpace(s.Text) == "" {
		s.offers.Hide()
		return
	}
	if s.names == nil {
		s.names = filter.NamesOf(s.problem)
	}
	s.offers.list(s.names.Suggest(s.Text, mostOffers), s.problem.HasDueDates())
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject
	s.offers.Move(at(s).Subtract(at(s.Layer)).AddXY(0, s.Size().Height+2))
	s.offers.Show()
}

// leave gives the keys back to the view.
func (s *Search) leave() {
	s.offers.Hide()
	if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil {
		c.Unfocus()
	}
}

// TypedKey implements fyne.Focusable. Enter takes the offer that is marked, and Escape keeps the text as it is.
func (s *Search) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyDown:
		s.offers.mark(s.offers.marked + 1)
	case fyne.KeyUp:
		s.offers.mark(s.offers.marked - 1)
	case fyne.KeyReturn, fyne.KeyEnter:
		s.offers.take()
		s.leave()
	case fyne.KeyEscape:
		s.leave()
	default:
		s.Entry.TypedKey(key)
	}
}

// FocusGained implements fyne.Focusable.
func (s *Search) FocusGained() {
	s.focused = true
	s.Entry.FocusGained()
	s.offer()
}

// FocusLost implements fyne.Focusable. A click on an offer takes the focus before it arrives.
func (s *Search) FocusLost() {
	s.focused = false
	if s.Entry.FocusLost(); !s.offers.hovered {
		s.offers.Hide()
	}
}
