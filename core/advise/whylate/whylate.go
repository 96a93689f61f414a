// Package whylate explains why an order finishes when it does.
//
// It follows the order's critical path backwards from its finish, each time to the input that a lot got last (graph.go).
// Along that chain it attributes every moment since time zero to exactly one cause (account.go), using the timelines of the
// machines and the unavailability of people and tools. Holdups then adds the waits up by what the order waited for.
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

// The causes. Their order matters: those up to Closed do not depend on other orders, and those from Queue to Run take only
// time at which the machine is open.
const (
	Release     Cause = iota // The order is not released.
	Past                     // The time is before Now, so no plan can use it.
	Purchase                 // A material has yet to be bought.
	Stock                    // Stock is on its way.
	Closed                   // The machine is closed.
	Queue                    // The machine is working on other lots.
	Away                     // Too few people are on duty, or the tool is down.
	Crew                     // Other lots have the people.
	Tool                     // Other lots have the tool.
	Pin                      // The lot is pinned to a later start.
	Batch                    // Another lot of the same batch has not arrived.
	CannotPause              // The lot may not pause, and too little is left of the open time.
	Transfer                 // The lot would run out of pieces from the step before.
	HeldBack                 // The plan keeps the machine free for another lot, or holds this one back so that it is not early.
	Setup
	Run
	Wait // The routing asks for a Wait after the step.
)

// String is the cause's name in JSON.
func (c Cause) String() string {
	return [...]string{"release", "past", "purchase", "stock", "closed", "queue", "away", "crew", "tool", "pin", "load", "stretch", "transfer", "held",
		"setup", "run", "wait"}[c]
}

// A Link is all the time that one of the order's lots spends on one cause.
type Link struct {
	Cause  Cause
	Lot    int // An index into the plan, or plan.NoLot where the line itself waits for stock.
	Length shop.Time
	Spans  []shop.Span
	Behind []int  // The lots that have the machine, the people or the tool, or that the batch waits for. It must not be changed.
	What   string // The name of the material, product, crew, skill or tool that the lot waits for, if any.
}

// NoMachine is the Bottleneck of an order that no machine holds up.
const NoMachine = -1

// An Explanation accounts for the time of one line of an order: the line that is latest against its due date, or that ends last.
type Explanation struct {
	Order, Line     int
	Finish          shop.Time
	Chain           []Link    // The links of the critical path, the first lot's first. Their lengths add up to Finish.
	FinishAlone     shop.Time // No plan finishes the line earlier, even if it has the shop to itself.
	Bottleneck      int       // The machine whose queue and downtime delay the line longest, or NoMachine.
	bottleneckDelay shop.Time // how long the bottleneck delays the line
}

// An Explainer explains the orders of one plan. It may be used by several goroutines at once.
type Explainer struct {
	p *shop.Problem
	plan.Plan
	precedenceGraph
	*resources
	hours       []shop.Hours       // by machine
	timelines   []func() *timeline // by machine; each is built on first use
	setups      []shop.Time        // by lot: the length of its setup
	setupEnds   []shop.Time        // by lot
	leaders     []int              // by lot: the lot that stands for its batch
	batches     map[int][]int      // by leader: the lots of the batch
	lines       [][]int            // by order
	finished    []bool             // by order: the reports show that nothing is left to do
	finishAlone []shop.Time        // by line: its earliest finish with the shop to itself
	pins        map[shop.OperationID]shop.Pin
}

// New prepares to explain a plan, which must have passed the checker. It returns nil with periods, where lots belong to no order.
func New(p *shop.Problem, pl plan.Plan) *Explainer {
	if p.SizesLots() {
		return nil
	}
	e := &Explainer{
		p:               p,
		Plan:            pl,
		precedenceGraph: newPrecedenceGraph(p, pl),
		resources:       newResources(p, pl),
		hours:           p.Hours(),
		setups:          pl.Setups(p),
		setupEnds:       pl.SetupEnds(p),
		leaders:         pl.BatchLeaders(p),
		batches:         map[int][]int{},
		lines:           p.LinesByOrder(),
		finished:        plan.FinishedOrders(p),
		finishAlone:     bound.FinishesAlone(work.New(withoutFuturePins(p))),
		pins:            p.PinsByOperation(),
	}
	for machine, sequence := range pl.ByMachine(p) {
		e.timelines = append(e.timelines, sync.OnceValue(func() *timeline { return e.timelineOf(machine, sequence) }))
	}
	for lot, leader := range e.leaders {
		if p.Machines[pl.Lots[lot].Machine].Capacity > 0 {
			e.batches[leader] = append(e.batches[leader], lot)
		}
	}
	return e
}

