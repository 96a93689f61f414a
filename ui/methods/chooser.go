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

// A chooser lists the methods, with the choices and parameters of one beside them.
// Nothing changes until Use is pressed.
type chooser struct {
	runner *runs.Runner
	method solve.Method
	form   *paramForm

	fit     []methodmenu.Listing
	cards   []*look.Card
	details *container.Scroll
	use     *look.Button
}

const listWidth, detailsWidth = 540, 360

// Choose offers a catalogue for the document's problem, and gives the choice to the runner.
func Choose(over *dialogs.Stack, doc *project.Document, runner *runs.Runner, catalogue []solve.Method) {
	c := &chooser{runner: runner, details: container.NewVScroll(look.Column(0))}
	var unfit []methodmenu.Listing
	c.fit, unfit = methodmenu.Split(catalogue, doc.Project().Problem())
	list := c.list(unfit)
	list.SetMinSize(fyne.NewSize(listWidth, max(200, min(640, over.Window.Canvas().Size().Height-190))))
	d := dialog.NewCustomWithoutButtons(i18n.Say("Choose a method").String(),
		container.NewBorder(nil, nil, list, nil, look.AtLeast(detailsWidth, 0, look.NewPanel(look.Pad(2, 2, c.details)))), over.Window)
	c.use = look.NewButton(i18n.Say("Use this method"), widget.HighImportance, func() {
		d.Hide()
		c.runner.Choose(c.method, c.form.settings)
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), c.use})
	c.show(c.fit[0], c.fit[0].Members[0])
	over.Show(d)
	for i, l := range c.fit {
		if l.Has(doc.Method) {
			c.show(l, doc.Method)
			list.ScrollToOffset(fyne.NewPos(0, max(0, c.cards[i].Position().Y-list.Size().Height/2)))
		}
	}
}

// list has the methods that fit, then the others folded away with their reasons.
func (c *chooser) list(unfit []methodmenu.Listing) *container.Scroll {
	const textWidth = listWidth - 48
	cards, reasons := look.Column(4), look.Column(0)
	scroll := container.NewVScroll(look.Pad(6, 0, cards))
	for _, l := range c.fit {
		text := look.Column(1, look.NewText(l.Title, look.Strong, look.Ink), look.Wrapped(l.Summary, look.Caption, look.Muted, textWidth))
		card := look.NewCard(look.Pad(12, 7, text), func() {
			if !l.Has(c.method) {
				c.show(l, l.Members[0])
			}
		})
		c.cards = append(c.cards, card)
		cards.Add(card)
	}
	for _, l := range unfit {
		reason := i18n.Say("It {1}.", i18n.Cause(l.Unfit))
		reasons.Add(look.Pad(12, 5, look.Column(1, look.NewText(l.Title, look.Strong, look.Muted), look.Wrapped(reason, look.Caption, look.Muted, textWidth))))
	}
	if len(unfit) > 0 {
		var fold *fyne.Container
		fold = look.Fold(look.NewText(i18n.Say("Not for this file ({1})", i18n.Count(len(unfit))), look.Body, look.Muted), reasons, func() {
			scroll.Refresh()
			scroll.ScrollToOffset(fyne.NewPos(0, fold.Position().Y))
		})
		cards.Add(fold)
	}
	return scroll
}

func (c *chooser) show(l methodmenu.Listing, m solve.Method) {
	const textWidth = detailsWidth - 40
	settings := c.runner.Settings[m.Name]
	if l.Has(c.method) {
		settings = c.form.settings // another variant keeps what was typed
	}
	c.method = m
	for i, card := range c.cards {
		card.Mark(c.fit[i].Has(m))
	}
	pane := look.Column(10, look.Wrapped(l.Title, look.Title, look.Ink, textWidth))
	for _, choice := range methodmenu.Choices(m) {
		answers := look.Extended(&look.Select{Select: widget.Select{Options: l.Offered(choice.Question), Selected: choice.Answer.String()}})
		answers.OnChanged = func(answer string) { c.show(l, l.Answering(m, choice.Question, answer)) }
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
