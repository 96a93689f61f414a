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
	namesCrewsOrTools bool // some criterion of the filter accepts crews or tools, and nothing else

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

// NamesCrewsOrTools reports whether the filter asks for particular crews or tools.
func (s *Selection) NamesCrewsOrTools() bool { return s != nil && s.namesCrewsOrTools }

// KeepsLot reports whether the lot with an index in the plan is kept.
func (s *Selection) KeepsLot(lot int) bool { return s == nil || s.lots[lot] }

// KeepsOrder reports whether an order is kept.
func (s *Selection) KeepsOrder(order int) bool { return s == nil || s.orders[order] }

// OnlyOrder returns the order that is kept, if a filter has left exactly one. The order means nothing if found is false.
func (s *Selection) OnlyOrder() (order int, found bool) {
	if s == nil {
		return 0, false
	}
	order = slices.Index(s.orders, true)
	return order, order >= 0 && !slices.Contains(s.orders[order+1:], true)
}

// KeepsMachine reports whether a machine is kept.
func (s *Selection) KeepsMachine(machine int) bool { return s == nil || s.machines[machine] }

// KeepsResource reports whether a crew or a tool is kept.
func (s *Selection) KeepsResource(r shop.Resource) bool { return s == nil || s.crewsAndTools[r] }

// KeepsProduct reports whether a product is kept.
func (s *Selection) KeepsProduct(product int) bool { return s == nil || s.products[product] }

// KeepsMaterial reports whether a material is kept.
func (s *Selection) KeepsMaterial(material int) bool { return s == nil || s.materials[material] }

// KeepsPurchase reports whether a purchase is kept. The dates apply to the day on which it must be ordered, which is long before
// the lots that use it. Its material and orders are therefore looked up in undated, the selection of the same filter without dates.
func (s *Selection) KeepsPurchase(p *shop.Problem, purchase plan.Purchase, undated *Selection) bool {
	if !undated.KeepsMaterial(purchase.Material) || !s.OverlapsDates(shop.Span{From: purchase.OrderBy, To: purchase.OrderBy}) {
		return false
	}
	isOfKeptOrder := func(line int) bool { return undated.KeepsOrder(p.Lines[line].Order) }
	return len(purchase.Lines) == 0 || slices.ContainsFunc(purchase.Lines, isOfKeptOrder)
}

// OverlapsDates reports whether any part of a span lies in the filter's dates. A span of no length counts if its start does.
func (s *Selection) OverlapsDates(span shop.Span) bool {
	return s == nil || span.From < s.dates.To && max(span.To, span.From+1) > s.dates.From
}

// ClipToDates returns the part of a span that lies in the filter's dates.
func (s *Selection) ClipToDates(span shop.Span) shop.Span {
	if s == nil {
		return span
	}
	return span.Within(s.dates)
}
