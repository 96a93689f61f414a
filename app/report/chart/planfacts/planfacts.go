// Package planfacts answers small questions about a problem and its plan, on which several charts and lists must agree.
package planfacts

import (
	"math"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// DemandMet is the share of the ordered pieces that are in stock when they are due.
// It is rounded down to a thousandth, so that a small shortfall does not show as 100 %.
func DemandMet(p *shop.Problem, measures plan.Measures) float64 {
	if measures.Short == 0 {
		return 1
	}
	var ordered float64
	for _, line := range p.Lines {
		ordered += line.Quantity.Pieces()
	}
	return math.Floor(1000*(ordered-measures.Short.Pieces())/ordered) / 1000
}

// SetupCount counts the setups that take any time.
func SetupCount(setups []shop.Time) (count int) {
	for _, setup := range setups {
		if setup > 0 {
			count++
		}
	}
	return count
}

// IsUrgent reports whether a purchase must be ordered by Now or, in a problem with dates, on the day of Now.
func IsUrgent(s shop.Settings, purchase plan.Purchase) bool {
	return purchase.OrderBy <= s.Now || s.Dated() && s.SameDay(s.Now, purchase.OrderBy)
}

// OrdersOf returns the sorted indexes of the orders that a purchase is for.
func OrdersOf(p *shop.Problem, purchase plan.Purchase) (orders []int) {
	for _, line := range purchase.Lines {
		orders = append(orders, p.Lines[line].Order)
	}
	slices.Sort(orders)
	return slices.Compact(orders)
}

// UnorderedComponents reports, for each product, whether it goes into another product and is on no order line itself.
func UnorderedComponents(p *shop.Problem) []bool {
	onlyComponent := make([]bool, len(p.Products))
	for i := range p.Products {
		for _, step := range p.Products[i].Steps {
			for _, component := range step.Components {
				if !component.Bought {
					onlyComponent[component.Index] = true
				}
			}
		}
	}
	for _, line := range p.Lines {
		onlyComponent[line.Product] = false
	}
	return onlyComponent
}

// IsWait reports whether a link in the explanation of a late order is time in which nobody works on the order.
func IsWait(link whylate.Link) bool { return link.Cause != whylate.Setup && link.Cause != whylate.Run }
