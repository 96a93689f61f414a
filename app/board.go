package app

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Board is a checked plan with all that the views need of it, worked out in the background.
type Board struct {
	Problem *shop.Problem
	solve.Result
	Figures  []Figure
	Warning  []i18n.Phrase // explains a shortfall
	Gantt    *draw.Gantt
	Stocks   []draw.Stock
	Capacity *draw.Capacity
	Changes  []plan.Change // what a move or replanning has changed to make this plan

	trace     compare.Trace
	explainer func() *whylate.Explainer
}

// NewBoard needs a result that has a plan.
func NewBoard(p *shop.Problem, r solve.Result) *Board {
	return &Board{
		Problem: p, Result: r, Figures: figures(p, r), Warning: r.Shortfall(p),
		Gantt: draw.NewGantt(p, r.Plan, r.Measures), Stocks: draw.NewStocks(p, r.Plan), Capacity: draw.NewCapacity(p, r.Plan),
		explainer: sync.OnceValue(func() *whylate.Explainer { return whylate.New(p, r.Plan) }),
	}
}

// since marks what differs from an earlier plan, on a board that is not yet on show. It is listed by start.
func (b *Board) since(earlier plan.Plan) *Board {
	b.Changes = plan.Changes(earlier, b.Plan)
	slices.SortStableFunc(b.Changes, func(x, y plan.Change) int {
		return cmp.Compare(b.Plan.Lots[x.Lot].SetupStart, b.Plan.Lots[y.Lot].SetupStart)
	})
	b.Gantt.Mark(b.Changes)
	return b
}

// betterThan leaves ties aside, unlike Beats.
func (b *Board) betterThan(other *Board) bool {
	if b.Measures.Short != other.Measures.Short {
		return b.Measures.Short < other.Measures.Short
	}
	return b.Measures.Value.Below(other.Measures.Value)
}

// origin says how the plan came about.
func (b *Board) origin() i18n.Phrase {
	var method i18n.Value = i18n.Name(b.Method)
	if m, ok := catalogue.Named(b.Method); ok {
		method = m.Title
	}
	told := i18n.Say("This plan was made earlier.")
	if b.Elapsed > 0 {
		told = i18n.Say("{1} {1|lot|lots} planned in {2}. Method: {3}.",
			i18n.Count(len(b.Plan.Lots)), draw.Seconds(b.Elapsed), method)
	}
	return withNotes(told, b.Notes)
}

func withNotes(told i18n.Phrase, notes []i18n.Phrase) i18n.Phrase {
	for _, note := range notes {
		told = i18n.Say("{1} {2}", told, note)
	}
	return told
}

// A Figure is one headline number of a plan.
type Figure struct {
	Caption  i18n.Phrase
	Value    i18n.Value
	Worrying bool
}

const blank = i18n.Name("–")

// BlankFigures are the captions with no values, for when there is no plan.
func BlankFigures() []Figure {
	return []Figure{
		{Caption: i18n.Say("Orders on time"), Value: blank},
		{Caption: i18n.Say("Total lateness"), Value: blank},
		{Caption: i18n.Say("All finished at"), Value: blank},
		{Caption: i18n.Say("Setup time"), Value: blank},
		{Caption: i18n.Say("Utilisation"), Value: blank},
		{Caption: i18n.Say("Plan quality"), Value: blank},
	}
}

func figures(p *shop.Problem, r solve.Result) []Figure {
	s, m, all := p.Settings, r.Measures, BlankFigures()
	punctual, lateness, finish, setup, utilisation, quality := &all[0], &all[1], &all[2], &all[3], &all[4], &all[5]
	if p.HasDueDates() {
		punctual.Value = onTime(p, m)
		lateness.Value = draw.Length(s, m.Tardiness)
		punctual.Worrying, lateness.Worrying = m.Late > 0, m.Late > 0
	}
	finish.Value = draw.ShortPoint(s, m.Makespan)
	setup.Value = draw.Length(s, m.Setup)
	utilisation.Value = draw.Percent(plan.Utilisation(p, r.Plan))
	if p.SizesLots() {
		*punctual = Figure{i18n.Say("Demand met on time"), i18n.Say("{1} %", i18n.Number(100*draw.DemandMet(p, m))), m.Short > 0}
		*lateness = Figure{Caption: i18n.Say("Machine time"), Value: draw.Length(s, m.Run+m.Setup)}
		setup.Caption = i18n.Say("Setup time · Setups: {1}", i18n.Count(draw.SetupCount(r.Plan.Setups(p))))
	}
	quality.Worrying = r.Status == solve.Shortfall
	quality.Caption, quality.Value = judge(r, s.Objective.Aim())
	return all
}

func onTime(p *shop.Problem, m plan.Measures) i18n.Phrase {
	return i18n.Say("{1} of {2}", i18n.Count(len(p.Orders)-m.Late), i18n.Count(len(p.Orders)))
}

// widestGap is the last worth showing: "within 99 %" would be read as praise.
const widestGap = 0.5

// judge claims no more than the bound proves, so the gap is rounded up.
func judge(r solve.Result, aim i18n.Phrase) (caption i18n.Phrase, value i18n.Value) {
	switch gap, known := r.Gap(); {
	case r.Status == solve.Shortfall:
		return shortfallProof(r), i18n.Say("Short by {1}", i18n.Number(r.Measures.Short.Pieces()))
	case r.Status == solve.Optimal:
		return i18n.Say("{1}: proven", aim), i18n.Say("Best possible")
	case !known || gap > widestGap:
		return i18n.Say("Not proven the best possible"), i18n.Say("Keeps every rule")
	default:
		return i18n.Say("of the best possible"), i18n.Say("Within {1} %", i18n.Number(max(1, math.Ceil(gap*1000-1e-9))/10))
	}
}

func shortfallProof(r solve.Result) i18n.Phrase {
	switch r.Unavoidable {
	case r.Measures.Short:
		return i18n.Say("Proven the least possible")
	case 0:
		return i18n.Say("Not proven unavoidable")
	}
	return i18n.Say("At least {1} is unavoidable", i18n.Number(r.Unavoidable.Pieces()))
}
