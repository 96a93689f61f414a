package whylate

import (
	"slices"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// resources tell when people and tools are to be had.
type resources struct {
	unitHours    [][]shop.Hours // by crew
	reservations []plan.Reservation
	planSpan     shop.Span

	shortagesMu sync.Mutex
	shortages   map[shop.Use]*shortage // whatever its During
}

func newResources(p *shop.Problem, pl plan.Plan) *resources {
	r := &resources{reservations: pl.Reservations(p), planSpan: shop.Span{To: pl.Makespan()}, shortages: map[shop.Use]*shortage{}}
	for crew := range p.Crews {
		r.unitHours = append(r.unitHours, p.UnitHours(crew))
	}
	return r
}

// A shortage is when a use cannot be met. All lots that have the use read their part of it.
type shortage struct {
	away, taken spanSet // too few places are open; too few are open and free
	reservationIndex
}

func (e *Explainer) shortageOf(use shop.Use) *shortage {
	use.During = shop.Throughout
	e.shortagesMu.Lock()
	defer e.shortagesMu.Unlock()
	if e.shortages[use] == nil {
		e.shortages[use] = e.findShortage(use)
	}
	return e.shortages[use]
}

func (e *Explainer) findShortage(use shop.Use) *shortage {
	type place struct{ crew, number int }
	var holds []plan.Reservation
	var all []unitUse
	onPlace := map[place][]unitUse{}
	for _, h := range e.reservations {
		if h.Resource == use.Resource || h.Resource.Kind == shop.CrewKind && e.p.CrewProvides(h.Resource.Index, use.Resource) {
			b, at := unitUse{h.Span, h.Share}, place{h.Resource.Index, h.Unit}
			holds = append(holds, h)
			all = append(all, b)
			onPlace[at] = append(onPlace[at], b)
		}
	}
	if use.Kind == shop.ToolKind {
		copies := shop.Quantity(e.p.Tools[use.Index].Count) * shop.Piece
		return &shortage{
			away:             closedTime(e.p.ToolHours(use.Index), e.planSpan),
			taken:            timeAbove(copies-use.Count, all),
			reservationIndex: newReservationIndex(holds),
		}
	}
	var away, taken []unitUse
	spare := -shop.Quantity(use.Count.CeilDiv(shop.Piece)) * shop.Piece
	for crew, places := range e.unitHours {
		for number := 0; number < len(places) && e.p.CrewProvides(crew, use.Resource); number++ {
			closed := closedTime(places[number], e.planSpan).asUnitUses()
			full := timeAbove(max(0, shop.Piece-use.Count), slices.Concat(closed, onPlace[place{crew, number}]))
			away, taken, spare = append(away, closed...), append(taken, full.asUnitUses()...), spare+shop.Piece
		}
	}
	return &shortage{away: timeAbove(spare, away), taken: timeAbove(spare, taken), reservationIndex: newReservationIndex(holds)}
}

func closedTime(h shop.Hours, span shop.Span) spanSet {
	closed := spanSet{span}
	closed.take(slices.Collect(h.Open(span)))
	return closed
}

// uses are those of a lot, and of the others in its load.
func (a *timeAccount) uses() (uses []shop.Use) {
	if len(a.p.Tools)+len(a.p.Crews) == 0 {
		return nil
	}
	uses = a.Lots[a.lot].Uses(a.p)
	for _, mate := range a.batches[a.leaders[a.lot]] {
		for _, use := range a.Lots[mate].Uses(a.p) {
			if !slices.Contains(uses, use) {
				uses = append(uses, use)
			}
		}
	}
	return uses
}

// explainMissingResources claims the times at which the lot could not have had its people or its tools.
func (a *timeAccount) explainMissingResources(times *spanSet, beforeSetup bool) {
	span, setUp := times.extent(), (*times)[0].From >= a.Lots[a.lot].SetupStart
	uses := slices.DeleteFunc(a.uses(), func(use shop.Use) bool { return use.During == shop.DuringSetup && !beforeSetup })
	for _, use := range uses {
		a.add(Link{Cause: Away, What: a.p.ResourceName(use.Resource)}, times.take(a.shortageOf(use).away.within(span)))
	}
	for _, use := range uses {
		if setUp && use.During == shop.Throughout {
			continue // it has them itself
		}
		s, cause := a.shortageOf(use), Crew
		if use.Kind == shop.ToolKind {
			cause = Tool
		}
		spans := times.take(s.taken.within(span))
		a.add(Link{Cause: cause, What: a.p.ResourceName(use.Resource), Behind: s.holdersDuring(spans)}, spans)
	}
}

// explainPauses claims the times at which the lot's setup or run stands still for something that it holds.
func (a *timeAccount) explainPauses(times *spanSet, during shop.During) {
	span := times.extent()
	for _, place := range a.Lots[a.lot].CrewUnits {
		if place.During.Overlaps(during) {
			a.add(Link{Cause: Away, What: a.p.Crews[place.Crew].Name}, times.take(closedTime(a.unitHours[place.Crew][place.Number], span)))
		}
	}
	for _, use := range a.uses() {
		if use.Kind == shop.ToolKind && use.During.Overlaps(during) {
			a.add(Link{Cause: Away, What: a.p.ResourceName(use.Resource)}, times.take(a.shortageOf(use).away.within(span)))
		}
	}
}
