package promising

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const sidebarWidth, textWidth = 350, 350 - 36

// showOfferDetails fills the sidebar with a card for each offer and the details of the chosen one.
func (s *Screen) showOfferDetails() {
	offer := s.chosen
	list := look.Column(8)
	s.addOfferCards(list)
	if s.answer.MayImprove {
		caveat := look.Wrapped(promise.SayMayImprove(), look.Caption, look.Muted, textWidth-s.longer.MinSize().Width-8)
		list.Add(container.NewBorder(nil, nil, nil, container.NewCenter(s.longer), caveat))
	}
	s.addDelays(list)
	addSection(list, i18n.Say("Limited by"), offer.SayLimits())
	addSection(list, i18n.Say("Purchases"), offer.SayPurchases())
	addSection(list, i18n.Say("Components"), offer.SayComponents())
	addSection(list, i18n.Say("Changes"), append([]i18n.Phrase{s.answer.SayChanges(offer)}, offer.Notes...))
	s.details.Content = look.Pad(8, 6, list)
	s.details.Refresh()
	s.details.ScrollToTop()
	s.labelAcceptButton()
}

// addOfferCards appends a card for the earliest date that harms no other order, and one for the wanted date if there is one.
func (s *Screen) addOfferCards(list *fyne.Container) {
	problem := s.chosen.Problem
	if earliest := s.answer.Earliest; earliest != nil {
		date := wording.ShortTime(problem.Settings, earliest.Finish)
		list.Add(s.offerCard(earliest, i18n.Say("Earliest, harming no other order"), date, look.Ink))
	} else {
		list.Add(look.Wrapped(promise.SayNoEarliestDate(problem), look.Body, look.Alarm, textWidth))
	}
	if byWanted := s.answer.ByWanted; byWanted != nil {
		colour := look.Ink
		if byWanted.Delays != nil || !s.answer.MeetsWanted() {
			colour = look.Alarm
		}
		date := wording.ShortDue(problem.Settings, s.answer.Wanted)
		list.Add(s.offerCard(byWanted, i18n.Say("Wanted by"), date, colour, s.answer.SayWanted()))
	}
}

// offerCard returns a card that chooses an offer when it is clicked. The card of the chosen offer is highlighted.
func (s *Screen) offerCard(
	offer *promise.Offer, caption i18n.Phrase, date i18n.Value, colour fyne.ThemeColorName, remarks ...i18n.Phrase,
) *look.Card {
	lines := look.Column(1, look.NewText(caption, look.Caption, look.Muted), look.NewText(date, look.Figure, colour))
	for _, remark := range remarks {
		lines.Add(look.Wrapped(remark, look.Caption, colour, textWidth-20))
	}
	card := look.NewCard(look.Pad(10, 6, lines), func() { s.chooseOffer(offer) })
	card.Mark(offer == s.chosen)
	return card
}

// labelAcceptButton puts the chosen date on the button. If other orders would be delayed, the button says so and stands out less.
func (s *Screen) labelAcceptButton() {
	offer := s.chosen
	label := i18n.Say("Accept {1}", wording.ShortDue(offer.Problem.Settings, offer.Due()))
	s.accept.Importance = widget.HighImportance
	if offer.Delays != nil {
		label = i18n.Say("{1}, delaying {2} {2|order|orders}", label, i18n.Count(len(offer.Delays)))
		s.accept.Importance = widget.MediumImportance
	}
	s.accept.Text = label.String()
	s.accept.Icon = theme.ConfirmIcon()
	s.accept.Refresh()
}

// addSection appends a title with its lines to a list, unless there are no lines.
func addSection(list *fyne.Container, title i18n.Phrase, lines []i18n.Phrase) {
	if lines == nil {
		return
	}
	section := look.Column(2, look.NewText(title, look.Strong, look.Ink))
	for _, line := range lines {
		section.Add(look.Wrapped(line, look.Caption, look.Ink, textWidth))
	}
	list.Add(section)
}

// addDelays appends the orders that the chosen offer would delay. A click on one follows it in the preview.
func (s *Screen) addDelays(list *fyne.Container) {
	const maxListed = 60
	offer := s.chosen
	if offer.Delays == nil {
		return
	}
	rows := look.Column(0, look.NewText(i18n.Say("Would slip"), look.Strong, look.Ink))
	for _, d := range offer.Delays[:min(maxListed, len(offer.Delays))] {
		name := look.NewText(i18n.Name(offer.Problem.Orders[d.Order].Name), look.Caption, look.Accent)
		delay := look.NewText(offer.SayDelay(d), look.Caption, look.Alarm).FullWidth()
		rows.Add(look.NewCard(look.Pad(8, 3, container.NewBorder(nil, nil, nil, delay, name)), func() { s.preview.Follow(d.Order) }))
	}
	if unlisted := len(offer.Delays) - maxListed; unlisted > 0 {
		rows.Add(look.NewText(i18n.Say("and {1} more", i18n.Count(unlisted)), look.Caption, look.Muted))
	}
	list.Add(rows)
	list.Add(widget.NewSeparator())
}
