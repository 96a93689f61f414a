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

// Hours works out when each machine is open, from its calendar, its downtime and its overtime.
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

// HoursWithoutCalendar are a machine's hours if only downtime closed it. A run that may go on after the shift keeps these. The
// time before the machine is available counts as downtime.
func (p *Problem) HoursWithoutCalendar(machine int) Hours {
	downtime := []Span{{0, p.Machines[machine].AvailableFrom}}
	var overtime []Span
	for _, d := range p.Downtime {
		if d.Machine == machine {
			downtime = append(downtime, d.Span)
		}
	}
	for _, o := range p.Overtime {
		if o.Machine == machine {
			overtime = append(overtime, o.Span)
		}
	}
	return p.hoursWithExceptions(downtime, overtime)
}

// hoursWithExceptions combines a machine's or a crew's own downtime and overtime with those of the whole shop.
// Overtime opens it during the whole shop's downtime, but not during its own. The caller sets the Week.
func (p *Problem) hoursWithExceptions(ownDowntime, overtime []Span) Hours {
	for _, o := range p.Overtime {
		if o.Machine == EveryMachine {
			overtime = append(overtime, o.Span)
		}
	}
	// Overtime goes into Closed too, because Closed is all the time in which the weekly shifts do not apply.
	exceptions := slices.Concat(ownDowntime, overtime)
	for _, d := range p.Downtime {
		if d.Machine == EveryMachine {
			exceptions = append(exceptions, d.Span)
		}
	}
	hours := Hours{Closed: mergeSpans(exceptions)}
	notDown := Hours{Closed: mergeSpans(ownDowntime)}
	for _, span := range mergeSpans(overtime) {
		hours.Overtime = slices.AppendSeq(hours.Overtime, notDown.Open(span))
	}
	return hours
}

// weekFrom lists the calendar's open spans in the seven days from start, counted from start. It is nil if the shifts cover the whole week.
func (c Calendar) weekFrom(start time.Time) []Span {
	midnight := start.Truncate(24 * time.Hour)
	startInWeek := Time(start.Weekday())*Day + Time(start.Sub(midnight).Microseconds())
	var open []Span
	for _, s := range c.Shifts {
		// Days count from Sunday. Adding a week keeps the remainder from being negative for a shift that comes before start in the
		// week.
		from := (Time(s.Day)*Day + s.From - startInWeek + Week) % Week
		to := from + s.To - s.From
		// A shift that passes the week's end wraps to its start. For any other the second span is empty, and mergeSpans drops it.
		open = append(open, Span{from, min(to, Week)}, Span{0, to - Week})
	}
	open = mergeSpans(open)
	if len(open) == 1 && open[0].Length() == Week {
		return nil
	}
	return open
}
