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
	Text   string            // the field's text; the calendar opens on it if it is a date
	Near   time.Time         // the date to open on otherwise; zero for today
	Timed  bool              // a time of day is offered, which may be left blank
	Picked func(text string) // gets the date as it would be typed
}

// Show opens the calendar below a field, or above it if there is no room. Field is the field's top left corner, and height is
// its height.
func (c Calendar) Show(canvas fyne.Canvas, field fyne.Position, height float32) {
	first, isDate := edit.ReadDate(c.Text)
	if !isDate {
		first = sheet.Moment{Date: c.Near}
		if c.Near.IsZero() {
			first.Date = time.Now()
		}
	}
	title := look.NewText(i18n.Name(""), look.Strong, look.Ink)
	timeField := look.Extended(&timeEntry{})
	title.Align = fyne.TextAlignCenter
	timeField.PlaceHolder = "hh:mm"
	if first.HasTime {
		timeField.Text = strings.TrimSuffix(first.Date.Format(time.TimeOnly), ":00")
	}
	var popUp *widget.PopUp
	days := newMonth(first.Date, func(day time.Time) { title.Set(i18n.Date{At: day, Layout: i18n.Say("January 2006")}, look.Ink) })
	days.cancel = func() { popUp.Hide() }
	days.pick = func() {
		picked := sheet.Moment{Date: days.cursor}
		if typed := strings.TrimSpace(timeField.Text); c.Timed && typed != "" {
			timeOfDay, ok := sheet.ParseClock(typed)
			if !ok || timeOfDay < 0 || timeOfDay > 24*time.Hour {
				canvas.Focus(timeField)
				timeField.TypedShortcut(&fyne.ShortcutSelectAll{})
				return
			}
			picked = sheet.Moment{Date: days.cursor.Add(timeOfDay), HasTime: true}
		}
		popUp.Hide()
		c.Picked(edit.TypedDate(picked))
	}
	timeField.cancel = days.cancel
	timeField.OnSubmitted = func(string) { days.pick() }
	turn := func(icon fyne.Resource, months int) fyne.CanvasObject {
		o := look.Extended(&iconButton{onTapped: func() { days.addMonths(months) }})
		o.Resource = icon
		return look.Pad(8, 4, o)
	}
	body := look.Column(2, container.NewBorder(nil, nil, turn(theme.NavigateBackIcon(), -1), turn(theme.NavigateNextIcon(), 1), title), days)
	if c.Timed {
		body.Add(look.Pad(4, 2, container.NewBorder(nil, nil,
			look.Pad(4, 0, look.NewText(i18n.Say("Time of day"), look.Body, look.Muted).Whole()), nil, timeField)))
	}
	popUp = widget.NewPopUp(body, canvas)
	look.DropDown(popUp, field, height)
	canvas.Focus(days)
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

func (o *iconButton) Tapped(*fyne.PointEvent) { o.onTapped() }
func (o *iconButton) Cursor() desktop.Cursor  { return desktop.PointerCursor }
