package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Repaired times an earlier plan's sequence anew for today's problem. It tries the operations that the plan lacks
// at once, in time for their due dates, and last of all, and keeps whichever is best.
func (inst *Instance) Repaired(earlier plan.Plan) *Schedule {
	return inst.bestRepair(inst.PreferencesFrom(earlier))
}

// RepairedPostponingBlocked is Repaired, except that a lot whose material now comes later gives up its turn, and so do its
// successors. In their old places they would keep their machines waiting. It is nil if there is no such lot.
func (inst *Instance) RepairedPostponingBlocked(earlier plan.Plan) *Schedule {
	preferences := inst.PreferencesFrom(earlier)
	postponed := inst.postponeBlocked(preferences)
	if !slices.Contains(postponed, true) {
		return nil
	}
	// The other lots no longer queue behind a postponed lot, or share a batch with it. A batch of one lot is no batch.
	isPostponed := func(op int) bool { return postponed[op] }
	for i := range preferences {
		preference := &preferences[i]
		preference.ResourcePredecessors = slices.DeleteFunc(preference.ResourcePredecessors, isPostponed)
		preference.Batch = slices.DeleteFunc(slices.Clone(preference.Batch), isPostponed)
		if len(preference.Batch) < 2 {
			preference.Batch = nil
		}
	}
	return inst.bestRepair(preferences)
}

// postponeBlocked moves each operation's preferred start to when it is released and has its material and the pieces of its
// postponed predecessors, if that is later. A new operation of an order that was planned before, such as a remake, is moved there
// too. Wholly new orders, fixed starts and operations under way are left alone. The result tells, by operation, which were moved.
func (inst *Instance) postponeBlocked(preferences []Preference) (postponed []bool) {
	wasPlanned := make([]bool, len(inst.ByOrder))
	for i, op := range inst.Operations {
		wasPlanned[op.Order] = wasPlanned[op.Order] || !preferences[i].New
	}
	postponed = make([]bool, len(inst.Operations))
	for i := range inst.Operations {
		op, preference := &inst.Operations[i], &preferences[i]
		start := max(op.Release, op.MaterialReady)
		for _, precedence := range op.Precedences {
			if postponed[precedence.From] {
				start = max(start, preferences[precedence.From].End+precedence.Lag)
			}
		}
		// The lot keeps its length. A new operation has no length yet, so its end is estimated from its first mode.
		end := start + preference.End - preference.Start
		if preference.New {
			end = inst.Clocks[op.Modes[0].Machine].Finish(start, 0, op.Modes[0].Setup, op.ShortestRun())
		}
		canMove := wasPlanned[op.Order] && !op.FixedStart && !op.Underway
		if canMove && (preference.New || start > preference.Start) {
			postponed[i] = true
			// Only the mode is kept. The batch, the slots and the place in the queue are given up.
			*preference = Preference{Mode: preference.Mode, Start: start, End: end}
		}
	}
	return postponed
}

// bestRepair schedules the preferences and their variants, and returns the schedule with the lowest objective. If the
// preferences themselves cannot keep the pins, it tries only to save those, and no variant.
func (inst *Instance) bestRepair(preferences []Preference) *Schedule {
	variants := inst.repairVariants(preferences)
	best := inst.scheduleSavingPins(preferences)
	if best.Conflicts != nil {
		return best.RescheduleAroundPins()
	}
	if len(variants) == 0 {
		return best
	}
	evaluator := plan.NewEvaluator(inst.Problem)
	least := evaluator.Measure(best.Plan()).Value
	for _, variant := range variants {
		s := inst.scheduleSavingPins(variant)
		if s.Conflicts != nil {
			continue
		}
		// A tie goes to the later variant, whose new lots come later and so disturb less.
		if value := evaluator.Measure(s.Plan()).Value; !least.Below(value) {
			best, least = s, value
		}
	}
	return best
}

// repairVariants are other preferences that may repair a plan better: with the new operations in time for their due dates,
// with them last, and, where earliness counts, with the earlier plan's idle time kept.
func (inst *Instance) repairVariants(preferences []Preference) (variants [][]Preference) {
	// The variant with idle time is based on inTime if that variant exists, and otherwise on the preferences. With Same sequence,
	// new operations are last already, so they get no variants.
	withIdleTime := preferences
	if slices.ContainsFunc(preferences, func(p Preference) bool { return p.New }) && !inst.Settings.SameSequence {
		inTime := inst.postponeNew(preferences, inst.startsForDueDates())
		last := inst.postponeNew(preferences, func(int) shop.Time { return shop.Horizon })
		variants, withIdleTime = [][]Preference{inTime, last}, inTime
	}
	if inst.Settings.Objective == shop.EarlinessTardiness {
		withIdleTime = slices.Clone(withIdleTime)
		for i := range withIdleTime {
			withIdleTime[i].TargetEnd = withIdleTime[i].End
		}
		variants = append(variants, withIdleTime)
	}
	return variants
}

// startsForDueDates tells when each operation should start for its line to be on time. It is an estimate, from each operation's
// first mode and the longest chain of successors.
func (inst *Instance) startsForDueDates() func(op int) shop.Time {
	const flowFactor = 2 // a rule of thumb: an operation queues for as long as it is worked on
	leadTimes := inst.LongestPathsToEnd(func(op *Operation) shop.Time {
		mode := &op.Modes[0]
		return shop.Time(flowFactor * inst.Clocks[mode.Machine].ElapsedPerWorked() * float64(mode.Setup+op.ShortestRun()))
	})
	return func(op int) shop.Time {
		return min(shop.Horizon, inst.Lines[inst.Operations[op].Line].Due) - leadTimes[op] // a line with no due date has shop.Never
	}
}

// postponeNew is a copy of the preferences in which each new operation starts no earlier than given, unless a successor does.
func (inst *Instance) postponeNew(preferences []Preference, start func(op int) shop.Time) []Preference {
	preferences = slices.Clone(preferences)
	for op := len(preferences) - 1; op >= 0; op-- {
		if preference := &preferences[op]; preference.New {
			preference.Start = max(preference.Start, start(op))
			for _, successor := range inst.Operations[op].Successors {
				preference.Start = min(preference.Start, preferences[successor].Start)
			}
		}
	}
	return preferences
}
