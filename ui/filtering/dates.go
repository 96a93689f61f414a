package filtering

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/forms"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/datepicker"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// Dates is a button that names a range of time, and opens a menu of other ranges.
type Dates struct {
	Button *look.Button

	dialogs *dialogs.Stack
	problem *shop.Problem
	dates   filter.Dates
	changed func(filter.Dates)
}

// NewDates returns a button that calls changed with each range that the user chooses. Its label changes only when Show is
// called.
func NewDates(stack *dialogs.Stack, changed func(filter.Dates)) *Dates {
	d := &Dates{dialogs: stack, changed: changed}
	d.Button = look.NewButton(i18n.Say("All dates"), widget.MediumImportance, d.Open)
	d.Button.Icon = theme.MenuDropDownIcon()
	d.Button.IconPlacement = widget.ButtonIconTrailingText
	return d
}

// Show labels the button with a range. With a nil problem, which means that the data has errors, it disables the button. A
// range of fixed dates gets a brief label, to keep the button narrow.
func (d *Dates) Show(p *shop.Problem, dates filter.Dates) {
	d.problem, d.dates = p, dates
	look.EnableIf(p != nil, d.Button)
	if p == nil {
		return
	}
	label := dates.Say(p)
	isFixedRange := dates.Relative == 0 && dates != (filter.Dates{})
	if isFixedRange {
		label = filter.SaySpanBriefly(p.Settings, dates.In(p))
	}
	look.Relabel(&d.Button.Button, label, d.Button.Icon)
}

// Open shows the menu: all dates, the ranges that move with Now, and a range to type.
func (d *Dates) Open() {
	p := d.problem
	if p == nil {
		return
	}
	item := func(label i18n.Phrase, dates filter.Dates) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label.String(), Checked: dates == d.dates, Action: func() { d.changed(dates) }}
	}
	items := []*fyne.MenuItem{item(i18n.Say("All dates"), filter.Dates{})}
	for _, moving := range filter.RelativeSpans(p.Settings) {
		dates := filter.Dates{Relative: moving}
		items = append(items, item(i18n.Say("{1} · {2}", dates.Say(p), filter.SaySpan(p.Settings, dates.In(p))), dates))
	}
	items = append(items, fyne.NewMenuItem(i18n.Say("From and to…").String(), d.askRange))
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), d.dialogs.Window.Canvas(),
		fyne.NewPos(0, d.Button.Size().Height), d.Button)
}

// askRange opens the dialog in which a range is typed. It starts from the present range, or else from the week after Now.
func (d *Dates) askRange() {
	const width = 440
	s := d.problem.Settings
	span := d.dates.In(d.problem)
	if d.dates == (filter.Dates{}) {
		span = shop.Span{From: s.Now, To: s.Now + shop.Week}
	}
	from, fromField := pointEntry(s, span.From, span.From)     // from holds the text, and fromField is the widget to show
	to, toField := pointEntry(s, span.To, span.To-shop.Second) // a range that ends at midnight is typed with the day before
	title := i18n.Say("Dates")
	note := container.NewStack()
	if !s.Dated() {
		title = i18n.Say("Time, in {1}", wording.UnitName(s.TimeUnit))
	}
	fields := container.NewGridWithRows(1, look.Field(i18n.Say("From"), fromField), look.Field(i18n.Say("To"), toField))
	box := dialog.NewCustomWithoutButtons(title.String(), look.AtLeast(width, 0, look.Column(6, fields, look.AtLeast(0, 36, note))),
		d.dialogs.Window)
	confirm := func() {
		span, err := forms.ReadSpan(s, from.Text, to.Text)
		if err != nil {
			note.Objects = []fyne.CanvasObject{look.Wrapped(i18n.Cause(err), look.Caption, look.Alarm, width)}
			note.Refresh()
			return
		}
		box.Hide()
		d.changed(filter.Between(s, span))
	}
	from.OnSubmitted = func(string) { confirm() }
	to.OnSubmitted = func(string) { confirm() }
	box.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, box.Hide), look.NewButton(i18n.Say("OK"), widget.HighImportance, confirm)})
	d.dialogs.Show(box)
	d.dialogs.Window.Canvas().Focus(fromField.(fyne.Focusable))
}

// pointEntry returns the field for one end of a range, both as an entry and as the widget to show. In a shop with no dates the
// field holds point, as a number. In a shop with dates it has a calendar, and holds the day that contains timeInDay.
func pointEntry(s shop.Settings, point, timeInDay shop.Time) (*look.Entry, fyne.CanvasObject) {
	if !s.Dated() {
		entry := look.NewEntry(forms.TypedPoint(s, point))
		return entry, entry
	}
	entry := datepicker.New("", s.Date(timeInDay))
	entry.SetDay(s.Date(timeInDay).Truncate(24 * time.Hour))
	return &entry.Entry, entry
}
