package promise

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// restoreEarlierTimes moves the lots that a search has brought forward back to their times in an earlier plan, wherever no
// later lot has taken that time. The gaps in a plan may be deliberate, and the shop floor should see no more change than the
// new order needs. It goes through the sequence backwards, so that each lot knows where the lots after it will be.
func restoreEarlierTimes(schedule *work.Schedule, earlier plan.Plan) plan.Plan {
	earlierLots := map[shop.OperationID]plan.Lot{}
	for _, lot := range earlier.Lots {
		earlierLots[lot.OperationID()] = lot
	}
	found := schedule.Plan()
	preferences := schedule.PreferencesFrom(found)
	nextOnSlot := slices.Repeat([]int{work.None}, schedule.SlotCount) // by slot: the operation that follows there
	starts := make([]shop.Time, len(schedule.Operations))             // by operation: where its setup will start
	restored := make([]bool, len(schedule.Operations))                // by operation: it will have its earlier times
	for i, assignment := range slices.Backward(schedule.Sequence) {
		op, lot := assignment.Operation, found.Lots[i] // A schedule's plan lists the lots in sequence.
		old, existed := earlierLots[lot.OperationID()]
		machineSlot, unitSlots := work.Slot(lot.Machine), schedule.Slots(assignment)
		// A later operation is in the way if it starts before this lot's old end. The exception is a restored one that starts no
		// sooner than this lot did: the two then overlapped in the earlier plan too, as in a batch or with transfers.
		isInTheWay := func(later int) bool {
			return later != work.None && starts[later] < old.End && (!restored[later] || starts[later] < old.SetupStart)
		}
		isBlocked := isInTheWay(nextOnSlot[machineSlot]) ||
			slices.ContainsFunc(unitSlots, func(slot work.Slot) bool { return isInTheWay(nextOnSlot[slot]) }) ||
			slices.ContainsFunc(schedule.Operations[op].Successors, func(successor int32) bool { return isInTheWay(int(successor)) })
		isSameLot := existed && old.Machine == lot.Machine && old.Quantity == lot.Quantity
		restored[op] = isSameLot && old.End >= lot.End && !isBlocked

		starts[op] = lot.SetupStart
		if restored[op] && old.End > lot.End {
			starts[op] = old.SetupStart
			preferences[op].TargetEnd = old.End
		}
		if !schedule.Machines[lot.Machine].Unlimited {
			nextOnSlot[machineSlot] = op
		}
		for _, slot := range unitSlots {
			nextOnSlot[slot] = op
		}
	}
	return schedule.SchedulePreferences(preferences).Plan()
}
