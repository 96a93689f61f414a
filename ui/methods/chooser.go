// Package methods is the dialog in which a method and its parameters are chosen.
package methods

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/runs"
	"prazo/internal/app/runs/methodmenu"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A chooser lists the methods, with the variants and parameters of the selected one beside them. Nothing changes until Use is
// pressed.
type chooser struct {
	runner *runs.Runner
	method solve.Method // the selected one
	form   *paramForm

	applicable []methodmenu.Listing
	cards      []*look.Card // by index in applicable
	details    *container.Scroll
	use        *look.Button
}

const listWidth, detailsWidth = 540, 360

// Choose opens the dialog with the methods of a catalogue, and gives the user's choice to the runner. It starts on the
// document's method, or on the first one if that does not apply. The document must have a problem, and some method must apply to
// it, as the automatic one always does.
func Choose(stack *dialogs.Stack, doc *project.Document, runner *runs.Runner, catalogue []solve.Method) {
	c := &chooser{runner: runner, details: container.NewVScroll(look.Column(0))}
	var inapplicable []methodmenu.Listing
	c.applicable, inapplicable = methodmenu.Split(catalogue, doc.Project().Problem())
	list := c.methodList(inapplicable)
	const minHeight, maxHeight = 200, 640
	const frameHeight = 190 // the dialog's title, buttons and margins
	list.SetMinSize(fyne.NewSize(listWidth, max(minHeight, min(maxHeight, stack.Window.Canvas().Size().Height-frameHeight))))
	d := dialog.NewCustomWithoutButtons(i18n.Say("Choose a method").String(),
		container.NewBorder(nil, nil, list, nil, look.AtLeast(detailsWidth, 0, look.NewPanel(look.Pad(2, 2, c.details)))), stack.Window)
	c.use = look.NewButton(i18n.Say("Use this method"), widget.HighImportance, func() {
		d.Hide()
		c.runner.Choose(c.method, c.form.settings)
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), c.use})
	c.showMethod(c.applicable[0], c.applicable[0].Members[0])
	stack.Show(d)
	for i, listing := range c.applicable {
		if listing.Has(doc.Method) {
			c.showMethod(listing, doc.Method)
			list.ScrollToOffset(fyne.NewPos(0, max(0, c.cards[i].Position().Y-list.Size().Height/2)))
		}
	}
}

// methodList returns a card for each applicable method. The methods that do not apply are in a collapsed section below them, each with its
// reason.
func (c *chooser) methodList(inapplicable []methodmenu.Listing) *container.Scroll {
	const textWidth = listWidth - 48
	cards := look.Column(4)
	reasons := look.Column(0)
	scroll := container.NewVScroll(look.Pad(6, 0, cards))
	for _, listing := range c.applicable {
		text := look.Column(1, look.NewText(listing.Title, look.Strong, look.Ink),
			look.Wrapped(listing.Summary, look.Caption, look.Muted, textWidth))
		card := look.NewCard(look.Pad(12, 7, text), func() {
			if !listing.Has(c.method) {
				c.showMethod(listing, listing.Members[0])
			}
		})
		c.cards = append(c.cards, card)
		cards.Add(card)
	}
	for _, listing := range inapplicable {
		reason := i18n.Say("It {1}.", i18n.Cause(listing.NotApplicable))
		reasons.Add(look.Pad(12, 5, look.Column(1, look.NewText(listing.Title, look.Strong, look.Muted),
			look.Wrapped(reason, look.Caption, look.Muted, textWidth))))
	}
	if len(inapplicable) > 0 {
		var section *fyne.Container
		section = look.Collapsible(look.NewText(i18n.Say("Not for this file ({1})", i18n.Count(len(inapplicable))), look.Body, look.Muted), reasons, func() {
			scroll.Refresh()
			scroll.ScrollToOffset(fyne.NewPos(0, section.Position().Y))
		})
		cards.Add(section)
	}
	return scroll
}

// showMethod selects a method of a listing, and fills the details with its variants, summary and parameters.
func (c *chooser) showMethod(listing methodmenu.Listing, m solve.Method) {
	const textWidth = detailsWidth - 40
	settings := c.runner.Settings[m.Name]
	if listing.Has(c.method) { // c.method is still the previous choice; at the first call it is zero, and there is no form yet
		settings = c.form.settings // another variant keeps what was typed
	}
	c.method = m
	for i, card := range c.cards {
		card.Mark(c.applicable[i].Has(m))
	}
	pane := look.Column(10, look.Wrapped(listing.Title, look.Title, look.Ink, textWidth))
	for _, choice := range methodmenu.Choices(m) {
		answers := look.Extended(&look.Select{Select: widget.Select{
			Options:  listing.AnswersTo(choice.Question),
			Selected: choice.Answer.String(),
		}})
		answers.OnChanged = func(answer string) { c.showMethod(listing, listing.ClosestWithAnswer(m, choice.Question, answer)) }
		pane.Add(look.Column(3, look.Wrapped(choice.Question, look.Strong, look.Ink, textWidth), answers))
	}
	pane.Add(look.Wrapped(m.Summary, look.Caption, look.Muted, textWidth))
	c.form = newParamForm(m, settings, textWidth, func(valid bool) { look.EnableIf(valid, c.use) })
	pane.Add(widget.NewSeparator())
	pane.Add(c.form.content)
	pane.Add(look.NewText(i18n.Say("On the command line: {1}", i18n.Name(m.Name)), look.Caption, look.Muted))
	c.details.Content = look.Pad(14, 10, pane)
	c.details.Refresh()
}
