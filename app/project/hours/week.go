package hours

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Weekdays are in the order of a working week.
var Weekdays = [7]time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}

// SayDay returns a weekday's short name.
func SayDay(day time.Weekday) i18n.Phrase {
	return [...]i18n.Phrase{i18n.Say("Sun"), i18n.Say("Mon"), i18n.Say("Tue"), i18n.Say("Wed"), i18n.Say("Thu"), i18n.Say("Fri"), i18n.Say("Sat")}[day]
}

// daysAfterMonday returns a day's position in Weekdays.
func daysAfterMonday(day time.Weekday) int { return (int(day) + 6) % 7 }

// Times are the start and the end of a shift, as they are typed.
type Times struct{ From, To string }

// timesOf writes a shift's times as 06:00, with seconds only if there are any. An end on the next day is written as its
// time of day, unless the shift is longer than a day, and then the hours count on past 24.
func timesOf(s shop.Shift) Times {
	format := func(t shop.Time) string {
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", t/shop.Hour, t%shop.Hour/shop.Minute, t%shop.Minute/shop.Second), ":00")
	}
	if s.To > shop.Day && s.To-s.From <= shop.Day {
		s.To -= shop.Day
	}
	return Times{From: format(s.From), To: format(s.To)}
}

// shiftOn reads the times as a shift on a day. A shift whose end is not after its start ends on the next day. ok is false
// if a time cannot be read, or if the shift does not start on that day and end by the end of the next.
func (t Times) shiftOn(day time.Weekday) (_ shop.Shift, ok bool) {
	from, hasFrom := readTimeOfDay(t.From)
	to, hasTo := readTimeOfDay(t.To)
	if to <= from {
		to += shop.Day
	}
	return shop.Shift{Day: day, From: from, To: to}, hasFrom && hasTo && from < shop.Day && to <= 2*shop.Day
}

// readTimeOfDay reads a time such as 06:00, or a whole hour such as 6.
func readTimeOfDay(text string) (_ shop.Time, ok bool) {
	const hourBits = 5 // admits the hours up to 31, so that a large number cannot overflow
	text = strings.TrimSpace(text)
	if hour, err := strconv.ParseUint(text, 10, hourBits); err == nil {
		return shop.Time(hour) * shop.Hour, true
	}
	clock, ok := sheet.ParseClock(text)
	return shop.Time(clock.Microseconds()), ok && clock >= 0
}

// A Week is a calendar's shifts while they are being edited.
type Week struct {
	Days     [7][]Times // by time.Weekday
	calendar int        // the calendar that it began as, or shop.AlwaysOpen
}

// shiftsOf returns a calendar's shifts in the order of sortedShifts. shop.AlwaysOpen has seven shifts of 24 hours.
func shiftsOf(p *shop.Problem, calendar int) (shifts []shop.Shift) {
	if calendar != shop.AlwaysOpen {
		return sortedShifts(p.Calendars[calendar].Shifts)
	}
	for _, day := range Weekdays {
		shifts = append(shifts, shop.Shift{Day: day, To: shop.Day})
	}
	return shifts
}

// sortedShifts returns a sorted copy of the shifts without repeats, so that two lists can be compared. They are sorted by
// their times before their days, which keeps together the shifts that can share a row of Calendars.
func sortedShifts(shifts []shop.Shift) []shop.Shift {
	return slices.Compact(slices.SortedFunc(slices.Values(shifts), func(a, b shop.Shift) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), daysAfterMonday(a.Day)-daysAfterMonday(b.Day))
	}))
}

// Weeks returns a week to edit for each calendar that a chosen user has. A change to a week applies only to the chosen
// users of that calendar. If nobody is chosen yet, there is just the week of the common calendar, if that is set.
func (r *Rota) Weeks() (weeks []*Week) {
	for _, user := range r.users {
		if !user.chosen {
			continue
		}
		if week := r.week(r.calendarOf(user)); !slices.Contains(weeks, week) {
			weeks = append(weeks, week)
		}
	}
	if weeks == nil && r.commonCalendar != nil {
		return []*Week{r.week(*r.commonCalendar)}
	}
	return weeks
}

// week returns the draft of a calendar, which starts with the calendar's present shifts.
func (r *Rota) week(calendar int) *Week {
	if r.weeks[calendar] == nil {
		r.weeks[calendar] = &Week{calendar: calendar}
		r.weeks[calendar].addShifts(shiftsOf(r.p, calendar))
	}
	return r.weeks[calendar]
}

