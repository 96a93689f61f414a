package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Repaired retimes an earlier plan's sequence, and puts the tasks that it lacks in at once, in time or last, whichever is best.
func (inst *Instance) Repaired(earlier plan.Plan) *Schedule {
	return inst.repaired(inst.PreferencesFrom(earlier))
}

// RepairedPostponingBlocked is Repaired, but a lot whose material now comes later gives up its turn, and so does what follows it.
// In their old places they would keep their machines waiting. It is nil if there is no such lot.
func (inst *Instance) RepairedPostponingBlocked(earlier plan.Plan) *Schedule {
	preferences := inst.PreferencesFrom(earlier)
	late := make([]bool, len(inst.Operations))
	known := make([]bool, len(inst.ByOrder))
	for t, op := range inst.Operations {
		known[op.Order] = known[op.Order] || !preferences[t].New
	}
	for t := range inst.Operations {
		op, preference := &inst.Operations[t], &preferences[t]
		start := max(op.Release, op.MaterialReady)
		length := preference.End - preference.Start
		for _, precedence := range op.Precedences {
			if late[precedence.From] {
				start = max(start, preferences[precedence.From].End+precedence.Lag)
			}
		}
		if preference.New {
			length = inst.Clocks[op.Modes[0].Machine].Finish(start, 0, op.Modes[0].Setup, op.ShortestRun()) - start
		}
		late[t] = known[op.Order] && !op.FixedStart && !op.Underway && (preference.New || start > preference.Start)
		if late[t] {
			*preference = Preference{Mode: preference.Mode, Start: start, End: start + length}
		}
	}
	if !slices.Contains(late, true) {
		return nil
	}
	for t := range preferences {
		preference := &preferences[t]
		isLate := func(other int) bool { return late[other] }
		preference.ResourcePredecessors = slices.DeleteFunc(preference.ResourcePredecessors, isLate)
		preference.Batch = slices.DeleteFunc(slices.Clone(preference.Batch), isLate)
		if len(preference.Batch) < 2 {
			preference.Batch = nil
		}
	}
	return inst.repaired(preferences)
}

func (inst *Instance) repaired(preferences []Preference) *Schedule {
	trials := [][]Preference{preferences}
	if slices.ContainsFunc(preferences, func(w Preference) bool { return w.New }) && !inst.Settings.SameSequence {
		trials = append(trials, inst.newOnesFrom(preferences, inst.inTime()), inst.newOnesFrom(preferences, func(int) shop.Time { return shop.Horizon }))
	}
	if inst.Settings.Objective == shop.EarlinessTardiness { // its gaps may be meant
		held := slices.Clone(trials[len(trials)/2])
		for i := range held {
			held[i].TargetEnd = held[i].End
		}
		trials = append(trials, held)
	}
	best := inst.keep(preferences)
	if best.Conflicts != nil {
		return best.RescheduleAroundPins()
	}
	if len(trials) == 1 {
		return best
	}
	judge := plan.NewEvaluator(inst.Problem)
	least := judge.Measure(best.Plan()).Value
	for _, trial := range trials[1:] {
		if s := inst.keep(trial); s.Conflicts == nil {
			if value := judge.Measure(s.Plan()).Value; !least.Below(value) { // the later the new lots, the less they disturb
				best, least = s, value
			}
		}
	}
	return best
}

// inTime is when each task should start for its line to be on time, with some time to spare for queues.
func (inst *Instance) inTime() func(op int) shop.Time {
	const margin = 2
	ahead := inst.LongestPathsToEnd(func(t *Operation) shop.Time {
		mode := &t.Modes[0]
		return shop.Time(margin * inst.Clocks[mode.Machine].ElapsedPerWorked() * float64(mode.Setup+t.ShortestRun()))
	})
	return func(op int) shop.Time { return min(shop.Horizon, inst.Lines[inst.Operations[op].Line].Due) - ahead[op] }
}

// newOnesFrom puts off the new tasks, but not past any old one that they feed.
func (inst *Instance) newOnesFrom(preferences []Preference, start func(op int) shop.Time) []Preference {
	preferences = slices.Clone(preferences)
	for t := len(preferences) - 1; t >= 0; t-- {
		if preference := &preferences[t]; preference.New {
			preference.Start = max(preference.Start, start(t))
			for _, successor := range inst.Operations[t].Successors {
				preference.Start = min(preference.Start, preferences[successor].Start)
			}
		}
	}
	return preferences
}
