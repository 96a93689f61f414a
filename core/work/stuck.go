package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// TryOtherUnits looks for other places for a turn that is stuck on those that it has: each was chosen with no thought for the next.
func (f *Instance) TryOtherUnits(turn *Activity, timings []Timing, gap func(Slot) shop.Span) (timing Timing) {
	claims, had, tries := turn.Requests, slices.Clone(turn.Slots), mostSeatings
	s := seating{Activity: turn, gap: gap}
	var seat func(i int) bool
	seat = func(i int) bool {
		if i == len(claims) {
			for k, lane := range turn.Slots {
				turn.SlotsFree[k] = gap(lane).From
			}
			timing, tries = f.TimeActivity(turn, timings), tries-1
			return !timing.Unschedulable
		}
		lanes, places := turn.Slots[i:][:onOnePlace(claims[i:])], f.Pools[claims[i].Pool].Units
		for p := 0; p < len(places) && tries > 0; p++ {
			fill(turn.Slots[i:], NoSlot)
			if open := s.openings(&places[p], claims[i].During, 0, nil); len(open) >= len(lanes) {
				for k := range lanes {
					lanes[k] = open[k].lane
				}
				if seat(i + len(lanes)) {
					return true
				}
			}
		}
		tries--
		return false
	}
	if !seat(0) {
		copy(turn.Slots, had)
		seat(len(claims))
	}
	return timing
}

const mostSeatings = 500

// markUnworkable tries each way with the shop to itself.
func (f *Instance) markUnworkable() {
	type trial struct {
		*shop.Option
		run shop.Time
	}
	stuck := map[trial]bool{}
	for i := range f.Operations {
		ways, workable := f.Operations[i].Modes, false
		for w := range ways {
			way := &ways[w]
			key := trial{way.Option, way.Run}
			if f.Machines[way.Machine].WhenClosed != shop.Avoid {
				key.run = min(1, way.Run)
			}
			if _, known := stuck[key]; !known {
				turn := Activity{Mode: way, Setup: way.Setup, Run: way.Run, MachineFree: f.Settings.Now, Requests: way.Requests,
					Slots: slices.Repeat([]Slot{f.nobody()}, len(way.Requests)), SlotsFree: make([]shop.Time, len(way.Requests))}
				stuck[key] = f.TryOtherUnits(&turn, nil, func(Slot) shop.Span { return shop.Span{To: shop.Never} }).Unschedulable
			}
			way.Unworkable, workable = stuck[key], workable || !stuck[key]
		}
		for w := 0; !workable && w < len(ways); w++ {
			ways[w].Unworkable = false
		}
	}
}
