package app

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"prazo/internal/app/compare"
	"prazo/internal/app/draw"
	"prazo/internal/core/explain"
	"prazo/internal/core/methods"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Board is a checked plan with all that the views need of it, worked out in the background.
type Board struct {
	Problem *shop.Problem
	solve.Result
	Figures  []Figure
	Warning  []say.Phrase // explains a shortfall
	Gantt    *draw.Gantt
	Stocks   []draw.Stock
	Capacity *draw.Capacity
	Changes  []plan.Change // what a move or replanning has changed to make this plan

	trace     compare.Trace
	explainer func() *explain.Explainer
}

// NewBoard needs a result that has a plan.
func NewBoard(p *shop.Problem, r solve.Result) *Board {
	return &Board{
		Problem: p, Result: r, Figures: figures(p, r), Warning: r.Shortfall(p),
		Gantt: draw.NewGantt(p, r.Plan, r.Measures), Stocks: draw.NewStocks(p, r.Plan), Capacity: draw.NewCapacity(p, r.Plan),
		explainer: sync.OnceValue(func() *explain.Explainer { return explain.New(p, r.Plan) }),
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
func (b *Board) origin() say.Phrase {
	var method say.Value = say.Name(b.Method)
	if m, ok := methods.Named(b.Method); ok {
		method = m.Title
	}
	told := say.That("This plan was made earlier.")
	if b.Elapsed > 0 {
		told = say.That("{1} {1|lot|lots} planned in {2}. Method: {3}.",
			say.Count(len(b.Plan.Lots)), draw.Seconds(b.Elapsed), method)
	}
	return withNotes(told, b.Notes)
}

func withNotes(told say.Phrase, notes []say.Phrase) say.Phrase {
	for _, note := range notes {
		told = say.That("{1} {2}", told, note)
	}
	return told
}

// A Figure is one headline number of a plan.
type Figure struct {
	Caption  say.Phrase
	Value    say.Value
	Worrying bool
}

const blank = say.Name("–")

// BlankFigures are the captions with no values, for when there is no plan.
func BlankFigures() []Figure {
	return []Figure{
		{Caption: say.That("Orders on time"), Value: blank},
		{Caption: say.That("Total lateness"), Value: blank},
		{Caption: say.That("All finished at"), Value: blank},
		{Caption: say.That("Setup time"), Value: blank},
		{Caption: say.That("Utilisation"), Value: blank},
		{Caption: say.That("Plan quality"), Value: blank},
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
		*punctual = Figure{say.That("Demand met on time"), say.That("{1} %", say.Number(100*draw.DemandMet(p, m))), m.Short > 0}
		*lateness = Figure{Caption: say.That("Machine time"), Value: draw.Length(s, m.Run+m.Setup)}
		setup.Caption = say.That("Setup time · Setups: {1}", say.Count(draw.SetupCount(r.Plan.Setups(p))))
	}
	quality.Worrying = r.Status == solve.Shortfall
	quality.Caption, quality.Value = judge(r, s.Objective.Aim())
	return all
}

func onTime(p *shop.Problem, m plan.Measures) say.Phrase {
	return say.That("{1} of {2}", say.Count(len(p.Orders)-m.Late), say.Count(len(p.Orders)))
}

// widestGap is the last worth showing: "within 99 %" would be read as praise.
const widestGap = 0.5

// judge claims no more than the bound proves, so the gap is rounded up.
func judge(r solve.Result, aim say.Phrase) (caption say.Phrase, value say.Value) {
	switch gap, known := r.Gap(); {
	case r.Status == solve.Shortfall:
		return shortfallProof(r), say.That("Short by {1}", say.Number(r.Measures.Short.Pieces()))
	case r.Status == solve.Optimal:
		return say.That("{1}: proven", aim), say.That("Best possible")
	case !known || gap > widestGap:
		return say.That("Not proven the best possible"), say.That("Keeps every rule")
	default:
		return say.That("of the best possible"), say.That("Within {1} %", say.Number(max(1, math.Ceil(gap*1000-1e-9))/10))
	}
}

func shortfallProof(r solve.Result) say.Phrase {
	switch r.Unavoidable {
	case r.Measures.Short:
		return say.That("Proven the least possible")
	case 0:
		return say.That("Not proven unavoidable")
	}
	return say.That("At least {1} is unavoidable", say.Number(r.Unavoidable.Pieces()))
}
