// Package hours adds overtime and extra shifts to the tables.
package hours

import (
	"slices"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Crew is whose hours can be lengthened: all the machines of a calendar, or one machine.
type Crew struct {
	Title    i18n.Phrase
	Name     string
	calendar int
	machine  int // or shop.EveryMachine
}

// Crews leaves out machines that are always open, and calendars that no machine has.
func Crews(p *shop.Problem) (crews []Crew) {
	for c, calendar := range p.Calendars {
		if slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Calendar == c }) {
			crews = append(crews, Crew{i18n.Say("Every machine on the calendar “{1}”", i18n.Name(calendar.Name)), calendar.Name, c, shop.EveryMachine})
		}
	}
	for k, m := range p.Machines {
		if m.Calendar != shop.AlwaysOpen {
			crews = append(crews, Crew{i18n.Say("Only the machine “{1}”", i18n.Name(m.Name)), m.Name, m.Calendar, k})
		}
	}
	return crews
}

// Extra hours are weekly shifts to add to a crew's.
type Extra struct {
	Crew
	shifts []shop.Shift
}

// ExtraShift is from one time of day to another, as typed, on each of the days.
func (c Crew) ExtraShift(days []time.Weekday, from, to string) (Extra, error) {
	start, hasStart := sheet.ParseClock(from)
	end, hasEnd := sheet.ParseClock(to)
	if !hasStart || !hasEnd || start < 0 || end < 0 || start >= 24*time.Hour || end > 24*time.Hour {
		return Extra{}, i18n.Say("Write the times as 06:00 and 14:30.")
	}
	if end <= start {
		end += 24 * time.Hour
	}
	extra := Extra{Crew: c}
	for _, day := range days {
		extra.shifts = append(extra.shifts, shop.Shift{Day: day, From: shop.Time(start.Microseconds()), To: shop.Time(end.Microseconds())})
	}
	return extra, nil
}

// Overtime follows the last shift that starts on each of the days. A day without shifts gets none.
func (c Crew) Overtime(p *shop.Problem, days []time.Weekday, length shop.Time) Extra {
	extra := Extra{Crew: c}
	for _, day := range days {
		var end shop.Time
		for _, shift := range p.Calendars[c.calendar].Shifts {
			if shift.Day == day {
				end = max(end, shift.To)
			}
		}
		if from := end % shop.Day; end > 0 {
			extra.shifts = append(extra.shifts, shop.Shift{Day: (day + time.Weekday(end/shop.Day)) % 7, From: from, To: from + length})
		}
	}
	return extra
}

// Gain says how much longer each of the crew's machines is open. It is an error if that is nothing.
func (x Extra) Gain(p *shop.Problem) (i18n.Phrase, error) {
	week := func(shifts []shop.Shift) shop.Time {
		alone := shop.Problem{Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: shifts}}}
		return alone.Hours()[0].OpenTime(shop.Span{To: shop.Week})
	}
	usual := p.Calendars[x.calendar].Shifts
	before, after := week(usual), week(slices.Concat(usual, x.shifts))
	if after == before {
		return i18n.Phrase{}, i18n.Say("That adds no open time. Choose other days or hours.")
	}
	return i18n.Say("Open {1} a week instead of {2}, every week.", draw.Length(p.Settings, after), draw.Length(p.Settings, before)), nil
}

// AddedTo writes the hours into the tables of p.
func (x Extra) AddedTo(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	tables = x.closedInThePast(tables, p)
	if x.machine == shop.EveryMachine {
		return edit.WithShifts(tables, x.Name, x.shifts)
	}
	return edit.WithMachineShifts(tables, p, x.machine, x.shifts)
}

// closedInThePast makes downtime of the extra hours before Now, or work that has started would gain from hours that nobody worked.
func (x Extra) closedInThePast(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	past := shop.Span{To: p.Settings.Now}
	for m, usual := range p.Hours() {
		if p.Machines[m].Calendar != x.calendar || x.machine != m && x.machine != shop.EveryMachine {
			continue
		}
		gained := shop.Problem{Settings: p.Settings, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: x.shifts}}}
		for _, span := range slices.AppendSeq(usual.Closed, usual.Open(past)) {
			gained.Downtime = append(gained.Downtime, shop.Downtime{Span: span})
		}
		for span := range gained.Hours()[0].Open(past) {
			tables = edit.WithRow(tables, "Downtime",
				edit.Field{Column: "Machine", Cell: sheet.TextCell(p.Machines[m].Name)},
				edit.Field{Column: "From", Cell: sheet.DateCell(p.Settings.Date(span.From))},
				edit.Field{Column: "To", Cell: sheet.DateCell(p.Settings.Date(span.To))},
				edit.Field{Column: "Reason", Cell: sheet.TextCell(i18n.Say("Before the extra hours began").String())})
		}
	}
	return tables
}
