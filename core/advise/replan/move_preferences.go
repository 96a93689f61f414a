package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// preferencesAfterMove returns preferences that keep a plan as it is, except that some operations get new starts. It also
// raises the releases of those operations in inst, so that they start no earlier. No other lot moves earlier, unless it
// closes the gap that a moved lot has left.
//
// newStarts gives the new start of the setup for each of those operations.
func preferencesAfterMove(inst *work.Instance, pl plan.Plan, newStarts map[shop.OperationID]shop.Time) []work.Preference {
	preferences := inst.PreferencesFrom(pl)
	moved, passedOver := moveWithSuccessors(inst, preferences, newStarts)
	mayCloseGaps := inst.Settings.Objective != shop.EarlinessTardiness // With that objective, gaps are deliberate.
	for i := range preferences {
		preference := &preferences[i]
		// A lot that a moved lot has passed over on its machine may move up. A lot with no mode has no machine to move up on.
		if mayCloseGaps && preference.Mode != work.None && !moved[i] {
			gap := passedOver[inst.Operations[i].Modes[preference.Mode].Machine]
			if gap.From < preference.Start && preference.Start < gap.To {
				preference.TargetEnd = 0 // With no target, the lot starts as early as it can.
			}
		}
		// A moved operation no longer holds its old place in any queue or batch.
		hasMoved := func(other int) bool { return moved[other] }
		preference.ResourcePredecessors = slices.DeleteFunc(slices.Clone(preference.ResourcePredecessors), hasMoved)
		hasLeftBatch := func(other int) bool { return preferences[other].Start != preference.Start } // A batch starts together.
		preference.Batch = slices.DeleteFunc(slices.Clone(preference.Batch), hasLeftBatch)
		if len(preference.Batch) < 2 {
			preference.Batch = nil
		}
	}
	return preferences
}

// moveWithSuccessors gives some operations their new starts in the preferences, and holds the others to their present ends.
// The successors of a moved operation move later with it, since each would otherwise keep its machine waiting.
//
// It returns which operations have moved and, by machine, the span of time that operations moving later have passed over.
func moveWithSuccessors(inst *work.Instance, preferences []work.Preference, newStarts map[shop.OperationID]shop.Time) ([]bool, []shop.Span) {
	original := slices.Clone(preferences)
	moved := make([]bool, len(preferences))
	passedOver := make([]shop.Span, len(inst.Machines))
	// Each operation comes after its predecessors, so one pass carries a move down the whole chain.
	for i := range inst.Operations {
		op, preference := &inst.Operations[i], &preferences[i]
		start, hasNewStart := newStarts[op.OperationID]
		if hasNewStart {
			op.Release = max(op.Release, start)
		} else {
			start = preference.Start
			preference.TargetEnd = preference.End
		}
		for _, predecessor := range op.Predecessors {
			if moved[predecessor] && !op.FixedStart {
				overlap := max(0, original[predecessor].End-preference.Start) // With transfers the two overlap, and still may.
				start = max(start, preferences[predecessor].End-overlap)
			}
		}
		moved[i] = start != preference.Start
		if !moved[i] {
			continue
		}
		if preference.Mode != work.None && start > preference.Start {
			machine := op.Modes[preference.Mode].Machine
			passedOver[machine] = spanCovering(passedOver[machine], shop.Span{From: preference.Start, To: start})
		}
		preference.End += start - preference.Start
		preference.Start = start
		preference.ResourcePredecessors = nil
	}
	return moved, passedOver
}

// spanCovering is the shortest span that contains two others. The first is ignored if it is empty.
func spanCovering(a, b shop.Span) shop.Span {
	if a.Length() == 0 {
		return b
	}
	return shop.Span{From: min(a.From, b.From), To: max(a.To, b.To)}
}

// shiftOrder moves the preferred times of all an order's operations by an offset. With the setting Same sequence, an order
// has one position on every machine, so its operations can only move together.
func shiftOrder(inst *work.Instance, preferences []work.Preference, order int, offset shop.Time) {
	for _, op := range inst.ByOrder[order].Operations {
		preferences[op].Start += offset
		preferences[op].End += offset
		preferences[op].TargetEnd = 0 // They are no longer held to their old ends.
	}
}
