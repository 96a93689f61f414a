package report

import (
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers/byname"
)

// SayRepair sums up what a change of the data has done to a plan. earlier is the plan from before the change, matched to the new
// data by name, and MarkChangesSince must have been called with that plan. before is the board from before the change, or nil if
// only its lots are known. The effects on lateness and value are given only if there is such a board, and it has the same
// objective.
func (b *Board) SayRepair(before *Board, earlier byname.Earlier) i18n.Phrase {
	summary := b.sayRepairedLots(earlier)
	if before == nil || before.Problem.Settings.Objective != b.Problem.Settings.Objective {
		return summary
	}
	return WithNotes(summary, b.sayEffects(before))
}

// sayRepairedLots counts the lots that a repair has added, dropped and moved.
func (b *Board) sayRepairedLots(earlier byname.Earlier) i18n.Phrase {
	added := 0
	for _, change := range b.Changes {
		if change.New {
			added++
		}
	}
	carriedOver := len(b.Plan.Lots) - added
	gone := earlier.Gone + len(earlier.Plan.Lots) - carriedOver // earlier.Plan already lacks the lots that earlier.Gone counts
	switch {
	case b.HasSameLots(earlier.Plan) && gone == 0:
		return i18n.Say("The plan still keeps every rule, and stays as it is.")
	case !traitsOf(b.Problem).lotsKeepIdentity:
		return i18n.Say("The plan is repaired.")
	}
	return i18n.Say("The plan is repaired. Lots: {1} new, {2} gone, {3} moved.", i18n.Count(added), i18n.Count(gone), i18n.Count(len(b.Changes)-added))
}

// sayEffects says which orders have turned late, and how the shortfall and the objective value have changed. If the value is the
// same, or is in another unit of time and so cannot be compared, only the present value is given, and only if some lot has
// changed.
func (b *Board) sayEffects(before *Board) (sentences []i18n.Phrase) {
	settings := b.Problem.Settings
	oldMeasures, newMeasures := before.Measures, b.Measures
	if late := b.ordersTurnedLate(before); late != nil {
		sentences = append(sentences, i18n.Say("Now late: {1}.", b.nameFirstOrders(late)))
	}
	if oldMeasures.Short != newMeasures.Short {
		sentences = append(sentences, i18n.Say("{1}: from {2} to {3}.",
			i18n.Say("Demand not met on time"), i18n.Number(oldMeasures.Short.Pieces()), i18n.Number(newMeasures.Short.Pieces())))
	}
	valueDiffers := oldMeasures.Value.Below(newMeasures.Value) || newMeasures.Value.Below(oldMeasures.Value)
	if valueDiffers && before.Problem.Settings.TimeUnit == settings.TimeUnit {
		sentences = append(sentences, wording.ValueChange(settings, oldMeasures.Value, newMeasures.Value))
	} else if len(b.Changes) > 0 {
		sentences = append(sentences, wording.ValueChange(settings, newMeasures.Value, newMeasures.Value)) // equal values are said once
	}
	return sentences
}

// SayContinuedFrom says that a run has gone on from a previous plan to the board's, and how many lots it has moved if they can
// be counted. valueChange is the sentence, from the caller, about the objective value.
func (b *Board) SayContinuedFrom(previous plan.Plan, valueChange i18n.Phrase) i18n.Phrase {
	if !traitsOf(b.Problem).lotsKeepIdentity {
		return i18n.Say("Went on from the plan on show. {1}", valueChange)
	}
	return i18n.Say("Went on from the plan on show. Lots moved: {1}. {2}", i18n.Count(len(plan.Changes(previous, b.Plan))), valueChange)
}

// HasSameLots reports whether the board has the very same slice of lots as a plan, and not a copy or a repair of them.
func (b *Board) HasSameLots(pl plan.Plan) bool {
	return len(b.Plan.Lots) == len(pl.Lots) && (len(pl.Lots) == 0 || &b.Plan.Lots[0] == &pl.Lots[0])
}

// ordersTurnedLate lists the late orders that were on time before, or are new. Orders are matched by name.
func (b *Board) ordersTurnedLate(before *Board) (orders []int) {
	wasLate := map[string]bool{}
	for order, delivery := range before.Measures.Orders {
		wasLate[before.Problem.Orders[order].Name] = delivery.Lateness > 0
	}
	for order, delivery := range b.Measures.Orders {
		if delivery.Lateness > 0 && !wasLate[b.Problem.Orders[order].Name] {
			orders = append(orders, order)
		}
	}
	return orders
}