// withoutFuturePins copies a problem, and keeps only the pins that record work done or begun. The other pins are the planner's
// choices, which would not bind a line that has the shop to itself. A future pin with pieces done stays, but loses its start.
func withoutFuturePins(p *shop.Problem) *shop.Problem {
	unpinned := *p
	unpinned.Pins = nil
	for _, pin := range p.Pins {
		begun := pin.FromProgress || pin.Start < p.Settings.Now
		if !begun {
			pin.Start = shop.Never
		}
		if begun || pin.Done > 0 {
			unpinned.Pins = append(unpinned.Pins, pin)
		}
	}
	return &unpinned
}

// ExplainOrder explains one order, whether or not it is late.
func (e *Explainer) ExplainOrder(order int) Explanation {
	// The explained line is the one that is latest against its due date. Among lines without one, it is the last to finish.
	lateness := func(line int) shop.Time { return e.finishes[line].time - e.p.Lines[line].Due }
	line := slices.MaxFunc(e.lines[order], func(a, b int) int { return cmp.Compare(lateness(a), lateness(b)) })
	finish := e.finishes[line].time
	// finishAlone covers only the line's lots. The line also waits for its stock, and no plan finishes it before Now.
	alone := max(e.finishAlone[line], e.net.StockReady[line], e.p.Settings.Now)
	explanation := Explanation{
		Order:       order,
		Line:        line,
		Finish:      finish,
		Chain:       e.chain(line),
		FinishAlone: min(finish, alone), // A lot that has started has its material, even if the tables say that it comes later.
		Bottleneck:  NoMachine,
	}
	if e.finishes[line].lot == plan.NoLot { // The line waits for no machine.
		return explanation
	}
	// The bottleneck is the machine with the greatest total delay along the chain.
	delays := map[int]shop.Time{} // by machine
	for _, link := range explanation.Chain {
		machine := e.Lots[link.Lot].Machine
		delays[machine] += e.machineDelay(link, machine)
		if delays[machine] > explanation.bottleneckDelay {
			explanation.Bottleneck = machine
			explanation.bottleneckDelay = delays[machine]
		}
	}
	return explanation
}

// chain follows a line's critical path back from its finish, and returns the links of its lots, the first lot's first.
func (e *Explainer) chain(line int) []Link {
	output := e.finishes[line]
	if output.lot == plan.NoLot {
		return e.chainWithoutLots(line)
	}
	var linksByLot [][]Link
	for output.lot != plan.NoLot {
		input := e.arrivalOf(output.lot)
		input.time = min(input.time, output.time) // The shop floor may have begun a step out of order.
		linksByLot = append(linksByLot, e.explainLot(output, input))
		output = input
	}
	slices.Reverse(linksByLot)
	return slices.Concat(linksByLot...)
}

// chainWithoutLots explains a line whose finish is set by stock or by reported work, and not by a lot of the plan.
func (e *Explainer) chainWithoutLots(line int) []Link {
	finish := e.finishes[line].time
	whole := shop.Span{To: finish}
	a := timeAccount{Explainer: e, lot: plan.NoLot, unexplained: spanSet{whole}}
	// The causes are tried in turn, and each takes only the time that the earlier ones have left.
	if e.finished[e.p.Lines[line].Order] {
		a.attribute(Past, whole)
	}
	a.explainSupplyWait(line, finish, finish)
	a.attribute(Release, shop.Span{To: e.p.Lines[line].Release})
	a.attribute(Wait, whole)
	return a.links
}

// machineDelay is the part of a link that is due to the machine itself: its queue and its own downtime, but not nights or holidays.
func (e *Explainer) machineDelay(link Link, machine int) shop.Time {
	switch link.Cause {
	case Queue:
		return link.Length
	case Closed:
		return e.downtimeIn(machine, link)
	default:
		return 0
	}
}
