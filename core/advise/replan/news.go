package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// News is what has happened since a plan was made, with the planner's choices for the replan.
type News struct {
	Now              shop.Time
	Freeze           shop.Time       // Lots that start within this time after Now keep their machine and start, if they can.
	Breakdowns       []shop.Downtime // Like the absences, each starts at Now or later.
	Absences         []Absence
	Rush             []RushOrder
	Reports          []shop.ProgressReport // These come from the shop floor and override the plan. Each names its work order.
	AsPlanned        bool                  // All other work that was to start before Now is assumed to have gone to plan.
	PurchasesOrdered bool                  // The purchases that the plan needed to be ordered before Now have been ordered.

	Stability *shop.Stability // If nil, the problem keeps its own setting.
}

// An Absence is a time for which a crew is away or a tool is down.
type Absence struct {
	Of shop.Resource
	shop.Absence
}

// latestNewsTime limits the times in the news, so that a plan which adds them up still ends within shop.Horizon.
const latestNewsTime = shop.Horizon / 4

// check returns an error for the planner if the news makes no sense for a problem.
// The replanner's own test of Now comes first: with periods, Now must be before their end.
func (news News) check(p *shop.Problem) error {
	if err := replannerFor(p).checkNow(p, news.Now); err != nil {
		return err
	}
	if news.Now < p.Settings.Now {
		return i18n.Say("time cannot go back before {1}", p.Settings.SayPoint(p.Settings.Now))
	}
	if news.Freeze < 0 || max(news.Now, news.Freeze) > latestNewsTime {
		return i18n.Say("the time to freeze must be zero or more, and not thousands of years")
	}
	isInvalid := func(span shop.Span) bool {
		return span.From < news.Now || span.Length() == 0 || span.To > latestNewsTime
	}
	if slices.ContainsFunc(news.Breakdowns, func(breakdown shop.Downtime) bool { return isInvalid(breakdown.Span) }) ||
		slices.ContainsFunc(news.Absences, func(absence Absence) bool { return isInvalid(absence.Span) }) {
		return i18n.Say("a breakdown must start now or later, and end after it starts")
	}
	return checkRushOrders(p, news.Rush)
}

// checkNow accepts any time, since only periods have an end.
func (workOrderReplanner) checkNow(*shop.Problem, shop.Time) error { return nil }

// addTo adds the stability, the rush orders, the breakdowns and the absences to next, which must be the caller's own copy.
func (news News) addTo(next *shop.Problem) {
	if news.Stability != nil {
		next.Settings.Stability = *news.Stability
	}
	next.Orders = slices.Clone(next.Orders)
	next.Lines = slices.Clone(next.Lines)
	for _, rush := range news.Rush {
		line := shop.Line{Order: len(next.Orders), Product: rush.Product, Quantity: rush.Quantity, Due: rush.Due, Release: news.Now}
		next.Lines = append(next.Lines, line)
		next.Orders = append(next.Orders, rush.Order)
	}
	next.Downtime = slices.Concat(next.Downtime, news.Breakdowns)
	next.Crews = slices.Clone(next.Crews)
	next.Tools = slices.Clone(next.Tools)
	for _, absence := range news.Absences {
		i := absence.Of.Index
		if absence.Of.Kind == shop.ToolKind {
			next.Tools[i].Downtime = append(slices.Clip(next.Tools[i].Downtime), absence.Absence)
		} else {
			next.Crews[i].Downtime = append(slices.Clip(next.Crews[i].Downtime), absence.Absence)
		}
	}
}

// freezes reports whether a lot is to keep its start: it starts within the frozen time, and the news does not interrupt it.
func (news News) freezes(p *shop.Problem, lot plan.Lot) bool {
	return news.Now <= lot.SetupStart && lot.SetupStart < news.Now+news.Freeze && !news.interrupts(p, lot)
}

// interrupts reports whether a breakdown or an absence would leave a lot without its machine, its people or a tool.
func (news News) interrupts(p *shop.Problem, lot plan.Lot) bool {
	overlapsLot := func(span shop.Span) bool { return span.Within(lot.MachineSpan()).Length() > 0 }
	stopsMachine := func(breakdown shop.Downtime) bool {
		return (breakdown.Machine == lot.Machine || breakdown.Machine == shop.EveryMachine) && overlapsLot(breakdown.Span)
	}
	removesResource := func(absence Absence) bool { return overlapsLot(absence.Span) && usesResource(p, lot, absence.Of) }
	return slices.ContainsFunc(news.Breakdowns, stopsMachine) || slices.ContainsFunc(news.Absences, removesResource)
}

// usesResource reports whether a lot requires a tool or crew, or has been given a person of that crew for a skill.
func usesResource(p *shop.Problem, lot plan.Lot, resource shop.Resource) bool {
	isOfCrew := func(unit plan.CrewUnit) bool { return resource == shop.Resource{Kind: shop.CrewKind, Index: unit.Crew} }
	isRequired := func(use shop.Use) bool { return use.Resource == resource }
	return slices.ContainsFunc(lot.CrewUnits, isOfCrew) || slices.ContainsFunc(lot.Uses(p), isRequired)
}
