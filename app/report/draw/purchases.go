package draw

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// ToBuy is the buyer's list, the most urgent first. With dates, all of a material that is to be ordered on one day is
// one purchase, with the times of the first.
func ToBuy(p *shop.Problem, pl plan.Plan) (list []plan.Purchase) {
	each := plan.Purchases(p, pl)
	if !p.Settings.Dated() {
		return each
	}
	latest := map[int]int{} // by material
	for _, buy := range each {
		if k, ok := latest[buy.Material]; ok && sameDay(p.Settings, list[k].OrderBy, buy.OrderBy) {
			list[k].Quantity, list[k].Lines = list[k].Quantity+buy.Quantity, append(list[k].Lines, buy.Lines...)
		} else {
			latest[buy.Material], list = len(list), append(list, buy)
		}
	}
	return list
}

func sameDay(s shop.Settings, a, b shop.Time) bool {
	return s.Date(a).Truncate(24 * time.Hour).Equal(s.Date(b).Truncate(24 * time.Hour))
}

// IsUrgent reports whether a purchase must be ordered now or, with dates, today.
func IsUrgent(s shop.Settings, buy plan.Purchase) bool {
	return buy.OrderBy <= s.Now || s.Dated() && sameDay(s, s.Now, buy.OrderBy)
}

// OrdersOf lists the orders that a purchase is for.
func OrdersOf(p *shop.Problem, buy plan.Purchase) (orders []int) {
	for _, line := range buy.Lines {
		orders = append(orders, p.Lines[line].Order)
	}
	slices.Sort(orders)
	return slices.Compact(orders)
}

// LeadTime is in days, as buyers count, where that is exact.
func LeadTime(s shop.Settings, m shop.Material) i18n.Phrase {
	switch {
	case !m.HasLead:
		return i18n.Say("Not given")
	case s.Dated() && m.LeadTime%shop.Day == 0:
		s.Unit = shop.Day
		return s.SayDuration(m.LeadTime)
	}
	return Length(s, m.LeadTime)
}
