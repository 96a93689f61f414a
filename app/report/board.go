// Package report works out what the views show of a plan: its figures, its orders, and why they are late.
// The charts are in draw, and the files in export.
package report

import (
	"cmp"
	"sync"

	"prazo/internal/app/compare"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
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

	Figures   []Figure
	Warning   []i18n.Phrase // explains a shortfall
	Gantt     *draw.Gantt
	Stocks    []draw.Stock
	Capacity  *draw.Capacity
	Purchases []plan.Purchase
	Finished  []bool        // by order
	Trace     compare.Trace // of the run that made it

	// Only is what the filter leaves of the plan; nil unless the board is Narrowed. The figures are always of the whole plan.
	Only *filter.Selection

	whole     *Board // that this one is narrowed from
	names     func() *filter.Names
	explainer func() *whylate.Explainer
	deeds     func() []plan.CompletedWork
}

// NewBoard needs a result that has a plan.
func NewBoard(p *shop.Problem, r solve.Result) *Board {
	return &Board{
		Problem: p, Result: r, Figures: figures(p, r), Warning: r.Shortfall(p),
		Gantt: draw.NewGantt(p, r.Plan, r.Measures), Stocks: draw.NewStocks(p, r.Plan), Capacity: draw.NewCapacity(p, r.Plan),
		Purchases: plan.BuyersList(p, r.Plan), Finished: plan.FinishedOrders(p),
		names:     sync.OnceValue(func() *filter.Names { return filter.NamesOf(p) }),
		explainer: sync.OnceValue(func() *whylate.Explainer { return whylate.New(p, r.Plan) }),
		deeds:     sync.OnceValue(func() []plan.CompletedWork { return deeds(p) }),
	}
}

// Names are those that a filter can choose from.
func (b *Board) Names() *filter.Names { return b.names() }

// Narrowed is a board that no filter has narrowed yet, as one shows it.
func (b *Board) Narrowed(f filter.Filter) *Board {
	if f.IsZero() {
		return b
	}
	narrow := *b
	narrow.whole = b
	narrow.Only = b.Names().Select(b.Plan, b.Measures, f)
	narrow.Gantt = b.Gantt.Only(narrow.Only)
	narrow.Capacity = b.Capacity.Only(narrow.Only)
	return &narrow
}

// Whole undoes Narrowed.
func (b *Board) Whole() *Board { return cmp.Or(b.whole, b) }

// Since marks what differs from an earlier plan, on a board that is not yet on show.
func (b *Board) Since(earlier plan.Plan) *Board {
	return b.Marked(plan.Revise(b.Problem, earlier, b.Plan, b.Measures))
}

// Marked is Since for what is known to have moved.
func (b *Board) Marked(r plan.Revision) *Board {
	b.Revision = r
	b.Gantt.Mark(b.Changes)
	return b
}

// Revised is the board for other pins. Its bound still holds if pins were only added.
// It keeps the yardstick, which is of the same orders.
func (b *Board) Revised(p *shop.Problem, pl plan.Plan, onlyAdded bool) *Board {
	r := solve.Stored(p, b.Method, pl)
	r.ByDueDate = b.ByDueDate
	if onlyAdded && b.HasBound {
		r.Bound, r.HasBound = b.Bound, true
		if !r.Bound.Below(r.Measures.Value) {
			r.Status = solve.Optimal
		}
	}
	return NewBoard(p, r)
}

// Repinned is Revised for the same plan, which still shows what moved.
func (b *Board) Repinned(p *shop.Problem, onlyAdded bool) *Board {
	return b.Revised(p, b.Plan, onlyAdded).MovedAs(b)
}

// MovedAs marks what another board of the same plan does, on a board that is not yet on show.
func (b *Board) MovedAs(other *Board) *Board { return b.Marked(other.Revision) }

// BetterThan leaves ties aside, unlike Beats.
func (b *Board) BetterThan(other *Board) bool {
	if b.Measures.Short != other.Measures.Short {
		return b.Measures.Short < other.Measures.Short
	}
	return b.Measures.Value.Below(other.Measures.Value)
}

// Origin says how the plan came about.
func (b *Board) Origin() i18n.Phrase {
	var method i18n.Value = i18n.Name(b.Method)
	if m, ok := catalogue.Named(b.Method); ok {
		method = m.Title
	}
	told := i18n.Say("This plan was made earlier.")
	if b.Elapsed > 0 {
		told = i18n.Say("{1} {1|lot|lots} planned in {2}. Method: {3}.",
			i18n.Count(len(b.Plan.Lots)), draw.Seconds(b.Elapsed), method)
	}
	return WithNotes(told, b.Notes)
}

// WithNotes runs sentences together.
func WithNotes(told i18n.Phrase, notes []i18n.Phrase) i18n.Phrase {
	for _, note := range notes {
		told = i18n.Say("{1} {2}", told, note)
	}
	return told
}
