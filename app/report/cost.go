package report

import (
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers/workbook"
)

// SayCost sums up what a change of the data has done to a plan. The board has been marked Since the earlier lots.
// Before is nil if only those are known.
func (b *Board) SayCost(before *Board, earlier workbook.Earlier) i18n.Phrase {
	p, added := b.Problem, 0
	for _, c := range b.Changes {
		if c.New {
			added++
		}
	}
	gone := earlier.Gone + len(earlier.Plan.Lots) + added - len(b.Plan.Lots)
	told := i18n.Say("The plan is repaired. Lots: {1} new, {2} gone, {3} moved.", i18n.Count(added), i18n.Count(gone), i18n.Count(len(b.Changes)-added))
	switch {
	case b.Is(earlier.Plan) && gone == 0:
		told = i18n.Say("The plan still keeps every rule, and stays as it is.")
	case p.SizesLots():
		told = i18n.Say("The plan is repaired.")
	}
	if before == nil || before.Problem.Settings.Objective != p.Settings.Objective {
		return told
	}
	var more []i18n.Phrase
	if late := b.turnedLate(before); late != nil {
		more = append(more, i18n.Say("Now late: {1}.", late))
	}
	if was, is := before.Measures.Short, b.Measures.Short; was != is {
		more = append(more, i18n.Say("{1}: from {2} to {3}.", i18n.Say("Demand not met on time"), i18n.Number(was.Pieces()), i18n.Number(is.Pieces())))
	}
	if was, is := before.Measures.Value, b.Measures.Value; (was.Below(is) || is.Below(was)) && before.Problem.Settings.TimeUnit == p.Settings.TimeUnit {
		more = append(more, draw.ValueChange(p.Settings, was, is))
	} else if len(b.Changes) > 0 {
		more = append(more, draw.ValueChange(p.Settings, is, is))
	}
	return WithNotes(told, more)
}

// Is reports whether the board has a plan's very lots, and not a copy or a repair of them.
func (b *Board) Is(pl plan.Plan) bool {
	return len(b.Plan.Lots) == len(pl.Lots) && (len(pl.Lots) == 0 || &b.Plan.Lots[0] == &pl.Lots[0])
}

// turnedLate names the first few of the late orders that were on time before, or are new.
func (b *Board) turnedLate(before *Board) i18n.List {
	wasLate := map[string]bool{}
	for i, d := range before.Measures.Orders {
		wasLate[before.Problem.Orders[i].Name] = d.Lateness > 0
	}
	var turned []int
	for i, d := range b.Measures.Orders {
		if d.Lateness > 0 && !wasLate[b.Problem.Orders[i].Name] {
			turned = append(turned, i)
		}
	}
	return b.nameOrders(turned)
}
