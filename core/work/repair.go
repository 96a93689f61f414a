package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Repaired retimes an earlier plan's sequence, and puts the tasks that it lacks in at once, in time or last, whichever is best.
func (f *Instance) Repaired(earlier plan.Plan) *Schedule {
	return f.repaired(f.PreferencesFrom(earlier))
}

// RepairedPostponingBlocked is Repaired, but a lot whose material now comes later gives up its turn, and so does what follows it.
// In their old places they would keep their machines waiting. It is nil if there is no such lot.
func (f *Instance) RepairedPostponingBlocked(earlier plan.Plan) *Schedule {
	wishes, late := f.PreferencesFrom(earlier), make([]bool, len(f.Operations))
	known := make([]bool, len(f.ByOrder))
	for t, task := range f.Operations {
		known[task.Order] = known[task.Order] || !wishes[t].New
	}
	for t := range f.Operations {
		task, wish := &f.Operations[t], &wishes[t]
		start, length := max(task.Release, task.MaterialReady), wish.End-wish.Start
		for _, feed := range task.Precedences {
			if late[feed.From] {
				start = max(start, wishes[feed.From].End+feed.Lag)
			}
		}
		if wish.New {
			length = f.Clocks[task.Modes[0].Machine].Finish(start, 0, task.Modes[0].Setup, task.ShortestRun()) - start
		}
		if late[t] = known[task.Order] && !task.FixedStart && !task.Underway && (wish.New || start > wish.Start); late[t] {
			*wish = Preference{Mode: wish.Mode, Start: start, End: start + length}
		}
	}
	if !slices.Contains(late, true) {
		return nil
	}
	for t := range wishes {
		wish, isLate := &wishes[t], func(other int) bool { return late[other] }
		wish.ResourcePredecessors = slices.DeleteFunc(wish.ResourcePredecessors, isLate)
		if wish.Batch = slices.DeleteFunc(slices.Clone(wish.Batch), isLate); len(wish.Batch) < 2 {
			wish.Batch = nil
		}
	}
	return f.repaired(wishes)
}

func (f *Instance) repaired(wishes []Preference) *Schedule {
	trials := [][]Preference{wishes}
	if slices.ContainsFunc(wishes, func(w Preference) bool { return w.New }) && !f.Settings.SameSequence {
		trials = append(trials, f.newOnesFrom(wishes, f.inTime()), f.newOnesFrom(wishes, func(int) shop.Time { return shop.Horizon }))
	}
	if f.Settings.Objective == shop.EarlinessTardiness { // its gaps may be meant
		held := slices.Clone(trials[len(trials)/2])
		for i := range held {
			held[i].TargetEnd = held[i].End
		}
		trials = append(trials, held)
	}
	best := f.keep(wishes)
	if best.Conflicts != nil {
		return best.RescheduleAroundPins()
	}
	if len(trials) == 1 {
		return best
	}
	judge := plan.NewEvaluator(f.Problem)
	least := judge.Measure(best.Plan()).Value
	for _, trial := range trials[1:] {
		if s := f.keep(trial); s.Conflicts == nil {
			if value := judge.Measure(s.Plan()).Value; !least.Below(value) { // the later the new lots, the less they disturb
				best, least = s, value
			}
		}
	}
	return best
}

// inTime is when each task should start for its line to be on time, with some time to spare for queues.
func (f *Instance) inTime() func(task int) shop.Time {
	const margin = 2
	ahead := f.LongestPathsToEnd(func(t *Operation) shop.Time {
		way := &t.Modes[0]
		return shop.Time(margin * f.Clocks[way.Machine].ElapsedPerWorked() * float64(way.Setup+t.ShortestRun()))
	})
	return func(task int) shop.Time { return min(shop.Horizon, f.Lines[f.Operations[task].Line].Due) - ahead[task] }
}

// newOnesFrom puts off the new tasks, but not past any old one that they feed.
func (f *Instance) newOnesFrom(wishes []Preference, start func(task int) shop.Time) []Preference {
	wishes = slices.Clone(wishes)
	for t := len(wishes) - 1; t >= 0; t-- {
		if wish := &wishes[t]; wish.New {
			wish.Start = max(wish.Start, start(t))
			for _, output := range f.Operations[t].Successors {
				wish.Start = min(wish.Start, wishes[output].Start)
			}
		}
	}
	return wishes
}
