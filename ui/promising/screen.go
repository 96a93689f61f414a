// Package promising is the view that finds a date for a new order: the enquiry, the answer, and a preview of the plan.
package promising

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/report"
	"prazo/internal/app/runs"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/gantt"
	"prazo/internal/ui/look"
)

// Parts are what the screen needs of the session and the window.
type Parts struct {
	Doc      *project.Document
	Promiser *runs.Promiser
	Runner   *runs.Runner
	Worker   *background.Worker
	Canvas   fyne.Canvas
	Accepted func(order int) // is called with the new order's index once it is in the plan
}

// A Screen has the enquiry's form above the answer. It shows an answer only while the enquiry and the plan stay as they were.
type Screen struct {
	parts   Parts
	content *fyne.Container
	form    *form
	body    *fyne.Container // shows either notice or result
	notice  *look.Notice
	result  fyne.CanvasObject

	details                *container.Scroll
	accept                 *look.Button
	longer, longerInNotice *widget.Button // "Look for longer", beside an answer and in the notice that no date was found
	preview                *gantt.Screen

	enquiryErrors []i18n.Phrase // why the last enquiry was refused
	wasPlanning   bool          // a run was under way at the last update
	answer        *runs.PromiseResult
	chosen        *promise.Offer // the offer in the preview; nil if there is none
}

// NewScreen returns the view, with a blank enquiry.
func NewScreen(parts Parts) *Screen {
	s := &Screen{parts: parts, details: container.NewVScroll(look.Column(0)), preview: gantt.NewPreview(parts.Canvas)}
	s.form = newForm(parts.Canvas, s.onEnquiryChanged, s.askOrStop)
	s.accept = look.NewButton(i18n.Phrase{}, widget.HighImportance, s.Accept)
	longer := func() *widget.Button {
		return widget.NewButton(i18n.Say("Look for longer").String(), func() { s.ask(thoroughSearch) })
	}
	// A button can be in only one place, so the answer's details and the notice each get their own.
	s.longer = longer()
	s.longerInNotice = longer()
	s.notice = look.NewNotice(s.longerInNotice)
	answer := container.NewBorder(nil, look.Pad(6, 4, s.accept), nil, nil, s.details)
	s.result = look.Sidebar(sidebarWidth, answer, s.preview.Content())
	s.body = container.NewStack(s.notice.Content, s.result)
	s.result.Hide()
	s.content = container.NewStack(container.NewBorder(look.Column(0, s.form.content, widget.NewSeparator()), nil, nil, nil,
		s.body), s.form.layer)
	s.form.addLine()
	parts.Promiser.EnquiryChanged() // a change of language builds a new screen, whose blank form must show no old answer
	return s
}

// Content returns the whole view.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Tools returns nil, because the view has no tools below the tabs.
func (s *Screen) Tools() fyne.CanvasObject { return nil }

// Interrupt cancels what the pointer is doing on the preview.
func (s *Screen) Interrupt() { s.preview.Interrupt() }

// Reset blanks the enquiry, and forgets its problem and its answer.
func (s *Screen) Reset() {
	s.enquiryErrors = nil
	s.showAnswer(nil)
	s.form.clear()
	s.form.problem = nil
}

// Present gives the form the plan's problem, for its products and dates.
func (s *Screen) Present(b *report.Board) { s.form.setProblem(b.Problem) }

// Focus gives the keyboard to the first product's field.
func (s *Screen) Focus() { s.parts.Canvas.Focus(s.form.lines[0].product) }

// TypedKey passes keys on to the preview.
func (s *Screen) TypedKey(key fyne.KeyName) {
	if s.chosen != nil {
		s.preview.TypedKey(key)
	}
}

// Escape passes Escape to the preview, and reports whether the preview had a use for it.
func (s *Screen) Escape() bool { return s.chosen != nil && s.preview.Escape() }

// onEnquiryChanged takes away the answer or the errors of the enquiry as it was before.
func (s *Screen) onEnquiryChanged() {
	s.parts.Promiser.EnquiryChanged()
	if s.answer != nil || s.enquiryErrors != nil {
		s.enquiryErrors = nil
		s.Update()
	}
}

func (s *Screen) askOrStop() {
	if s.parts.Promiser.Asking() {
		s.parts.Runner.Stop()
	} else {
		s.ask(usualSearch)
	}
}

