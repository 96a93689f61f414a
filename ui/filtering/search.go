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

const searchWidth = 220

// A Search narrows the views as it is typed in, and offers the names that fit.
type Search struct {
	look.Entry
	// Layer is to be stacked over the views. The offers float in it, as a pop-up would take the keys away.
	Layer *fyne.Container

	problem           *shop.Problem
	names             *filter.Names // of the problem, once they are needed
	offers            *offers
	suggest           func() (all []offer, shown bool)
	next              func() // takes the keys after Enter
	focused, browsing bool   // the second once it has been asked what there is
}

func newSearch(typed func(string), picked func(offer)) *Search {
	s := &Search{}
	s.ExtendBaseWidget(s)
	s.Wrapping, s.PlaceHolder = fyne.TextWrap(fyne.TextTruncateClip), i18n.Say("Find order, product, machine…").String()
	s.offers = newOffers(func(o offer) {
		picked(o)
		s.next()
	})
	s.suggest, s.next = s.anyName, s.leave
	s.Layer = container.NewWithoutLayout(s.offers)
	s.OnChanged = func(text string) {
		typed(text)
		s.offer()
	}
	return s
}

// NewProductSearch is an entry for one product that can be made. While it is blank, a click or the Down key offers the first few.
func NewProductSearch(problem func() *shop.Problem, changed, next func()) (s *Search) {
	s = newSearch(func(string) { changed() }, func(o offer) { s.SetText(o.Name) })
	s.PlaceHolder = i18n.Say("Type to find it…").String()
	s.next = func() {
		s.offers.Hide()
		next()
	}
	s.suggest = func() (all []offer, shown bool) {
		for _, name := range filter.ProductsLike(problem(), s.Text, mostOffers) {
			all = append(all, offer{Term: filter.Term{Kind: filter.Product, Name: name}})
		}
		return all, s.Text != "" || s.browsing
	}
	return s
}

// anyName also offers the late orders of the likeliest product or customer.
func (s *Search) anyName() (all []offer, shown bool) {
	if s.problem == nil || strings.TrimSpace(s.Text) == "" {
		return nil, false
	}
	if s.names == nil {
		s.names = filter.NamesOf(s.problem)
	}
	for i, t := range s.names.Suggest(s.Text, mostOffers) {
		all = append(all, offer{t, false})
		if i == 0 && s.problem.HasDueDates() && (t.Kind == filter.Product || t.Kind == filter.Customer) {
			all = append(all, offer{t, true})
		}
	}
	return all, true
}

func (s *Search) offer() {
	all, shown := s.suggest()
	if !s.focused || !shown {
		s.offers.Hide()
		return
	}
	s.offers.list(all)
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
		if s.offers.Visible() {
			s.offers.mark(s.offers.marked + 1)
		} else {
			s.browse()
		}
	case fyne.KeyUp:
		s.offers.mark(s.offers.marked - 1)
	case fyne.KeyReturn, fyne.KeyEnter:
		s.offers.take()
		s.next()
	case fyne.KeyEscape:
		s.leave()
	default:
		s.Entry.TypedKey(key)
	}
}

func (s *Search) browse() {
	s.browsing = true
	s.offer()
}

// Tapped implements fyne.Tappable.
func (s *Search) Tapped(e *fyne.PointEvent) {
	s.Entry.Tapped(e)
	s.browse()
}

// FocusGained implements fyne.Focusable.
func (s *Search) FocusGained() {
	s.focused = true
	s.Entry.FocusGained()
	if s.problem != nil { // a product that has been chosen needs no offers
		s.offer()
	}
}

// FocusLost implements fyne.Focusable. A click on an offer takes the focus before it arrives.
func (s *Search) FocusLost() {
	s.focused, s.browsing = false, false
	s.Entry.FocusLost()
	if !s.offers.hovered {
		s.offers.Hide()
	}
}
