package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// Hours are the hours in which the lot's setup or run, as chosen by during, can go on. They are machine, the hours of the
// lot's machine, cut down to the hours of each person and tool that the lot needs then. A run that may go on after the shift
// ignores the machine's calendar.
//
// The discarded result of Intersect says whether two sets of hours share any time in an ordinary week. It is no error if
// they do not: only their common overtime is then open.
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
	if slices.ContainsFunc(p.Tools, func(t shop.Tool) bool { return len(t.Downtime) > 0 }) { // only downtime can close a tool
		for _, use := range l.Uses(p) {
			if use.Kind == shop.ToolKind && use.During.Overlaps(during) {
				hours, _ = hours.Intersect(p.ToolHours(use.Index))
			}
		}
	}
	return hours
}

// jointHours are open only while all their members are. There is at least one member.
type jointHours []*shop.Hours

// eachOpenPart yields the open parts of a span in order of time. It returns false if yield has asked to stop.
func (j jointHours) eachOpenPart(span shop.Span, yield func(shop.Span) bool) bool {
	for part := range j[0].Open(span) {
		var goOn bool
		if len(j) == 1 {
			goOn = yield(part)
		} else {
			goOn = j[1:].eachOpenPart(part, yield)
		}
		if !goOn {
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

// A workedPhase is the first part of a phase, with the working time in that part.
type workedPhase struct {
	phase
	worked shop.Time
}

// upTo cuts a phase off where it has had so much working time or, if it has less, where its last open part ends.
func (ph phase) upTo(work shop.Time) workedPhase {
	cut := workedPhase{phase: phase{ph.hours, shop.Span{From: ph.From, To: ph.From}}}
	if work > 0 {
		ph.hours.eachOpenPart(ph.Span, func(part shop.Span) bool {
			done := min(work-cut.worked, part.Length())
			cut.To = part.From + done
			cut.worked += done
			return cut.worked < work
		})
	}
	return cut
}

func (ph phase) appendOpenParts(parts []shop.Span) []shop.Span {
	ph.hours.eachOpenPart(ph.Span, func(part shop.Span) bool {
		parts = append(parts, part)
		return true
	})
	return parts
}

// A timekeeper works out when the activities of a plan are really worked on, and which units they have then.
// It uses only the problem's hours, and none of the methods' timing.
type timekeeper struct {
	p *shop.Problem
	Plan
	options []*shop.Option // by lot

	machines        []shop.Hours
	withoutCalendar []shop.Hours // by machine; set only where runs go on after the shift
	tools           []shop.Hours
	crewUnits       [][]shop.Hours // by crew and unit
	anyToolDown     bool

	oneTool   []shop.Use // by tool: the use of one copy throughout
	usesCache map[usesKey][]shop.Use
	shares    map[int][]shop.Quantity // by an activity's first lot and its listed unit, where resolveShares has had to choose

	// Memory that is used again for each activity.
	setupHours, runHours jointHours
	matching             crewMatching
}

type usesKey struct {
	product, step int
	option        *shop.Option
}

// newTimekeeper works out the hours of all machines and units. The options are those of the plan's lots.
func newTimekeeper(p *shop.Problem, pl Plan, options []*shop.Option) *timekeeper {
	tk := &timekeeper{p: p, Plan: pl, options: options, machines: p.Hours(), usesCache: map[usesKey][]shop.Use{}}
	tk.withoutCalendar = make([]shop.Hours, len(p.Machines))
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

// uses are the resources that a lot needs. They are worked out only once for each option.
func (tk *timekeeper) uses(lot int) []shop.Use {
	o, l := tk.options[lot], &tk.Lots[lot]
	if len(tk.p.Requirements)+len(o.Resources) == 0 {
		// At most the option's tool is needed. A ToolID counts from 1, so this slice has its one use, or none for shop.NoTool.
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

// phases are an activity's setup, up to where its work is done, and its run.
type phases struct {
	setup workedPhase
	run   phase
}

// phasesOf finds when an activity's setup and run are worked on. The result is valid only until the next call.
// The tolerance is taken off the setup time, so that rounding cannot move the setup's end past a night.
func (tk *timekeeper) phasesOf(act activity, tolerance shop.Time) phases {
	l := &tk.Lots[act.lots[0]]
	tk.setupHours = append(tk.setupHours[:0], &tk.machines[act.machine])
	tk.runHours = append(tk.runHours[:0], &tk.machines[act.machine])
	for _, unit := range l.CrewUnits {
		tk.restrictTo(&tk.crewUnits[unit.Crew][unit.Number], unit.During)
	}
	// The tools of all the batch's lots limit the hours too, but only if some tool has downtime.
	for k := 0; tk.anyToolDown && k < len(act.lots); k++ {
		for _, use := range tk.uses(act.lots[k]) {
			if use.Kind == shop.ToolKind {
				tk.restrictTo(&tk.tools[use.Index], use.During)
			}
		}
	}
	setup := phase{tk.setupHours, shop.Span{From: l.SetupStart, To: l.Start}}.upTo(act.setup - tolerance)
	run := phase{tk.runHours, shop.Span{From: l.Start, To: l.End}}
	if tk.p.Machines[act.machine].WhenClosed == shop.RunOn {
		// Such a run ignores the shifts once it has begun. It begins as its setup ends, or else at the first open moment.
		// The tolerance counts twice: once for what was taken off the setup above, and once for the rounding of the start.
		if act.setup == 0 || l.Start > setup.To+2*tolerance {
			run.From = l.End // if there is no open moment
			tk.runHours.eachOpenPart(shop.Span{From: l.Start, To: l.End}, func(part shop.Span) bool {
				run.From = part.From
				return false
			})
		}
		run.hours[0] = &tk.withoutCalendar[act.machine] // the first of the joint hours are the machine's
	}
	return phases{setup: setup, run: run}
}

// restrictTo adds a unit's hours to those of the setup, of the run, or of both.
func (tk *timekeeper) restrictTo(hours *shop.Hours, during shop.During) {
	if !hours.AlwaysOpen() && during != shop.DuringRun {
		tk.setupHours = append(tk.setupHours, hours)
	}
	if !hours.AlwaysOpen() && during != shop.DuringSetup {
		tk.runHours = append(tk.runHours, hours)
	}
}
