package datepicker

import (
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// A Calendar is a pop-up for picking a date.
type Calendar struct {
	Text        string            // the field's text; the calendar opens on it if it is a date
	DefaultDate time.Time         // the date to open on otherwise; zero for today
	Timed       bool              // a time of day is offered, which may be left blank
	Picked      func(text string) // gets the date as it would be typed
}

// Show opens the calendar below a field, or above it if there is no room. fieldCorner is the field's top left corner on the
// canvas.
func (c Calendar) Show(canvas fyne.Canvas, fieldCorner fyne.Position, fieldHeight float32) {
	first := c.firstMoment() // the date, and any time, on which the calendar opens
	title := look.NewBlankText(look.Strong, look.Ink)
	title.Align = fyne.TextAlignCenter
	timeField := look.Extended(&timeEntry{})
	timeField.PlaceHolder = "hh:mm"
	if first.HasTime {
		timeField.Text = strings.TrimSuffix(first.Date.Format(time.TimeOnly), ":00") // seconds are shown only if there are any
	}
	var popUp *widget.PopUp
	days := newMonth(first.Date, func(day time.Time) { title.Set(i18n.Date{At: day, Layout: i18n.Say("January 2006")}, look.Ink) })
	days.cancel = func() { popUp.Hide() }
	days.pick = func() {
		picked, valid := c.withTimeOfDay(days.cursor, timeField.Text)
		if !valid { // the time of day cannot be read, so the calendar stays open for it to be typed again
			canvas.Focus(timeField)
			timeField.TypedShortcut(&fyne.ShortcutSelectAll{})
			return
		}
		popUp.Hide()
		c.Picked(edit.TypedDate(picked))
	}
	timeField.cancel = days.cancel
	timeField.OnSubmitted = func(string) { days.pick() }

	previous := newIconButton(theme.NavigateBackIcon(), func() { days.addMonths(-1) })
	next := newIconButton(theme.NavigateNextIcon(), func() { days.addMonths(1) })
	body := look.Column(2, container.NewBorder(nil, nil, look.Pad(8, 4, previous), look.Pad(8, 4, next), title), days)
	if c.Timed {
		caption := look.NewText(i18n.Say("Time of day"), look.Body, look.Muted).FullWidth()
		body.Add(look.Pad(4, 2, container.NewBorder(nil, nil, look.Pad(4, 0, caption), nil, timeField)))
	}
	popUp = widget.NewPopUp(body, canvas)
	look.DropDown(popUp, fieldCorner, fieldHeight)
	canvas.Focus(days)
}

// firstMoment returns the date on which the calendar opens: the date in Text, or else DefaultDate, or else today.
func (c Calendar) firstMoment() sheet.Moment {
	if typed, isDate := edit.ReadDate(c.Text); isDate {
		return typed
	}
	if c.DefaultDate.IsZero() {
		return sheet.Moment{Date: time.Now()}
	}
	return sheet.Moment{Date: c.DefaultDate}
}

// withTimeOfDay adds a typed time to a day. It reports false if the text is neither blank nor a time from 0:00 to 24:00.
func (c Calendar) withTimeOfDay(day time.Time, text string) (picked sheet.Moment, valid bool) {
	text = strings.TrimSpace(text)
	if !c.Timed || text == "" {
		return sheet.Moment{Date: day}, true
	}
	timeOfDay, ok := sheet.ParseClock(text)
	if !ok || timeOfDay < 0 || timeOfDay > 24*time.Hour {
		return sheet.Moment{}, false
	}
	return sheet.Moment{Date: day.Add(timeOfDay), HasTime: true}, true
}

// A timeEntry is the field for the time of day. Escape in it closes the calendar, and not the dialog below that.
type timeEntry struct {
	widget.Entry
	cancel func()
}

func (e *timeEntry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		e.cancel()
	} else {
		e.Entry.TypedKey(key)
	}
}

// An iconButton is an icon that can be clicked. Unlike a button it is skipped by Tab, because a key does the same job.
type iconButton struct {
	widget.Icon
	onTapped func()
}

func newIconButton(icon fyne.Resource, tapped func()) *iconButton {
	button := look.Extended(&iconButton{onTapped: tapped})
	button.Resource = icon
	return button
}

func (b *iconButton) Tapped(*fyne.PointEvent) { b.onTapped() }
func (b *iconButton) Cursor() desktop.Cursor  { return desktop.PointerCursor }
