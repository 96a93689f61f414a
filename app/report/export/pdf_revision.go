package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// revision lists the orders whose finish has moved, and the lots that the floor will find somewhere else.
func (d printout) revision(c overview.Change) {
	const mostRows = 20
	s, m := d.p.Settings, d.Measures
	promises := slices.DeleteFunc(Promises(d.Revision, m), func(promise plan.FinishChange) bool { return !d.only.Order(promise.Order) })
	if len(promises) > 0 {
		order := func(row int) shop.Order { return d.p.Orders[promises[row].Order] }
		d.Section(i18n.Say("Changes since the earlier plan"), roomForRows)
		d.Paragraph(c.Say()...)
		d.Table(min(len(promises), mostRows),
			strong(wordColumn(i18n.Say("Order"), func(row int) string { return order(row).Name })),
			wordColumn(i18n.Say("Customer"), func(row int) string { return order(row).Customer }),
			wordColumn(i18n.Say("Earlier finish"), func(row int) string { return draw.ShortPoint(s, promises[row].Was).String() }),
			wordColumn(i18n.Say("Finish"), func(row int) string { return draw.ShortPoint(s, m.Orders[promises[row].Order].Finish).String() }),
			wordColumn(i18n.Say("Change"), func(row int) string { return SayShift(s, promises[row].Delay(m)).String() }),
			d.dueColumn(func(row int) plan.Delivery { return m.Orders[promises[row].Order] }),
			paper.Column{Head: i18n.Say("Status"), Cell: func(row int) paper.Cell {
				said, alarming := Standing(promises[row], m)
				return paper.Cell{Text: said.String(), Alarming: alarming}
			}})
		d.andMore(len(promises) - mostRows)
	}
	moves := slices.DeleteFunc(slices.Clone(d.Revision.Changes), func(c plan.Change) bool {
		return !c.New && c.Was.Machine == d.Plan.Lots[c.Lot].Machine || !d.only.Lot(c.Lot)
	})
	if len(moves) == 0 {
		return
	}
	said := func(head i18n.Phrase, say func(*shop.Problem, plan.Lot) string) paper.Column {
		return wordColumn(head, func(row int) string { return say(d.p, d.Plan.Lots[moves[row].Lot]) })
	}
	d.Section(i18n.Say("Lots that are new or on another machine, the soonest first"), roomForRows)
	d.Table(min(len(moves), mostRows),
		strong(said(i18n.Say("Order"), orderName)), said(i18n.Say("Period"), periodName), said(i18n.Say("Product"), productName), said(i18n.Say("Step"), stepName),
		paper.Column{Head: i18n.Say("Change"), Kind: paper.Prose, Cell: func(row int) paper.Cell {
			return words(draw.HowMoved(d.p, d.Plan.Lots[moves[row].Lot], moves[row]))
		}})
	d.andMore(len(moves) - mostRows)
}
