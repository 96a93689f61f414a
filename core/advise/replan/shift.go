package replan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Shift moves several lots by as much as it takes to bring the first to a start, and those on its machine to another.
// Each lands on the first gap between lots from there on that the rules allow, and is pinned there.
func (h Hand) Shift(machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	p := h.problem
	pl := h.plan
	lots := h.lots
	if p.SizesLots() {
		return nil, plan.Plan{}, i18n.Say("with periods, bars are moved one at a time")
	}
	first, free := pl.Lots[lots[0]], new(*p)
	by, shifted := start-first.SetupStart, map[shop.OperationID]shop.Time{}
	for _, lot := range lots {
		l := pl.Lots[lot]
		if l.Machine == first.Machine {
			l.Machine = machine
		}
		shifted[l.OperationID()] = max(l.SetupStart+by, p.Settings.Now, p.Lines[l.Line].Release)
		if why := checkMove(p, l, l.Machine, shifted[l.OperationID()]); why != nil {
			return nil, plan.Plan{}, why
		}
		free = free.WithPin(l.OperationID(), l.Machine, shop.Never)
	}
	f := h.instance().WithMorePins(free)
	moved, err := h.schedule(f, preferencesAfterMove(f, pl, shifted))
	if err != nil {
		return nil, plan.Plan{}, err
	}
	for _, l := range moved.Lots {
		if _, is := shifted[l.OperationID()]; is {
			p = p.WithPin(l.OperationID(), l.Machine, l.SetupStart)
		}
	}
	return p, moved, nil
}
