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
	for _, unit := range l.CrewUnits {
		if unit.During.Overlaps(during) {
			hours, _ = hours.Intersect(p.UnitHours(unit.Crew)[unit.Number])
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

// jointHours are open while all of them are. There is at least one.
type jointHours []*shop.Hours

func (g jointHours) eachOpenPart(span shop.Span, yield func(shop.Span) bool) bool {
	for part := range g[0].Open(span) {
		if len(g) == 1 && !yield(part) || len(g) > 1 && !g[1:].eachOpenPart(part, yield) {
			return false
		}
	}
	return true
}

// A phase is a setup or a run. Its work goes on in the open parts of its span.
type phase struct {
	hours jointHours
	shop.Span
}

// An workedPhase is the beginning of a stint, up to the last of some work.
type workedPhase struct {
	phase
	worked shop.Time
}

// upTo is the stint's upTo work of so much time, or all of it.
func (s phase) upTo(most shop.Time) workedPhase {
	e := workedPhase{phase{s.hours, shop.Span{From: s.From, To: s.From}}, 0}
	if most > 0 {
		s.hours.eachOpenPart(s.Span, func(part shop.Span) bool {
			done := min(most-e.worked, part.Length())
			e.To, e.worked = part.From+done, e.worked+done
			return e.worked < most
		})
	}
	return e
}

func (s phase) appendOpenParts(parts []shop.Span) []shop.Span {
	s.hours.eachOpenPart(s.Span, func(part shop.Span) bool {
		parts = append(parts, part)
		return true
	})
	return parts
}

// A timekeeper tells when the turns of a plan work.
type timekeeper struct {
	p *shop.Problem
	Plan
	options []*shop.Option // by lot

	machines, withoutCalendar, tools []shop.Hours
	crewUnits                        [][]shop.Hours // by crew
	anyToolDown                      bool

	oneTool              []shop.Use // by tool
	usesCache            map[usesKey][]shop.Use
	shares               map[int][]shop.Quantity // by leader and place, once those in doubt are settled
	setupHours, runHours jointHours              // scratch
	matching             crewMatching
}

type usesKey struct {
	product, step int
	option        *shop.Option
}

func newTimekeeper(p *shop.Problem, pl Plan, options []*shop.Option) *timekeeper {
	c := &timekeeper{p: p, Plan: pl, options: options, machines: p.Hours(), withoutCalendar: make([]shop.Hours, len(p.Machines)), usesCache: map[usesKey][]shop.Use{}}
	for m := range p.Machines {
		if p.Machines[m].WhenClosed == shop.RunOn {
			c.withoutCalendar[m] = p.HoursWithoutCalendar(m)
		}
	}
	for tool := range p.Tools {
		c.tools = append(c.tools, p.ToolHours(tool))
		c.oneTool = append(c.oneTool, shop.Use{Resource: shop.Resource{Kind: shop.ToolKind, Index: tool}, Count: shop.Piece})
		c.anyToolDown = c.anyToolDown || !c.tools[tool].AlwaysOpen()
	}
	for crew := range p.Crews {
		c.crewUnits = append(c.crewUnits, p.UnitHours(crew))
	}
	return c
}

// uses are a lot's, worked out once for each option.
func (c *timekeeper) uses(lot int) []shop.Use {
	o, l := c.options[lot], &c.Lots[lot]
	if len(c.p.Requirements)+len(o.Resources) == 0 {
		return c.oneTool[max(0, o.Tool-1):o.Tool]
	}
	key := usesKey{product: l.Product, step: l.Step, option: o}
	uses, known := c.usesCache[key]
	if !known {
		uses = c.p.Uses(l.Product, l.Step, o)
		c.usesCache[key] = uses
	}
	return uses
}

// phases is when a turn works. It holds until the clock is asked for the next.
type phases struct {
	setup workedPhase
	run   phase
}

// phasesOf ends the setup a slack early, lest rounding carry it over a night.
func (c *timekeeper) phasesOf(act activity, tolerance shop.Time) phases {
	l := &c.Lots[act.lots[0]]
	c.setupHours = append(c.setupHours[:0], &c.machines[act.machine])
	c.runHours = append(c.runHours[:0], &c.machines[act.machine])
	for _, unit := range l.CrewUnits {
		c.restrictTo(&c.crewUnits[unit.Crew][unit.Number], unit.During)
	}
	for k := 0; c.anyToolDown && k < len(act.lots); k++ {
		for _, use := range c.uses(act.lots[k]) {
			if use.Kind == shop.ToolKind {
				c.restrictTo(&c.tools[use.Index], use.During)
			}
		}
	}
	ph := phases{
		phase{c.setupHours, shop.Span{From: l.SetupStart, To: l.Start}}.upTo(act.setup - tolerance),
		phase{c.runHours, shop.Span{From: l.Start, To: l.End}},
	}
	if c.p.Machines[act.machine].WhenClosed == shop.RunOn {
		if act.setup == 0 || l.Start > ph.setup.To+2*tolerance { // it begins when it first can work in the machine's own hours
			ph.run.From = l.End
			c.runHours.eachOpenPart(shop.Span{From: l.Start, To: l.End}, func(part shop.Span) bool {
				ph.run.From = part.From
				return false
			})
		}
		c.runHours[0] = &c.withoutCalendar[act.machine]
	}
	return ph
}

func (c *timekeeper) restrictTo(hours *shop.Hours, during shop.During) {
	if !hours.AlwaysOpen() && during != shop.DuringRun {
		c.setupHours = append(c.setupHours, hours)
	}
	if !hours.AlwaysOpen() && during != shop.DuringSetup {
		c.runHours = append(c.runHours, hours)
	}
}
