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
func (f *Instance) keepLanes(wishes []Preference, lots []keptLot) {
	var holds []keptHold
	for _, l := range lots {
		wish := &wishes[l.task]
		claims, leads := f.Mode(Assignment{l.task, wish.Mode}).Requests, wish.Batch == nil || wish.Batch[0] == l.task
		wish.Slots, holds = slices.Repeat([]Slot{NoSlot}, len(claims)), f.appendHolds(holds, l, claims, leads)
	}
	slices.SortStableFunc(holds, func(a, b keptHold) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
	free, holder := make([]shop.Time, f.SlotCount), slices.Repeat([]int{None}, f.SlotCount)
	for _, h := range holds {
		wish := &wishes[h.task]
		claims := f.Mode(Assignment{h.task, wish.Mode}).Requests
		held := func(lane Slot) bool { return holdsDuring(wish.Slots, claims, lane, claims[h.from].During) }
		wait := func(lane Slot) shop.Time {
			if other := holder[lane]; free[lane] <= h.From && other != None && other != h.task && wishes[other].End > h.From {
				return 1 // that lot may come back for the lane, and one sequence cannot put it both before and after
			}
			return max(0, free[lane]-h.From)
		}
		for i, lane := range h.freest(wait, held) {
			if holder[lane] != None && holder[lane] != h.task {
				wish.ResourcePredecessors = append(wish.ResourcePredecessors, holder[lane])
			}
			wish.Slots[h.from+i], free[lane], holder[lane] = lane, h.To, h.task
		}
	}
}

func (f *Instance) appendHolds(holds []keptHold, l keptLot, claims []Request, leads bool) []keptHold {
	spans := [...]shop.Span{shop.Throughout: l.MachineSpan(), shop.DuringSetup: {From: l.SetupStart, To: l.setupEnd}, shop.DuringRun: {From: l.Start, To: l.End}}
	listed := slices.Clone(l.CrewUnits)
	var to int
	for from := 0; from < len(claims); from = to {
		claim := claims[from]
		if to = from + onOnePlace(claims[from:]); claim.Unused(l.setupEnd-l.SetupStart) || !leads && !claim.Tool {
			continue
		}
		h := keptHold{spans[claim.During], l.task, from, to, nil}
		h.places, listed = f.Pools[claim.Pool].firstListed(listed, claim.During)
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
		at := slices.IndexFunc(p.Units, func(place Unit) bool {
			return held == plan.CrewUnit{Crew: place.Index, Number: place.Number, During: during}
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
	for _, place := range h.places {
		var lanes []Slot
		for lane := place.First; lane <= place.Last; lane++ {
			if !held(lane) {
				lanes = append(lanes, lane)
			}
		}
		slices.SortStableFunc(lanes, func(a, b Slot) int { return cmp.Compare(wait(a), wait(b)) })
		if len(lanes) >= count && wait(lanes[count-1]) < least {
			best, least = lanes[:count], wait(lanes[count-1])
		}
	}
	return best
}
