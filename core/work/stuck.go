package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// Unstick looks for other places for a turn that is stuck on those that it has: each was chosen with no thought for the next.
func (f *Floor) Unstick(turn *Turn, timings []Timing, gap func(Lane) shop.Span) (timing Timing) {
	claims, had, tries := turn.Claims, slices.Clone(turn.Lanes), mostSeatings
	s := seating{Turn: turn, gap: gap}
	var seat func(i int) bool
	seat = func(i int) bool {
		if i == len(claims) {
			for k, lane := range turn.Lanes {
				turn.LanesFree[k] = gap(lane).From
			}
			timing, tries = f.Time(turn, timings), tries-1
			return !timing.Stuck
		}
		lanes, places := turn.Lanes[i:][:onOnePlace(claims[i:])], f.Pools[claims[i].Pool].Places
		for p := 0; p < len(places) && tries > 0; p++ {
			fill(turn.Lanes[i:], NoLane)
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
		copy(turn.Lanes, had)
		seat(len(claims))
	}
	return timing
}

const mostSeatings = 500

// markUnworkable tries each way with the shop to itself.
func (f *Floor) markUnworkable() {
	type trial struct {
		*shop.Option
		run shop.Time
	}
	stuck := map[trial]bool{}
	for i := range f.Tasks {
		ways, workable := f.Tasks[i].Ways, false
		for w := range ways {
			way := &ways[w]
			key := trial{way.Option, way.Run}
			if f.Machines[way.Machine].WhenClosed != shop.Avoid {
				key.run = min(1, way.Run)
			}
			if _, known := stuck[key]; !known {
				turn := Turn{Way: way, Setup: way.Setup, Run: way.Run, Free: f.Settings.Now, Claims: way.Claims,
					Lanes: slices.Repeat([]Lane{f.nobody()}, len(way.Claims)), LanesFree: make([]shop.Time, len(way.Claims))}
				stuck[key] = f.Unstick(&turn, nil, func(Lane) shop.Span { return shop.Span{To: shop.Never} }).Stuck
			}
			way.Unworkable, workable = stuck[key], workable || !stuck[key]
		}
		for w := 0; !workable && w < len(ways); w++ {
			ways[w].Unworkable = false
		}
	}
}
