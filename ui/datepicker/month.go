package datepicker

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const (
	weeks               = 6      // the most that a month can touch
	dayWidth, dayHeight = 40, 28 // in points
)

// A month is a grid of six weeks that begin on Mondays, with a cursor on one day.
type month struct {
	widget.BaseWidget
	cursor       time.Time
	cells        *fyne.Container // a row of names, then the weeks
	moved        func(time.Time) // is called with the cursor's day whenever that changes
	pick, cancel func()
}

// newMonth returns a grid with the cursor on a day, whose time and zone are dropped. The caller must set pick and cancel.
func newMonth(day time.Time, moved func(time.Time)) *month {
	m := &month{cells: container.NewGridWithColumns(7), moved: moved}
	for range 7 * (1 + weeks) {
		m.cells.Add(look.NewCell())
	}
	m.ExtendBaseWidget(m)
	m.moveTo(time.Date(day.Year(), day.Month(), day.Day(), 0, 0, 0, 0, time.UTC))
	return m
}

func (m *month) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(look.AtLeast(7*(dayWidth+8), (1+weeks)*dayHeight, m.cells))
}

// dayOfCell returns the day in a cell. Cell 0 is the Monday on or before the first of the month, and the cells with the weekdays' names are
// -7 to -1, so that each gets a day of its weekday.
func (m *month) dayOfCell(cell int) time.Time {
	first := m.cursor.AddDate(0, 0, 1-m.cursor.Day())
	daysSinceMonday := int(first.Weekday()+6) % 7
	return first.AddDate(0, 0, cell-daysSinceMonday)
}

// moveTo puts the cursor on a day, and fills the grid with that day's month.
func (m *month) moveTo(cursor time.Time) {
	m.cursor = cursor
	for i, cell := range m.cells.Objects {
		day := m.dayOfCell(i - 7) // the first seven cells are the weekdays' names
		style := look.Style{Align: fyne.TextAlignCenter}
		var text i18n.Value = i18n.Count(day.Day())
		switch {
		case i < 7:
			text = i18n.Date{At: day, Layout: i18n.Say("Mon").Sense("a date's layout")}
			style.Font = look.Caption
			style.Colour = look.Muted
		case day.Equal(cursor):
			style.Font = look.Strong
			style.Colour = look.Paper
			style.Fill = look.Accent
		case day.Month() != cursor.Month():
			style.Colour = look.Muted
		}
		look.FillCell(cell, text, style)
	}
	m.moved(cursor)
}

// addMonths moves the cursor to the same day of another month, or to the last day of a month that is too short.
func (m *month) addMonths(months int) {
	firstDay := m.cursor.AddDate(0, 0, 1-m.cursor.Day()).AddDate(0, months, 0)
	daysInMonth := firstDay.AddDate(0, 1, -1).Day()
	m.moveTo(firstDay.AddDate(0, 0, min(m.cursor.Day(), daysInMonth)-1))
}

// Tapped picks the day under the pointer. Row 0 has the names of the days, and picks nothing. A tap on the very edge counts for
// the last row or column.
func (m *month) Tapped(e *fyne.PointEvent) {
	column := int(7 * e.Position.X / m.Size().Width)
	row := int((1 + weeks) * e.Position.Y / m.Size().Height)
	if row > 0 {
		m.moveTo(m.dayOfCell(7*(min(row, weeks)-1) + min(column, 6)))
		m.pick()
	}
}

// The methods of fyne.Focusable.

func (m *month) FocusGained()   {}
func (m *month) FocusLost()     {}
func (m *month) TypedRune(rune) {}

// TypedKey moves the cursor by a day, a week or a month, picks its day, or cancels. Any other key moves it by zero days.
func (m *month) TypedKey(key *fyne.KeyEvent) {
	days := map[fyne.KeyName]int{fyne.KeyLeft: -1, fyne.KeyRight: 1, fyne.KeyUp: -7, fyne.KeyDown: 7}
	switch key.Name {
	case fyne.KeyPageUp:
		m.addMonths(-1)
	case fyne.KeyPageDown:
		m.addMonths(1)
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		m.pick()
	case fyne.KeyEscape:
		m.cancel()
	default:
		m.moveTo(m.cursor.AddDate(0, 0, days[key.Name]))
	}
}
