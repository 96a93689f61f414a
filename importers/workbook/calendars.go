package workbook

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// readCalendars reads the table Calendars, in which each row adds a shift on some days of the week. A shift whose To is not after
// its From ends on the next day.
func (r *reader) readCalendars() {
	t := r.openTable(schema.CalendarsTable)
	if t == nil {
		return
	}
	names := t.Columns["Calendar"]
	dayLists := t.Columns["Days"]
	froms := t.Columns["From"]
	tos := t.Columns["To"]
	for row := range t.DataRows() {
		if !r.p.Settings.Dated() {
			r.RequireStart(names, row) // a weekday means nothing unless time zero has a date
		}
		name := names.Text(row)
		days, ok := values.ParseDays(dayLists.At(row).Text)
		if cell, given := dayLists.Cell(row); given && !ok {
			dayLists.Fail(row, i18n.Say("{1} does not name days of the week; write Mon-Fri, or Mon, Wed, Sat", spelling.QuoteCell(cell)))
		}
		from := froms.TimeOfDay(row)
		to := tos.TimeOfDay(row)
		if from >= shop.Day {
			froms.Fail(row, i18n.Say("a shift must start before 24:00; start it at 00:00 of the next day"))
		}
		if to <= from {
			to += shop.Day
		}
		i, isNew := r.calendars.Define(names, row)
		if isNew {
			r.p.Calendars = append(r.p.Calendars, shop.Calendar{Name: name})
			r.calendarRows = append(r.calendarRows, row)
		}
		var shifts []shop.Shift
		for _, day := range days {
			shifts = append(shifts, shop.Shift{Day: day, From: from, To: to})
		}
		r.p.Calendars[i].Shifts = append(r.p.Calendars[i].Shifts, shifts...)
		r.hoursRows.Shifts = append(r.hoursRows.Shifts, ShiftRow{Row: row, Calendar: i, Shifts: shifts})
	}
}
