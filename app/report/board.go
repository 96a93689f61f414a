// Package report works out what the window shows of a plan. A Board holds the plan with its figures and charts, and words its
// changes and the reasons for lateness. The lists are defined in package list, and package export writes the files.
package report

import (
	"cmp"
	"sync"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/chart/heatmap"
	"prazo/internal/app/report/chart/stockchart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/list"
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
	plan.Revision // what a move, a repair or a run has changed to make this plan

	Figures          []list.Figure
	ShortfallWarning []i18n.Phrase // nil without a shortfall; else what is missing, one or more causes, and last whether it is proven
	Gantt            *ganttchart.Gantt
	Stocks           []stockchart.Stock
	Capacity         *heatmap.Map
	Purchases        []plan.Purchase
	Finished         []bool        // by order: the shop floor has made all of it
	Trace            compare.Trace // of the run that made the plan

	// Only is what the filter leaves of the plan; nil unless the board is Narrowed. The figures are always of the whole plan.
	Only *filter.Selection

	whole *Board // the board from which this one is narrowed, if any

	// These are worked out when they are first needed.
	names     func() *filter.Names
	explainer func() *whylate.Explainer // returns nil if the lots belong to no order
	completed func() []plan.CompletedWork
}

// NewBoard works out the figures and charts of a result, which must have a plan.
func NewBoard(p *shop.Problem, result solve.Result) *Board {
	return &Board{
		Problem:          p,
		Result:           result,
		Figures:          planFigures(p, result),
		ShortfallWarning: result.Shortfall(p),
		Gantt:            ganttchart.New(p, result.Plan, result.Measures),
		Stocks:           stockchart.NewStocks(p, result.Plan),
		Capacity:         heatmap.New(p, result.Plan),
		Purchases:        plan.BuyersList(p, result.Plan),
		Finished:         plan.FinishedOrders(p),
		names:            sync.OnceValue(func() *filter.Names { return filter.NamesOf(p) }),
		explainer:        sync.OnceValue(func() *whylate.Explainer { return whylate.New(p, result.Plan) }),
		completed:        sync.OnceValue(func() []plan.CompletedWork { return content.CompletedWork(p) }),
	}
}

// Names are the machines, orders, products and so on that a filter can choose from.
func (b *Board) Names() *filter.Names { return b.names() }

// Narrowed returns a copy of the board that shows only what a filter keeps, or the board itself for the zero filter. The
// receiver must not be narrowed itself.
func (b *Board) Narrowed(f filter.Filter) *Board {
	if f.IsZero() {
		return b
	}
	narrow := *b
	narrow.whole = b
	narrow.Only = b.Names().Select(b.Plan, b.Measures, f)
	narrow.Gantt = b.Gantt.Filtered(narrow.Only)
	narrow.Capacity = b.Capacity.Filtered(narrow.Only)
	return &narrow
}

// Whole returns the board from which this one was narrowed, or else the board itself.
func (b *Board) Whole() *Board { return cmp.Or(b.whole, b) }

// MarkChangesSince marks the lots that differ from an earlier plan, and returns the receiver. It changes the board, so the board
// must not be on show yet.
func (b *Board) MarkChangesSince(earlier plan.Plan) *Board {
	return b.MarkChanges(plan.Revise(b.Problem, earlier, b.Plan, b.Measures))
}

// MarkChanges is MarkChangesSince for a revision that is already known. It returns the receiver.
func (b *Board) MarkChanges(revision plan.Revision) *Board {
	b.Revision = revision
	b.Gantt.MarkChanges(b.Changes)
	return b
}

// WithPinsAndPlan makes the board of a plan for p, which is the board's problem with other pins. pinsOnlyAdded says that p has all
// of the board's pins, unchanged. More pins only rule plans out, so the bound then still holds, and a plan that meets the bound is
// optimal. The value of the earliest due date rule is kept in any case, since the orders are the same.
func (b *Board) WithPinsAndPlan(p *shop.Problem, pl plan.Plan, pinsOnlyAdded bool) *Board {
	result := solve.Stored(p, b.Method, pl)
	result.ByDueDate = b.ByDueDate
	if pinsOnlyAdded && b.HasBound {
		result.Bound, result.HasBound = b.Bound, true
		if !result.Bound.Below(result.Measures.Value) {
			result.Status = solve.Optimal
		}
	}
	return NewBoard(p, result)
}

// WithPins is WithPinsAndPlan for the board's own plan. The new board marks the same changes as this one.
func (b *Board) WithPins(p *shop.Problem, pinsOnlyAdded bool) *Board {
	return b.WithPinsAndPlan(p, b.Plan, pinsOnlyAdded).MarkChangesOf(b)
}

// MarkChangesOf marks the changes that another board of the same plan marks. The receiver must not be on show yet.
func (b *Board) MarkChangesOf(other *Board) *Board { return b.MarkChanges(other.Revision) }

// BetterThan reports whether the plan has less shortfall than another, or the same shortfall and a lower value. Unlike
// plan.Measures.Beats, it is false for a tie.
func (b *Board) BetterThan(other *Board) bool {
	if b.Measures.Short != other.Measures.Short {
		return b.Measures.Short < other.Measures.Short
	}
	return b.Measures.Value.Below(other.Measures.Value)
}

// SayOrigin says how the plan was made, followed by the notes of its run. A plan with no running time was not made by a run of
// this session. A method that the catalogue does not know is given by its stored name.
func (b *Board) SayOrigin() i18n.Phrase {
	var method i18n.Value = i18n.Name(b.Method)
	if m, ok := catalogue.Named(b.Method); ok {
		method = m.Title
	}
	text := i18n.Say("This plan was made earlier.")
	if b.Elapsed > 0 {
		text = i18n.Say("{1} {1|lot|lots} planned in {2}. Method: {3}.",
			i18n.Count(len(b.Plan.Lots)), wording.Seconds(b.Elapsed), method)
	}
	return WithNotes(text, b.Notes)
}

// WithNotes returns a sentence followed by some notes, as one phrase.
func WithNotes(text i18n.Phrase, notes []i18n.Phrase) i18n.Phrase {
	for _, note := range notes {
		text = i18n.Say("{1} {2}", text, note)
	}
	return text
}
