package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A keptReservation is the time for which a lot of the earlier plan had one unit. A plan names units, but not their slots.
type keptReservation struct {
	shop.Span
	op                  int
	firstRequest, count int    // the mode's requests that the unit served
	units               []Unit // the one that the plan names or, for a tool, all its copies
}

// keepSlots gives each kept lot slots of the units that it had, and notes which lot had each slot before it.
func (inst *Instance) keepSlots(preferences []Preference, lots []keptLot) {
	var reservations []keptReservation
	for _, l := range lots {
		preference := &preferences[l.op]
		requests := inst.Mode(Assignment{l.op, preference.Mode}).Requests
		leadsBatch := preference.Batch == nil || preference.Batch[0] == l.op
		preference.Slots = slices.Repeat([]Slot{NoSlot}, len(requests))
		reservations = inst.appendReservations(reservations, l, requests, leadsBatch)
	}
	slices.SortStableFunc(reservations, func(a, b keptReservation) int {
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	})
	// Replay the reservations in order of time. free and lastUser are by slot: when the slot falls free, and which operation had
	// it last.
	free := make([]shop.Time, inst.SlotCount)
	lastUser := slices.Repeat([]int{None}, inst.SlotCount)
	for _, r := range reservations {
		preference := &preferences[r.op]
		requests := inst.Mode(Assignment{r.op, preference.Mode}).Requests
		alreadyHas := func(slot Slot) bool {
			return takesSlotDuring(preference.Slots, requests, slot, requests[r.firstRequest].During)
		}
		wait := func(slot Slot) shop.Time {
			other := lastUser[slot]
			if free[slot] <= r.From && other != None && other != r.op && preferences[other].End > r.From {
				// The other lot is still going on and may come back for the slot. No sequence can put it both before and
				// after this one, so a slot that is free for good is a little better.
				// One microsecond is the least wait, so it only breaks ties.
				return 1
			}
			return max(0, free[slot]-r.From)
		}
		for i, slot := range r.bestSlots(wait, alreadyHas) {
			if lastUser[slot] != None && lastUser[slot] != r.op {
				preference.ResourcePredecessors = append(preference.ResourcePredecessors, lastUser[slot])
			}
			preference.Slots[r.firstRequest+i] = slot
			free[slot], lastUser[slot] = r.To, r.op
		}
	}
}

// appendReservations appends a reservation for each unit that a lot had. requests are those of the lot's mode. Only the lot
// that leads a batch, or is in none, has the people; the other lots have only their tools.
func (inst *Instance) appendReservations(reservations []keptReservation, l keptLot, requests []Request, leadsBatch bool) []keptReservation {
	spans := [...]shop.Span{
		shop.Throughout:  l.MachineSpan(),
		shop.DuringSetup: {From: l.SetupStart, To: l.setupEnd},
		shop.DuringRun:   {From: l.Start, To: l.End},
	}
	// listed has the lot's people who are not yet matched to a request.
	listed := slices.Clone(l.CrewUnits)
	for first := 0; first < len(requests); first += countOnSameUnit(requests[first:]) {
		request := requests[first]
		if request.Unused(l.setupEnd-l.SetupStart) || !leadsBatch && !request.Tool {
			continue
		}
		r := keptReservation{Span: spans[request.During], op: l.op, firstRequest: first, count: countOnSameUnit(requests[first:])}
		r.units, listed = inst.Pools[request.Pool].takeListedUnit(listed, request.During)
		reservations = append(reservations, r)
	}
	return reservations
}

// takeListedUnit finds the first of a lot's listed crew units that is in the pool, and returns it with the rest of the list.
// For a tool it returns all the pool's units, since a plan does not tell the copies of a tool apart. The units are nil if none
// of the list is in the pool for that part of the lot. The list is changed in place.
func (p *Pool) takeListedUnit(listed []plan.CrewUnit, during shop.During) (units []Unit, rest []plan.CrewUnit) {
	if p.Kind == shop.ToolKind {
		return p.Units, listed
	}
	for i, person := range listed {
		index := slices.IndexFunc(p.Units, func(unit Unit) bool {
			return person == plan.CrewUnit{Crew: unit.Index, Number: unit.Number, During: during}
		})
		if index >= 0 {
			return p.Units[index : index+1], slices.Delete(listed, i, i+1)
		}
	}
	return nil, listed
}

// bestSlots are the slots for the reservation on the first of its units on which it would wait least, or nil if none has
// enough. The function wait tells how long it would wait for a slot, and excluded which slots it may not take.
func (r *keptReservation) bestSlots(wait func(Slot) shop.Time, excluded func(Slot) bool) (best []Slot) {
	least := shop.Never
	for _, unit := range r.units {
		var slots []Slot
		for slot := unit.First; slot <= unit.Last; slot++ {
			if !excluded(slot) {
				slots = append(slots, slot)
			}
		}
		slices.SortStableFunc(slots, func(a, b Slot) int { return cmp.Compare(wait(a), wait(b)) })
		// The reservation needs r.count slots of one unit at once, so it waits for the slowest of the best r.count.
		if len(slots) >= r.count && wait(slots[r.count-1]) < least {
			best, least = slots[:r.count], wait(slots[r.count-1])
		}
	}
	return best
}
