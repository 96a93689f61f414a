// Package dialogs shows messages, questions and lists of options. It keeps track of the open dialogs, so that Escape can close
// the top one, and a change of project can close the forms.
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
	Window  fyne.Window
	open    []openDialog // the top one last
	covered bool         // a dialog of Cover is on show
}

type openDialog struct {
	dialog.Dialog
	isMessage bool // the dialog refers to nothing of the open project, so CloseForms leaves it open
}

// An Answer is a button of a question.
type Answer struct {
	label      i18n.Phrase
	importance widget.Importance
	then       func()
}

// NewAnswer returns a button that closes its dialog and calls then.
func NewAnswer(label i18n.Phrase, importance widget.Importance, then func()) Answer {
	return Answer{label: label, importance: importance, then: then}
}

// Ask puts a question about the open project. It adds Cancel to the answers.
func (s *Stack) Ask(title, question i18n.Phrase, answers ...Answer) {
	cancel := NewAnswer(i18n.Say("Cancel"), widget.MediumImportance, func() {})
	s.Show(s.newQuestion(title, question, append([]Answer{cancel}, answers...)))
}

// Inform shows a message with an OK button.
func (s *Stack) Inform(title i18n.Phrase, message i18n.Value) {
	s.ShowMessage(title, message, []Answer{NewAnswer(i18n.Say("OK"), widget.HighImportance, func() {})})
}

// ShowMessage shows a message with just the given answers. The dialog stays open when another project is opened.
func (s *Stack) ShowMessage(title i18n.Phrase, message i18n.Value, answers []Answer) {
	s.push(openDialog{Dialog: s.newQuestion(title, message, answers), isMessage: true})
}

// newQuestion makes a dialog of a text, which scrolls if it is long, and a button for each answer.
func (s *Stack) newQuestion(title i18n.Phrase, message i18n.Value, answers []Answer) dialog.Dialog {
	const width, maxHeight = 520, 320
	text := look.Paragraph(message)
	text.Resize(fyne.NewSize(width, text.MinSize().Height))
	text.Refresh() // wraps it, so that its height is known
	body := container.NewVScroll(text)
	body.SetMinSize(fyne.NewSize(width, min(maxHeight, text.MinSize().Height+8)))
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), body, s.Window)
	var buttons []fyne.CanvasObject
	for _, a := range answers {
		buttons = append(buttons, look.NewButton(a.label, a.importance, func() {
			d.Hide()
			a.then()
		}))
	}
	d.SetButtons(buttons)
	return d
}

// An Option is one of a list to pick from.
type Option struct {
	title  i18n.Value
	note   i18n.Phrase
	picked func()
}

// NewOption returns an option that closes its list and calls picked.
func NewOption(title i18n.Value, note i18n.Phrase, picked func()) Option {
	return Option{title: title, note: note, picked: picked}
}

// ShowOptions lets the user pick one of the options, or cancel.
func (s *Stack) ShowOptions(title i18n.Phrase, options []Option) {
	const width, maxHeight = 520, 440
	list := look.Column(4)
	body := container.NewVScroll(list)
	d := dialog.NewCustom(title.String(), i18n.Say("Cancel").String(), body, s.Window)
	for _, o := range options {
		lines := look.Column(1, look.NewText(o.title, look.Strong, look.Ink), look.Wrapped(o.note, look.Caption, look.Muted, width-40))
		list.Add(look.NewCard(look.Pad(12, 7, lines), func() {
			d.Hide()
			o.picked()
		}))
	}
	body.SetMinSize(fyne.NewSize(width, min(maxHeight, list.MinSize().Height+4)))
	s.Show(d)
}

// ShowList shows a list of controls that take effect at once, with a Done button.
func (s *Stack) ShowList(title i18n.Phrase, list fyne.CanvasObject) {
	const width, maxHeight = 360, 440
	body := container.NewVScroll(list)
	body.SetMinSize(fyne.NewSize(width, min(maxHeight, list.MinSize().Height)))
	s.Show(dialog.NewCustom(title.String(), i18n.Say("Done").String(), body, s.Window))
}

// ShowNotes shows a message that has a paragraph for each note.
func (s *Stack) ShowNotes(title i18n.Phrase, notes []i18n.Phrase) {
	var text []string
	for _, note := range notes {
		text = append(text, note.String())
	}
	s.Inform(title, i18n.Name(strings.Join(text, "\n\n")))
}

// Show opens a dialog about the open project. Escape and CloseForms close it.
func (s *Stack) Show(d dialog.Dialog) { s.push(openDialog{Dialog: d}) }

// push shows a dialog, and keeps it in the stack until it is closed.
func (s *Stack) push(d openDialog) {
	s.open = append(s.open, d)
	d.SetOnClosed(func() { s.open = slices.DeleteFunc(s.open, func(open openDialog) bool { return open == d }) })
	d.Show()
}

// Cover shows a dialog that blocks the window until uncover is called. Neither Escape nor CloseForms closes it.
func (s *Stack) Cover(d dialog.Dialog) (uncover func()) {
	s.covered = true
	d.Show()
	return func() {
		s.covered = false
		d.Hide()
	}
}

// CloseForms cancels every dialog and pop-up that may refer to a project or scenario that is no longer on show. Messages stay.
func (s *Stack) CloseForms() {
	// Fyne removes an overlay together with all those above it, so everything is closed and the messages are opened again.
	messages := slices.DeleteFunc(slices.Clone(s.open), func(d openDialog) bool { return !d.isMessage })
	for s.Count() > 0 {
		s.CloseTop()
	}
	s.ClosePopUps()
	for _, message := range messages {
		s.push(message)
	}
}

// ClosePopUps closes the menus and calendars of the views. It does nothing while a dialog is open, because any pop-up then
// belongs to that dialog.
func (s *Stack) ClosePopUps() {
	overlays := s.Window.Canvas().Overlays()
	if all := overlays.List(); len(all) > 0 && s.Count() == 0 && !s.covered {
		overlays.Remove(all[0]) // Fyne also removes all those above it
	}
}

// Count returns the number of open dialogs.
func (s *Stack) Count() int { return len(s.open) }

// CloseTop closes the top dialog. There must be one.
func (s *Stack) CloseTop() { s.open[len(s.open)-1].Hide() }
