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

// SayDay is a weekday's short name.
func SayDay(day time.Weekday) i18n.Phrase {
	return [...]i18n.Phrase{i18n.Say("Sun"), i18n.Say("Mon"), i18n.Say("Tue"), i18n.Say("Wed"), i18n.Say("Thu"), i18n.Say("Fri"), i18n.Say("Sat")}[day]
}

// Times are those of a shift, as they are typed.
type Times struct{ From, To string }

func timesOf(s shop.Shift) Times {
	clock := func(t shop.Time) string {
		return strings.TrimSuffix(fmt.Sprintf("%02d:%02d:%02d", t/shop.Hour, t%shop.Hour/shop.Minute, t%shop.Minute/shop.Second), ":00")
	}
	if s.To > shop.Day && s.To-s.From <= shop.Day {
		s.To -= shop.Day
	}
	return Times{clock(s.From), clock(s.To)}
}

// shiftOn reads 06:00, or 6 for it. A shift that does not end after its start ends shiftOn the next day.
func (t Times) shiftOn(day time.Weekday) (_ shop.Shift, ok bool) {
	read := func(text string) (shop.Time, bool) {
		if hour, err := strconv.ParseUint(strings.TrimSpace(text), 10, 5); err == nil {
			return shop.Time(hour) * shop.Hour, true
		}
		clock, ok := sheet.ParseClock(strings.TrimSpace(text))
		return shop.Time(clock.Microseconds()), ok && clock >= 0
	}
	from, hasFrom := read(t.From)
	to, hasTo := read(t.To)
	if to <= from {
		to += shop.Day
	}
	return shop.Shift{Day: day, From: from, To: to}, hasFrom && hasTo && from < shop.Day && to <= 2*shop.Day
}

// A Week is a calendar while it is edited. One that is always open has seven shifts of 24 hours.
type Week struct {
	Days     [7][]Times // by time.Weekday
	calendar int
}

func shiftsOf(p *shop.Problem, calendar int) (shifts []shop.Shift) {
	if calendar != shop.AlwaysOpen {
		return sortedShifts(p.Calendars[calendar].Shifts)
	}
	for _, day := range Weekdays {
		shifts = append(shifts, shop.Shift{Day: day, To: shop.Day})
	}
	return shifts
}

// sortedShifts puts the days with the same hours together, so that they make one row.
func sortedShifts(shifts []shop.Shift) []shop.Shift {
	return slices.Compact(slices.SortedFunc(slices.Values(shifts), func(a, b shop.Shift) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare((a.Day+6)%7, (b.Day+6)%7))
	}))
}

// Weeks has one for each calendar among the chosen. What is changed in it is for the chosen who have it.
func (r *Rota) Weeks() (weeks []*Week) {
	for _, p := range r.users {
		if p.chosen && !slices.Contains(weeks, r.week(r.calendarOf(p))) {
			weeks = append(weeks, r.week(r.calendarOf(p)))
		}
	}
	if weeks == nil && r.commonCalendar != nil {
		return []*Week{r.week(*r.commonCalendar)}
	}
	return weeks
}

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

// SayCalendar is a calendar's name.
func (r *Rota) SayCalendar(calendar int) i18n.Value {
	if calendar == shop.AlwaysOpen {
		return i18n.Say("Always open")
	}
	return i18n.Name(r.p.Calendars[calendar].Name)
}

// SayWeek names its calendar, and those of the chosen who have it.
func (r *Rota) SayWeek(week *Week) i18n.Phrase {
	return i18n.Say("{1}: {2}", r.SayCalendar(week.calendar), r.sayUsers(func(user calendarUser) bool { return user.chosen && r.calendarOf(user) == week.calendar }))
}

// Add gives a closed day the week's first shift, and another day two more hours.
func (w *Week) Add(day time.Weekday) {
	added := Times{"08:00", "16:00"}
	if shifts := w.Days[day]; len(shifts) > 0 {
		last, _ := shifts[len(shifts)-1].shiftOn(day)
		from := last.To % shop.Day
		added = timesOf(shop.Shift{From: from, To: from + 2*shop.Hour})
	} else if at := slices.IndexFunc(Weekdays[:], func(d time.Weekday) bool { return len(w.Days[d]) > 0 }); at >= 0 {
		added = w.Days[Weekdays[at]][0]
	}
	w.Days[day] = append(w.Days[day], added)
}

// Remove drops one of a day's shifts.
func (w *Week) Remove(day time.Weekday, shift int) {
	w.Days[day] = slices.Delete(w.Days[day], shift, shift+1)
}

// SpreadMonday gives its shifts to the days up to Friday.
func (w *Week) SpreadMonday() {
	for _, day := range Weekdays[1:5] {
		w.Days[day] = slices.Clone(w.Days[time.Monday])
	}
}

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

// weeklyHours is the open time that some shifts give.
func weeklyHours(s shop.Settings, shifts []shop.Shift) shop.Hours {
	alone := shop.Problem{Settings: s, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: shifts}}}
	return alone.Hours()[0]
}

func weeklyOpenTime(shifts []shop.Shift) shop.Time {
	return weeklyHours(shop.Settings{}, shifts).OpenTime(shop.Span{To: shop.Week})
}

// subtractHours is the parts of a span in which some hours are open, and others are not.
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