// The values of ask's parameter.
const usualSearch, thoroughSearch = false, true

// ask starts the search for a date, or shows what is wrong with the enquiry. A thorough search is the longer one of "Look for
// longer".
func (s *Screen) ask(thorough bool) {
	s.enquiryErrors = nil
	why := s.parts.Promiser.Ask(s.form.enquiry(), thorough)
	if why != nil {
		s.enquiryErrors = forms.SayEnquiryError(why)
	}
	s.Update()
}

// Accept enters the order with the chosen offer, and blanks the form.
func (s *Screen) Accept() {
	s.parts.Promiser.Accept(s.chosen, s.form.order.Text, s.form.customer.Text, func(order int) {
		s.form.clear()
		s.parts.Accepted(order)
	})
}

// Update brings the buttons up to date with the promiser, and shows the answer or a notice in its place.
func (s *Screen) Update() {
	parts := s.parts
	asking := parts.Promiser.Asking()
	answer := parts.Promiser.Answer()
	if asking {
		look.Relabel(s.form.ask, i18n.Say("Stop"), theme.MediaStopIcon())
	} else {
		look.Relabel(s.form.ask, i18n.Say("Find the date"), theme.SearchIcon())
	}
	s.form.setLocked(asking)
	if s.wasPlanning && !parts.Doc.IsPlanning() {
		s.enquiryErrors = nil // the enquiry may have been refused only because of that run
	}
	s.wasPlanning = parts.Doc.IsPlanning()
	look.EnableIf(asking || parts.Doc.CheckChangeable() == nil, s.form.ask)
	look.EnableIf(!parts.Doc.IsPlanning() && !parts.Worker.Busy(), s.longer, s.longerInNotice)
	look.ShowIf(answer != nil, s.longerInNotice)
	if answer != s.answer {
		s.showAnswer(answer)
	}
	look.EnableIf(!parts.Doc.IsPlanning() && !parts.Worker.Busy() && s.chosen != nil && s.chosen.InTime(), s.accept)
	switch {
	case s.chosen != nil:
		look.ShowOnly(s.body, s.result)
		return
	case asking:
		s.notice.Set(i18n.Say("When can we have it?"), look.Ink, parts.Worker.Status)
	case s.enquiryErrors != nil:
		s.notice.Set(i18n.Say("Check the enquiry"), look.Alarm, s.enquiryErrors...)
	case answer != nil: // the answer has no offer, or one would be chosen
		s.notice.Set(i18n.Say("No date was found"), look.Alarm, promise.SayNoEarliestDate(parts.Doc.Board().Problem))
	default:
		s.notice.Set(i18n.Say("When can we have it?"), look.Ink,
			i18n.Say("Type a product and a quantity, and get the earliest date that harms no other order."),
			i18n.Say("Add a wanted date to see which orders would slip. Asking changes nothing."))
	}
	look.ShowOnly(s.body, s.notice.Content)
}

// showAnswer shows an answer, or none for nil. It starts on the offer for the wanted date if that date is met, because that is
// what was asked for, or if there is no other offer. An answer with no offer leaves chosen nil, and Update then shows a notice.
func (s *Screen) showAnswer(result *runs.PromiseResult) {
	s.answer, s.chosen = result, nil
	switch {
	case result == nil:
		s.preview.Reset()
		s.details.Content = look.Column(0)
	case result.ByWanted != nil && (result.MeetsWanted() || result.Earliest == nil):
		s.chooseOffer(result.ByWanted)
	case result.Earliest != nil:
		s.chooseOffer(result.Earliest)
	}
	if s.chosen != nil && s.chosen.InTime() { // Space then accepts, and Shift+Tab goes to the cards
		s.parts.Canvas.Focus(s.accept)
	}
}

// chooseOffer shows an offer's details, and follows the new order in its plan.
func (s *Screen) chooseOffer(offer *promise.Offer) {
	s.chosen = offer
	look.ShowOnly(s.body, s.result) // the chart needs its size to fit the order
	s.preview.Reset()
	s.preview.Present(s.answer.Previews[offer])
	s.preview.Follow(offer.Order())
	s.showOfferDetails()
	look.EnableIf(offer.InTime(), s.accept)
}
