// Package dialogs asks and tells, and keeps track of the dialogs that Escape closes.
package dialogs

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Stack is the dialogs that are open over a window.
type Stack struct {
	Window fyne.Window
	open   []dialog.Dialog // the top one last
}

// An Answer is a button of a question.
type Answer struct {
	label      i18n.Phrase
	importance widget.Importance
	then       func()
}

// NewAnswer closes the dialog, then calls then.
func NewAnswer(label i18n.Phrase, importance widget.Importance, then func()) Answer {
	return Answer{label: label, importance: importance, then: then}
}

// Ask adds Cancel to the answers.
func (s *Stack) Ask(title, question i18n.Phrase, answers ...Answer) {
	s.Converse(title, question, append([]Answer{{i18n.Say("Cancel"), widget.MediumImportance, func() {}}}, answers...))
}

// Tell has only OK.
func (s *Stack) Tell(title i18n.Phrase, message i18n.Value) {
	s.Converse(title, message, []Answer{{i18n.Say("OK"), widget.HighImportance, func() {}}})
}

// Converse has just the given answers.
func (s *Stack) Converse(title i18n.Phrase, message i18n.Value, answers []Answer) {
	const width, tallest = 520, 320
	text := look.Paragraph(message)
	text.Resize(fyne.NewSize(width, text.MinSize().Height))
	text.Refresh() // wraps it, so that its height is known
	body := container.NewVScroll(text)
	body.SetMinSize(fyne.NewSize(width, min(tallest, text.MinSize().Height+8)))
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), body, s.Window)
	var buttons []fyne.CanvasObject
	for _, a := range answers {
		buttons = append(buttons, look.NewButton(a.label, a.importance, func() {
			d.Hide()
			a.then()
		}))
	}
	d.SetButtons(buttons)
	s.Show(d)
}

// An Option is one of a list to pick from.
type Option struct {
	title  i18n.Value
	note   i18n.Phrase
	picked func()
}

// NewOption closes the list, then calls picked.
func NewOption(title i18n.Value, note i18n.Phrase, picked func()) Option {
	return Option{title: title, note: note, picked: picked}
}

// Offer lists options to pick one from.
func (s *Stack) Offer(title i18n.Phrase, options []Option) {
	const width, tallest = 520, 440
	list := look.Column(4)
	body := container.NewVScroll(list)
	d := dialog.NewCustom(title.String(), i18n.Say("Cancel").String(), body, s.Window)
	for _, o := range options {
		words := look.Column(1, look.NewText(o.title, look.Strong, look.Ink), look.Wrapped(o.note, look.Caption, look.Muted, width-40))
		list.Add(look.NewCard(look.Pad(12, 7, words), func() {
			d.Hide()
			o.picked()
		}))
	}
	body.SetMinSize(fyne.NewSize(width, min(tallest, list.MinSize().Height+4)))
	s.Show(d)
}

// ShowList shows controls that act at once.
func (s *Stack) ShowList(title i18n.Phrase, list fyne.CanvasObject) {
	const width, tallest = 360, 440
	body := container.NewVScroll(list)
	body.SetMinSize(fyne.NewSize(width, min(tallest, list.MinSize().Height)))
	s.Show(dialog.NewCustom(title.String(), i18n.Say("Done").String(), body, s.Window))
}

// TellNotes gives each note a paragraph.
func (s *Stack) TellNotes(title i18n.Phrase, notes []i18n.Phrase) {
	var text []string
	for _, note := range notes {
		text = append(text, note.String())
	}
	s.Tell(title, i18n.Name(strings.Join(text, "\n\n")))
}

// Show lets Escape close it.
func (s *Stack) Show(d dialog.Dialog) {
	s.open = append(s.open, d)
	d.SetOnClosed(func() { s.open = slices.DeleteFunc(s.open, func(open dialog.Dialog) bool { return open == d }) })
	d.Show()
}

// Count is how many are open.
func (s *Stack) Count() int { return len(s.open) }

// CloseTop needs one to be open.
func (s *Stack) CloseTop() { s.open[len(s.open)-1].Hide() }
