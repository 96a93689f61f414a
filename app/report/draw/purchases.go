package draw

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// IsUrgent reports whether a purchase must be ordered now or, with dates, today.
func IsUrgent(s shop.Settings, buy plan.Purchase) bool {
	return buy.OrderBy <= s.Now || s.Dated() && s.SameDay(s.Now, buy.OrderBy)
}

// OrdersOf lists the orders that a purchase is for.
func OrdersOf(p *shop.Problem, buy plan.Purchase) (orders []int) {
	for _, line := range buy.Lines {
		orders = append(orders, p.Lines[line].Order)
	}
	slices.Sort(orders)
	return slices.Compact(orders)
}

// LeadTime words how long a component takes to come.
func LeadTime(s shop.Settings, m shop.Material) i18n.Phrase {
	if !m.HasLead {
		return i18n.Say("Not given")
	}
	return Length(s, m.LeadTime)
}
