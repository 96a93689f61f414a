package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// givingWay is the wishes that keep a plan but for the new starts of some tasks, which the floor then holds them back to.
// The steps after them give up their turns too, or each would keep its machine waiting. Nothing moves earlier but to close a gap.
func givingWay(f *work.Instance, pl plan.Plan, starts map[shop.OperationID]shop.Time) []work.Preference {
	before := f.PreferencesFrom(pl)
	wishes, moves := slices.Clone(before), make([]bool, len(before))
	passed := make([]shop.Span, len(f.Machines)) // by the lots that move later on each
	for t := range f.Operations {
		task, wish := &f.Operations[t], &wishes[t]
		start, shifted := starts[task.OperationID]
		if shifted {
			task.Release = max(task.Release, start)
		} else {
			start, wish.TargetEnd = wish.Start, wish.End
		}
		for _, input := range task.Predecessors {
			if moves[input] && !task.FixedStart {
				overlap := max(0, before[input].End-wish.Start)
				start = max(start, wishes[input].End-overlap)
			}
		}
		if moves[t] = start != wish.Start; !moves[t] {
			continue
		}
		if wish.Mode != work.None && start > wish.Start {
			widen(&passed[task.Modes[wish.Mode].Machine], shop.Span{From: wish.Start, To: start})
		}
		wish.Start, wish.End, wish.ResourcePredecessors = start, wish.End+start-wish.Start, nil
	}
	for t := range wishes {
		wish := &wishes[t]
		if wish.Mode != work.None && !moves[t] && f.Settings.Objective != shop.EarlinessTardiness {
			if gap := passed[f.Operations[t].Modes[wish.Mode].Machine]; gap.From < wish.Start && wish.Start < gap.To {
				wish.TargetEnd = 0
			}
		}
		wish.ResourcePredecessors = slices.DeleteFunc(slices.Clone(wish.ResourcePredecessors), func(other int) bool { return moves[other] })
		if wish.Batch = slices.DeleteFunc(slices.Clone(wish.Batch), func(other int) bool { return wishes[other].Start != wish.Start }); len(wish.Batch) < 2 {
			wish.Batch = nil
		}
	}
	return wishes
}

func widen(span *shop.Span, by shop.Span) {
	if span.Length() == 0 {
		*span = by
	}
	span.From, span.To = min(span.From, by.From), max(span.To, by.To)
}
