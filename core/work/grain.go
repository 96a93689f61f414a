package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// Grain is the longest time that divides all the problem's times. Some best plan has only
// multiples of it, unless earliness counts and machines close.
func (f *Floor) Grain() shop.Time {
	var grain shop.Time
	divide := func(times ...shop.Time) {
		for _, t := range times {
			for t = max(t, -t); t != 0; {
				grain, t = t, grain%t
			}
		}
	}
	for _, task := range f.Tasks {
		divide(task.Release, task.Ready, task.Tail)
		for _, feed := range task.Feeds {
			if divide(feed.Wait); feed.Batch > 0 {
				return 1
			}
		}
		for _, w := range task.Ways {
			divide(w.Run, w.Setup)
		}
	}
	for _, line := range f.Lines {
		if line.HasDue() {
			divide(line.Due)
		}
	}
	for row := range f.Changeovers.All() {
		divide(row.Time)
	}
	hours := f.Hours()
	for _, place := range f.places {
		if place.Clock != nil {
			hours = append(hours, place.Clock.hours)
		}
	}
	for _, job := range f.Jobs {
		if f.Stocked > 0 && job.Stocked > -shop.Horizon {
			divide(f.Stocked, job.Stocked)
		}
	}
	for _, h := range hours {
		for _, s := range h.Week {
			divide(s.From, s.To, shop.Week)
		}
		for _, s := range slices.Concat(h.Closed, h.Extra) {
			divide(s.From, s.To)
		}
	}
	return max(grain, 1)
}