func (w *Week) addShifts(shifts []shop.Shift) {
	for _, s := range shifts {
		w.Days[s.Day] = append(w.Days[s.Day], timesOf(s))
	}
}

// SayCalendar returns the name of a calendar, which may be shop.AlwaysOpen.
func (r *Rota) SayCalendar(calendar int) i18n.Value {
	if calendar == shop.AlwaysOpen {
		return i18n.Say("Always open")
	}
	return i18n.Name(r.p.Calendars[calendar].Name)
}

// SayWeek names a week's calendar, and the chosen users that have it.
func (r *Rota) SayWeek(week *Week) i18n.Phrase {
	return i18n.Say("{1}: {2}", r.SayCalendar(week.calendar), r.sayUsers(func(user calendarUser) bool { return user.chosen && r.calendarOf(user) == week.calendar }))
}

// Add adds a shift to a day, for the planner to adjust. A day that has shifts gets two hours after its last one. A closed
// day gets the first shift of the week, or 08:00 to 16:00 if the week has none.
func (w *Week) Add(day time.Weekday) {
	added := Times{From: "08:00", To: "16:00"}
	firstOpenDay := slices.IndexFunc(Weekdays[:], func(d time.Weekday) bool { return len(w.Days[d]) > 0 })
	if shifts := w.Days[day]; len(shifts) > 0 {
		last, _ := shifts[len(shifts)-1].shiftOn(day) // a mistyped shift only makes a poor suggestion
		from := last.To % shop.Day
		added = timesOf(shop.Shift{From: from, To: from + 2*shop.Hour})
	} else if firstOpenDay >= 0 {
		added = w.Days[Weekdays[firstOpenDay]][0]
	}
	w.Days[day] = append(w.Days[day], added)
}

// Remove drops one of a day's shifts.
func (w *Week) Remove(day time.Weekday, shift int) {
	w.Days[day] = slices.Delete(w.Days[day], shift, shift+1)
}

// CopyMondayToWeekdays copies Monday's shifts to the days from Tuesday to Friday.
func (w *Week) CopyMondayToWeekdays() {
	for _, day := range Weekdays[1:5] {
		w.Days[day] = slices.Clone(w.Days[time.Monday])
	}
}

// shifts reads the week as sorted shifts. It is an error if a time is mistyped, or if there is no shift at all.
func (w *Week) shifts() (shifts []shop.Shift, _ error) {
	for _, day := range Weekdays {
		for _, times := range w.Days[day] {
			shift, ok := times.shiftOn(day)
			if !ok {
				return nil, i18n.Say("{1}: {2}", SayDay(day), i18n.Say("Write the times as 06:00 and 14:30."))
			}
			shifts = append(shifts, shift)
		}
	}
	if shifts == nil {
		return nil, i18n.Say("A week needs at least one shift. To close for a time, add a holiday.")
	}
	return sortedShifts(shifts), nil
}

// weeklyHours returns the open time that some shifts give, counted from the Start of the settings.
func weeklyHours(s shop.Settings, shifts []shop.Shift) shop.Hours {
	return oneMachineProblem(s, shifts).Hours()[0]
}

// oneMachineProblem returns a problem whose only machine works the shifts. Only a problem can turn shifts into open time.
func oneMachineProblem(s shop.Settings, shifts []shop.Shift) *shop.Problem {
	return &shop.Problem{Settings: s, Machines: []shop.Machine{{Calendar: 0}}, Calendars: []shop.Calendar{{Shifts: shifts}}}
}

// weeklyOpenTime returns how long some shifts are open in a week. Time in which they overlap counts once.
func weeklyOpenTime(shifts []shop.Shift) shop.Time {
	return weeklyHours(shop.Settings{}, shifts).OpenTime(shop.Span{To: shop.Week})
}

// subtractHours returns the times, inside the span within, that are open time in the hours open but not in the hours
// excluded. The spans are in order, and spans that touch are joined.
func subtractHours(open, excluded shop.Hours, within shop.Span) (spans []shop.Span) {
	add := func(s shop.Span) {
		if last := len(spans) - 1; last >= 0 && spans[last].To == s.From {
			spans[last].To = s.To
		} else if s.From < s.To {
			spans = append(spans, s)
		}
	}
	for span := range open.Open(within) {
		for other := range excluded.Open(span) {
			add(shop.Span{From: span.From, To: other.From})
			span.From = other.To
		}
		add(span)
	}
	return spans
}
