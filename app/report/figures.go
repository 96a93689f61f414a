package report

import (
	"slices"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/core/solve"
)

// The places of the figures above the window's views. A comparison of scenarios has all but the last.
const (
	onTimeFigure = iota
	latenessFigure
	finishFigure
	setupFigure
	utilisationFigure
	qualityFigure
)

// A FigureSet says what the figures at onTimeFigure and latenessFigure measure.
type FigureSet bool

// The two sets of figures.
const (
	OrderFigures  FigureSet = false // the orders on time, and their total lateness
	DemandFigures FigureSet = true  // the share of pooled demand that is met on time, and the machine time
)

// BlankFigures are the captions with no values, for when there is no plan.
func BlankFigures() []list.Figure {
	return []list.Figure{
		onTimeFigure:      {Caption: i18n.Say("Orders on time"), Value: Blank},
		latenessFigure:    {Caption: i18n.Say("Total lateness"), Value: Blank},
		finishFigure:      {Caption: i18n.Say("All finished at"), Value: Blank},
		setupFigure:       {Caption: i18n.Say("Setup time"), Value: Blank},
		utilisationFigure: {Caption: i18n.Say("Utilisation"), Value: Blank},
		qualityFigure:     {Caption: i18n.Say("Plan quality"), Value: Blank},
	}
}

// planFigures are the figures above the window's views. The first two stay blank for orders with no due dates. If the objective
// is cost, the cost takes the place of utilisation.
func planFigures(p *shop.Problem, result solve.Result) []list.Figure {
	settings := p.Settings
	measures := result.Measures
	figures := BlankFigures()
	figures[finishFigure].Value = wording.ShortTime(settings, measures.Makespan)
	figures[setupFigure].Value = spoken.WorkingTime(settings, measures.Setup)
	figures[utilisationFigure].Value = wording.Percent(plan.Utilisation(p, result.Plan))
	switch {
	case traitsOf(p).figures == DemandFigures:
		figures[onTimeFigure] = list.Figure{Caption: i18n.Say("Demand met on time"), Value: sayDemandMet(p, measures), IsAlarming: measures.Short > 0}
		figures[latenessFigure] = list.Figure{Caption: i18n.Say("Machine time"), Value: spoken.WorkingTime(settings, measures.Run+measures.Setup)}
		figures[setupFigure].Caption = i18n.Say("Setup time · Setups: {1}", i18n.Count(planfacts.SetupCount(result.Plan.Setups(p))))
	case p.HasDueDates():
		figures[onTimeFigure].Value = SayOnTime(p, measures)
		figures[onTimeFigure].IsAlarming = measures.Late > 0
		figures[latenessFigure].Value = spoken.Elapsed(settings, measures.Tardiness)
		figures[latenessFigure].IsAlarming = measures.Late > 0
	}
	if settings.Objective == shop.TotalCost {
		figures[utilisationFigure] = list.Figure{Caption: i18n.Say("Cost of machines and lateness"), Value: spoken.Value(settings, measures.Value)}
	}
	caption, value := sayQuality(p, result)
	figures[qualityFigure] = list.Figure{Caption: caption, Value: value, IsAlarming: result.Status == solve.Shortfall}
	return figures
}

// OfferedObjectives lists the objectives that the user can choose from. The least cost is offered only if some machine has a
// cost, or if it is already chosen. The problem is nil while the tables have errors.
func OfferedObjectives(p *shop.Problem, chosen shop.Objective) []shop.Objective {
	hasCosts := p != nil && slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Cost > 0 })
	if hasCosts || chosen == shop.TotalCost {
		return shop.Objectives()
	}
	return slices.DeleteFunc(shop.Objectives(), func(objective shop.Objective) bool { return objective == shop.TotalCost })
}

// SayOnTime says how many of the orders are not late, as in "12 of 15".
func SayOnTime(p *shop.Problem, measures plan.Measures) i18n.Phrase {
	return i18n.Say("{1} of {2}", i18n.Count(len(p.Orders)-measures.Late), i18n.Count(len(p.Orders)))
}

// sayDemandMet gives the share of the demand that is met on time. Unlike wording.Percent it keeps a decimal, so that a small
// shortfall does not show as 100 %.
func sayDemandMet(p *shop.Problem, measures plan.Measures) i18n.Phrase {
	return i18n.Say("{1} %", i18n.Number(100*planfacts.DemandMet(p, measures)))
}

// sayQuality says how good a plan is known to be. The caption is shown below the value, and may go on with its sentence.
func sayQuality(p *shop.Problem, result solve.Result) (caption i18n.Phrase, value i18n.Value) {
	const leastGapPercent = 0.1 // only a plan that is proven optimal may claim less
	if gain, isShown := duedaterule.SayGain(p, result); isShown {
		return i18n.Say("than earliest due date first"), gain
	}
	// gap is how far the value is from the bound. A gap above WidestGap says too little to be worth showing.
	gap, isKnown := result.Gap()
	switch {
	case result.Status == solve.Shortfall:
		return sayShortfallBound(result), i18n.Say("Short by {1}", i18n.Number(result.Measures.Short.Pieces()))
	case result.Status == solve.Optimal:
		return i18n.Say("{1}: proven", p.Settings.Objective.Label()), i18n.Say("Best possible")
	case !isKnown || gap > duedaterule.WidestGap:
		return i18n.Say("Not proven the best possible"), i18n.Say("Keeps every rule")
	}
	return i18n.Say("of the best possible"), i18n.Say("Within {1} %", i18n.Number(max(leastGapPercent, duedaterule.GapPercent(gap))))
}

// sayShortfallBound says how much of a plan's shortfall is proven to be unavoidable.
func sayShortfallBound(result solve.Result) i18n.Phrase {
	switch result.ShortfallBound {
	case result.Measures.Short:
		return i18n.Say("Proven the least possible")
	case 0:
		return i18n.Say("Not proven unavoidable")
	}
	return i18n.Say("At least {1} is unavoidable", i18n.Number(result.ShortfallBound.Pieces()))
}
