// Package whylate says why an order finishes when it does, by accounting for every moment from time zero to its finish.
package whylate

import (
	"cmp"
	"slices"
	"sort"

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
	Behind []int // the lots that have the machine or the tool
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
	hours           []shop.Hours
	setups          []shop.Time
	queues, holders [][]int // by machine; by tool
	lots, lines     [][]int // by line; by order
	pins            map[shop.LineStep]shop.Pin
	alone           []shop.Time
}

// New takes a plan that has passed the checker. It is nil with periods, where lots belong to no order.
func New(p *shop.Problem, pl plan.Plan) *Explainer {
	if p.SizesLots() {
		return nil
	}
	e := &Explainer{p, pl, p.Hours(), pl.Setups(p), pl.ByMachine(p), pl.ByTool(p), make([][]int, len(p.Lines)), p.LinesByOrder(), p.PinsByStep(), nil}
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
	hours, waiting := e.hours[l.Machine], shop.Span{To: l.SetupStart}
	pin, pinned := e.pins[l.LineStep()]
	rest := ledger{{From: arrival, To: l.End}}
	claim := func(cause Cause, spans []shop.Span, behind []int) {
		link := Link{Cause: cause, Lot: lot, Spans: rest.take(spans), Behind: behind}
		for _, s := range link.Spans {
			link.Length += s.Length()
		}
		if link.Length > 0 {
			links = append(links, link)
		}
	}
	claim(Release, []shop.Span{{To: e.p.Lines[l.Line].Release}}, nil)
	if !pinned || !pin.Timed() {
		claim(Past, []shop.Span{{To: e.p.Settings.Now}}, nil)
	}
	closed := ledger{{From: arrival, To: l.End}}
	closed.take(slices.Collect(hours.Open(closed[0])))
	claim(Closed, closed, nil)
	queue := e.queues[l.Machine]
	first := sort.Search(len(queue), func(k int) bool { return e.Lots[queue[k]].End > arrival })
	spans, behind := e.occupying(queue[first:], rest, waiting)
	claim(Queue, joined(spans), behind)
	if tool := l.Tool(e.p); tool != shop.NoTool {
		spans, behind = e.occupying(e.holders[tool], rest, waiting)
		claim(Tool, atLeast(e.p.Tool(tool).Count, spans), behind)
	}
	if pinned && pin.Timed() {
		claim(Pin, []shop.Span{waiting}, nil)
	}
	setting := l.Setting(hours, e.setups[lot])
	claim(Held, []shop.Span{waiting, {From: setting.To, To: l.Start}}, nil)
	claim(Setup, []shop.Span{setting}, nil)
	claim(Run, []shop.Span{{From: l.Start, To: l.End}}, nil)
	return links
}

// occupying finds those of the lots, given by start, that hold something during the wait that is not yet accounted for.
func (e *Explainer) occupying(lots []int, rest ledger, waiting shop.Span) (spans []shop.Span, behind []int) {
	for _, i := range lots {
		if e.Lots[i].SetupStart >= waiting.To {
			break
		}
		if held := e.Lots[i].Held().Within(waiting); rest.overlaps(held) {
			spans, behind = append(spans, held), append(behind, i)
		}
	}
	return spans, behind
}
