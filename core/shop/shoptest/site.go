package shoptest

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A resourceHours is a factory's machines, people and tools, which it looks at hour by hour.
type resourceHours struct {
	p         *shop.Problem
	machines  []shop.Hours
	crewUnits [][]shop.Hours // by crew
}

func newResourceHours(p *shop.Problem) resourceHours {
	s := resourceHours{p: p, machines: p.Hours()}
	for crew := range p.Crews {
		s.crewUnits = append(s.crewUnits, p.UnitHours(crew))
	}
	return s
}

// A provider is a tool, with all its copies, or one place of a crew.
type provider struct {
	shop.Resource
	unit int
}

// A request is what a lot or a load takes of a spot.
type request struct {
	provider
	count  shop.Quantity
	during shop.During
}

func (r resourceHours) capacity(at provider) shop.Quantity {
	if at.Kind == shop.ToolKind {
		return shop.Quantity(r.p.Tools[at.Index].Count) * shop.Piece
	}
	return shop.Piece
}

// totalRequested is what some claims take of a spot during the setup or the run.
func totalRequested(requests []request, at provider, during shop.During) (total shop.Quantity) {
	for _, c := range requests {
		if c.provider == at && c.during.Overlaps(during) {
			total += c.count
		}
	}
	return total
}

// forEachUnitChoice gives the ways to meet some uses, on top of some claims, for as long as it is asked for more.
func (r resourceHours) forEachUnitChoice(uses []shop.Use, requests []request, more func([]request) bool) bool {
	if len(uses) == 0 {
		return more(requests)
	}
	return r.chooseProviders(r.providersOf(uses[0].Resource), uses[0].Count, uses, requests, more)
}

// chooseProviders meets what is left of the first use from some spots.
func (r resourceHours) chooseProviders(spots []provider, left shop.Quantity, uses []shop.Use, requests []request, more func([]request) bool) bool {
	if left == 0 {
		return r.forEachUnitChoice(uses[1:], requests, more)
	}
	for k, at := range spots {
		part := left
		if at.Kind == shop.CrewKind {
			part = min(left, shop.Piece)
		}
		with := append(slices.Clip(requests), request{provider: at, count: part, during: uses[0].During})
		fits := max(totalRequested(with, at, shop.DuringSetup), totalRequested(with, at, shop.DuringRun)) <= r.capacity(at)
		if fits && !r.chooseProviders(spots[k+1:], left-part, uses, with, more) {
			return false
		}
	}
	return true
}

func (s resourceHours) providersOf(resource shop.Resource) (spots []provider) {
	if resource.Kind == shop.ToolKind {
		return []provider{{Resource: resource}}
	}
	for crew, places := range s.crewUnits {
		for n := 0; n < len(places) && s.p.CrewProvides(crew, resource); n++ {
			spots = append(spots, provider{shop.Resource{Kind: shop.CrewKind, Index: crew}, n})
		}
	}
	return spots
}

func crewUnitsOf(requests []request) (places []plan.CrewUnit) {
	for _, c := range requests {
		if c.Kind == shop.CrewKind {
			places = append(places, plan.CrewUnit{Crew: c.Index, Number: c.unit, During: c.during})
		}
	}
	return places
}

// jointHours are hours that must all be open.
type jointHours []shop.Hours

func (r resourceHours) jointHoursFor(machine shop.Hours, requests []request, during shop.During) jointHours {
	all := jointHours{machine}
	for _, c := range requests {
		if c.during.Overlaps(during) && c.Kind == shop.ToolKind {
			all = append(all, r.p.ToolHours(c.Index))
		} else if c.during.Overlaps(during) {
			all = append(all, r.crewUnits[c.Index][c.unit])
		}
	}
	return all
}

// isOpen is about the hour that begins at t.
func (all jointHours) isOpen(t shop.Time) bool {
	return !slices.ContainsFunc(all, func(h shop.Hours) bool { return h.OpenTime(shop.Span{From: t, To: t + shop.Hour}) == 0 })
}

// maxWait is longer than anything stays closed that ever opens again.
const maxWait = 2 * shop.Week

// workingHours lists the hours in which some workingHours is done, and reports whether it ever is.
func (all jointHours) workingHours(from, length shop.Time) (hours []shop.Time, done bool) {
	for last := from; length > 0 && from < last+maxWait; from += shop.Hour {
		if all.isOpen(from) {
			hours = append(hours, from)
			last = from
			length = length - shop.Hour
		}
	}
	return hours, length <= 0
}

// hasOpenStretch reports whether some places for the uses are open with a machine for so long on end, in an ordinary week.
func (r resourceHours) hasOpenStretch(machine int, uses []shop.Use, length shop.Time) bool {
	return !r.forEachUnitChoice(uses, nil, func(requests []request) bool {
		all, from := r.jointHoursFor(r.machines[machine], requests, shop.Throughout), shop.Week
		if !slices.ContainsFunc(all, func(h shop.Hours) bool { return h.Week != nil }) {
			return false
		}
		for t := from; t < shop.Week+maxWait; t += shop.Hour {
			if !all.isOpen(t) {
				from = t + shop.Hour
			} else if t+shop.Hour-from >= length {
				return false
			}
		}
		return true
	})
}
