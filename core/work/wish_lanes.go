package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A keptHold is a lot's time on some lanes of one place, out of those that will do.
type keptHold struct {
	shop.Span
	task     int
	from, to int // its claims
	places   []Unit
}

// keepLanes gives each lot lanes of the places that it had, in the order in which they were taken.
func (inst *Instance) keepLanes(preferences []Preference, lots []keptLot) {
	var holds []keptHold
	for _, l := range lots {
		preference := &preferences[l.task]
		requests := inst.Mode(Assignment{l.task, preference.Mode}).Requests
		leads := preference.Batch == nil || preference.Batch[0] == l.task
		preference.Slots, holds = slices.Repeat([]Slot{NoSlot}, len(requests)), inst.appendHolds(holds, l, requests, leads)
	}
	slices.SortStableFunc(holds, func(a, b keptHold) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	free := make([]shop.Time, inst.SlotCount)
	holder := slices.Repeat([]int{None}, inst.SlotCount)
	for _, h := range holds {
		preference := &preferences[h.task]
		requests := inst.Mode(Assignment{h.task, preference.Mode}).Requests
		held := func(slot Slot) bool {
			return takesSlotDuring(preference.Slots, requests, slot, requests[h.from].During)
		}
		wait := func(slot Slot) shop.Time {
			if other := holder[slot]; free[slot] <= h.From && other != None && other != h.task && preferences[other].End > h.From {
				return 1 // that lot may come back for the lane, and one sequence cannot put it both before and after
			}
			return max(0, free[slot]-h.From)
		}
		for i, slot := range h.freest(wait, held) {
			if holder[slot] != None && holder[slot] != h.task {
				preference.ResourcePredecessors = append(preference.ResourcePredecessors, holder[slot])
			}
			preference.Slots[h.from+i] = slot
			free[slot] = h.To
			holder[slot] = h.task
		}
	}
}

func (inst *Instance) appendHolds(holds []keptHold, l keptLot, requests []Request, leads bool) []keptHold {
	spans := [...]shop.Span{shop.Throughout: l.MachineSpan(), shop.DuringSetup: {From: l.SetupStart, To: l.setupEnd}, shop.DuringRun: {From: l.Start, To: l.End}}
	listed := slices.Clone(l.CrewUnits)
	var to int
	for from := 0; from < len(requests); from = to {
		request := requests[from]
		to = from + countOnSameUnit(requests[from:])
		if request.Unused(l.setupEnd-l.SetupStart) || !leads && !request.Tool {
			continue
		}
		h := keptHold{Span: spans[request.During], task: l.task, from: from, to: to, places: nil}
		h.places, listed = inst.Pools[request.Pool].firstListed(listed, request.During)
		holds = append(holds, h)
	}
	return holds
}

// firstListed takes the first of a lot's places that is the pool's. A plan does not tell the copies of a tool apart.
func (p *Pool) firstListed(listed []plan.CrewUnit, during shop.During) (places []Unit, rest []plan.CrewUnit) {
	if p.Kind == shop.ToolKind {
		return p.Units, listed
	}
	for i, held := range listed {
		at := slices.IndexFunc(p.Units, func(unit Unit) bool {
			return held == plan.CrewUnit{Crew: unit.Index, Number: unit.Number, During: during}
		})
		if at >= 0 {
			return p.Units[at : at+1], slices.Delete(listed, i, i+1)
		}
	}
	return nil, listed
}

// freest are the lanes for a hold, on the first place on which it would wait least, or nil.
func (h *keptHold) freest(wait func(Slot) shop.Time, held func(Slot) bool) (best []Slot) {
	count, least := h.to-h.from, shop.Never
	for _, unit := range h.places {
		var slots []Slot
		for slot := unit.First; slot <= unit.Last; slot++ {
			if !held(slot) {
				slots = append(slots, slot)
			}
		}
		slices.SortStableFunc(slots, func(a, b Slot) int { return cmp.Compare(wait(a), wait(b)) })
		if len(slots) >= count && wait(slots[count-1]) < least {
			best, least = slots[:count], wait(slots[count-1])
		}
	}
	return best
}
