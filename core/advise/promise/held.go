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
	found, was := s.Plan(), map[shop.OperationID]plan.Lot{}
	for _, l := range earlier.Lots {
		was[l.OperationID()] = l
	}
	wishes, next := s.PreferencesFrom(found), slices.Repeat([]int{work.None}, s.Instance.SlotCount)
	starts, back := make([]shop.Time, len(s.Operations)), make([]bool, len(s.Operations))
	for i, c := range slices.Backward(s.Sequence) {
		l := found.Lots[i]
		old, known := was[l.OperationID()]
		lanes := append([]work.Slot{work.Slot(l.Machine)}, s.Slots(c)...)
		pushes := func(t int) bool {
			return t != work.None && starts[t] < old.End && (!back[t] || starts[t] < old.SetupStart)
		}
		back[c.Operation] = known && old.Machine == l.Machine && old.Quantity == l.Quantity && old.End >= l.End &&
			!slices.ContainsFunc(s.Operations[c.Operation].Successors, func(t int32) bool { return pushes(int(t)) }) &&
			!slices.ContainsFunc(lanes, func(lane work.Slot) bool { return pushes(next[lane]) })
		if starts[c.Operation] = l.SetupStart; back[c.Operation] && old.End > l.End {
			starts[c.Operation], wishes[c.Operation].TargetEnd = old.SetupStart, old.End
		}
		for k, lane := range lanes {
			if k > 0 || !s.Machines[l.Machine].Unlimited {
				next[lane] = c.Operation
			}
		}
	}
	return s.SchedulePreferences(wishes).Plan()
}
