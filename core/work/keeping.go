package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Keeping follows a plan's sequence, but lets the steps before a pinned lot jump their queues where that saves the pin.
func (f *Floor) Keeping(pl plan.Plan) *Schedule {
	wishes := f.Wishes(pl)
	s := f.Follow(wishes)
	for _, miss := range s.Missed[:min(len(s.Missed), mostHurried)] {
		hurried := slices.Clone(wishes)
		for t := f.Tasks[miss.Task].Before; t != None && !f.Tasks[t].Fixed; t = f.Tasks[t].Before {
			hurried[t] = Wish{Way: None, Start: f.Tasks[t].Release - shop.Horizon}
		}
		if other := f.Follow(hurried); len(other.Missed) < len(s.Missed) && !missesMore(other, s) {
			s, wishes = other, hurried
		}
	}
	return s
}

// Each attempt to save a pin times the whole plan again.
const mostHurried = 5

func missesMore(s, than *Schedule) bool {
	return slices.ContainsFunc(s.Missed, func(m Miss) bool {
		return !slices.ContainsFunc(than.Missed, func(known Miss) bool { return known.Task == m.Task })
	})
}
