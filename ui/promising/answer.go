package promising

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const sidebarWidth, textWidth = 350, 350 - 36

// showOfferDetails fills the sidebar with a card for each offer and the details of the chosen one, and labels the Accept button.
func (s *Screen) showOfferDetails() {
	result, offer := s.answer, s.chosen
	settings := offer.Problem.Settings
	list := look.Column(8)
	card := func(of *promise.Offer, caption i18n.Phrase, date i18n.Value, colour fyne.ThemeColorName, remarks ...i18n.Phrase) {
		words := look.Column(1, look.NewText(caption, look.Caption, look.Muted), look.NewText(date, look.Figure, colour))
		for _, remark := range remarks {
			words.Add(look.Wrapped(remark, look.Caption, colour, textWidth-20))
		}
		c := look.NewCard(look.Pad(10, 6, words), func() { s.chooseOffer(of) })
		c.Mark(of == offer)
		list.Add(c)
	}
	if e := result.Earliest; e != nil {
		card(e, i18n.Say("Earliest, harming no other order"), draw.ShortPoint(settings, e.Finish), look.Ink)
	} else {
		list.Add(look.Wrapped(promise.SayNone(offer.Problem), look.Body, look.Alarm, textWidth))
	}
	if w := result.ByWanted; w != nil {
		colour := look.Ink
		if w.Delays != nil || !result.MeetsWanted() {
			colour = look.Alarm
		}
		card(w, i18n.Say("Wanted by"), draw.ShortDue(settings, result.Wanted), colour, result.SayWanted())
	}
	if result.Rough {
		list.Add(container.NewBorder(nil, nil, nil, container.NewCenter(s.longer),
			look.Wrapped(promise.SayRough(), look.Caption, look.Muted, textWidth-s.longer.MinSize().Width-8)))
	}
	s.addDelays(list)
	addSection(list, i18n.Say("Limited by"), offer.SayLimits())
	addSection(list, i18n.Say("Purchases"), offer.SayPurchases())
	addSection(list, i18n.Say("Components"), offer.SayComponents())
	addSection(list, i18n.Say("Changes"), append([]i18n.Phrase{result.SayChanges(offer)}, offer.Notes...))
	s.details.Content = look.Pad(8, 6, list)
	s.details.Refresh()
	s.details.ScrollToTop()
	label := i18n.Say("Accept {1}", draw.ShortDue(settings, offer.Due()))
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
	words := look.Column(2, look.NewText(title, look.Strong, look.Ink))
	for _, line := range lines {
		words.Add(look.Wrapped(line, look.Caption, look.Ink, textWidth))
	}
	list.Add(words)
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
		by := look.NewText(offer.SayDelay(d), look.Caption, look.Alarm).Whole()
		rows.Add(look.NewCard(look.Pad(8, 3, container.NewBorder(nil, nil, nil, by, name)), func() { s.preview.Follow(d.Order) }))
	}
	if rest := len(offer.Delays) - maxListed; rest > 0 {
		rows.Add(look.NewText(i18n.Say("and {1} more", i18n.Count(rest)), look.Caption, look.Muted))
	}
	list.Add(rows)
	list.Add(widget.NewSeparator())
}
