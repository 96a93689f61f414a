// Package whylate says why an order finishes when it does, by accounting for every moment from time zero to its finish.
package whylate

import (
	"cmp"
	"slices"
	"sync"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Cause is what an order is doing, or waiting for.
type Cause int

// The causes.
const (
	Release  Cause = iota // the order is not released
	Past                  // the plan was made anew from a later Now
	Purchase              // a component has yet to be bought
	Stock                 // stock is on its way
	Closed                // the machine is closed
	Queue                 // the machine has other lots
	Away                  // too few people are on duty, or the tool is down
	Crew                  // other lots have the people
	Tool                  // other lots have the tool
	Pin                   // the lot is pinned to a later start
	Load                  // another lot of its load is not there
	Stretch               // the lot may not pause, and what is left of the open time is too short
	Transfer              // the lot would run out of pieces from the step before
	Held                  // the machine is kept free for a lot that comes first, or the lot is held back so as not to be early
	Setup
	Run
	Wait // the step's own, after it
)

// String is the cause's name in JSON.
func (c Cause) String() string {
	return [...]string{"release", "past", "purchase", "stock", "closed", "queue", "away", "crew", "tool", "pin", "load", "stretch", "transfer", "held",
		"setup", "run", "wait"}[c]
}

// A Link is all the time that one of the order's lots spends on one cause.
type Link struct {
	Cause  Cause
	Lot    int // index into the plan, or plan.NoLot where the line itself waits for stock
	Length shop.Time
	Spans  []shop.Span
	Behind []int  // the lots that have the machine, the people or the tool, or that its load waits for; only to be read
	What   string // the name of the material, product, crew, skill or tool that it waits for, if any
}

// NoMachine is the Bottleneck of an order that no machine holds up.
const NoMachine = -1

// An Explanation follows the line that sets an order's lateness, or that ends last, back through whatever each lot gets last.
type Explanation struct {
	Order, Line     int
	Finish          shop.Time
	Chain           []Link    // its lengths add up to Finish
	Alone           shop.Time // no plan finishes the line earlier, even with the shop to itself
	Bottleneck      int       // the machine whose queue and downtime hold it up longest
	bottleneckDelay shop.Time // by the bottleneck
}

// An Explainer may be used by several goroutines.
type Explainer struct {
	p *shop.Problem
	plan.Plan
	precedenceGraph
	*resources
	hours       []shop.Hours
	setups      []shop.Time
	setupEnds   []shop.Time
	leaders     []int
	batches     map[int][]int      // by leader
	timelines   []func() *timeline // by machine
	lines       [][]int            // by order
	pins        map[shop.OperationID]shop.Pin
	finishAlone []shop.Time
	finished    []bool // by order
}

// New takes a plan that has passed the checker. It is nil with periods, where lots belong to no order.
func New(p *shop.Problem, pl plan.Plan) *Explainer {
	if p.SizesLots() {
		return nil
	}
	e := &Explainer{p: p, Plan: pl, precedenceGraph: newPrecedenceGraph(p, pl), resources: newResources(p, pl), hours: p.Hours(),
		setups: pl.Setups(p), setupEnds: pl.SetupEnds(p), leaders: pl.BatchLeaders(p), batches: map[int][]int{}, lines: p.LinesByOrder(), pins: p.PinsByOperation()}
	for machine, queue := range pl.ByMachine(p) {
		e.timelines = append(e.timelines, sync.OnceValue(func() *timeline { return e.timelineOf(machine, queue) }))
	}
	for lot, leader := range e.leaders {
		if p.Machines[pl.Lots[lot].Machine].Capacity > 0 {
			e.batches[leader] = append(e.batches[leader], lot)
		}
	}
	e.finishAlone = bound.Alone(work.New(withoutFuturePins(p)))
	e.finished = plan.FinishedOrders(p)
	return e
}

// withoutFuturePins keeps only what is done or has begun, since a line that has the shop to itself needs no pins.
func withoutFuturePins(p *shop.Problem) *shop.Problem {
	free := *p
	free.Pins = nil
	for _, pin := range p.Pins {
		begun := pin.FromProgress || pin.Start < p.Settings.Now
		if !begun {
			pin.Start = shop.Never
		}
		if begun || pin.Done > 0 {
			free.Pins = append(free.Pins, pin)
		}
	}
	return &free
}

// Order explains one order, late or not.
func (e *Explainer) Order(order int) Explanation {
	line := slices.MaxFunc(e.lines[order], func(a, b int) int {
		return cmp.Compare(e.finishes[a].at-e.p.Lines[a].Due, e.finishes[b].at-e.p.Lines[b].Due)
	})
	finish := e.finishes[line].at
	// A lot that has started has what it needs, even if the tables say that this comes later.
	explanation := Explanation{Order: order, Line: line, Finish: finish, Alone: min(finish, max(e.finishAlone[line], e.net.StockReady[line], e.p.Settings.Now)), Bottleneck: NoMachine}
	explanation.Chain = e.chain(line)
	if e.finishes[line].lot == plan.NoLot {
		return explanation
	}
	queued := map[int]shop.Time{}
	for _, link := range explanation.Chain {
		machine := e.Lots[link.Lot].Machine
		queued[machine] += e.machineDelay(link, machine)
		if queued[machine] > explanation.bottleneckDelay {
			explanation.Bottleneck, explanation.bottleneckDelay = machine, queued[machine]
		}
	}
	return explanation
}

// chain goes back from a line's finish. Each lot accounts for the time from its arrival until the next takes over.
func (e *Explainer) chain(line int) []Link {
	next := e.finishes[line]
	if next.lot == plan.NoLot {
		a := timeAccount{Explainer: e, lot: plan.NoLot, unexplained: spanSet{{To: next.at}}}
		if e.finished[e.p.Lines[line].Order] {
			a.attribute(Past, shop.Span{To: next.at})
		}
		a.explainSupplyWait(line, next.at, next.at)
		a.attribute(Release, shop.Span{To: e.p.Lines[line].Release})
		a.attribute(Wait, shop.Span{To: next.at})
		return a.links
	}
	var stages [][]Link
	for next.lot != plan.NoLot {
		own := e.arrivalOf(next.lot)
		own.at = min(own.at, next.at) // the floor may have begun a step out of turn
		stages, next = append(stages, e.explainLot(next, own)), own
	}
	slices.Reverse(stages)
	return slices.Concat(stages...)
}

// machineDelay is the part of a link that is down to the machine itself: its queue and its own downtime, but not nights or holidays.
func (e *Explainer) machineDelay(link Link, machine int) (length shop.Time) {
	if link.Cause == Queue {
		return link.Length
	}
	for _, down := range e.p.Downtime {
		if link.Cause == Closed && down.Machine == machine {
			for _, s := range link.Spans {
				length += s.Within(down.Span).Length()
			}
		}
	}
	return min(length, link.Length)
}
