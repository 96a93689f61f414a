package whylate

import (
	"slices"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// resources knows when the people and the tools are available in a plan.
type resources struct {
	unitHours    [][]shop.Hours // by crew and unit
	reservations []plan.Reservation
	planSpan     shop.Span

	unavailabilitiesMu sync.Mutex
	unavailabilities   map[shop.Use]*unavailability // a cache; During is always shop.Throughout in its keys
}

func newResources(p *shop.Problem, pl plan.Plan) *resources {
	r := &resources{reservations: pl.Reservations(p), planSpan: shop.Span{To: pl.Makespan()}, unavailabilities: map[shop.Use]*unavailability{}}
	for crew := range p.Crews {
		r.unitHours = append(r.unitHours, p.UnitHours(crew))
	}
	return r
}

// An unavailability is all the time in a plan at which some number of units of a resource cannot be had.
// It is worked out once, and shared by all the lots that have that use.
type unavailability struct {
	away  spanSet // Too few units are on duty, or the tool is down.
	taken spanSet // Other lots leave too few units free.
	reservationIndex
}

// unavailabilityOf returns the unavailability for a use, from the cache if it can.
func (e *Explainer) unavailabilityOf(use shop.Use) *unavailability {
	use.During = shop.Throughout // The result is the same for a setup and a run, so they share an entry.
	e.unavailabilitiesMu.Lock()
	defer e.unavailabilitiesMu.Unlock()
	if cached := e.unavailabilities[use]; cached != nil {
		return cached
	}
	reservations := e.reservationsOf(use.Resource)
	found := &unavailability{}
	if use.Kind == shop.ToolKind {
		found.away, found.taken = e.toolUnavailability(use, reservations)
	} else {
		found.away, found.taken = e.crewUnavailability(use, reservations)
	}
	found.reservationIndex = newReservationIndex(reservations)
	e.unavailabilities[use] = found
	return found
}

// reservationsOf lists the reservations of a resource. For a skill, those are the reservations of every crew that has it.
func (e *Explainer) reservationsOf(resource shop.Resource) (reservations []plan.Reservation) {
	for _, reservation := range e.reservations {
		reserved := reservation.Resource
		if reserved == resource || reserved.Kind == shop.CrewKind && e.p.CrewProvides(reserved.Index, resource) {
			reservations = append(reservations, reservation)
		}
	}
	return reservations
}

// toolUnavailability finds when a tool is down, and when its reservations leave too few copies for a use.
func (e *Explainer) toolUnavailability(use shop.Use, reservations []plan.Reservation) (away, taken spanSet) {
	var reserved []unitUse
	for _, reservation := range reservations {
		reserved = append(reserved, unitUse{Span: reservation.Span, units: reservation.Share})
	}
	copies := shop.Quantity(e.p.Tools[use.Index].Count) * shop.Piece
	return closedTime(e.p.ToolHours(use.Index), e.planSpan), timeAbove(copies-use.Count, reserved)
}

// crewUnavailability finds when too few of the people who could meet a use are on duty, and when too few are on duty and free.
// Those two sets are away and taken, so taken includes away. reservations are those of the crews that could meet the use.
func (e *Explainer) crewUnavailability(use shop.Use, reservations []plan.Reservation) (away, taken spanSet) {
	type person struct{ crew, unit int }
	reserved := map[person][]unitUse{}
	for _, reservation := range reservations {
		who := person{reservation.Resource.Index, reservation.Unit}
		reserved[who] = append(reserved[who], unitUse{Span: reservation.Span, units: reservation.Share})
	}
	var offDuty, unavailable []unitUse
	var people shop.Quantity
	for crew, units := range e.unitHours {
		if !e.p.CrewProvides(crew, use.Resource) {
			continue
		}
		for unit, hours := range units {
			closed := closedTime(hours, e.planSpan).asUnitUses()
			// One person is shop.Piece. A person is too busy when off duty, or when less is left than the share that the use needs.
			tooBusy := timeAbove(max(0, shop.Piece-use.Count), slices.Concat(closed, reserved[person{crew, unit}]))
			offDuty = append(offDuty, closed...)
			unavailable = append(unavailable, tooBusy.asUnitUses()...)
			people += shop.Piece
		}
	}
	// The use cannot be met while more people are missing than are spare. A share of a person takes a whole one here.
	spare := people - shop.Quantity(use.Count.CeilDiv(shop.Piece))*shop.Piece
	return timeAbove(spare, offDuty), timeAbove(spare, unavailable)
}

// closedTime is the part of a span in which some hours are closed.
func closedTime(hours shop.Hours, span shop.Span) spanSet {
	closed := spanSet{span}
	closed.take(slices.Collect(hours.Open(span)))
	return closed
}

// uses lists the tools and people that the account's lot needs, together with those of the other lots in its batch.
func (a *timeAccount) uses() (uses []shop.Use) {
	if len(a.p.Tools)+len(a.p.Crews) == 0 {
		return nil
	}
	uses = a.Lots[a.lot].Uses(a.p)
	for _, other := range a.batches[a.leaders[a.lot]] {
		for _, use := range a.Lots[other].Uses(a.p) {
			if !slices.Contains(uses, use) {
				uses = append(uses, use)
			}
		}
	}
	return uses
}

// explainMissingResources takes from times, which must not be empty, the moments at which the lot could not have had its people
// or its tools. What is needed only for a setup counts only if a setup follows.
//
// Time for which a resource is away is taken first, and only then the time for which other lots have it.
func (a *timeAccount) explainMissingResources(times *spanSet, setupFollows bool) {
	span := times.extent()
	hasBegun := span.From >= a.Lots[a.lot].SetupStart
	uses := slices.DeleteFunc(a.uses(), func(use shop.Use) bool { return use.During == shop.DuringSetup && !setupFollows })
	for _, use := range uses {
		a.add(Link{Cause: Away, What: a.p.ResourceName(use.Resource)}, times.take(a.unavailabilityOf(use).away.within(span)))
	}
	for _, use := range uses {
		if hasBegun && use.During == shop.Throughout {
			continue // The lot holds this resource itself.
		}
		cause := Crew
		if use.Kind == shop.ToolKind {
			cause = Tool
		}
		unavailable := a.unavailabilityOf(use)
		spans := times.take(unavailable.taken.within(span))
		a.add(Link{Cause: cause, What: a.p.ResourceName(use.Resource), Behind: unavailable.holdersDuring(spans)}, spans)
	}
}

// explainPauses takes from the times of the lot's setup or run the moments at which one of its people is off duty, or one of
// its tools is down.
func (a *timeAccount) explainPauses(times *spanSet, during shop.During) {
	span := times.extent()
	for _, unit := range a.Lots[a.lot].CrewUnits {
		if unit.During.Overlaps(during) {
			offDuty := closedTime(a.unitHours[unit.Crew][unit.Number], span)
			a.add(Link{Cause: Away, What: a.p.Crews[unit.Crew].Name}, times.take(offDuty))
		}
	}
	for _, use := range a.uses() {
		if use.Kind == shop.ToolKind && use.During.Overlaps(during) {
			a.add(Link{Cause: Away, What: a.p.ResourceName(use.Resource)}, times.take(a.unavailabilityOf(use).away.within(span)))
		}
	}
}
