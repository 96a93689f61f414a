package orders

import (
	"context"
	"math"
	"slices"
)

// omdd is section 4.1. Its index α (4.1) is divided by the order's weight.
func omdd(ctx context.Context, inst instance) sequence {
	return buildSequence(ctx, inst, inst.inputOrder(), func(trial machineStates, waiting sequence, candidate int) float64 {
		order, now := waiting[candidate], trial.latestFreeTime()
		weight := inst.Orders[order].Weight
		if weight == 0 {
			return math.Inf(1)
		}
		inst.appendOrder(trial, order)
		return float64(max(trial.latestFreeTime(), inst.due[order])-now) / weight
	})
}

// fp is algorithm 1. Its index η (4.2) is the tardiness of the candidate, and of the rest behind it by due date.
// Every setup in that estimate is the one from the order placed last, not from the order before it in the estimate.
func fp(ctx context.Context, inst instance) sequence {
	return buildSequence(ctx, inst, inst.sortByDue(inst.inputOrder()), func(trial machineStates, waiting sequence, candidate int) float64 {
		placed := slices.Clone(trial)
		eta := inst.appendOrder(trial, waiting[candidate])
		for other, order := range waiting {
			if other == candidate {
				continue
			}
			for i := range trial {
				trial[i].lastOp = placed[i].lastOp
			}
			eta += inst.appendOrder(trial, order)
		}
		return eta
	})
}

// An priorityIndex rates waiting[candidate] as the next order. The front is a copy that it may advance.
type priorityIndex func(trial machineStates, waiting sequence, candidate int) float64

// buildSequence appends the first waiting order of least index, until none waits.
// If the context ends first, the rest follow by due date.
func buildSequence(ctx context.Context, inst instance, waiting sequence, index priorityIndex) sequence {
	var placed sequence
	states, trial := inst.initialStates(), inst.initialStates()
	for len(waiting) > 0 {
		best, least := 0, math.Inf(1)
		for candidate := range waiting {
			if ctx.Err() != nil {
				return append(placed, inst.sortByDue(waiting)...)
			}
			copy(trial, states)
			if value := index(trial, waiting, candidate); value < least {
				best, least = candidate, value
			}
		}
		inst.appendOrder(states, waiting[best])
		placed = append(placed, waiting[best])
		waiting = slices.Delete(waiting, best, best+1)
	}
	return placed
}
