package shoptest

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// resourceHours holds the open hours of a factory's machines and people, and lists the ways in which tools and people can
// be chosen.
type resourceHours struct {
	p         *shop.Problem
	machines  []shop.Hours
	crewUnits [][]shop.Hours // by crew, then by person
}

func newResourceHours(p *shop.Problem) resourceHours {
	hours := resourceHours{p: p, machines: p.Hours()}
	for crew := range p.Crews {
		hours.crewUnits = append(hours.crewUnits, p.UnitHours(crew))
	}
	return hours
}

// A provider is what a request is served from: one person of a crew, or a tool with all its copies, which are
// interchangeable.
type provider struct {
	shop.Resource
	unit int // the person's number in the crew; 0 for a tool
}

// A request is an activity's use of a provider, during its setup, its run or both.
type request struct {
	provider
	count  shop.Quantity // shop.Piece is one copy or one whole person
	during shop.During
}

// capacity returns how much of a provider can be in use at once.
func (r resourceHours) capacity(source provider) shop.Quantity {
	if source.Kind == shop.ToolKind {
		return shop.Quantity(r.p.Tools[source.Index].Count) * shop.Piece
	}
	return shop.Piece
}

// totalRequested sums what the requests take of a provider during the setup or the run.
func totalRequested(requests []request, source provider, during shop.During) (total shop.Quantity) {
	for _, req := range requests {
		if req.provider == source && req.during.Overlaps(during) {
			total += req.count
		}
	}
	return total
}

// forEachUnitChoice calls visit with each way to serve the uses with particular tools and people, appended to the requests
// already chosen. It stops and returns false as soon as visit does.
func (r resourceHours) forEachUnitChoice(uses []shop.Use, chosen []request, visit func([]request) bool) bool {
	if len(uses) == 0 {
		return visit(chosen)
	}
	return r.chooseProviders(r.providersOf(uses[0].Resource), uses[0].Count, uses, chosen, visit)
}

// chooseProviders is the recursive step of forEachUnitChoice. It serves the remaining count of uses[0] from each subset of
// the candidates, and then goes on to the other uses. chosen has the requests so far. It returns false as soon as visit does.
func (r resourceHours) chooseProviders(
	candidates []provider, remaining shop.Quantity, uses []shop.Use, chosen []request, visit func([]request) bool,
) bool {
	if remaining == 0 {
		return r.forEachUnitChoice(uses[1:], chosen, visit)
	}
	for k, source := range candidates {
		// A tool gives all the copies at once, whereas a person gives at most one whole unit.
		count := remaining
		if source.Kind == shop.CrewKind {
			count = min(remaining, shop.Piece)
		}
		requests := append(slices.Clip(chosen), request{provider: source, count: count, during: uses[0].During})
		peak := max(totalRequested(requests, source, shop.DuringSetup), totalRequested(requests, source, shop.DuringRun))
		if peak > r.capacity(source) {
			continue
		}
		if !r.chooseProviders(candidates[k+1:], remaining-count, uses, requests, visit) {
			return false
		}
	}
	return true
}

// providersOf lists what can serve a resource: the tool itself, or each person of the crew or with the skill.
func (r resourceHours) providersOf(resource shop.Resource) (providers []provider) {
	if resource.Kind == shop.ToolKind {
		return []provider{{Resource: resource}}
	}
	for crew, units := range r.crewUnits {
		if !r.p.CrewProvides(crew, resource) {
			continue
		}
		for unit := range units {
			providers = append(providers, provider{Resource: shop.Resource{Kind: shop.CrewKind, Index: crew}, unit: unit})
		}
	}
	return providers
}

// crewUnitsOf lists the people among the requests, as a lot records them.
func crewUnitsOf(requests []request) (units []plan.CrewUnit) {
	for _, req := range requests {
		if req.Kind == shop.CrewKind {
			units = append(units, plan.CrewUnit{Crew: req.Index, Number: req.unit, During: req.during})
		}
	}
	return units
}

// jointHours are the hours of several resources. Work goes on only while all of them are open.
type jointHours []shop.Hours

// jointHoursFor returns the machine's hours, followed by those of each tool and person that is requested for the given
// phase.
func (r resourceHours) jointHoursFor(machine shop.Hours, requests []request, during shop.During) jointHours {
	all := jointHours{machine}
	for _, req := range requests {
		if !req.during.Overlaps(during) {
			continue
		}
		if req.Kind == shop.ToolKind {
			all = append(all, r.p.ToolHours(req.Index))
		} else {
			all = append(all, r.crewUnits[req.Index][req.unit])
		}
	}
	return all
}

// isOpen reports whether all the resources are open in the hour that starts at t.
func (all jointHours) isOpen(t shop.Time) bool {
	return !slices.ContainsFunc(all, func(h shop.Hours) bool { return h.OpenTime(shop.Span{From: t, To: t + shop.Hour}) == 0 })
}

// maxWait is how long the enumeration waits for resources to open. Calendars repeat weekly, so what stays closed this long
// never opens.
const maxWait = 2 * shop.Week

// workingHours lists the starts of the open hours that work of the given length takes, from a time on. done is false if
// the work never finishes.
func (all jointHours) workingHours(from, length shop.Time) (hours []shop.Time, done bool) {
	for lastOpen := from; length > 0 && from < lastOpen+maxWait; from += shop.Hour {
		if all.isOpen(from) {
			hours = append(hours, from)
			lastOpen = from
			length -= shop.Hour
		}
	}
	return hours, length <= 0
}

// hasOpenStretch reports whether, for some choice of tools and people for the uses, they and the machine are all open for
// the given length without a break.
func (r resourceHours) hasOpenStretch(machine int, uses []shop.Use, length shop.Time) bool {
	found := false
	r.forEachUnitChoice(uses, nil, func(requests []request) bool {
		found = r.jointHoursFor(r.machines[machine], requests, shop.Throughout).staysOpenFor(length)
		return !found
	})
	return found
}

// staysOpenFor reports whether an ordinary week has a stretch of the given length in which all the resources are open.
// It skips the first week, in which the random problems have their downtime and overtime.
func (all jointHours) staysOpenFor(length shop.Time) bool {
	hasCalendar := slices.ContainsFunc(all, func(h shop.Hours) bool { return h.Week != nil })
	if !hasCalendar {
		return true
	}
	openSince := shop.Week
	for t := shop.Week; t < shop.Week+maxWait; t += shop.Hour {
		if !all.isOpen(t) {
			openSince = t + shop.Hour
		} else if t+shop.Hour-openSince >= length {
			return true
		}
	}
	return false
}
