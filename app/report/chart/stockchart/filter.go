package stockchart

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// FilterStocks narrows the charts of a plan to the items and the dates of a selection, and counts the items that are left.
// all must be the result of NewStocks, whose first chart is a total and not an item. If several products are left, a chart of their
// total comes first. A chart still shows all the stock of its item, because pieces in a store belong to no order.
func FilterStocks(all []Stock, selection *filter.Selection) (charts []Stock, itemCount int) {
	if selection == nil {
		return all, len(all) - 1
	}
	total, itemCharts := all[0], all[1:]
	span := selection.ClipToDates(total.span)
	if span.Length() == 0 {
		return nil, 0
	}
	var kept []Stock
	var products []plan.Stock
	for _, c := range itemCharts {
		if !keepsItem(selection, c.item) {
			continue
		}
		c.span = span
		kept = append(kept, c)
		if isProduct := c.Section.IsZero(); isProduct {
			products = append(products, c.productStock)
		}
	}
	if len(products) < 2 {
		return kept, len(kept)
	}
	total.Title = i18n.Say("These products together")
	total.span = span
	total.panels = productPanels(totalStock(products))
	return slices.Concat([]Stock{total}, kept), len(kept)
}

// keepsItem reports whether a selection keeps a material or a product.
func keepsItem(selection *filter.Selection, item shop.Item) bool {
	if item.Bought {
		return selection.KeepsMaterial(item.Index)
	}
	return selection.KeepsProduct(item.Index)
}
