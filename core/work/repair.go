package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Repaired retimes an earlier plan's sequence, and puts the tasks that it lacks in at once, in time or last, whichever is best.
func (f *Floor) Repaired(earlier plan.Plan) *Schedule {
	wishes := f.Wishes(earlier)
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
