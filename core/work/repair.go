package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Repaired retimes an earlier plan's sequence, and puts the tasks that it lacks in at once, in time or last, whichever is best.
func (f *Floor) Repaired(earlier plan.Plan) *Schedule { return f.repaired(f.Wishes(earlier)) }

// RepairedGivingWay is Repaired, but a lot whose material now comes later gives up its turn, and so does what follows it.
// In their old places they would keep their machines waiting. It is nil if there is no such lot.
func (f *Floor) RepairedGivingWay(earlier plan.Plan) *Schedule {
	wishes, late := f.Wishes(earlier), make([]bool, len(f.Tasks))
	known := make([]bool, len(f.Jobs))
	for t, task := range f.Tasks {
		known[task.Order] = known[task.Order] || !wishes[t].New
	}
	for t := range f.Tasks {
		task, wish := &f.Tasks[t], &wishes[t]
		start, length := max(task.Release, task.Ready), wish.End-wish.Start
		for _, feed := range task.Feeds {
			if late[feed.From] {
				start = max(start, wishes[feed.From].End+feed.Wait)
			}
		}
		if wish.New {
			length = f.Clocks[task.Ways[0].Machine].Finish(start, 0, task.Ways[0].Setup, task.Shortest()) - start
		}
		if late[t] = known[task.Order] && !task.Fixed && !task.Underway && (wish.New || start > wish.Start); late[t] {
			*wish = Wish{Way: wish.Way, Start: start, End: start + length}
		}
	}
	if !slices.Contains(late, true) {
		return nil
	}
	for t := range wishes {
		wish, isLate := &wishes[t], func(other int) bool { return late[other] }
		wish.Behind = slices.DeleteFunc(wish.Behind, isLate)
		if wish.Load = slices.DeleteFunc(slices.Clone(wish.Load), isLate); len(wish.Load) < 2 {
			wish.Load = nil
		}
	}
	return f.repaired(wishes)
}

func (f *Floor) repaired(wishes []Wish) *Schedule {
	trials := [][]Wish{wishes}
	if slices.ContainsFunc(wishes, func(w Wish) bool { return w.New }) && !f.Settings.SameSequence {
		trials = append(trials, f.newOnesFrom(wishes, f.inTime()), f.newOnesFrom(wishes, func(int) shop.Time { return shop.Horizon }))
	}
	if f.Settings.Objective == shop.EarlinessTardiness { // its gaps may be meant
		held := slices.Clone(trials[len(trials)/2])
		for i := range held {
			held[i].Hold = held[i].End
		}
		trials = append(trials, held)
	}
	best := f.keep(wishes)
	if best.Missed != nil {
		return best.MindingPins()
	}
	if len(trials) == 1 {
		return best
	}
	judge := plan.NewJudge(f.Problem)
	least := judge.Measure(best.Plan()).Value
	for _, trial := range trials[1:] {
		if s := f.keep(trial); s.Missed == nil {
			if value := judge.Measure(s.Plan()).Value; !least.Below(value) { // the later the new lots, the less they disturb
				best, least = s, value
			}
		}
	}
	return best
}

// inTime is when each task should start for its line to be on time, with some time to spare for queues.
func (f *Floor) inTime() func(task int) shop.Time {
	const margin = 2
	ahead := f.Ahead(func(t *Task) shop.Time {
		way := &t.Ways[0]
		return shop.Time(margin * f.Clocks[way.Machine].Pace() * float64(way.Setup+t.Shortest()))
	})
	return func(task int) shop.Time { return min(shop.Horizon, f.Lines[f.Tasks[task].Line].Due) - ahead[task] }
}

// newOnesFrom puts off the new tasks, but not past any old one that they feed.
func (f *Floor) newOnesFrom(wishes []Wish, start func(task int) shop.Time) []Wish {
	wishes = slices.Clone(wishes)
	for t := len(wishes) - 1; t >= 0; t-- {
		if wish := &wishes[t]; wish.New {
			wish.Start = max(wish.Start, start(t))
			for _, output := range f.Tasks[t].Outputs {
				wish.Start = min(wish.Start, wishes[output].Start)
			}
		}
	}
	return wishes
}
