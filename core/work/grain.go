package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// Grain is the longest time that divides all the problem's times. Some best plan has only
// multiples of it, unless earliness counts and machines close.
func (f *Floor) Grain() shop.Time {
	var grain shop.Time
	divide := func(times ...shop.Time) { grain = Divisor(grain, times...) }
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

// Divisor is the greatest that some numbers have in common, or zero if they all are.
func Divisor[T ~int64](divisor T, others ...T) T {
	for _, n := range others {
		for n = max(n, -n); n != 0; {
			divisor, n = n, divisor%n
		}
	}
	return divisor
}
