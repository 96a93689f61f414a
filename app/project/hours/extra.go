// Package hours changes when the shop is open: its weekly shifts, holidays and overtime.
package hours

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/importers/sheet"
)

// A Crew is whose hours can be lengthened: all the machines of a calendar, one machine, or the people of one crew.
type Crew struct {
	Title        i18n.Phrase
	Name         string
	usualShifts  []shop.Shift
	machines     []int
	people       []string
	usesOvertime bool // the hours become rows of Overtime, and not of a calendar
}

// Crews leaves out those who are always there, and calendars that no machine has. The tables are those of p.
func Crews(p *shop.Problem, tables []sheet.Table) (crews []Crew) {
	for c, calendar := range p.Calendars {
		crew := Crew{Title: i18n.Say("Every machine on the calendar “{1}”", i18n.Name(calendar.Name)), Name: calendar.Name, usualShifts: calendar.Shifts}
		for k, m := range p.Machines {
			if m.Calendar == c {
				crew.machines = append(crew.machines, k)
			}
		}
		if crew.machines != nil {
			crews = append(crews, crew)
		}
	}
	listed := cellTexts(tables, "Machines")
	for k, m := range p.Machines {
		if m.Calendar != shop.AlwaysOpen {
			crews = append(crews, Crew{Title: i18n.Say("Only the machine “{1}”", i18n.Name(m.Name)), Name: m.Name,
				usualShifts: p.Calendars[m.Calendar].Shifts, machines: []int{k}, usesOvertime: !listed[m.Name]})
		}
	}
	return withPeople(p, crews)
}

// Extra hours are weekly shifts to add to a crew's.
type Extra struct {
	Crew
	shifts []shop.Shift
	span   shop.Span // to which they are limited, if it has a length
}

// ExtraShift is from one time of day to another, as typed, on each of the days.
func (c Crew) ExtraShift(days []time.Weekday, from, to string) (Extra, error) {
	extra := Extra{Crew: c}
	for _, day := range days {
		shift, ok := Times{from, to}.shiftOn(day)
		if !ok {
			return Extra{}, i18n.Say("Write the times as 06:00 and 14:30.")
		}
		extra.shifts = append(extra.shifts, shift)
	}
	return extra, nil
}

// Overtime follows the last shift that starts on each of the days. A day without shifts gets none.
func (c Crew) Overtime(days []time.Weekday, length shop.Time) Extra {
	extra := Extra{Crew: c}
	for _, day := range days {
		var end shop.Time
		for _, shift := range c.usualShifts {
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
	before, after := weeklyOpenTime(x.usualShifts), weeklyOpenTime(slices.Concat(x.usualShifts, x.shifts))
	if after == before || x.usesOvertime && len(x.overtimeSpans(p)) == 0 {
		return i18n.Phrase{}, i18n.Say("That adds no open time. Choose other days or hours.")
	}
	if x.usesOvertime {
		return x.sayOvertime(p, spoken.WorkingTime(p.Settings, after), spoken.WorkingTime(p.Settings, before)), nil
	}
	return i18n.Say("Open {1} a week instead of {2}, every week.", spoken.WorkingTime(p.Settings, after), spoken.WorkingTime(p.Settings, before)), nil
}

// AddedTo writes the hours into the tables of p.
func (x Extra) AddedTo(tables []sheet.Table, p *shop.Problem) ([]sheet.Table, error) {
	if x.usesOvertime {
		return x.asOvertime(tables, p), nil
	}
	r, err := NewRota(tables)
	if err != nil {
		return nil, err
	}
	r.Choose(Choice{Machines: x.machines})
	r.Weeks()[0].addShifts(x.shifts)
	return r.Tables()
}
