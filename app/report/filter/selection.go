package filter

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Selection is what a filter keeps of one plan. A nil Selection keeps everything, and all the methods accept one.
type Selection struct {
	filter            Filter
	dates             shop.Span
	namesCrewsOrTools bool

	// These say what is kept, by its index in the plan or the problem.
	lots, orders, machines, products, materials []bool
	crewsAndTools                               map[shop.Resource]bool
}

// Filter returns the filter that made the selection.
func (s *Selection) Filter() Filter {
	if s == nil {
		return Filter{}
	}
	return s.filter
}

// NamesResources reports whether the filter asks for particular crews or tools.
func (s *Selection) NamesResources() bool { return s != nil && s.namesCrewsOrTools }

// Lot reports whether the lot with an index in the plan is kept.
func (s *Selection) Lot(lot int) bool { return s == nil || s.lots[lot] }

// Order reports whether an order is kept.
func (s *Selection) Order(order int) bool { return s == nil || s.orders[order] }

// OnlyOrder returns the order that is kept, if a filter has left exactly one.
func (s *Selection) OnlyOrder() (order int, found bool) {
	if s == nil {
		return 0, false
	}
	order = slices.Index(s.orders, true)
	return order, order >= 0 && !slices.Contains(s.orders[order+1:], true)
}

// Machine reports whether a machine is kept.
func (s *Selection) Machine(machine int) bool { return s == nil || s.machines[machine] }

// Resource reports whether a crew or a tool is kept.
func (s *Selection) Resource(r shop.Resource) bool { return s == nil || s.crewsAndTools[r] }

// Product reports whether a product is kept.
func (s *Selection) Product(product int) bool { return s == nil || s.products[product] }

// Material reports whether a material is kept.
func (s *Selection) Material(material int) bool { return s == nil || s.materials[material] }

// Purchase reports whether a purchase is kept. The dates apply to the day on which it must be ordered, which is long before
// the lots that use it. Its material and orders are therefore looked up in undated, the selection of the same filter without dates.
func (s *Selection) Purchase(p *shop.Problem, purchase plan.Purchase, undated *Selection) bool {
	if !undated.Material(purchase.Material) || !s.During(shop.Span{From: purchase.OrderBy, To: purchase.OrderBy}) {
		return false
	}
	isOfKeptOrder := func(line int) bool { return undated.Order(p.Lines[line].Order) }
	return len(purchase.Lines) == 0 || slices.ContainsFunc(purchase.Lines, isOfKeptOrder)
}

// During reports whether any part of a span lies in the filter's dates. A span of no length counts if its start does.
func (s *Selection) During(span shop.Span) bool {
	return s == nil || span.From < s.dates.To && max(span.To, span.From+1) > s.dates.From
}

// Within returns the part of a span that lies in the filter's dates.
func (s *Selection) Within(span shop.Span) shop.Span {
	if s == nil {
		return span
	}
	return span.Within(s.dates)
}
