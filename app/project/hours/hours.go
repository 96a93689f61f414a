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

// A Crew is whose hours can be lengthened: all the machines of a calendar, one machine, or the people of one crew.
type Crew struct {
	Title    i18n.Phrase
	Name     string
	usual    []shop.Shift
	machines []int
	people   []string
	alone    bool // it is one machine, which may share its calendar
	dated    bool // the hours become rows of Overtime, and not of a calendar
}

// Crews leaves out those who are always there, and calendars that no machine has. The tables are those of p.
func Crews(p *shop.Problem, tables []sheet.Table) (crews []Crew) {
	for c, calendar := range p.Calendars {
		crew := Crew{Title: i18n.Say("Every machine on the calendar “{1}”", i18n.Name(calendar.Name)), Name: calendar.Name, usual: calendar.Shifts}
		for k, m := range p.Machines {
			if m.Calendar == c {
				crew.machines = append(crew.machines, k)
			}
		}
		if crew.machines != nil {
			crews = append(crews, crew)
		}
	}
	listed := cellsOf(tables, "Machines")
	for k, m := range p.Machines {
		if m.Calendar != shop.AlwaysOpen {
			crews = append(crews, Crew{Title: i18n.Say("Only the machine “{1}”", i18n.Name(m.Name)), Name: m.Name,
				usual: p.Calendars[m.Calendar].Shifts, machines: []int{k}, alone: true, dated: !listed[m.Name]})
		}
	}
	return inFactory(p, crews)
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
func (c Crew) Overtime(days []time.Weekday, length shop.Time) Extra {
	extra := Extra{Crew: c}
	for _, day := range days {
		var end shop.Time
		for _, shift := range c.usual {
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
	before, after := week(x.usual), week(slices.Concat(x.usual, x.shifts))
	if after == before {
		return i18n.Phrase{}, i18n.Say("That adds no open time. Choose other days or hours.")
	}
	if x.dated {
		return x.sayDated(p, draw.Work(p.Settings, after), draw.Work(p.Settings, before)), nil
	}
	return i18n.Say("Open {1} a week instead of {2}, every week.", draw.Work(p.Settings, after), draw.Work(p.Settings, before)), nil
}

// AddedTo writes the hours into the tables of p.
func (x Extra) AddedTo(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	if x.dated {
		return x.asOvertime(tables, p)
	}
	if tables = x.closedInThePast(tables, p); x.alone {
		return edit.WithMachineShifts(tables, p, x.machines[0], x.shifts)
	}
	return edit.WithShifts(tables, x.Name, x.shifts)
}

// closedInThePast makes downtime of the extra hours before Now, or work that has started would gain from hours that nobody worked.
func (x Extra) closedInThePast(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	past, hours := shop.Span{To: p.Settings.Now}, p.Hours()
	reason := edit.Field{Column: "Reason", Cell: sheet.TextCell(i18n.Say("Before the extra hours began").String())}
	for _, m := range x.machines {
		for span := range x.without(p, slices.AppendSeq(hours[m].Closed, hours[m].Open(past))).Open(past) {
			tables = edit.WithRow(tables, "Downtime", append(spanFields(p, p.Machines[m].Name, span), reason)...)
		}
	}
	return tables
}

// without is the extra hours less some spans.
func (x Extra) without(p *shop.Problem, spans []shop.Span) shop.Hours {
	gained := shop.Problem{Settings: p.Settings, Machines: []shop.Machine{{}}, Calendars: []shop.Calendar{{Shifts: x.shifts}}}
	for _, span := range spans {
		gained.Downtime = append(gained.Downtime, shop.Downtime{Span: span})
	}
	return gained.Hours()[0]
}

func spanFields(p *shop.Problem, whose string, span shop.Span) []edit.Field {
	return []edit.Field{
		{Column: "Machine", Cell: sheet.TextCell(whose)},
		{Column: "From", Cell: sheet.DateCell(p.Settings.Date(span.From))},
		{Column: "To", Cell: sheet.DateCell(p.Settings.Date(span.To))},
	}
}
