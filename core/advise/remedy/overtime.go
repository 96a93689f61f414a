package remedy

import (
	"slices"
	"time"

	"prazo/internal/core/shop"
)

// A Rota is the weekly pattern of some overtime.
type Rota uint8

// The rotas.
const (
	FullHours   Rota = iota // those of a longer calendar that other machines keep
	SecondShift             // after each working day
	Saturday
	Sunday
	LongerDays
)

// The lengths of a shift, and of the overtime at the end of a day.
const (
	shiftLength   = 8 * shop.Hour
	dailyOvertime = 2 * shop.Hour
)

// weeklyOpenTime is how long a calendar is open.
func weeklyOpenTime(p *shop.Problem, calendar int) shop.Time {
	if calendar == shop.AlwaysOpen {
		return shop.Week
	}
	return hoursOf(p, p.Calendars[calendar].Shifts, nil).OpenTime(shop.Span{To: shop.Week})
}

func hoursOf(p *shop.Problem, shifts []shop.Shift, downtime []shop.Downtime) shop.Hours {
	alone := shop.Problem{Settings: p.Settings, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: shifts}}, Downtime: downtime}
	return alone.Hours()[0]
}

// A week is the shifts that someone works now.
type week []shop.Shift

// workingDay is from the start of the first shift on a workingDay to the end of the last. It is empty for a workingDay off.
func (w week) workingDay(d time.Weekday) (span shop.Span) {
	span.From = shop.Never
	for _, s := range w {
		if s.Day == d {
			span = shop.Span{From: min(span.From, s.From), To: max(span.To, s.To)}
		}
	}
	return span
}

// extraShifts is the shifts that a rota adds to the week, or nil if it does not suit.
func (w week) extraShifts(rota Rota) (shifts week) {
	first, saturdayOff := w.workingDay(w[0].Day), w.workingDay(time.Saturday).Length() == 0
	dayOff := func(d time.Weekday) week {
		return week{{Day: d, From: first.From, To: first.From + min(max(shiftLength, first.Length()/2), max(shiftLength/2, first.Length()))}}
	}
	switch {
	case rota == Saturday && saturdayOff:
		return dayOff(time.Saturday)
	case rota == Sunday && !saturdayOff && w.workingDay(time.Sunday).Length() == 0:
		return dayOff(time.Sunday)
	case rota == Saturday || rota == Sunday:
		return nil
	}
	length := dailyOvertime
	if rota == SecondShift {
		length = shiftLength
	}
	for d := range time.Weekday(7) {
		if day := w.workingDay(d); day.Length() > 0 && day.Length()+length <= shop.Day {
			shifts = append(shifts, shop.Shift{Day: (d + time.Weekday(day.To/shop.Day)) % 7, From: day.To % shop.Day, To: day.To%shop.Day + length})
		}
	}
	return shifts
}

// machineOvertimes are the ways to open a machine longer within a window, with the crews that it then lacks.
func (f *finder) machineOvertimes(machine int, window shop.Span) (all []Remedy) {
	m := f.p.Machines[machine]
	if m.Calendar == shop.AlwaysOpen {
		return nil
	}
	down := append(f.holidays(), f.downtimeOf(machine)...)
	window.From = max(window.From, m.AvailableFrom)
	add := func(rota Rota, calendar int, shifts week) {
		if spans := f.addedOpenTime(shifts, down, f.hours[machine], window); spans != nil {
			all = append(all, Remedy{Kind: Overtime, Name: m.Name, Machines: []int{machine}, Crews: f.crewsAway(spans, machine), Rota: rota, Calendar: calendar, Spans: spans})
		}
	}
	usual := week(f.p.Calendars[m.Calendar].Shifts)
	if longer := f.longerCalendar(machine); longer != m.Calendar {
		add(FullHours, longer, f.p.Calendars[longer].Shifts)
	} else if weeklyOpenTime(f.p, m.Calendar) <= 7*shiftLength {
		add(SecondShift, m.Calendar, usual.extraShifts(SecondShift))
	}
	for _, rota := range []Rota{Saturday, Sunday, LongerDays} {
		add(rota, m.Calendar, usual.extraShifts(rota))
	}
	return all
}

