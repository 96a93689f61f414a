package promise

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// heldBack puts lots back where they were, if a search has brought them forward and nothing behind them has taken their time.
// The gaps of a plan may be meant, and the floor should see no more change than the new order needs.
func heldBack(s *work.Schedule, earlier plan.Plan) plan.Plan {
	found, was := s.Plan(), map[shop.LineStep]plan.Lot{}
	for _, l := range earlier.Lots {
		was[l.LineStep()] = l
	}
	wishes, next := s.Wishes(found), slices.Repeat([]int{work.None}, s.Floor.Lanes)
	starts, back := make([]shop.Time, len(s.Tasks)), make([]bool, len(s.Tasks))
	for i, c := range slices.Backward(s.Sequence) {
		l := found.Lots[i]
		old, known := was[l.LineStep()]
		lanes := append([]work.Lane{work.Lane(l.Machine)}, s.Lanes(c)...)
		pushes := func(t int) bool {
			return t != work.None && starts[t] < old.End && (!back[t] || starts[t] < old.SetupStart)
		}
		back[c.Task] = known && old.Machine == l.Machine && old.Quantity == l.Quantity && old.End >= l.End &&
			!slices.ContainsFunc(s.Tasks[c.Task].Outputs, func(t int32) bool { return pushes(int(t)) }) &&
			!slices.ContainsFunc(lanes, func(lane work.Lane) bool { return pushes(next[lane]) })
		if starts[c.Task] = l.SetupStart; back[c.Task] && old.End > l.End {
			starts[c.Task], wishes[c.Task].Hold = old.SetupStart, old.End
		}
		for k, lane := range lanes {
			if k > 0 || !s.Machines[l.Machine].Unlimited {
				next[lane] = c.Task
			}
		}
	}
	return s.Follow(wishes).Plan()
}
