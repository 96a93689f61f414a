package export

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// revision is the report's share of both lists.
func (d printout) revision() {
	const mostRows = 40
	if !d.Revision.Follows {
		return
	}
	s, m, promises := d.p.Settings, d.Measures, Promises(d.Revision, d.Measures)
	d.Section(i18n.Say("Changes since the earlier plan"), roomForRows)
	d.Paragraph(d.sayRevision()...)
	if len(promises) > 0 {
		order := func(row int) shop.Order { return d.p.Orders[promises[row].Order] }
		d.Table(min(len(promises), mostRows),
			strong(wordColumn(i18n.Say("Order"), func(row int) string { return order(row).Name })),
			wordColumn(i18n.Say("Customer"), func(row int) string { return order(row).Customer }),
			wordColumn(i18n.Say("Earlier finish"), func(row int) string { return draw.ShortPoint(s, promises[row].Was).String() }),
			wordColumn(i18n.Say("Finish"), func(row int) string { return draw.ShortPoint(s, m.Orders[promises[row].Order].Finish).String() }),
			wordColumn(i18n.Say("Change"), func(row int) string { return SayShift(s, promises[row].Delay(m)).String() }),
			wordColumn(i18n.Say("Due"), func(row int) string {
				if delivery := m.Orders[promises[row].Order]; delivery.HasDue() {
					return draw.ShortDue(s, delivery.Due).String()
				}
				return ""
			}),
			paper.Column{Head: i18n.Say("Status"), Cell: func(row int) paper.Cell {
				said, alarming := Standing(promises[row], m)
				return paper.Cell{Text: said.String(), Alarming: alarming}
			}})
		d.andMore(len(promises) - mostRows)
	}
	moves := slices.DeleteFunc(slices.Clone(d.Revision.Changes), func(c plan.Change) bool { return !c.New && c.Was.Machine == d.Plan.Lots[c.Lot].Machine })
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

func (d printout) andMore(rest int) {
	if rest > 0 {
		d.Paragraph(i18n.Say("And {1} more: an export to Excel has them all.", i18n.Count(rest)))
	}
}
