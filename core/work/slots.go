package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// AssignSlots chooses, greedily, a slot for each request of an activity that has NoSlot, and fills in SlotsFree. The activity can
// start no earlier than from, and freeSpan tells from when until when a slot is free. Requests that have their SlotsFree are
// left alone. A request that no unit can serve gets a slot that is never open.
func (inst *Instance) AssignSlots(activity *Activity, from shop.Time, freeSpan func(Slot) shop.Span) {
	requests := activity.Requests
	c := slotChooser{Activity: activity, freeSpan: freeSpan, clock: inst.Clocks[activity.Mode.Machine], from: from}
	throughoutClock := c.clock // of the machine and the units that are needed for both setup and run
	// Each round serves the requests that are for one unit. They are sorted by part: throughout, setup, run.
	for i := len(activity.SlotsFree); i < len(requests); {
		count, during := countOnSameUnit(requests[i:]), requests[i].During
		firstOfRun := during == shop.DuringRun && (i == 0 || requests[i-1].During != during)
		if firstOfRun && c.clock != neverOpen { // the run begins after the setup, and does without the setters
			c.from = c.clock.Finish(c.from, 0, activity.Setup, 0)
			c.clock = throughoutClock
		}
		slots := activity.Slots[i : i+count]
		if slices.Contains(slots, NoSlot) {
			// These slots must all be of one unit, so if one is missing, all are chosen anew.
			fill(slots, NoSlot)
			if !c.chooseUnit(&inst.Pools[requests[i].Pool], during, slots) {
				fill(slots, inst.closedSlot())
			}
		}
		for _, slot := range slots {
			activity.SlotsFree = append(activity.SlotsFree, freeSpan(slot).From)
			if !requests[i].Unused(activity.Setup) {
				c.from = max(c.from, activity.SlotsFree[i])
				c.clock = c.clock.intersect(inst.UnitOf(slot).Clock)
			}
			i++
		}
		if during == shop.Throughout {
			throughoutClock = c.clock
		}
	}
}

func fill(slots []Slot, with Slot) {
	for i := range slots {
		slots[i] = with
	}
}

// A slotChooser picks units for one activity's requests, one after another.
type slotChooser struct {
	*Activity
	freeSpan func(Slot) shop.Span
	clock    *Clock    // open while the machine and the units chosen so far all are
	from     shop.Time // when they are all free
}

// A freeSlot is a slot with the time for which it is free.
type freeSlot struct {
	slot Slot
	shop.Span
}

// chooseUnit fills slots from the unit of a pool on which the work would end first, counting any overrun of a reservation twice.
// A tie goes to the unit that has stood idle least, and then to the last, which has the shortest hours. It reports whether it
// found one. slots is the result, with one entry for each slot that is needed, and during is the part of the lot that needs them.
func (c *slotChooser) chooseUnit(pool *Pool, during shop.During, slots []Slot) (found bool) {
	length := [...]shop.Time{
		shop.Throughout:  c.Setup + c.Run,
		shop.DuringSetup: max(c.Setup, c.Mode.Setup), // a setter is chosen for the mode's own setup even if none is needed now
		shop.DuringRun:   c.Run,
	}[during]
	var buffer, best [maxSlotsPerUnit]freeSlot // no unit has more slots, and arrays spare an allocation
	var cached struct {                        // units often have the same clock and start, and so the same end
		clock      *Clock
		start, end shop.Time
	}
	cached.start = -1 // no start matches it, so the cache begins empty
	// The cost of the best unit so far, and when that unit falls free: the later, the less it has stood idle.
	leastCost, latestFree := shop.Never, shop.Time(0)
	for i := len(pool.Units) - 1; i >= 0; i-- {
		unit := &pool.Units[i]
		clock := c.clock.intersect(unit.Clock)
		if clock == neverOpen {
			continue
		}
		candidates := c.rankSlots(unit, during, c.from+length, buffer[:0])
		if len(candidates) < len(slots) {
			continue
		}
		// The unit's best slots are all free from `free` on, until a fixed start needs one of them at `reserved`.
		free, reserved := shop.Time(0), shop.Never
		for _, candidate := range candidates[:len(slots)] {
			free, reserved = max(free, candidate.From), min(reserved, candidate.To)
		}
		start := max(free, c.from)
		if start+length > leastCost { // it cannot win, even if it never pauses
			continue
		}
		if clock != cached.clock || start != cached.start {
			cached.clock, cached.start = clock, start
			cached.end = clock.Finish(start, 0, 0, length)
		}
		cost := cached.end + max(0, cached.end-reserved)
		if cost < leastCost || cost == leastCost && free > latestFree {
			leastCost, latestFree = cost, free
			found = true
			copy(best[:], candidates)
		}
	}
	for i := 0; found && i < len(slots); i++ {
		slots[i] = best[i].slot
	}
	return found
}

// rankSlots appends the slots of a unit that the activity does not have already. Those that are free for most of the time from
// c.from to end come first, and among equals those that have stood idle least.
func (c *slotChooser) rankSlots(unit *Unit, during shop.During, end shop.Time, ranked []freeSlot) []freeSlot {
	busyTime := func(s freeSlot) shop.Time { return max(0, s.From-c.from) + max(0, end-s.To) }
	for slot := unit.First; slot <= unit.Last; slot++ {
		if takesSlotDuring(c.Slots, c.Requests, slot, during) {
			continue
		}
		ranked = append(ranked, freeSlot{slot, c.freeSpan(slot)})
		for i := len(ranked) - 1; i > 0; i-- { // an insertion sort, as a unit has few slots
			if a, b := busyTime(ranked[i-1]), busyTime(ranked[i]); a > b || a == b && ranked[i-1].From < ranked[i].From {
				ranked[i-1], ranked[i] = ranked[i], ranked[i-1]
			}
		}
	}
	return ranked
}
