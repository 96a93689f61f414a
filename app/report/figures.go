package report

import (
	"math"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/yardstick"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/core/solve"
)

// A Figure is one headline number of a plan.
type Figure struct {
	Caption  i18n.Phrase
	Value    i18n.Value
	Worrying bool
}

// Blank stands for a figure that there is not.
const Blank = i18n.Name("–")

// BlankFigures are the captions with no values, for when there is no plan.
func BlankFigures() []Figure {
	return []Figure{
		{Caption: i18n.Say("Orders on time"), Value: Blank},
		{Caption: i18n.Say("Total lateness"), Value: Blank},
		{Caption: i18n.Say("All finished at"), Value: Blank},
		{Caption: i18n.Say("Setup time"), Value: Blank},
		{Caption: i18n.Say("Utilisation"), Value: Blank},
		{Caption: i18n.Say("Plan quality"), Value: Blank},
	}
}

func figures(p *shop.Problem, r solve.Result) []Figure {
	s := p.Settings
	m := r.Measures
	all := BlankFigures()
	punctual := &all[0]
	lateness := &all[1]
	finish := &all[2]
	setup := &all[3]
	utilisation := &all[4]
	quality := &all[5]
	if p.HasDueDates() {
		punctual.Value = OnTime(p, m)
		lateness.Value = draw.Length(s, m.Tardiness)
		punctual.Worrying, lateness.Worrying = m.Late > 0, m.Late > 0
	}
	finish.Value = draw.ShortPoint(s, m.Makespan)
	setup.Value = draw.Work(s, m.Setup)
	utilisation.Value = draw.Percent(plan.Utilisation(p, r.Plan))
	if p.SizesLots() {
		*punctual = Figure{
			Caption:  i18n.Say("Demand met on time"),
			Value:    i18n.Say("{1} %", i18n.Number(100*draw.DemandMet(p, m))),
			Worrying: m.Short > 0,
		}
		*lateness = Figure{Caption: i18n.Say("Machine time"), Value: draw.Work(s, m.Run+m.Setup)}
		setup.Caption = i18n.Say("Setup time · Setups: {1}", i18n.Count(draw.SetupCount(r.Plan.Setups(p))))
	}
	if s.Objective == shop.TotalCost {
		*utilisation = Figure{Caption: i18n.Say("Cost of machines and lateness"), Value: spoken.Value(s, m.Value)}
	}
	quality.Worrying = r.Status == solve.Shortfall
	quality.Caption, quality.Value = judge(p, r)
	return all
}

// Objectives are those to offer. A shop that states no costs is not offered the least cost, unless it has that aim already.
func Objectives(p *shop.Problem, chosen shop.Objective) []shop.Objective {
	priced := chosen == shop.TotalCost || p != nil && slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Cost > 0 })
	return slices.DeleteFunc(shop.Objectives(), func(o shop.Objective) bool { return o == shop.TotalCost && !priced })
}

// OnTime counts the orders that are not late.
func OnTime(p *shop.Problem, m plan.Measures) i18n.Phrase {
	return i18n.Say("{1} of {2}", i18n.Count(len(p.Orders)-m.Late), i18n.Count(len(p.Orders)))
}

// judge claims no more than the bound proves, so the gap is rounded up.
func judge(p *shop.Problem, r solve.Result) (caption i18n.Phrase, value i18n.Value) {
	if gain, shown := yardstick.Gain(p, r); shown {
		return i18n.Say("than earliest due date first"), gain
	}
	switch gap, known := r.Gap(); {
	case r.Status == solve.Shortfall:
		return shortfallProof(r), i18n.Say("Short by {1}", i18n.Number(r.Measures.Short.Pieces()))
	case r.Status == solve.Optimal:
		return i18n.Say("{1}: proven", p.Settings.Objective.Label()), i18n.Say("Best possible")
	case !known || gap > yardstick.WidestGap:
		return i18n.Say("Not proven the best possible"), i18n.Say("Keeps every rule")
	default:
		return i18n.Say("of the best possible"), i18n.Say("Within {1} %", i18n.Number(max(1, math.Ceil(gap*1000-1e-9))/10))
	}
}

func shortfallProof(r solve.Result) i18n.Phrase {
	switch r.ShortfallBound {
	case r.Measures.Short:
		return i18n.Say("Proven the least possible")
	case 0:
		return i18n.Say("Not proven unavoidable")
	}
	return i18n.Say("At least {1} is unavoidable", i18n.Number(r.ShortfallBound.Pieces()))
}
