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
	Release Cause = iota // the order is not released
	Past                 // the plan was made anew from a later Now
	Closed               // the machine is closed
	Queue                // the machine has other lots
	Tool                 // other lots have the tool
	Pin                  // the lot is pinned to a later start
	Held                 // the machine is kept free for a lot that comes first, or the lot is held back so as not to be early
	Setup
	Run
)

// String is the cause's name in JSON.
func (c Cause) String() string {
	return [...]string{"release", "past", "closed", "queue", "tool", "pin", "held", "setup", "run"}[c]
}

// A Link is all the time that one of the order's lots spends on one cause.
type Link struct {
	Cause  Cause
	Lot    int // index into the plan
	Length shop.Time
	Spans  []shop.Span
	Behind []int // the lots that have the machine or the tool; only to be read
}

// NoMachine is the Bottleneck of an order that no machine holds up.
const NoMachine = -1

// An Explanation follows the line that sets an order's lateness, or that ends last.
type Explanation struct {
	Order, Line int
	Finish      shop.Time
	Chain       []Link    // its lengths add up to Finish
	Alone       shop.Time // no plan finishes the line earlier, even with the shop to itself
	Bottleneck  int       // the machine whose queue and downtime hold it up longest
}

// An Explainer is only read once made.
type Explainer struct {
	p *shop.Problem
	plan.Plan
	hours       []shop.Hours
	setups      []shop.Time
	timelines   []func() *timeline // by machine
	holders     []holdings         // by tool
	lots, lines [][]int            // by line; by order
	pins        map[shop.LineStep]shop.Pin
	alone       []shop.Time
}

// New takes a plan that has passed the checker. It is nil with periods, where lots belong to no order.
func New(p *shop.Problem, pl plan.Plan) *Explainer {
	if p.SizesLots() {
		return nil
	}
	e := &Explainer{p: p, Plan: pl, hours: p.Hours(), setups: pl.Setups(p), lots: make([][]int, len(p.Lines)), lines: p.LinesByOrder(), pins: p.PinsByStep()}
	for machine, queue := range pl.ByMachine(p) {
		e.timelines = append(e.timelines, sync.OnceValue(func() *timeline { return e.timelineOf(machine, queue) }))
	}
	for _, lots := range pl.ByTool(p) {
		e.holders = append(e.holders, e.holdingsOf(lots))
	}
	for i, l := range pl.Lots {
		e.lots[l.Line] = append(e.lots[l.Line], i)
	}
	for _, lots := range e.lots {
		slices.SortFunc(lots, func(a, b int) int { return pl.Lots[a].Step - pl.Lots[b].Step })
	}
	e.alone = bound.Alone(work.New(unpinned(p)))
	return e
}

// unpinned keeps only what is done, since a line that has the shop to itself needs no pins.
func unpinned(p *shop.Problem) *shop.Problem {
	free := *p
	free.Settings.Now, free.Pins = 0, nil
	for _, pin := range p.Pins {
		if pin.Start = shop.Never; pin.Done > 0 {
			free.Pins = append(free.Pins, pin)
		}
	}
	return &free
}

func (e *Explainer) finish(line int) shop.Time {
	if lots := e.lots[line]; lots != nil {
		return e.Lots[lots[len(lots)-1]].End
	}
	return 0
}

// Order explains one order, late or not.
func (e *Explainer) Order(order int) Explanation {
	line := slices.MaxFunc(e.lines[order], func(a, b int) int {
		return cmp.Compare(e.finish(a)-e.p.Lines[a].Due, e.finish(b)-e.p.Lines[b].Due)
	})
	x := Explanation{Order: order, Line: line, Finish: e.finish(line), Alone: e.alone[line], Bottleneck: NoMachine}
	var arrival, longest shop.Time
	queued := map[int]shop.Time{}
	for _, lot := range e.lots[line] {
		x.Chain = append(x.Chain, e.account(lot, arrival)...)
		arrival = e.Lots[lot].End
	}
	for _, link := range x.Chain {
		machine := e.Lots[link.Lot].Machine
		if queued[machine] += e.holdUp(link, machine); queued[machine] > longest {
			x.Bottleneck, longest = machine, queued[machine]
		}
	}
	return x
}

// holdUp is the part of a link that is down to the machine itself: its queue and its own downtime, but not nights or holidays.
func (e *Explainer) holdUp(link Link, machine int) (length shop.Time) {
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

// account shares out the time from a lot's arrival to its end. Each moment goes to the first cause that claims it.
func (e *Explainer) account(lot int, arrival shop.Time) (links []Link) {
	l := e.Lots[lot]
	hours, machine := e.hours[l.Machine], e.timelines[l.Machine]()
	pin, pinned := e.pins[l.LineStep()]
	add := func(cause Cause, spans []shop.Span, behind []int) {
		link := Link{Cause: cause, Lot: lot, Spans: spans, Behind: behind}
		for _, s := range spans {
			link.Length += s.Length()
		}
		if link.Length > 0 {
			links = append(links, link)
		}
	}
	rest := ledger{{From: arrival, To: l.End}}
	claim := func(cause Cause, span shop.Span) { add(cause, rest.take([]shop.Span{span}), nil) }
	claim(Release, shop.Span{To: e.p.Lines[l.Line].Release})
	if !pinned || !pin.Timed() {
		claim(Past, shop.Span{To: e.p.Settings.Now})
	}
	if len(rest) == 0 {
		return links
	}
	waiting := shop.Span{From: rest[0].From, To: l.SetupStart}
	add(Closed, machine.closed.within(rest[0]), nil)
	add(Queue, machine.busy.within(waiting), machine.during(waiting))
	idle := machine.idle.within(waiting)
	if tool := l.Tool(e.p); tool != shop.NoTool {
		spans, behind := e.holders[tool].during(idle)
		add(Tool, idle.take(atLeast(e.p.Tool(tool).Count, spans)), behind)
	}
	if pinned && pin.Timed() {
		add(Pin, idle, nil)
		idle = nil
	}
	rest = joined(slices.Collect(hours.Open(l.Held().Within(rest[0]))))
	setting := l.Setting(hours, e.setups[lot])
	add(Held, append(idle, rest.take([]shop.Span{{From: setting.To, To: l.Start}})...), nil)
	claim(Setup, setting)
	claim(Run, shop.Span{From: l.Start, To: l.End})
	return links
}
