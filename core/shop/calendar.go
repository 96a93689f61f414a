package shop

import (
	"slices"
	"time"
)

// AlwaysOpen is the Calendar of a machine that has none.
const AlwaysOpen = -1

// A Calendar is a week of shifts. It has at least one; they may overlap.
type Calendar struct {
	Name   string
	Shifts []Shift
}

// A Shift starts on Day. From and To count from that day's midnight, so To passes 24 h at night.
type Shift struct {
	Day      time.Weekday
	From, To Time
}

// Downtime closes one machine, or EveryMachine.
type Downtime struct {
	Machine int
	Span
	Reason string
}

// Overtime opens one machine outside its calendar. With EveryMachine, it opens every crew too.
type Overtime struct {
	Machine int
	Span
}

// Hours works out each machine's opening hours.
func (p *Problem) Hours() []Hours {
	weeks := make([][]Span, len(p.Calendars))
	for i, c := range p.Calendars {
		weeks[i] = c.weekFrom(p.Settings.Start)
	}
	hours := make([]Hours, len(p.Machines))
	for m, machine := range p.Machines {
		hours[m] = p.HoursWithoutCalendar(m)
		if machine.Calendar != AlwaysOpen {
			hours[m].Week = weeks[machine.Calendar]
		}
	}
	return hours
}

// HoursWithoutCalendar is a machine's hours without its calendar: those of a run that goes on outside the shifts.
func (p *Problem) HoursWithoutCalendar(machine int) Hours {
	own := []Span{{0, p.Machines[machine].AvailableFrom}}
	var overtime []Span
	for _, d := range p.Downtime {
		if d.Machine == machine {
			own = append(own, d.Span)
		}
	}
	for _, o := range p.Overtime {
		if o.Machine == machine {
			overtime = append(overtime, o.Span)
		}
	}
	return p.hoursWithExceptions(own, overtime)
}

// hoursWithExceptions adds the whole shop's to a machine's or a crew's own. Overtime wins over the shop's downtime, and loses to its own.
func (p *Problem) hoursWithExceptions(own, overtime []Span) Hours {
	for _, o := range p.Overtime {
		if o.Machine == EveryMachine {
			overtime = append(overtime, o.Span)
		}
	}
	closed := slices.Concat(own, overtime)
	for _, d := range p.Downtime {
		if d.Machine == EveryMachine {
			closed = append(closed, d.Span)
		}
	}
	h, working := Hours{Closed: mergeSpans(closed)}, Hours{Closed: mergeSpans(own)}
	for _, span := range mergeSpans(overtime) {
		h.Overtime = slices.AppendSeq(h.Overtime, working.Open(span))
	}
	return h
}

// weekFrom lays the shifts out over the seven days from start.
func (c Calendar) weekFrom(start time.Time) []Span {
	midnight := start.Truncate(24 * time.Hour)
	zero := Time(start.Weekday())*Day + Time(start.Sub(midnight).Microseconds())
	var open []Span
	for _, s := range c.Shifts {
		from := (Time(s.Day)*Day + s.From - zero + Week) % Week
		to := from + s.To - s.From
		open = append(open, Span{from, min(to, Week)}, Span{0, to - Week})
	}
	open = mergeSpans(open)
	if len(open) == 1 && open[0].Length() == Week {
		return nil
	}
	return open
}
