package promise

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// restoreEarlierTimes puts lots back where they were, if a search has brought them forward and nothing behind them has taken their time.
// The gaps of a plan may be meant, and the floor should see no more change than the new order needs.
func restoreEarlierTimes(s *work.Schedule, earlier plan.Plan) plan.Plan {
	found, was := s.Plan(), map[shop.OperationID]plan.Lot{}
	for _, l := range earlier.Lots {
		was[l.OperationID()] = l
	}
	preferences := s.PreferencesFrom(found)
	next := slices.Repeat([]int{work.None}, s.Instance.SlotCount)
	starts := make([]shop.Time, len(s.Operations))
	back := make([]bool, len(s.Operations))
	for i, c := range slices.Backward(s.Sequence) {
		l := found.Lots[i]
		old, known := was[l.OperationID()]
		slots := append([]work.Slot{work.Slot(l.Machine)}, s.Slots(c)...)
		pushes := func(t int) bool {
			return t != work.None && starts[t] < old.End && (!back[t] || starts[t] < old.SetupStart)
		}
		back[c.Operation] = known && old.Machine == l.Machine && old.Quantity == l.Quantity && old.End >= l.End &&
			!slices.ContainsFunc(s.Operations[c.Operation].Successors, func(t int32) bool { return pushes(int(t)) }) &&
			!slices.ContainsFunc(slots, func(slot work.Slot) bool { return pushes(next[slot]) })
		starts[c.Operation] = l.SetupStart
		if back[c.Operation] && old.End > l.End {
			starts[c.Operation] = old.SetupStart
			preferences[c.Operation].TargetEnd = old.End
		}
		for k, slot := range slots {
			if k > 0 || !s.Machines[l.Machine].Unlimited {
				next[slot] = c.Operation
			}
		}
	}
	return s.SchedulePreferences(preferences).Plan()
}
