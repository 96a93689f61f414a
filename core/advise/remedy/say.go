package remedy

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Say names a remedy for the planner, as in "A Saturday shift on Mill 2".
// Overtime, which has several forms, is left to sayOvertime.
func (r Remedy) Say(p *shop.Problem) i18n.Phrase {
	name := i18n.Name(r.Name)
	switch r.Kind {
	case Machine:
		return i18n.Say("One more machine like {1}", name)
	case Tool:
		return i18n.Say("One more copy of {1}", name)
	case Crew:
		person := i18n.Say("One more person in {1}", name)
		hasOtherCalendar := func(shift shop.CrewShift) bool { return shift.Calendar != r.Calendar }
		// The calendar is named only if the crew has several. For this kind, Crews has exactly one entry.
		if slices.ContainsFunc(p.Crews[r.Crews[0]].Shifts, hasOtherCalendar) {
			return withHours(p, person, r.Calendar)
		}
		return person
	case Material:
		return i18n.Say("An earlier delivery of {1}", name)
	case Overtime:
	}
	return r.sayOvertime(p)
}

// sayOvertime names a remedy of the kind Overtime by its rota, and by the machines or the crew that work it.
func (r Remedy) sayOvertime(p *shop.Problem) i18n.Phrase {
	var name i18n.Value = i18n.Name(r.Name)
	// Without machines, the overtime is a crew's alone.
	onMachine := r.Machines != nil
	if len(r.Machines) > 1 {
		name = i18n.Say("the {1} machines of {2}", i18n.Count(len(r.Machines)), name)
	}
	switch longer := spoken.WorkingTime(p.Settings, dailyOvertime); {
	case r.Rota == FullHours:
		return i18n.Say("{1} on the hours of “{2}”", name, i18n.Name(p.Calendars[r.Calendar].Name))
	case r.Rota == SecondShift:
		return i18n.Say("A second shift on {1}", name)
	case r.Rota == Sunday:
		return i18n.Say("A Sunday shift on {1}", name)
	case r.Rota == Saturday && onMachine:
		return i18n.Say("A Saturday shift on {1}", name)
	case r.Rota == Saturday:
		return i18n.Say("A Saturday shift for {1}", name)
	case onMachine: // Only the rota LongerDays is left.
		return i18n.Say("{1} more a day on {2}", longer, name)
	default:
		return i18n.Say("{1} more a day for {2}", longer, name)
	}
}

// addedOvertime is the open time that a trial's remedy adds to all its machines together or, if it has none, to its crew.
func (a Advice) addedOvertime(t Trial) (total shop.Time) {
	if t.Machines == nil {
		return t.overtimeLength()
	}
	before, after := a.Present.Problem.Hours(), t.Problem.Hours()
	for _, span := range t.Spans {
		for _, machine := range t.Machines {
			total += after[machine].OpenTime(span) - before[machine].OpenTime(span)
		}
	}
	return total
}

// SayEffort says what a trial's remedy takes, as in "8 h of overtime, on Sat 9 Jan".
// Overtime is left to sayOvertimeEffort.
func (a Advice) SayEffort(t Trial) i18n.Phrase {
	p := a.Present.Problem
	settings := p.Settings
	switch t.Kind {
	case Machine:
		newMachine := len(p.Machines)
		// The new machine is the last of the trial's problem, and 0 is the only span.
		usage := plan.MachineUsage(t.Problem, t.Plan, []shop.Span{t.Plan.Remaining(t.Problem)})[newMachine][0]
		effort := i18n.Say("A machine, with {1} of work", spoken.WorkingTime(settings, usage.Run+usage.Setup))
		if t.Calendar != p.Machines[t.Machine].Calendar {
			return withHours(p, effort, t.Calendar)
		}
		return effort
	case Tool:
		return i18n.Say("{1} copies instead of {2}", i18n.Count(p.Tools[t.Tool].Count+1), i18n.Count(p.Tools[t.Tool].Count))
	case Crew:
		return withHours(p, i18n.Say("One person"), t.Calendar)
	case Material:
		return i18n.Say("All of it by {1} instead of {2}", spoken.Day(settings, t.By), spoken.Day(settings, t.UsualArrival(p)))
	case Overtime:
	}
	return a.sayOvertimeEffort(t)
}

