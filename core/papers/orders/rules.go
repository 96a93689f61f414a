package orders

import (
	"context"
	"math"
	"slices"
)

// omdd is section 4.1. Its index α (4.1) is divided by the order's weight.
func omdd(ctx context.Context, v view) sequence {
	return construct(ctx, v, v.inputOrder(), func(trial front, waiting sequence, candidate int) float64 {
		order, now := waiting[candidate], trial.latest()
		weight := v.Orders[order].Weight
		if weight == 0 {
			return math.Inf(1)
		}
		v.advance(trial, order)
		return float64(max(trial.latest(), v.due[order])-now) / weight
	})
}

// fp is algorithm 1. Its index η (4.2) is the tardiness of the candidate, and of the rest behind it by due date.
// Every setup in that estimate is the one from the order placed last, not from the order before it in the estimate.
func fp(ctx context.Context, v view) sequence {
	return construct(ctx, v, v.sortByDue(v.inputOrder()), func(trial front, waiting sequence, candidate int) float64 {
		placed := slices.Clone(trial)
		eta := v.advance(trial, waiting[candidate])
		for other, order := range waiting {
			if other == candidate {
				continue
			}
			for i := range trial {
				trial[i].last = placed[i].last
			}
			eta += v.advance(trial, order)
		}
		return eta
	})
}

// An index rates waiting[candidate] as the next order. The front is a copy that it may advance.
type index func(trial front, waiting sequence, candidate int) float64

// construct appends the first waiting order of least index, until none waits.
// If the context ends first, the rest follow by due date.
func construct(ctx context.Context, v view, waiting sequence, rate index) sequence {
	var placed sequence
	now, trial := v.idle(), v.idle()
	for len(waiting) > 0 {
		best, least := 0, math.Inf(1)
		for candidate := range waiting {
			if ctx.Err() != nil {
				return append(placed, v.sortByDue(waiting)...)
			}
			copy(trial, now)
			if value := rate(trial, waiting, candidate); value < least {
				best, least = candidate, value
			}
		}
		v.advance(now, waiting[best])
		placed = append(placed, waiting[best])
		waiting = slices.Delete(waiting, best, best+1)
	}
	return placed
}
