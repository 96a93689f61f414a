package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// AssignSlots gives each claim of a turn that has NoLane the lane on which the task would end first and delay the next least.
// Gap tells from when a lane is free, and until when. AssignSlots also adds the LanesFree that are missing, and leaves claims that have theirs.
func (inst *Instance) AssignSlots(activity *Activity, from shop.Time, gap func(Slot) shop.Span) {
	m, requests := activity.Mode.Machine, activity.Requests
	s := seating{Activity: activity, gap: gap, clock: inst.Clocks[m], from: from}
	throughout := s.clock
	for i := len(activity.SlotsFree); i < len(requests); {
		count, during := countOnSameUnit(requests[i:]), requests[i].During
		if during == shop.DuringRun && (i == 0 || requests[i-1].During != during) && s.clock != neverOpen {
			s.from, s.clock = s.clock.Finish(s.from, 0, activity.Setup, 0), throughout
		}
		slots := activity.Slots[i : i+count]
		if slices.Contains(slots, NoSlot) {
			fill(slots, NoSlot)
			if !s.choose(&inst.Pools[requests[i].Pool], during, slots) {
				fill(slots, inst.closedSlot())
			}
		}
		for _, slot := range slots {
			activity.SlotsFree = append(activity.SlotsFree, gap(slot).From)
			if !requests[i].Unused(activity.Setup) {
				s.from, s.clock = max(s.from, activity.SlotsFree[i]), s.clock.intersect(inst.UnitOf(slot).Clock)
			}
			i++
		}
		if during == shop.Throughout {
			throughout = s.clock
		}
	}
}

func fill(slots []Slot, with Slot) {
	for i := range slots {
		slots[i] = with
	}
}

type seating struct {
	*Activity
	gap   func(Slot) shop.Span
	clock *Clock // of the machine and the places so far
	from  shop.Time
}

type opening struct {
	lane Slot
	shop.Span
}

// choose fills lanes from one place. Among places that are as good it takes that which has stood idle least,
// and then the last, which keeps the shortest hours.
func (s *seating) choose(pool *Pool, during shop.During, slots []Slot) (found bool) {
	length := [...]shop.Time{shop.Throughout: s.Setup + s.Run, shop.DuringSetup: max(s.Setup, s.Mode.Setup), shop.DuringRun: s.Run}[during]
	var room, best [maxSlotsPerUnit]opening
	var last struct {
		clock      *Clock
		start, end shop.Time
	}
	least, latest := shop.Never, shop.Time(0)
	last.start = -1
	for i := len(pool.Units) - 1; i >= 0; i-- {
		unit := &pool.Units[i]
		clock := s.clock.intersect(unit.Clock)
		if clock == neverOpen {
			continue
		}
		open := s.openings(unit, during, s.from+length, room[:0])
		if len(open) < len(slots) {
			continue
		}
		free, until := shop.Time(0), shop.Never
		for _, o := range open[:len(slots)] {
			free, until = max(free, o.From), min(until, o.To)
		}
		start := max(free, s.from)
		if start+length > least {
			continue
		}
		if clock != last.clock || start != last.start {
			last.clock, last.start, last.end = clock, start, clock.Finish(start, 0, 0, length)
		}
		if cost := last.end + max(0, last.end-until); cost < least || cost == least && free > latest {
			least = cost
			latest = free
			found = true
			copy(best[:], open)
		}
	}
	for i := 0; found && i < len(slots); i++ {
		slots[i] = best[i].lane
	}
	return found
}

// openings are the lanes of a place that the task does not hold already, those that clash least with a hold until end first.
func (s *seating) openings(unit *Unit, during shop.During, end shop.Time, open []opening) []opening {
	clash := func(o opening) shop.Time { return max(0, o.From-s.from) + max(0, end-o.To) }
	for slot := unit.First; slot <= unit.Last; slot++ {
		if takesSlotDuring(s.Slots, s.Requests, slot, during) {
			continue
		}
		open = append(open, opening{slot, s.gap(slot)})
		for i := len(open) - 1; i > 0; i-- {
			if a, b := clash(open[i-1]), clash(open[i]); a > b || a == b && open[i-1].From < open[i].From {
				open[i-1], open[i] = open[i], open[i-1]
			}
		}
	}
	return open
}