// sayOvertimeEffort says how much overtime a trial takes, on which days, and which crews must work it beside the machines.
func (a Advice) sayOvertimeEffort(t Trial) i18n.Phrase {
	p := a.Present.Problem
	settings := p.Settings
	hours := spoken.WorkingTime(settings, a.addedOvertime(t))
	first := t.Spans[0].From // Overtime always has at least one span.
	last := t.Spans[len(t.Spans)-1].From
	effort := i18n.Say("{1} of overtime, from {2} to {3}", hours, spoken.Day(settings, first), spoken.Day(settings, last))
	if settings.SameDay(first, last) {
		effort = i18n.Say("{1} of overtime, on {2}", hours, spoken.Day(settings, first))
	}
	var crews i18n.List
	for _, crew := range t.Crews {
		crews = append(crews, i18n.Name(p.Crews[crew].Name))
	}
	if t.Machines != nil && crews != nil {
		return i18n.Say("{1}, with {2}", effort, crews)
	}
	return effort
}

// withHours adds the name of a calendar to a phrase about a machine or a person.
func withHours(p *shop.Problem, who i18n.Phrase, calendar int) i18n.Phrase {
	if calendar == shop.AlwaysOpen {
		return i18n.Say("{1}, at all hours", who)
	}
	return i18n.Say("{1}, on “{2}”", who, i18n.Name(p.Calendars[calendar].Name))
}

// SayGain words what a trial gains over the control: "14 fewer late orders, 9 days less lateness".
func (a Advice) SayGain(t Trial) i18n.Phrase { return a.sayChange(a.Control, t.Outcome) }

// sayChange lists the measures that improve from one outcome to another, and adds any rise in the number of late orders.
func (a Advice) sayChange(from, to Outcome) i18n.Phrase {
	settings := from.Problem.Settings
	before := from.Measures
	after := to.Measures
	var changes i18n.List
	pieces := before.Short - after.Short
	switch {
	case a.CountsShortfall && pieces > 0:
		changes = append(changes, i18n.Say("{1} fewer {1|piece|pieces} short", i18n.Number(pieces.Pieces())))
	case !after.Value.Below(before.Value): // The objective has not improved, so it is not mentioned.
	case settings.Objective == shop.Makespan:
		changes = append(changes, i18n.Say("all is finished {1} sooner", spoken.Elapsed(settings, before.Makespan-after.Makespan)))
	case settings.Objective == shop.MachineTime:
		changes = append(changes, i18n.Say("{1} less machine time", spoken.Value(settings, before.Value-after.Value)))
	case settings.Objective == shop.TotalCost:
		changes = append(changes, i18n.Say("{1} less cost", spoken.Value(settings, before.Value-after.Value)))
	case settings.Objective == shop.EarlinessTardiness:
		changes = append(changes, i18n.Say("{1} less weighted earliness and lateness", spoken.Value(settings, before.Value-after.Value)))
		// For the next two objectives, the weighted gain is named only if the plain figures below do not show one.
	case settings.Objective == shop.Tardiness && after.Tardiness >= before.Tardiness:
		changes = append(changes, i18n.Say("{1} less weighted lateness", spoken.Value(settings, before.Value-after.Value)))
	case settings.Objective == shop.LateOrders && after.Late >= before.Late:
		changes = append(changes, i18n.Say("the late orders weigh {1} less", spoken.Value(settings, before.Value-after.Value)))
	}
	if fewer := before.Late - after.Late; fewer > 0 {
		changes = append(changes, i18n.Say("{1} fewer late {1|order|orders}", i18n.Count(fewer)))
	}
	// With periods, a shortfall is reported in pieces, and lateness is left out.
	if less := before.Tardiness - after.Tardiness; less > 0 && !from.Problem.SizesLots() {
		changes = append(changes, i18n.Say("{1} less lateness", spoken.Elapsed(settings, less)))
	}
	if more := after.Late - before.Late; more > 0 {
		changes = append(changes, i18n.Say("but {1} more late {1|order|orders}", i18n.Count(more)))
	}
	if changes == nil {
		return i18n.Say("no gain")
	}
	// This only turns the list into a phrase.
	return i18n.Say("{1}", changes)
}
