package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Shift moves several lots by as much as it takes to bring the first to a start, and those on its machine to another.
// Each lands on the first gap between lots from there on that the rules allow, and is pinned there. Work behind them moves later.
func (h Hand) Shift(machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	p, pl, lots := h.problem, h.plan, h.lots
	if p.SizesLots() {
		return nil, plan.Plan{}, i18n.Say("with periods, bars are moved one at a time")
	}
	first, free := pl.Lots[lots[0]], new(*p)
	by, shifted := start-first.SetupStart, map[shop.LineStep]shop.Time{}
	for _, lot := range lots {
		l := pl.Lots[lot]
		if l.Machine == first.Machine {
			l.Machine = machine
		}
		shifted[l.LineStep()] = max(l.SetupStart+by, p.Settings.Now, p.Lines[l.Line].Release)
		if why := canGo(p, l, l.Machine, shifted[l.LineStep()]); why != nil {
			return nil, plan.Plan{}, why
		}
		free = free.WithPin(l.LineStep(), l.Machine, shop.Never)
	}
	f := h.floor().Pinning(free)
	moved, err := follow(f, shiftedWishes(f, pl, shifted))
	if err != nil {
		return nil, plan.Plan{}, err
	}
	for _, l := range moved.Lots {
		if _, is := shifted[l.LineStep()]; is {
			p = p.WithPin(l.LineStep(), l.Machine, l.SetupStart)
		}
	}
	return p, moved, nil
}

// shiftedWishes holds some tasks back to their new starts. The steps after them give up their turns too, or each would
// keep its machine waiting for it.
func shiftedWishes(f *work.Floor, pl plan.Plan, starts map[shop.LineStep]shop.Time) []work.Wish {
	before := f.Wishes(pl)
	wishes, moves := slices.Clone(before), make([]bool, len(before))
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
		if moves[t] = shifted || start != wish.Start; moves[t] {
			wish.Start, wish.End, wish.Behind = start, wish.End+start-wish.Start, nil
		}
	}
	for t := range wishes {
		wish := &wishes[t]
		wish.Behind = slices.DeleteFunc(slices.Clone(wish.Behind), func(other int) bool { return moves[other] })
		if wish.Load = slices.DeleteFunc(slices.Clone(wish.Load), func(other int) bool { return other != t && wishes[other].Start != wish.Start }); len(wish.Load) < 2 {
			wish.Load = nil
		}
	}
	return wishes
}
