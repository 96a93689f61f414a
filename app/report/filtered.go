package report

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
)

// SayKeptCounts says how many of the plan's orders and lots the filter keeps. It also gives the days that dates such as "this week" stand for.
func (b *Board) SayKeptCounts() i18n.Phrase {
	orders := len(b.Problem.Orders)
	lots := len(b.Plan.Lots)
	keptOrders := len(content.IndexesWhere(orders, b.Only.KeepsOrder))
	keptLots := len(content.IndexesWhere(lots, b.Only.KeepsLot))
	counts := i18n.Say("Orders: {1} of {2} · Lots: {3} of {4}", i18n.Count(keptOrders), i18n.Count(orders), i18n.Count(keptLots), i18n.Count(lots))
	if dates := b.Only.Filter().Dates; dates.Relative != 0 { // 0 is a fixed range, or no dates at all
		return i18n.Say("{1} · {2}", counts, filter.SaySpan(b.Problem.Settings, dates.In(b.Problem)))
	}
	return counts
}
