package shifts

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A weekPane has a row of shifts for each weekday. If the ticked machines and crews have several calendars, it shows one at a
// time.
type weekPane struct {
	content, days *fyne.Container
	scroll        *container.Scroll
	weekSelect    *look.Select
	copyMonday    *look.Button
	addButtons    [7]*look.Button // by time.Weekday
	rota          *hours.Rota
	weeks         []*hours.Week
	shown         *hours.Week // nil while nobody is ticked
	canvas        fyne.Canvas
	changed       func()
}

// newWeekPane builds the pane, which calls changed after each edit.
func newWeekPane(rota *hours.Rota, canvas fyne.Canvas, changed func()) *weekPane {
	w := &weekPane{rota: rota, canvas: canvas, changed: changed, days: look.Column(2), weekSelect: look.Extended(&look.Select{})}
	w.weekSelect.PlaceHolder = " "
	w.weekSelect.OnChanged = func(string) {
		if index := w.weekSelect.SelectedIndex(); index >= 0 {
			w.shown = w.weeks[index]
			w.fillDays()
		}
	}
	w.copyMonday = look.NewButton(i18n.Say("Copy Monday to the other weekdays"), widget.MediumImportance, func() {
		w.shown.CopyMondayToWeekdays()
		w.fillDays()
	})
	w.scroll = container.NewHScroll(w.days)
	height := 7*(look.NewEntry("").MinSize().Height+2) + 6 // seven rows with their gaps, and the scroll bar
	choices := container.NewGridWithColumns(2, look.Field(i18n.Say("Calendar"), calendarChoice(rota, w.fill)),
		look.Field(i18n.Say("The week of"), w.weekSelect))
	w.content = look.Column(6, choices, look.AtLeast(0, height, w.scroll), look.Row(0, w.copyMonday))
	return w
}

// fill lists the weeks of the ticked machines and crews, one for each calendar, and stays on the same week if it is still listed.
func (w *weekPane) fill() {
	w.weeks = w.rota.Weeks()
	w.weekSelect.Options = nil
	for i, week := range w.weeks {
		title := w.rota.SayWeek(week)
		if len(w.weeks) > 1 {
			title = i18n.Say("{1} of {2}, {3}", i18n.Count(i+1), i18n.Count(len(w.weeks)), title)
		}
		w.weekSelect.Options = append(w.weekSelect.Options, title.String())
	}
	look.EnableIf(w.weeks != nil, w.weekSelect, w.copyMonday)
	if w.weeks == nil {
		w.shown = nil
		w.weekSelect.ClearSelected()
		w.fillDays()
		return
	}
	w.weekSelect.SetSelectedIndex(max(0, slices.Index(w.weeks, w.shown))) // OnChanged then sets shown, and calls fillDays
}

// fillDays rebuilds the rows of the week that is shown.
func (w *weekPane) fillDays() {
	w.days.Objects = nil
	if w.shown != nil {
		for _, day := range hours.Weekdays {
			w.days.Add(w.dayRow(day))
		}
	}
	w.scroll.Refresh()
	w.changed()
}

// dayRow returns the fields for one day's shifts, with buttons to remove a shift and to add one.
func (w *weekPane) dayRow(day time.Weekday) fyne.CanvasObject {
	// thenRebuild wraps a button's edit. Rebuilding the rows replaces that button, so the focus goes to the day's new Add button.
	thenRebuild := func(edit func()) func() {
		return func() {
			edit()
			w.fillDays()
			w.canvas.Focus(w.addButtons[day])
		}
	}
	timeField := func(text *string) fyne.CanvasObject {
		e := look.NewEntry(*text)
		e.OnChanged = func(typed string) {
			*text = typed
			w.changed()
		}
		return look.AtLeast(58, 0, e)
	}
	row := look.Row(4, look.AtLeast(36, 0, look.NewText(hours.SayDay(day), look.Strong, look.Ink)))
	shifts := w.shown.Days[day]
	for i := range shifts {
		row.Add(look.Row(2, timeField(&shifts[i].From), look.NewText(i18n.Name("–"), look.Body, look.Muted).FullWidth(), timeField(&shifts[i].To),
			iconButton(theme.CancelIcon(), thenRebuild(func() { w.shown.Remove(day, i) }))))
	}
	w.addButtons[day] = iconButton(theme.ContentAddIcon(), thenRebuild(func() { w.shown.Add(day) }))
	if len(shifts) == 0 {
		row.Add(look.AtLeast(58, 0, look.Pad(8, 0, look.NewText(i18n.Say("Closed").Sense("a day"), look.Body, look.Muted).FullWidth())))
		w.addButtons[day].Text = i18n.Say("Add a shift").String()
	}
	row.Add(w.addButtons[day])
	return row
}
