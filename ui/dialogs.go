package ui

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

// An answer is a button of a question.
type answer struct {
	label      i18n.Phrase
	importance widget.Importance
	then       func()
}

// ask adds Cancel to the answers.
func (w *Window) ask(title, question i18n.Phrase, answers ...answer) {
	w.converse(title, question, append([]answer{{i18n.Say("Cancel"), widget.MediumImportance, func() {}}}, answers...))
}

func (w *Window) tell(title i18n.Phrase, message i18n.Value) {
	w.converse(title, message, []answer{{i18n.Say("OK"), widget.HighImportance, func() {}}})
}

func (w *Window) converse(title i18n.Phrase, message i18n.Value, answers []answer) {
	const width, tallest = 520, 320
	text := look.Paragraph(message)
	text.Resize(fyne.NewSize(width, text.MinSize().Height))
	text.Refresh() // wraps it, so that its height is known
	body := container.NewVScroll(text)
	body.SetMinSize(fyne.NewSize(width, min(tallest, text.MinSize().Height+8)))
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), body, w.window)
	var buttons []fyne.CanvasObject
	for _, a := range answers {
		buttons = append(buttons, look.NewButton(a.label, a.importance, func() {
			d.Hide()
			a.then()
		}))
	}
	d.SetButtons(buttons)
	w.showDialog(d)
}

// An option is one of a list to pick from.
type option struct {
	title  i18n.Value
	note   i18n.Phrase
	picked func()
}

func (w *Window) offer(title i18n.Phrase, options []option) {
	const width, tallest = 520, 440
	list := look.Column(4)
	body := container.NewVScroll(list)
	d := dialog.NewCustom(title.String(), i18n.Say("Cancel").String(), body, w.window)
	for _, o := range options {
		words := look.Column(1, look.NewText(o.title, look.Strong, look.Ink), look.Wrapped(o.note, look.Caption, look.Muted, width-40))
		list.Add(look.NewCard(look.Pad(12, 7, words), func() {
			d.Hide()
			o.picked()
		}))
	}
	body.SetMinSize(fyne.NewSize(width, min(tallest, list.MinSize().Height+4)))
	w.showDialog(d)
}

// showList shows controls that act at once.
func (w *Window) showList(title i18n.Phrase, list fyne.CanvasObject) {
	const width, tallest = 360, 440
	body := container.NewVScroll(list)
	body.SetMinSize(fyne.NewSize(width, min(tallest, list.MinSize().Height)))
	w.showDialog(dialog.NewCustom(title.String(), i18n.Say("Done").String(), body, w.window))
}

func (w *Window) tellNotes(title i18n.Phrase, notes []i18n.Phrase) {
	var text []string
	for _, note := range notes {
		text = append(text, note.String())
	}
	w.tell(title, i18n.Name(strings.Join(text, "\n\n")))
}

// showDialog lets Escape close it.
func (w *Window) showDialog(d dialog.Dialog) {
	w.dialogs = append(w.dialogs, d)
	d.SetOnClosed(func() { w.dialogs = slices.DeleteFunc(w.dialogs, func(open dialog.Dialog) bool { return open == d }) })
	d.Show()
}

func (w *Window) typedKey(key *fyne.KeyEvent) {
	switch {
	case key.Name != fyne.KeyEscape:
	case len(w.dialogs) > 0:
		w.dialogs[len(w.dialogs)-1].Hide()
	case w.hasPlan() && w.views.current == w.ganttView:
		w.gantt.Escape()
	}
}
