package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// givingWay is the wishes that keep a plan but for the new starts of some tasks, which the floor then holds them back to.
// The steps after them give up their turns too, or each would keep its machine waiting. Nothing moves earlier but to close a gap.
func givingWay(f *work.Floor, pl plan.Plan, starts map[shop.LineStep]shop.Time) []work.Wish {
	before := f.Wishes(pl)
	wishes, moves := slices.Clone(before), make([]bool, len(before))
	passed := make([]shop.Span, len(f.Machines)) // by the lots that move later on each
	for t := range f.Tasks {
		task, wish := &f.Tasks[t], &wishes[t]
		start, shifted := starts[task.LineStep]
		if shifted {
			task.Release = max(task.Release, start)
		} else {
			start, wish.Hold = wish.Start, wish.End
		}
		for _, input := range task.Inputs {
			if moves[input] && !task.Fixed {
				overlap := max(0, before[input].End-wish.Start)
				start = max(start, wishes[input].End-overlap)
			}
		}
		if moves[t] = start != wish.Start; !moves[t] {
			continue
		}
		if wish.Way != work.None && start > wish.Start {
			widen(&passed[task.Ways[wish.Way].Machine], shop.Span{From: wish.Start, To: start})
		}
		wish.Start, wish.End, wish.Behind = start, wish.End+start-wish.Start, nil
	}
	for t := range wishes {
		wish := &wishes[t]
		if wish.Way != work.None && !moves[t] && f.Settings.Objective != shop.EarlinessTardiness {
			if gap := passed[f.Tasks[t].Ways[wish.Way].Machine]; gap.From < wish.Start && wish.Start < gap.To {
				wish.Hold = 0
			}
		}
		wish.Behind = slices.DeleteFunc(slices.Clone(wish.Behind), func(other int) bool { return moves[other] })
		if wish.Load = slices.DeleteFunc(slices.Clone(wish.Load), func(other int) bool { return wishes[other].Start != wish.Start }); len(wish.Load) < 2 {
			wish.Load = nil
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
