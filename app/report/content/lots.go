package content

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
)

// OrderName names the order of a lot. It is empty for a lot that serves pooled demand.
func OrderName(p *shop.Problem, lot plan.Lot) string {
	if lot.Line == plan.NoLine {
		return ""
	}
	return p.Orders[p.Lines[lot.Line].Order].Name
}

// PeriodName names the period in which a lot for pooled demand ends. It is empty for a lot that has an order.
func PeriodName(p *shop.Problem, lot plan.Lot) string {
	if lot.Line != plan.NoLine {
		return ""
	}
	return p.Periods[p.PeriodEnding(lot.End)].Name
}

// EndProductName names the ordered product for which a lot makes a component. It is empty for any other lot.
func EndProductName(p *shop.Problem, lot plan.Lot) string {
	if lot.Line == plan.NoLine || p.Lines[lot.Line].Product == lot.Product {
		return ""
	}
	return p.Products[p.Lines[lot.Line].Product].Name
}

// StepOf is the step of the routing that a lot carries out.
func StepOf(p *shop.Problem, lot plan.Lot) *shop.Step {
	return &p.Products[lot.Product].Steps[lot.Step]
}

// ToolNames names all the tools that a lot uses, whether Routings or Needs asks for them.
func (r *Report) ToolNames(lot int) string {
	p := r.Problem
	if r.reservationsByLot == nil { // a simple shop has only the tools of its routings
		if tool := r.Plan.Lots[lot].Tool(p); tool != shop.NoTool {
			return p.Tool(tool).Name
		}
		return ""
	}
	var names []string
	for _, reservation := range r.reservationsByLot[lot] {
		name := p.ResourceName(reservation.Resource)
		if reservation.Resource.Kind == shop.ToolKind && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, byname.Plus)
}

// CrewNames names the people who work on a lot, as in "Fitters 1, 2" and "Setters 1 (setup)". A crew of one has no number.
func (r *Report) CrewNames(lot int) (names []string) {
	units := slices.SortedFunc(slices.Values(r.Plan.Lots[lot].CrewUnits), func(a, b plan.CrewUnit) int {
		return cmp.Or(a.Crew-b.Crew, cmp.Compare(a.During, b.During), a.Number-b.Number)
	})
	sameCrewAndPhase := func(a, b plan.CrewUnit) bool { return a.Crew == b.Crew && a.During == b.During }
	for team := range ConsecutiveGroups(units, sameCrewAndPhase) {
		names = append(names, r.teamName(team))
	}
	return names
}

// teamName names some people of one crew who attend the same part of a lot, as in "Setters 1, 2 (setup)". team must not be
// empty. People are shown numbered from 1, and without a number if the crew has only one person. People who attend both the
// setup and the run get no suffix.
func (r *Report) teamName(team []plan.CrewUnit) string {
	crew := team[0].Crew
	name := r.Problem.Crews[crew].Name
	if r.CrewSize(crew) > 1 {
		var numbers []string
		for _, unit := range team {
			numbers = append(numbers, strconv.Itoa(unit.Number+1))
		}
		name += " " + strings.Join(numbers, ", ")
	}
	switch team[0].During {
	case shop.DuringSetup:
		return i18n.Say("{1} (setup)", i18n.Name(name)).String()
	case shop.DuringRun:
		return i18n.Say("{1} (run)", i18n.Name(name)).String()
	default:
		return name
	}
}

// SayPin says what the planner has pinned of a lot: its start, only its machine, or nothing.
func (r *Report) SayPin(lot int) string {
	pin, isPinned := r.pins[r.Plan.Lots[lot].OperationID()]
	switch {
	case !isPinned || pin.FromProgress:
		return ""
	case pin.Timed():
		return i18n.Say("Start").String()
	}
	return i18n.Say("Machine").String()
}

// IsOfLateOrder reports whether a lot belongs to an order that finishes after its due date.
func (r *Report) IsOfLateOrder(lot int) bool {
	line := r.Plan.Lots[lot].Line
	return line != plan.NoLine && r.Measures.Orders[r.Problem.Lines[line].Order].Lateness > 0
}
