package report

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
)

// SayLeft counts what the filter leaves of the plan.
func (b *Board) SayLeft() i18n.Phrase {
	count := func(of int, kept func(int) bool) (n i18n.Count) {
		for i := range of {
			if kept(i) {
				n++
			}
		}
		return n
	}
	orders, lots := len(b.Problem.Orders), len(b.Plan.Lots)
	left := i18n.Say("Orders: {1} of {2} · Lots: {3} of {4}", count(orders, b.Only.Order), i18n.Count(orders), count(lots, b.Only.Lot), i18n.Count(lots))
	if dates := b.Only.Filter().Dates; dates.Moving != 0 {
		return i18n.Say("{1} · {2}", left, filter.SaySpan(b.Problem.Settings, dates.In(b.Problem)))
	}
	return left
}
