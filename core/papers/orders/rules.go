package orders

import (
	"context"
	"math"
	"slices"
)

// omdd is the rule of the order's modified due date (Antonioli 2021, section 4.1). Its index (4.1) is max(completion, due date) −
// now, where now and completion are the latest free time of any machine before and after the order. We divide the index by the
// order's weight, so orders of weight zero go last.
func omdd(ctx context.Context, inst instance) sequence {
	return buildSequence(ctx, inst, inst.inputSequence(), func(trialStates machineStates, waiting sequence, candidate int) float64 {
		order := waiting[candidate]
		now := trialStates.latestFreeTime()
		weight := inst.Orders[order].Weight
		if weight == 0 {
			return math.Inf(1)
		}
		inst.appendOrder(trialStates, order)
		return float64(max(trialStates.latestFreeTime(), inst.due[order])-now) / weight
	})
}

// fp is the look-ahead rule of Framinan & Perez-Gonzalez (Antonioli 2021, algorithm 1). Its index η (4.2) is the tardiness of the
// candidate, plus the tardiness of all other waiting orders if they follow it by due date. In that estimate, every setup is the one
// from the order that was placed last, and not from the previous order in the estimate.
func fp(ctx context.Context, inst instance) sequence {
	return buildSequence(ctx, inst, inst.sortByDue(inst.inputSequence()), func(trialStates machineStates, waiting sequence, candidate int) float64 {
		placed := slices.Clone(trialStates)
		eta := inst.appendOrder(trialStates, waiting[candidate])
		for other, order := range waiting {
			if other == candidate {
				continue
			}
			// Make each machine's next setup the one after the placed orders, and keep its free time.
			for i := range trialStates {
				trialStates[i].lastOp = placed[i].lastOp
			}
			eta += inst.appendOrder(trialStates, order)
		}
		return eta
	})
}

// A priorityIndex rates waiting[candidate] as the next order, and the least value wins. It may change trialStates, which is a
// copy of the machines' states.
type priorityIndex func(trialStates machineStates, waiting sequence, candidate int) float64

// buildSequence repeatedly appends the waiting order with the least index. Ties go to the earlier one in waiting. If the context
// ends first, the remaining orders follow by due date.
func buildSequence(ctx context.Context, inst instance, waiting sequence, priority priorityIndex) sequence {
	var placed sequence
	states := inst.initialStates()
	trialStates := inst.initialStates()
	for len(waiting) > 0 {
		best, bestValue := 0, math.Inf(1)
		for candidate := range waiting {
			if ctx.Err() != nil {
				return append(placed, inst.sortByDue(waiting)...)
			}
			copy(trialStates, states)
			if value := priority(trialStates, waiting, candidate); value < bestValue {
				best, bestValue = candidate, value
			}
		}
		inst.appendOrder(states, waiting[best])
		placed = append(placed, waiting[best])
		waiting = slices.Delete(waiting, best, best+1)
	}
	return placed
}
