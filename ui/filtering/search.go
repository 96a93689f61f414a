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

// A Search is a text field that suggests matching names as the user types.
type Search struct {
	look.Entry
	// Layer must be stacked over the views. The suggestions float in it, because a pop-up would take the keyboard away.
	Layer *fyne.Container

	problem           *shop.Problem
	names             *filter.Names // the problem's names; nil until they are first needed
	suggestions       *suggestionList
	suggest           func() (all []suggestion, shown bool) // returns the suggestions for the text, and whether to show the list
	focusNext         func()                                // moves the focus on after Enter or a pick
	focused, browsing bool                                  // browsing is set once a click or Down has asked for the list
}

// newSearch returns a field that suggests any name of its problem. It calls typed at each change of the text, and picked with a
// chosen suggestion.
func newSearch(typed func(string), picked func(suggestion)) *Search {
	s := &Search{}
	s.ExtendBaseWidget(s)
	s.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	s.PlaceHolder = i18n.Say("Find order, product, machine…").String()
	s.suggestions = newSuggestionList(func(chosen suggestion) {
		picked(chosen)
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

// NewProductSearch returns a field for the name of one product that can be made. While it is blank, a click or the Down key lists
// the first few products. The function problem returns the problem whose products are suggested, changed is called at each change
// of the text, and next must move the focus on once a product is chosen.
func NewProductSearch(problem func() *shop.Problem, changed, next func()) (s *Search) {
	s = newSearch(func(string) { changed() }, func(chosen suggestion) { s.SetText(chosen.Name) })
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

// suggestAnyName returns the names of any kind that match the text. If the best match is a product or a customer, it also
// suggests that one's late orders. Shown is false for a blank field. It is true even with no match, so that the list can say
// that there is none.
func (s *Search) suggestAnyName() (all []suggestion, shown bool) {
	if s.problem == nil || strings.TrimSpace(s.Text) == "" {
		return nil, false
	}
	if s.names == nil {
		s.names = filter.NamesOf(s.problem)
	}
	for i, t := range s.names.Suggest(s.Text, maxSuggestions) {
		all = append(all, suggestion{Term: t})
		if i == 0 && s.problem.HasDueDates() && (t.Kind == filter.Product || t.Kind == filter.Customer) {
			all = append(all, suggestion{Term: t, late: true})
		}
	}
	return all, true
}

// showSuggestions shows the list below the field, or hides it if the field lacks the focus or has nothing to suggest.
func (s *Search) showSuggestions() {
	all, shown := s.suggest()
	if !s.focused || !shown {
		s.suggestions.Hide()
		return
	}
	s.suggestions.setItems(all)
	positionOf := fyne.CurrentApp().Driver().AbsolutePositionForObject
	s.suggestions.Move(positionOf(s).Subtract(positionOf(s.Layer)).AddXY(0, s.Size().Height+2))
	s.suggestions.Show()
}

// unfocus hides the list, and gives the keyboard back to the view.
func (s *Search) unfocus() {
	s.suggestions.Hide()
	if c := fyne.CurrentApp().Driver().CanvasForObject(s); c != nil {
		c.Unfocus()
	}
}

// TypedKey moves through the suggestions with Up and Down. Enter picks the highlighted one, and Escape leaves the field with its
// text as it is.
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

// browse lists suggestions even if the field is blank.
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
	if s.problem != nil { // only the filter's field has a problem; a product's field waits to be asked
		s.showSuggestions()
	}
}

// FocusLost hides the list, unless the pointer is on it: a click on a suggestion takes the focus away before the click arrives.
func (s *Search) FocusLost() {
	s.focused, s.browsing = false, false
	s.Entry.FocusLost()
	if !s.suggestions.hovered {
		s.suggestions.Hide()
	}
}
