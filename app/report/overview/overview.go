// Package overview works out management's page of a plan: what is on time, which orders are worst and why, what holds them up,
// how full the shop is, and what has changed. The PDF and the workbook lay out the same Page.
package overview

import (
	"math"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Page is about the orders and machines of one selection.
type Page struct {
	Service    Service
	Late       []LateOrder // all of them, the worst first
	Causes     []Cause     // the commonest first; none with periods
	Bottleneck Bottleneck
	Load       Load
	Change     Change
}

// Service is how well the orders' dates are kept.
type Service struct {
	Orders       int
	Promised     int // those that have a due date
	Late         int
	Total, Worst shop.Time // of lateness
	Finish       shop.Time // of the last order

	// With periods, demand may not be met when it is due.
	Demand, Short shop.Quantity
}

// A subject is the part of a plan that a page is about.
type subject struct {
	p    *shop.Problem
	plan plan.Plan
	m    plan.Measures
	only *filter.Selection
}

// Of takes a plan that has passed the checker. A nil selection is all of it.
func Of(p *shop.Problem, pl plan.Plan, m plan.Measures, r plan.Revision, only *filter.Selection) Page {
	s := subject{p: p, plan: pl, m: m, only: only}
	late, use := s.lateOrders(), s.usage()
	return Page{Service: s.service(), Late: late, Causes: s.causes(late), Bottleneck: s.bottleneck(late, use), Load: s.load(use), Change: s.change(r)}
}

func (s subject) service() (v Service) {
	for o, d := range s.m.Orders {
		if !s.only.Order(o) {
			continue
		}
		v.Orders = v.Orders + 1
		v.Finish = max(v.Finish, d.Finish)
		v.Short = v.Short + d.Short
		if d.HasDue() || s.p.SizesLots() {
			v.Promised++
		}
		if d.Late() {
			v.Late = v.Late + 1
			v.Total = v.Total + max(0, d.Lateness)
			v.Worst = max(v.Worst, d.Lateness)
		}
	}
	for _, l := range s.p.Lines {
		if s.only.Order(l.Order) {
			v.Demand += l.Quantity
		}
	}
	return v
}

// OnTime counts the orders that are not late, as the window does: one with no due date is among them.
func (v Service) OnTime() int { return v.Orders - v.Late }

// Share is that of the orders on time, from 0 to 1. It is rounded down to a thousandth, so that one late order shows.
func (v Service) Share() float64 { return shareOf(float64(v.OnTime()), float64(v.Orders)) }

// DemandMet is Share for the pieces that are in stock when due, with periods.
func (v Service) DemandMet() float64 {
	return shareOf((v.Demand - v.Short).Pieces(), v.Demand.Pieces())
}

func shareOf(part, whole float64) float64 {
	if part == whole {
		return 1
	}
	return math.Floor(1000*part/whole) / 1000
}

// Say is the page's first sentence.
func (v Service) Say() i18n.Phrase {
	switch {
	case v.Orders == 0:
		return i18n.Say("There are no orders here.")
	case v.Promised == 0:
		return i18n.Say("No order has a due date, so none can be late.")
	case v.Late == 0:
		return i18n.Say("Every order is on time.")
	}
	return i18n.Say("{1} of {2} {2|order|orders} {1|is|are} late.", i18n.Count(v.Late), i18n.Count(v.Orders))
}