// groupOvertimes open all of a machine's group for the overtime that suits it. A day's end is only theirs if they share its calendar.
func (f *finder) groupOvertimes(machine int, window shop.Span) (all []Remedy) {
	m, members := f.p.Machines[machine], f.peers[machine]
	if m.Group == "" || len(members) < 2 || m.Calendar == shop.AlwaysOpen {
		return nil
	}
	rotas := []Rota{Saturday, Sunday}
	if !slices.ContainsFunc(members, func(k int) bool { return f.p.Machines[k].Calendar != m.Calendar }) {
		rotas = append(rotas, LongerDays)
	}
	usual := week(f.p.Calendars[m.Calendar].Shifts)
	for _, rota := range rotas {
		if spans := f.addedOpenTime(usual.extraShifts(rota), f.holidays(), hoursOf(f.p, usual, nil), window); spans != nil {
			all = append(all, Remedy{Kind: Overtime, Name: m.Group, Machines: members, Crews: f.crewsAway(spans, members...), Rota: rota, Spans: spans})
		}
	}
	return all
}

func (f *finder) holidays() []shop.Downtime { return f.downtimeOf(shop.EveryMachine) }

// downtimeOf gives it for the one machine of hoursOf.
func (f *finder) downtimeOf(machine int) (down []shop.Downtime) {
	for _, d := range f.p.Downtime {
		if d.Machine == machine {
			down = append(down, shop.Downtime{Span: d.Span})
		}
	}
	return down
}

// longerCalendar is the longest of a machine's peers or, if none of them is longer than its own, the commonest longer one.
func (f *finder) longerCalendar(machine int) int {
	own := f.p.Machines[machine].Calendar
	isLonger := func(c, than int) bool { return c != shop.AlwaysOpen && f.weeklyHours[c] > f.weeklyHours[than] }
	longest, kept := own, make([]int, len(f.p.Calendars))
	for _, peer := range f.peers[machine] {
		if c := f.p.Machines[peer].Calendar; isLonger(c, longest) {
			longest = c
		}
	}
	if longest != own {
		return longest
	}
	for _, m := range f.p.Machines {
		if isLonger(m.Calendar, own) {
			kept[m.Calendar]++
			if kept[m.Calendar] > kept[longest] {
				longest = m.Calendar
			}
		}
	}
	return longest
}

// crewOvertimes are the same for a crew alone, which helps where its machines are open longer than it is there.
func (f *finder) crewOvertimes(crew int, window shop.Span) (all []Remedy) {
	c := f.p.Crews[crew]
	var usual week
	for _, duty := range c.Shifts {
		if duty.Calendar == shop.AlwaysOpen {
			return nil
		}
		usual = append(usual, f.p.Calendars[duty.Calendar].Shifts...)
	}
	down := f.holidays()
	for _, away := range c.Downtime {
		down = append(down, shop.Downtime{Span: away.Span})
	}
	for _, rota := range []Rota{LongerDays, Saturday} {
		if places := f.p.UnitHours(crew); len(places) > 0 {
			if spans := f.addedOpenTime(usual.extraShifts(rota), down, places[0], window); spans != nil {
				all = append(all, Remedy{Kind: Overtime, Name: c.Name, Crews: []int{crew}, Rota: rota, Spans: spans})
			}
		}
	}
	return all
}

// addedOpenTime is the time of some shifts that is not open already. It leaves out holidays, over which overtime would win.
func (f *finder) addedOpenTime(shifts week, down []shop.Downtime, open shop.Hours, window shop.Span) (spans []shop.Span) {
	if shifts == nil {
		return nil
	}
	for shift := range hoursOf(f.p, shifts, down).Open(window) {
		for part := range (shop.Hours{Closed: slices.Collect(open.Open(shift))}).Open(shift) {
			if last := len(spans) - 1; last >= 0 && spans[last].To == part.From {
				spans[last].To = part.To
			} else {
				spans = append(spans, part)
			}
		}
	}
	return spans
}

// crewsAway are those who work at some machines in the plan, and would not be there for some spans.
func (f *finder) crewsAway(spans []shop.Span, machines ...int) (crews []int) {
	for crew := range f.p.Crews {
		if !slices.ContainsFunc(machines, func(m int) bool { return f.crewsAt[m][crew] }) {
			continue
		}
		first := f.p.UnitHours(crew)[0]
		if slices.ContainsFunc(spans, func(s shop.Span) bool { return first.OpenTime(s) < s.Length() }) {
			crews = append(crews, crew)
		}
	}
	return crews
}
