package draw

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// OnlyStocks leaves the charts of a selection's products and components, over its dates. The first adds the products up, if there are several.
// Each shows all of its item's stock, since pieces in a store belong to no order.
func OnlyStocks(all []Stock, only *filter.Selection) (kept []Stock, items int) {
	if only == nil {
		return all, len(all) - 1
	}
	span := only.Within(all[0].span)
	if span.Length() == 0 {
		return nil, 0
	}
	var products []plan.Stock
	for _, s := range all[1:] {
		if s.item.Bought && only.Material(s.item.Index) || !s.item.Bought && only.Product(s.item.Index) {
			s.span = span
			if s.Section.IsZero() {
				products = append(products, s.levels)
			}
			kept = append(kept, s)
		}
	}
	if len(products) < 2 {
		return kept, len(kept)
	}
	total := all[0]
	total.Title, total.span, total.panels = i18n.Say("These products together"), span, productPanels(together(products))
	return append([]Stock{total}, kept...), len(kept)
}

func together(stocks []plan.Stock) plan.Stock {
	var finished, inProgress, demand, supply []plan.Levels
	for _, s := range stocks {
		finished = append(finished, s.Finished)
		inProgress = append(inProgress, s.InProgress)
		demand = append(demand, s.Demand)
		supply = append(supply, s.Supply)
	}
	return plan.Stock{Finished: sum(finished...), InProgress: sum(inProgress...), Demand: sum(demand...), Supply: sum(supply...)}
}
