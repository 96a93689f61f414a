package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// preferencesAfterMove is the wishes that keep a plan but for the new starts of some tasks, which the floor then holds them back to.
// The steps after them give up their turns too, or each would keep its machine waiting. Nothing moves earlier but to close a gap.
func preferencesAfterMove(inst *work.Instance, pl plan.Plan, starts map[shop.OperationID]shop.Time) []work.Preference {
	before := inst.PreferencesFrom(pl)
	preferences, moves := slices.Clone(before), make([]bool, len(before))
	passed := make([]shop.Span, len(inst.Machines)) // by the lots that move later on each
	for t := range inst.Operations {
		op, preference := &inst.Operations[t], &preferences[t]
		start, shifted := starts[op.OperationID]
		if shifted {
			op.Release = max(op.Release, start)
		} else {
			start, preference.TargetEnd = preference.Start, preference.End
		}
		for _, input := range op.Predecessors {
			if moves[input] && !op.FixedStart {
				overlap := max(0, before[input].End-preference.Start)
				start = max(start, preferences[input].End-overlap)
			}
		}
		moves[t] = start != preference.Start
		if !moves[t] {
			continue
		}
		if preference.Mode != work.None && start > preference.Start {
			widen(&passed[op.Modes[preference.Mode].Machine], shop.Span{From: preference.Start, To: start})
		}
		preference.Start, preference.End, preference.ResourcePredecessors = start, preference.End+start-preference.Start, nil
	}
	for t := range preferences {
		preference := &preferences[t]
		if preference.Mode != work.None && !moves[t] && inst.Settings.Objective != shop.EarlinessTardiness {
			if gap := passed[inst.Operations[t].Modes[preference.Mode].Machine]; gap.From < preference.Start && preference.Start < gap.To {
				preference.TargetEnd = 0
			}
		}
		preference.ResourcePredecessors = slices.DeleteFunc(slices.Clone(preference.ResourcePredecessors), func(other int) bool { return moves[other] })
		preference.Batch = slices.DeleteFunc(slices.Clone(preference.Batch), func(other int) bool { return preferences[other].Start != preference.Start })
		if len(preference.Batch) < 2 {
			preference.Batch = nil
		}
	}
	return preferences
}

func widen(span *shop.Span, by shop.Span) {
	if span.Length() == 0 {
		*span = by
	}
	span.From, span.To = min(span.From, by.From), max(span.To, by.To)
}
