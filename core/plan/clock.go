package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// Hours are those in which the lot's setup or run goes on, given its machine's: while all that it holds for that is open too.
func (l Lot) Hours(p *shop.Problem, machine shop.Hours, during shop.During) shop.Hours {
	hours := machine
	if during == shop.DuringRun && p.Machines[l.Machine].WhenClosed == shop.RunOn {
		hours = p.HoursWithoutCalendar(l.Machine)
	}
	for _, place := range l.CrewUnits {
		if place.During.Overlaps(during) {
			hours, _ = hours.Intersect(p.UnitHours(place.Crew)[place.Number])
		}
	}
	if slices.ContainsFunc(p.Tools, func(t shop.Tool) bool { return len(t.Downtime) > 0 }) {
		for _, use := range l.Uses(p) {
			if use.Kind == shop.ToolKind && use.During.Overlaps(during) {
				hours, _ = hours.Intersect(p.ToolHours(use.Index))
			}
		}
	}
	return hours
}

// gates are open while all of them are. There is at least one.
type gates []*shop.Hours

func (g gates) open(span shop.Span, yield func(shop.Span) bool) bool {
	for part := range g[0].Open(span) {
		if len(g) == 1 && !yield(part) || len(g) > 1 && !g[1:].open(part, yield) {
			return false
		}
	}
	return true
}

// A stint is a setup or a run. Its work goes on in the open parts of its span.
type stint struct {
	gates gates
	shop.Span
}

// An effort is the beginning of a stint, up to the last of some work.
type effort struct {
	stint
	worked shop.Time
}

// first is the stint's first work of so much time, or all of it.
func (s stint) first(most shop.Time) effort {
	e := effort{stint{s.gates, shop.Span{From: s.From, To: s.From}}, 0}
	if most > 0 {
		s.gates.open(s.Span, func(part shop.Span) bool {
			done := min(most-e.worked, part.Length())
			e.To, e.worked = part.From+done, e.worked+done
			return e.worked < most
		})
	}
	return e
}

func (s stint) appendTo(parts []shop.Span) []shop.Span {
	s.gates.open(s.Span, func(part shop.Span) bool {
		parts = append(parts, part)
		return true
	})
	return parts
}

// A clock tells when the turns of a plan work.
type clock struct {
	p *shop.Problem
	Plan
	options []*shop.Option // by lot

	machines, runningOn, tools []shop.Hours
	places                     [][]shop.Hours // by crew
	anyToolDown                bool

	oneTool          []shop.Use // by tool
	known            map[usesKey][]shop.Use
	shares           map[int][]shop.Quantity // by leader and place, once those in doubt are settled
	setting, running gates                   // scratch
	seating          seating
}

type usesKey struct {
	product, step int
	option        *shop.Option
}

func newClock(p *shop.Problem, pl Plan, options []*shop.Option) *clock {
	c := &clock{p: p, Plan: pl, options: options, machines: p.Hours(), runningOn: make([]shop.Hours, len(p.Machines)), known: map[usesKey][]shop.Use{}}
	for m := range p.Machines {
		if p.Machines[m].WhenClosed == shop.RunOn {
			c.runningOn[m] = p.HoursWithoutCalendar(m)
		}
	}
	for tool := range p.Tools {
		c.tools = append(c.tools, p.ToolHours(tool))
		c.oneTool = append(c.oneTool, shop.Use{Resource: shop.Resource{Kind: shop.ToolKind, Index: tool}, Count: shop.Piece})
		c.anyToolDown = c.anyToolDown || !c.tools[tool].AlwaysOpen()
	}
	for crew := range p.Crews {
		c.places = append(c.places, p.UnitHours(crew))
	}
	return c
}

// uses are a lot's, worked out once for each option.
func (c *clock) uses(lot int) []shop.Use {
	o, l := c.options[lot], &c.Lots[lot]
	if len(c.p.Requirements)+len(o.Resources) == 0 {
		return c.oneTool[max(0, o.Tool-1):o.Tool]
	}
	key := usesKey{product: l.Product, step: l.Step, option: o}
	uses, known := c.known[key]
	if !known {
		uses = c.p.Uses(l.Product, l.Step, o)
		c.known[key] = uses
	}
	return uses
}

// work is when a turn works. It holds until the clock is asked for the next.
type work struct {
	setup effort
	run   stint
}

// work ends the setup a slack early, lest rounding carry it over a night.
func (c *clock) work(t turn, slack shop.Time) work {
	l := &c.Lots[t.lots[0]]
	c.setting = append(c.setting[:0], &c.machines[t.machine])
	c.running = append(c.running[:0], &c.machines[t.machine])
	for _, place := range l.CrewUnits {
		c.gate(&c.places[place.Crew][place.Number], place.During)
	}
	for k := 0; c.anyToolDown && k < len(t.lots); k++ {
		for _, use := range c.uses(t.lots[k]) {
			if use.Kind == shop.ToolKind {
				c.gate(&c.tools[use.Index], use.During)
			}
		}
	}
	w := work{
		stint{c.setting, shop.Span{From: l.SetupStart, To: l.Start}}.first(t.setup - slack),
		stint{c.running, shop.Span{From: l.Start, To: l.End}},
	}
	if c.p.Machines[t.machine].WhenClosed == shop.RunOn {
		if t.setup == 0 || l.Start > w.setup.To+2*slack { // it begins when it first can work in the machine's own hours
			w.run.From = l.End
			c.running.open(shop.Span{From: l.Start, To: l.End}, func(part shop.Span) bool {
				w.run.From = part.From
				return false
			})
		}
		c.running[0] = &c.runningOn[t.machine]
	}
	return w
}

func (c *clock) gate(hours *shop.Hours, during shop.During) {
	if !hours.AlwaysOpen() && during != shop.DuringRun {
		c.setting = append(c.setting, hours)
	}
	if !hours.AlwaysOpen() && during != shop.DuringSetup {
		c.running = append(c.running, hours)
	}
}
