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
	suggestions       *suggestionList
	suggest           func() (all []suggestion, shown bool)
	focusNext         func() // takes the keys after Enter
	focused, browsing bool   // the second once it has been asked what there is
}

func newSearch(typed func(string), picked func(suggestion)) *Search {
	s := &Search{}
	s.ExtendBaseWidget(s)
	s.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	s.PlaceHolder = i18n.Say("Find order, product, machine…").String()
	s.suggestions = newSuggestionList(func(o suggestion) {
		picked(o)
		s.focusNext()
	})
	s.suggest = s.suggestAnyName
	s.focusNext = s.unfocus
	s.Layer = container.NewWithoutLayout(s.suggestions)
	s.OnChanged = func(text string) {
		typed(text)
		s.showSuggestions()
	}
	return s
}

// NewProductSearch is an entry for one product that can be made. While it is blank, a click or the Down key offers the first few.
func NewProductSearch(problem func() *shop.Problem, changed, next func()) (s *Search) {
	s = newSearch(func(string) { changed() }, func(o suggestion) { s.SetText(o.Name) })
	s.PlaceHolder = i18n.Say("Type to find it…").String()
	s.focusNext = func() {
		s.suggestions.Hide()
		next()
	}
	s.suggest = func() (all []suggestion, shown bool) {
		for _, name := range filter.ProductsLike(problem(), s.Text, maxSuggestions) {
			all = append(all, suggestion{Term: filter.Term{Kind: filter.Product, Name: name}})
		}
		return all, s.Text != "" || s.browsing
	}
	return s
}

// suggestAnyName also offers the late orders of the likeliest product or customer.
func (s *Search) suggestAnyName() (all []suggestion, shown bool) {
	if s.problem == nil || strings.TrimSpace(s.Text) == "" {
		return nil, false
	}
	if s.names == nil {
		s.names = filter.NamesOf(s.problem)
	}
	for i, t := range s.names.Suggest(s.Text, maxSuggestions) {
		all = append(all, suggestion{t, false})
		if i == 0 && s.problem.HasDueDates() && (t.Kind == filter.Product || t.Kind == filter.Customer) {
			all = append(all, suggestion{t, true})
		}
	}
	return all, true
}

func (s *Search) showSuggestions() {
	all, shown := s.suggest()
	if !s.focused || !shown {
		s.suggestions.Hide()
		return
	}
	s.suggestions.setItems(all)
	at := fyne.CurrentApp().Driver().AbsolutePositionForObject
	s.suggestions.Move(at(s).Subtract(at(s.Layer)).AddXY(0, s.Size().Height+2))
	s.suggestions.Show()
}

// unfocus gives the keys back to the view.
func (s *Search) unfocus() {
	s.suggestions.Hide()
	if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil {
		c.Unfocus()
	}
}

// TypedKey implements fyne.Focusable. Enter takes the offer that is marked, and Escape keeps the text as it is.
func (s *Search) TypedKey(key *fyne.KeyEvent) {
	switch key.Name {
	case fyne.KeyDown:
		if s.suggestions.Visible() {
			s.suggestions.highlight(s.suggestions.highlighted + 1)
		} else {
			s.browse()
		}
	case fyne.KeyUp:
		s.suggestions.highlight(s.suggestions.highlighted - 1)
	case fyne.KeyReturn, fyne.KeyEnter:
		s.suggestions.pickHighlighted()
		s.focusNext()
	case fyne.KeyEscape:
		s.unfocus()
	default:
		s.Entry.TypedKey(key)
	}
}

func (s *Search) browse() {
	s.browsing = true
	s.showSuggestions()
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
		s.showSuggestions()
	}
}

// FocusLost implements fyne.Focusable. A click on an offer takes the focus before it arrives.
func (s *Search) FocusLost() {
	s.focused, s.browsing = false, false
	s.Entry.FocusLost()
	if !s.suggestions.hovered {
		s.suggestions.Hide()
	}
}
