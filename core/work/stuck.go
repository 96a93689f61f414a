package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// TryOtherUnits looks for other places for a turn that is stuck on those that it has: each was chosen with no thought for the next.
func (inst *Instance) TryOtherUnits(turn *Activity, timings []Timing, gap func(Slot) shop.Span) (timing Timing) {
	requests := turn.Requests
	had := slices.Clone(turn.Slots)
	tries := mostSeatings
	s := seating{Activity: turn, gap: gap}
	var seat func(i int) bool
	seat = func(i int) bool {
		if i == len(requests) {
			for k, slot := range turn.Slots {
				turn.SlotsFree[k] = gap(slot).From
			}
			timing, tries = inst.TimeActivity(turn, timings), tries-1
			return !timing.Unschedulable
		}
		slots := turn.Slots[i:][:onOnePlace(requests[i:])]
		places := inst.Pools[requests[i].Pool].Units
		for p := 0; p < len(places) && tries > 0; p++ {
			fill(turn.Slots[i:], NoSlot)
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
		copy(turn.Slots, had)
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
				turn := Activity{Mode: mode, Setup: mode.Setup, Run: mode.Run, MachineFree: inst.Settings.Now, Requests: mode.Requests,
					Slots: slices.Repeat([]Slot{inst.nobody()}, len(mode.Requests)), SlotsFree: make([]shop.Time, len(mode.Requests))}
				stuck[key] = inst.TryOtherUnits(&turn, nil, func(Slot) shop.Span { return shop.Span{To: shop.Never} }).Unschedulable
			}
			mode.Unworkable, workable = stuck[key], workable || !stuck[key]
		}
		for w := 0; !workable && w < len(modes); w++ {
			modes[w].Unworkable = false
		}
	}
}
