package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// TryOtherUnits looks for other places for a turn that is stuck on those that it has: each was chosen with no thought for the next.
func (inst *Instance) TryOtherUnits(activity *Activity, timings []Timing, gap func(Slot) shop.Span) (timing Timing) {
	requests := activity.Requests
	had := slices.Clone(activity.Slots)
	tries := mostSeatings
	s := seating{Activity: activity, gap: gap}
	var seat func(i int) bool
	seat = func(i int) bool {
		if i == len(requests) {
			for k, slot := range activity.Slots {
				activity.SlotsFree[k] = gap(slot).From
			}
			timing, tries = inst.TimeActivity(activity, timings), tries-1
			return !timing.Unschedulable
		}
		slots := activity.Slots[i:][:countOnSameUnit(requests[i:])]
		places := inst.Pools[requests[i].Pool].Units
		for p := 0; p < len(places) && tries > 0; p++ {
			fill(activity.Slots[i:], NoSlot)
			if open := s.openings(&places[p], requests[i].During, 0, nil); len(open) >= len(slots) {
				for k := range slots {
					slots[k] = open[k].lane
				}
				if seat(i + len(slots)) {
					return true
				}
			}
		}
		tries--
		return false
	}
	if !seat(0) {
		copy(activity.Slots, had)
		seat(len(requests))
	}
	return timing
}

const mostSeatings = 500

// markUnworkable tries each way with the shop to itself.
func (inst *Instance) markUnworkable() {
	type trial struct {
		*shop.Option
		run shop.Time
	}
	stuck := map[trial]bool{}
	for i := range inst.Operations {
		modes, workable := inst.Operations[i].Modes, false
		for w := range modes {
			mode := &modes[w]
			key := trial{mode.Option, mode.Run}
			if inst.Machines[mode.Machine].WhenClosed != shop.Avoid {
				key.run = min(1, mode.Run)
			}
			if _, known := stuck[key]; !known {
				activity := Activity{Mode: mode, Setup: mode.Setup, Run: mode.Run, MachineFree: inst.Settings.Now, Requests: mode.Requests,
					Slots: slices.Repeat([]Slot{inst.closedSlot()}, len(mode.Requests)), SlotsFree: make([]shop.Time, len(mode.Requests))}
				stuck[key] = inst.TryOtherUnits(&activity, nil, func(Slot) shop.Span { return shop.Span{To: shop.Never} }).Unschedulable
			}
			mode.Unworkable, workable = stuck[key], workable || !stuck[key]
		}
		for w := 0; !workable && w < len(modes); w++ {
			modes[w].Unworkable = false
		}
	}
}
