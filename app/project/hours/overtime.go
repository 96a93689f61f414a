package hours

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// Overtime for which no days were given runs until the last due date, but within these limits, since each day takes a
// row. They are rules of thumb: about a month, and a quarter.
const minOvertimeWeeks, maxOvertimeWeeks = 4, 13

// withCrewTargets completes a list of targets of machines. Each target gets the names of the crews that its machines
// need, and each crew with a calendar is added as a target.
//
// It also marks the targets whose hours must be rows of Overtime, and not a longer calendar. All targets in a shop with
// crews are marked, since a longer calendar would not bring in the crews. So is a target with a machine that runs on
// outside its shifts: a longer calendar needs downtime to keep the past as it was, and downtime would stop that machine.
func withCrewTargets(p *shop.Problem, targets []Target) []Target {
	needed := resourcesByMachine(p)
	runsOn := func(machine int) bool { return p.Machines[machine].WhenClosed == shop.RunOn }
	for i := range targets {
		target := &targets[i]
		for crew := range p.Crews {
			isProvided := func(r shop.Resource) bool { return p.CrewProvides(crew, r) }
			needsCrew := func(machine int) bool { return slices.ContainsFunc(needed[machine], isProvided) }
			if slices.ContainsFunc(target.machines, needsCrew) {
				target.crewNames = append(target.crewNames, p.Crews[crew].Name)
			}
		}
		if len(p.Crews) > 0 || slices.ContainsFunc(target.machines, runsOn) {
			target.usesOvertime = true
		}
	}
	for _, crew := range p.Crews {
		target := Target{Title: i18n.Say("Only the crew “{1}”", i18n.Name(crew.Name)), Name: crew.Name, crewNames: []string{crew.Name}, usesOvertime: true}
		for _, shift := range crew.Shifts {
			if shift.Calendar != shop.AlwaysOpen {
				target.usualShifts = append(target.usualShifts, p.Calendars[shift.Calendar].Shifts...)
			}
		}
		if target.usualShifts != nil {
			targets = append(targets, target)
		}
	}
	return targets
}

// resourcesByMachine lists, for each machine, the resources that any step may use on it. The lists serve only to find
// crews, so they are left empty in a shop without crews.
func resourcesByMachine(p *shop.Problem) [][]shop.Resource {
	needed := make([][]shop.Resource, len(p.Machines))
	if len(p.Crews) == 0 {
		return needed
	}
	for i, product := range p.Products {
		for s, step := range product.Steps {
			for _, option := range step.Options {
				for _, use := range p.Uses(i, s, &option) {
					if !slices.Contains(needed[option.Machine], use.Resource) {
						needed[option.Machine] = append(needed[option.Machine], use.Resource)
					}
				}
			}
		}
	}
	return needed
}

// cellTexts returns the set of all the texts in the named table.
func cellTexts(tables []sheet.Table, name string) map[string]bool {
	texts := map[string]bool{}
	for _, t := range tables {
		if schema.HeadingMeans(t.Name, name) {
			for _, cell := range slices.Concat(t.Rows...) {
				texts[cell.Text] = true
			}
		}
	}
	return texts
}

// LimitToDays limits the extra hours to the days from first to last, as they were typed. A blank first day is the day of Now,
// and a blank last day is the first. If both are blank there is no limit. After an error, the result must not be used.
func (x Extra) LimitToDays(p *shop.Problem, first, last string) (_ Extra, err error) {
	first = strings.TrimSpace(first)
	if first != "" || strings.TrimSpace(last) != "" {
		today := edit.TypedDate(sheet.Moment{Date: p.Settings.Date(p.Settings.Now)})
		// A calendar repeats every week, so hours for certain days must be written as rows of Overtime.
		x.usesOvertime = true
		x.span, err = readDays(p.Settings, cmp.Or(first, today), last)
	}
	if err == nil && x.span.Length() > 53*shop.Week {
		err = i18n.Say("That is more than a year. For hours that last, leave the days blank.")
	}
	if len(x.shifts) > 0 && x.span.Length() > 0 {
		// A night shift belongs to the day on which it starts, so both ends move on by its part after midnight. All
		// the extra shifts are taken to end when the first does.
		afterMidnight := max(0, x.shifts[0].To-shop.Day)
		firstMidnight := p.Settings.At(p.Settings.Date(x.span.From).Truncate(24 * time.Hour))
		x.span = shop.Span{From: max(x.span.From, firstMidnight+afterMidnight), To: x.span.To + afterMidnight}
	}
	return x, err
}

// overtimePeriod returns the time over which the extra hours are written as overtime: the days that were given, or else all
// the periods if there are any, or else from Now until the last due date. In that last case it lasts at least
// minOvertimeWeeks and at most maxOvertimeWeeks.
func (x Extra) overtimePeriod(p *shop.Problem) shop.Span {
	if x.span.Length() > 0 {
		return x.span
	}
	if p.SizesLots() {
		return shop.Span{To: p.PeriodsEnd()}
	}
	now := p.Settings.Now
	end := now + minOvertimeWeeks*shop.Week
	for _, line := range p.Lines {
		if line.HasDue() {
			end = max(end, line.Due)
		}
	}
	return shop.Span{From: now, To: min(end, now+maxOvertimeWeeks*shop.Week)}
}

// sayOvertime describes extra hours that are written as overtime. after and before are the weekly open times.
func (x Extra) sayOvertime(p *shop.Problem, after, before i18n.Value) i18n.Phrase {
	until := p.Settings.SayPoint(x.overtimePeriod(p).To)
	if x.machines != nil && x.crewNames != nil {
		return i18n.Say("Open {1} a week instead of {2}, with the crews that are needed, until {3}.", after, before, until)
	}
	return i18n.Say("Open {1} a week instead of {2}, until {3}.", after, before, until)
}

// overtimeSpans returns each occurrence of the extra shifts in the overtime period. It leaves out the times at which the
// whole shop is closed, since a row of Overtime would open the shop on a holiday.
func (x Extra) overtimeSpans(p *shop.Problem) []shop.Span {
	onlyExtra := oneMachineProblem(p.Settings, x.shifts)
	for _, downtime := range p.Downtime {
		if downtime.Machine == shop.EveryMachine {
			onlyExtra.Downtime = append(onlyExtra.Downtime, downtime)
		}
	}
	return slices.Collect(onlyExtra.Hours()[0].Open(x.overtimePeriod(p)))
}

// asOvertime writes the extra hours as rows of Overtime, for the machines and their crews.
func (x Extra) asOvertime(tables []sheet.Table, p *shop.Problem) []sheet.Table {
	var names []string
	for _, m := range x.machines {
		names = append(names, p.Machines[m].Name)
	}
	return WithOvertime(tables, p, append(names, x.crewNames...), x.overtimeSpans(p))
}

// WithOvertime adds rows of Overtime that open the named machines and crews during each of the spans.
func WithOvertime(tables []sheet.Table, p *shop.Problem, names []string, spans []shop.Span) []sheet.Table {
	var rows [][]edit.Field
	for _, span := range spans {
		rows = append(rows, spanRows(p, names, span, "")...)
	}
	return edit.WithRows(tables, "Overtime", rows)
}
