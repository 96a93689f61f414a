package shifts

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/hours"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/datepicker"
	"prazo/internal/ui/look"
)

// A holidayPane lists the days on which the ticked machines and crews are closed, above the fields for adding more.
type holidayPane struct {
	content, list *fyne.Container
	scroll        *container.Scroll
	first, last   *datepicker.Entry
	reason        *look.Entry
	errorBox      *fyne.Container
	rota          *hours.Rota
	canvas        fyne.Canvas
}

// newHolidayPane builds the pane. The calendar for the last day opens near the first day.
func newHolidayPane(rota *hours.Rota, canvas fyne.Canvas) *holidayPane {
	s := rota.Problem().Settings
	h := &holidayPane{rota: rota, canvas: canvas, list: look.Column(6), errorBox: look.Column(0), reason: look.NewEntry(""),
		first: datepicker.New("", s.Date(s.Now)), last: datepicker.New("", s.Date(s.Now))}
	h.reason.PlaceHolder = i18n.Say("Holiday").String()
	h.first.OnChanged = func(string) {
		if day, ok := h.first.Date(); ok {
			h.last.DefaultDate = day.Date
		}
	}
	submit := func(string) { h.add() }
	h.first.OnSubmitted = submit
	h.last.OnSubmitted = submit
	h.reason.OnSubmitted = submit
	h.scroll = container.NewVScroll(h.list)
	fields := look.Column(4, container.NewGridWithColumns(2, look.Field(i18n.Say("First day"), h.first),
		look.Field(i18n.Say("Last day"), h.last)),
		look.Field(i18n.Say("Reason"), container.NewBorder(nil, nil, nil,
			look.NewButton(i18n.Say("Add"), widget.MediumImportance, func() { h.add() }), h.reason)))
	h.content = container.NewBorder(nil, look.Column(2, h.errorBox, fields), nil, nil, h.scroll)
	return h
}

// add adds the holiday in the fields and blanks them, or shows what is wrong with it.
func (h *holidayPane) add() (added bool) {
	err := h.rota.AddHoliday(h.first.Text, h.last.Text, h.reason.Text)
	h.errorBox.Objects = nil
	if err != nil {
		h.errorBox.Add(look.Wrapped(i18n.Cause(err), look.Caption, look.Alarm, holidaysWidth))
	} else {
		h.first.SetText("")
		h.last.SetText("")
		h.reason.SetText("")
	}
	h.fill()
	h.canvas.Focus(h.first)
	return err == nil
}

// addPending adds a holiday that was filled in but not yet added. It reports false if that holiday is invalid.
func (h *holidayPane) addPending() bool {
	return strings.TrimSpace(h.first.Text+h.last.Text) == "" || h.add()
}

// fill lists the holidays, each with a button that removes it.
func (h *holidayPane) fill() {
	h.list.Objects = nil
	for _, each := range h.rota.Holidays() {
		why := each.Whose
		if each.Reason != "" {
			why = i18n.Say("{1} · {2}", i18n.Name(each.Reason), each.Whose)
		}
		lines := look.Column(0, look.Wrapped(filter.SaySpan(h.rota.Problem().Settings, each.Span), look.Body, look.Ink,
			holidaysWidth-50), look.NewText(why, look.Caption, look.Muted))
		h.list.Add(container.NewBorder(nil, nil, nil, iconButton(theme.CancelIcon(), func() {
			h.rota.RemoveHoliday(each)
			h.fill()
			h.canvas.Focus(h.first)
		}), lines))
	}
	if h.list.Objects == nil {
		h.list.Add(look.NewText(i18n.Say("None to come"), look.Body, look.Muted))
	}
	h.content.Refresh()
}
