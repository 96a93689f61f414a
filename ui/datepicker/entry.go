// Package datepicker lets a date be typed, or picked from a month's calendar. Fyne's own calendar is not used, because it
// follows the system's language rather than the window's, and takes no arrow keys.
package datepicker

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"prazo/internal/app/project/edit"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// An Entry holds a date as text. Its button, or the Down key, opens the calendar. OnChanged is called whether the date is typed
// or picked.
type Entry struct {
	look.Entry
	DefaultDate time.Time // where the calendar opens while the text is no date
	timed       bool
}

// New returns an entry for a date with no time of day.
func New(text string, defaultDate time.Time) *Entry {
	e := &Entry{DefaultDate: defaultDate}
	e.Text = text
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ActionItem = newIconButton(theme.CalendarIcon(), e.Open)
	return look.Extended(e)
}

// NewTimed returns an entry whose calendar also offers a time of day.
func NewTimed(text string, defaultDate time.Time) *Entry {
	e := New(text, defaultDate)
	e.timed = true
	return e
}

// Date parses the text, and reports whether it is a date.
func (e *Entry) Date() (_ sheet.Moment, ok bool) { return edit.ReadDate(e.Text) }

// SetDay writes a date with no time.
func (e *Entry) SetDay(day time.Time) { e.SetText(edit.TypedDate(sheet.Moment{Date: day})) }

// Open shows the calendar below the entry.
func (e *Entry) Open() {
	canvas := fyne.CurrentApp().Driver().CanvasForObject(e)
	if canvas == nil || e.Disabled() {
		return
	}
	canvas.Focus(e)
	Calendar{Text: e.Text, DefaultDate: e.DefaultDate, Timed: e.timed, Picked: func(text string) {
		e.SetText(text)
		e.CursorColumn = len([]rune(text))
		e.Refresh()
	}}.Show(canvas, fyne.CurrentApp().Driver().AbsolutePositionForObject(e), e.Size().Height)
}

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyDown {
		e.Open()
	} else {
		look.PassOnEscape(e, key, e.Entry.TypedKey)
	}
}
