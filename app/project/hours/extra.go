package hours

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/importers/sheet"
)

// A Target is whatever can be given extra hours: all the machines of a calendar, one machine, or the people of one crew.
type Target struct {
	Title i18n.Phrase
	Name  string

	usualShifts  []shop.Shift
	machines     []int
	crewNames    []string // the names of the crews that get the hours too
	usesOvertime bool     // The hours become dated rows of Overtime, and not shifts of a calendar.
}

// Targets lists the targets that can be given extra hours. It leaves out whatever is always open, and calendars that no
// machine has. p must have been read from the tables.
func Targets(p *shop.Problem, tables []sheet.Table) (targets []Target) {
	for c, calendar := range p.Calendars {
		target := Target{Title: i18n.Say("Every machine on the calendar “{1}”", i18n.Name(calendar.Name)), Name: calendar.Name, usualShifts: calendar.Shifts}
		for k, machine := range p.Machines {
			if machine.Calendar == c {
				target.machines = append(target.machines, k)
			}
		}
		if target.machines != nil {
			targets = append(targets, target)
		}
	}
	// A machine that comes from a Count is not named in Machines. It has no row of its own in which to get a calendar.
	// So the set of all the texts in that table tells which machines have a row.
	hasOwnRow := cellTexts(tables, "Machines")
	for k, machine := range p.Machines {
		if machine.Calendar != shop.AlwaysOpen {
			targets = append(targets, Target{
				Title:        i18n.Say("Only the machine “{1}”", i18n.Name(machine.Name)),
				Name:         machine.Name,
				usualShifts:  p.Calendars[machine.Calendar].Shifts,
				machines:     []int{k},
				usesOvertime: !hasOwnRow[machine.Name],
			})
		}
	}
	return withCrewTargets(p, targets)
}

// Extra is some weekly shifts to add to the hours of a target.
type Extra struct {
	Target
	shifts []shop.Shift
	span   shop.Span // the time to which the shifts are limited; empty for no limit
}

// ExtraShift returns a shift from one typed time of day to another, on each of the days.
func (t Target) ExtraShift(days []time.Weekday, from, to string) (Extra, error) {
	extra := Extra{Target: t}
	for _, day := range days {
		shift, ok := Times{from, to}.shiftOn(day)
		if !ok {
			return Extra{}, i18n.Say("Write the times as 06:00 and 14:30.")
		}
		extra.shifts = append(extra.shifts, shift)
	}
	return extra, nil
}

// Overtime returns extra hours that directly follow the last shift that starts on each of the days. A day without shifts gets none.
func (t Target) Overtime(days []time.Weekday, length shop.Time) Extra {
	extra := Extra{Target: t}
	for _, day := range days {
		var end shop.Time // from the day's midnight, so a night shift ends beyond shop.Day
		for _, shift := range t.usualShifts {
			if shift.Day == day {
				end = max(end, shift.To)
			}
		}
		if end > 0 {
			from := shop.Time(day)*shop.Day + end
			extra.shifts = append(extra.shifts, shiftOver(shop.Span{From: from, To: from + length}))
		}
	}
	return extra
}

// SayGain says how long the target is open each week, with and without the extra hours. It is an error if they add no time.
func (x Extra) SayGain(p *shop.Problem) (i18n.Phrase, error) {
	before := weeklyOpenTime(x.usualShifts)
	after := weeklyOpenTime(slices.Concat(x.usualShifts, x.shifts))
	if after == before || (x.usesOvertime && len(x.overtimeSpans(p)) == 0) {
		return i18n.Phrase{}, i18n.Say("That adds no open time. Choose other days or hours.")
	}
	beforeText, afterText := spoken.WorkingTime(p.Settings, before), spoken.WorkingTime(p.Settings, after)
	if x.usesOvertime {
		return x.sayOvertime(p, afterText, beforeText), nil
	}
	return i18n.Say("Open {1} a week instead of {2}, every week.", afterText, beforeText), nil
}

// AddedTo returns the tables with the extra hours written in. p must have been read from the tables. For hours that
// become shifts of a calendar, the result is nil if they change nothing.
func (x Extra) AddedTo(tables []sheet.Table, p *shop.Problem) ([]sheet.Table, error) {
	if x.usesOvertime {
		return x.asOvertime(tables, p), nil
	}
	r, err := NewRota(tables)
	if err != nil {
		return nil, err
	}
	r.Choose(Choice{Machines: x.machines})
	r.Weeks()[0].addShifts(x.shifts) // a target's machines share one calendar, so there is just one week
	return r.Tables()
}
