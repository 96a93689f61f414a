package remedy

import (
	"time"

	"prazo/internal/core/shop"
)

// A Rota is the weekly pattern of some overtime.
type Rota uint8

// The rotas.
const (
	FullHours   Rota = iota // The hours of a longer calendar that other machines keep.
	SecondShift             // A whole shift after each working day.
	Saturday                // A shift on Saturday, if that is a day off.
	Sunday                  // A shift on Sunday, if that is a day off and Saturday is not.
	LongerDays              // A short time after each working day.
)

// The customary lengths of an extra shift, and of the overtime at the end of a day.
const (
	shiftLength   = 8 * shop.Hour
	dailyOvertime = 2 * shop.Hour
)

const daysPerWeek = 7

// weeklyOpenTime is how long a calendar, which may be shop.AlwaysOpen, is open in a week.
func weeklyOpenTime(p *shop.Problem, calendar int) shop.Time {
	if calendar == shop.AlwaysOpen {
		return shop.Week
	}
	return hoursOf(p, p.Calendars[calendar].Shifts, nil).OpenTime(shop.Span{To: shop.Week})
}

// hoursOf returns the hours of an imaginary machine that works some shifts, and is down for some spans. It builds a problem with
// one machine and one calendar, which the zero indexes in its machine and its downtime refer to.
func hoursOf(p *shop.Problem, shifts []shop.Shift, down []shop.Span) shop.Hours {
	alone := shop.Problem{Settings: p.Settings, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: shifts}}}
	for _, span := range down {
		alone.Downtime = append(alone.Downtime, shop.Downtime{Span: span})
	}
	return alone.Hours()[0]
}

// A week is the shifts that a machine or a crew works in a week.
type week []shop.Shift

// workingDay is the span from the start of a day's first shift to the end of its last. It is empty for a day off.
func (w week) workingDay(day time.Weekday) (span shop.Span) {
	span.From = shop.Never
	for _, shift := range w {
		if shift.Day == day {
			span = shop.Span{From: min(span.From, shift.From), To: max(span.To, shift.To)}
		}
	}
	return span
}

func (w week) isDayOff(day time.Weekday) bool { return w.workingDay(day).Length() == 0 }

// extraShifts returns the shifts that a rota adds to the week, or nil if the rota does not suit the week.
// It is not for FullHours, whose shifts come from another calendar.
func (w week) extraShifts(rota Rota) week {
	switch {
	case rota == Saturday && w.isDayOff(time.Saturday):
		return w.shiftOn(time.Saturday)
	case rota == Sunday && w.isDayOff(time.Sunday) && !w.isDayOff(time.Saturday):
		return w.shiftOn(time.Sunday)
	case rota == SecondShift:
		return w.afterEachDay(shiftLength)
	case rota == LongerDays:
		return w.afterEachDay(dailyOvertime)
	}
	return nil
}

// shiftOn returns one shift on a day off, which starts when a usual day does. It lasts a whole shift, or half the usual day if
// that is longer. Where the usual day is shorter than a shift, it lasts as long as that day, but at least half a shift.
func (w week) shiftOn(dayOff time.Weekday) week {
	usual := w.workingDay(w[0].Day) // A calendar has at least one shift.
	length := min(max(shiftLength, usual.Length()/2), max(shiftLength/2, usual.Length()))
	return week{{Day: dayOff, From: usual.From, To: usual.From + length}}
}

// afterEachDay returns a shift of some length after each working day that has room for it.
func (w week) afterEachDay(length shop.Time) (shifts week) {
	for day := range time.Weekday(daysPerWeek) {
		worked := w.workingDay(day)
		if worked.Length() == 0 || worked.Length()+length > shop.Day {
			continue
		}
		endDay := (day + time.Weekday(worked.To/shop.Day)) % daysPerWeek // A night shift ends on the next day.
		from := worked.To % shop.Day
		shifts = append(shifts, shop.Shift{Day: endDay, From: from, To: from + length})
	}
	return shifts
}
