package scenarios

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A form is a dialog whose main button is enabled only while its fields are valid.
type form struct {
	note    *look.Text
	confirm *look.Button
}

// showForm opens a dialog with some fields. Its main button is labelled verb, closes the dialog and calls confirmed.
func (a *Actions) showForm(title, verb i18n.Phrase, fields fyne.CanvasObject, confirmed func()) form {
	const width = 500
	f := form{note: look.NewBlankText(look.Body, look.Muted)}
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width),
		look.AtLeast(width, 0, look.Column(4, fields, look.Pad(0, 8, f.note))), a.Dialogs.Window)
	f.confirm = look.NewButton(verb, widget.HighImportance, func() {
		d.Hide()
		confirmed()
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), f.confirm})
	a.Dialogs.Show(d)
	return f
}

// showValidation shows err and disables the main button. If err is nil, it shows note and enables the button.
func (f form) showValidation(note i18n.Value, err error) {
	look.EnableIf(err == nil, f.confirm)
	if err != nil {
		f.note.Set(i18n.Cause(err), look.Alarm)
	} else {
		f.note.Set(note, look.Muted)
	}
}
