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

func (j jointHours) eachOpenPart(span shop.Span, yield func(shop.Span) bool) bool {
	for part := range j[0].Open(span) {
		if len(j) == 1 && !yield(part) || len(j) > 1 && !j[1:].eachOpenPart(part, yield) {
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
func (ph phase) upTo(most shop.Time) workedPhase {
	part0 := workedPhase{phase{ph.hours, shop.Span{From: ph.From, To: ph.From}}, 0}
	if most > 0 {
		ph.hours.eachOpenPart(ph.Span, func(part shop.Span) bool {
			done := min(most-part0.worked, part.Length())
			part0.To, part0.worked = part.From+done, part0.worked+done
			return part0.worked < most
		})
	}
	return part0
}

func (ph phase) appendOpenParts(parts []shop.Span) []shop.Span {
	ph.hours.eachOpenPart(ph.Span, func(part shop.Span) bool {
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
	tk := &timekeeper{p: p, Plan: pl, options: options, machines: p.Hours(), withoutCalendar: make([]shop.Hours, len(p.Machines)), usesCache: map[usesKey][]shop.Use{}}
	for m := range p.Machines {
		if p.Machines[m].WhenClosed == shop.RunOn {
			tk.withoutCalendar[m] = p.HoursWithoutCalendar(m)
		}
	}
	for tool := range p.Tools {
		tk.tools = append(tk.tools, p.ToolHours(tool))
		tk.oneTool = append(tk.oneTool, shop.Use{Resource: shop.Resource{Kind: shop.ToolKind, Index: tool}, Count: shop.Piece})
		tk.anyToolDown = tk.anyToolDown || !tk.tools[tool].AlwaysOpen()
	}
	for crew := range p.Crews {
		tk.crewUnits = append(tk.crewUnits, p.UnitHours(crew))
	}
	return tk
}

// uses are a lot's, worked out once for each option.
func (tk *timekeeper) uses(lot int) []shop.Use {
	o, l := tk.options[lot], &tk.Lots[lot]
	if len(tk.p.Requirements)+len(o.Resources) == 0 {
		return tk.oneTool[max(0, o.Tool-1):o.Tool]
	}
	key := usesKey{product: l.Product, step: l.Step, option: o}
	uses, known := tk.usesCache[key]
	if !known {
		uses = tk.p.Uses(l.Product, l.Step, o)
		tk.usesCache[key] = uses
	}
	return uses
}

// phases is when a turn works. It holds until the clock is asked for the next.
type phases struct {
	setup workedPhase
	run   phase
}

// phasesOf ends the setup a slack early, lest rounding carry it over a night.
func (tk *timekeeper) phasesOf(act activity, tolerance shop.Time) phases {
	l := &tk.Lots[act.lots[0]]
	tk.setupHours = append(tk.setupHours[:0], &tk.machines[act.machine])
	tk.runHours = append(tk.runHours[:0], &tk.machines[act.machine])
	for _, unit := range l.CrewUnits {
		tk.restrictTo(&tk.crewUnits[unit.Crew][unit.Number], unit.During)
	}
	for k := 0; tk.anyToolDown && k < len(act.lots); k++ {
		for _, use := range tk.uses(act.lots[k]) {
			if use.Kind == shop.ToolKind {
				tk.restrictTo(&tk.tools[use.Index], use.During)
			}
		}
	}
	ph := phases{
		phase{tk.setupHours, shop.Span{From: l.SetupStart, To: l.Start}}.upTo(act.setup - tolerance),
		phase{tk.runHours, shop.Span{From: l.Start, To: l.End}},
	}
	if tk.p.Machines[act.machine].WhenClosed == shop.RunOn {
		if act.setup == 0 || l.Start > ph.setup.To+2*tolerance { // it begins when it first can work in the machine's own hours
			ph.run.From = l.End
			tk.runHours.eachOpenPart(shop.Span{From: l.Start, To: l.End}, func(part shop.Span) bool {
				ph.run.From = part.From
				return false
			})
		}
		tk.runHours[0] = &tk.withoutCalendar[act.machine]
	}
	return ph
}

func (tk *timekeeper) restrictTo(hours *shop.Hours, during shop.During) {
	if !hours.AlwaysOpen() && during != shop.DuringRun {
		tk.setupHours = append(tk.setupHours, hours)
	}
	if !hours.AlwaysOpen() && during != shop.DuringSetup {
		tk.runHours = append(tk.runHours, hours)
	}
}
