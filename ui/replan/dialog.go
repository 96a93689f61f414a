// Package replan has the forms that ask what has happened since the plan was made: in the shop, or to one lot.
package replan

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/project/forms"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/runs"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/datepicker"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A Dialog asks for news from the shop floor, and passes it to the planner.
type Dialog struct {
	Doc     *project.Document
	Planner *runs.Planner
	Worker  *background.Worker
	Dialogs *dialogs.Stack
	Started func() // is called once the news has been accepted, and the dialog has closed
}

const columnWidth = 250

// checkReplannable reports whether the plan can be replanned now. If it cannot, the user is told why.
func (d Dialog) checkReplannable() bool {
	why := d.Planner.CheckReplannable()
	if why != nil {
		d.Dialogs.Inform(i18n.Say("Cannot replan"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
	return why == nil
}

// A field is a text field, with or without a calendar.
type field interface {
	fyne.Widget
	fyne.Focusable
	fyne.Shortcutable
}

// A formBase is what the form for the shop and the form for one lot have in common.
type formBase struct {
	board      *report.Board
	submit     func() // does what the main button does; set by Dialog.show
	firstField field  // gets the focus when the dialog opens
}

// show opens a form as a dialog. body is the form's fields, and base must have its firstField set. The main button is labelled
// verb and calls send, which must call onResult once, at once or later. With nil the dialog closes, and with an error it stays
// open and shows the error. The button does nothing while the worker is busy, so the form cannot be sent twice. otherButtons go
// between Cancel and the main button.
func (d Dialog) show(base *formBase, title, verb i18n.Phrase, body fyne.CanvasObject, send func(onResult func(error)), otherButtons ...fyne.CanvasObject) {
	errorLines := look.Column(0)
	width := body.MinSize().Width - 24
	box := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width),
		look.Column(6, body, look.Pad(12, 0, look.AtLeast(0, 20, errorLines))), d.Dialogs.Window)
	onResult := func(why error) {
		if why == nil {
			box.Hide()
			d.Started()
			return
		}
		errorLines.Objects = nil
		for _, line := range forms.SayReplanError(why) {
			errorLines.Add(look.Wrapped(line, look.Body, look.Alarm, width))
		}
		box.Refresh()
		box.Resize(box.MinSize())
	}
	base.submit = func() {
		if !d.Worker.Busy() {
			send(onResult)
		}
	}
	buttons := append([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, box.Hide)}, otherButtons...)
	box.SetButtons(append(buttons, look.NewButton(verb, widget.HighImportance, base.submit)))
	d.Dialogs.Show(box)
	d.Dialogs.Window.Canvas().Focus(base.firstField)
	base.firstField.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// nowFields returns the field for Now, and a box labelled asPlanned for whether all went to plan until then. Below them it says
// what those answers mean for the plan's lots. The field for Now becomes the form's firstField, so every form must call
// nowFields before Dialog.show.
func (base *formBase) nowFields(f *forms.Form, asPlanned i18n.Phrase) []fyne.CanvasObject {
	const twoLines = 34      // a height in points, kept free so that the form does not jump as the text changes
	passed := look.Column(0) // the text about the lots that Now has passed
	showPassed := func() {
		passed.Objects = look.Wrapped(f.SayPassed(base.board), look.Caption, look.Muted, columnWidth).Objects
		passed.Refresh()
	}
	showPassed()
	base.firstField = base.timeEntry(&f.Now, i18n.Phrase{}, showPassed)
	return []fyne.CanvasObject{
		look.Field(base.timeLabel(i18n.Say("Now")), base.firstField),
		look.Column(0, newCheck(asPlanned, f.AsPlanned, func(on bool) {
			f.AsPlanned = on
			showPassed()
		}), look.AtLeast(0, twoLines, passed)),
	}
}

// timeLabel adds to a field's name the format in which a point in time is typed.
func (base *formBase) timeLabel(name i18n.Phrase) i18n.Phrase {
	if settings := base.board.Problem.Settings; !settings.Dated() {
		return i18n.Say("{1} ({2} from the start)", name, wording.UnitName(settings.TimeUnit))
	}
	return i18n.Say("{1} (year-month-day hh:mm)", name)
}

// entry returns a field that edits text.
func (base *formBase) entry(text *string) *look.Entry {
	e := look.NewEntry(*text)
	base.bind(e, text, i18n.Phrase{}, func() {})
	return e
}

// timeEntry returns a field that edits text as a point in time. It has a calendar if the shop has dates.
func (base *formBase) timeEntry(text *string, placeholder i18n.Phrase, changed func()) field {
	if settings := base.board.Problem.Settings; settings.Dated() {
		e := datepicker.NewTimed(*text, settings.Date(settings.Now))
		base.bind(&e.Entry, text, placeholder, changed)
		return e
	}
	e := look.NewEntry(*text)
	base.bind(e, text, placeholder, changed)
	return e
}

// bind makes a field write what is typed to text and call changed, and submit the form on Enter.
func (base *formBase) bind(e *look.Entry, text *string, placeholder i18n.Phrase, changed func()) {
	e.PlaceHolder = placeholder.String()
	e.OnChanged = func(typed string) {
		*text = typed
		changed()
	}
	e.OnSubmitted = func(string) { base.submit() }
}

func newCheck(text i18n.Phrase, on bool, changed func(bool)) fyne.CanvasObject {
	c := look.Extended(&look.Check{})
	c.Text = text.String()
	c.Checked = on
	c.OnChanged = changed
	return c
}

// newSelect returns a drop-down list of names, with the one at the index initial selected. It calls choose with each selected
// index, including the initial one. If initial is -1, nothing is selected and choose is not called for it.
func newSelect(initial int, names []string, choose func(int)) *look.Select {
	s := look.Extended(&look.Select{Select: widget.Select{Options: names}})
	s.OnChanged = func(string) { choose(s.SelectedIndex()) }
	s.SetSelectedIndex(initial)
	return s
}

// A choice is an option that needs a sentence to explain it.
type choice[T comparable] struct {
	value       T
	title, note i18n.Phrase
}

// choiceCards returns a grid with a card for each choice, and highlights the chosen one. It calls choose with each chosen value,
// including initial.
func choiceCards[T comparable](columns int, choices []choice[T], initial T, choose func(T)) fyne.CanvasObject {
	grid := container.NewGridWithColumns(columns)
	pick := func(value T) {
		for i, c := range choices {
			grid.Objects[i].(*look.Card).Mark(c.value == value)
		}
		choose(value)
	}
	for _, c := range choices {
		lines := look.Column(1, look.NewText(c.title, look.Strong, look.Ink), look.Wrapped(c.note, look.Caption, look.Muted, columnWidth))
		grid.Add(look.NewCard(look.Pad(12, 6, look.AtLeast(columnWidth, 0, lines)), func() { pick(c.value) }))
	}
	pick(initial)
	return grid
}

func titledColumn(title i18n.Phrase, fields ...fyne.CanvasObject) fyne.CanvasObject {
	fields = append([]fyne.CanvasObject{look.NewText(title, look.Strong, look.Ink)}, fields...)
	return look.NewPanel(look.Pad(12, 10, look.AtLeast(columnWidth, 0, look.Column(8, fields...))))
}
