package content

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Component is a material, or a product that goes into another, with its supply, its demand and its stock over time.
type Component struct {
	Name     string
	IsBought bool

	Needed, OnHand, OnItsWay, ToMakeOrBuy shop.Quantity

	Levels plan.Levels

	purchasesArrive shop.Time // when Levels takes all purchases to arrive; shop.Never for a component that is made
}

// StockWithoutPurchases is the stock at a time if nothing more were bought. A negative stock is what must be bought by then.
func (c Component) StockWithoutPurchases(t shop.Time) shop.Quantity {
	if t >= c.purchasesArrive {
		return c.Levels.At(t) - c.ToMakeOrBuy
	}
	return c.Levels.At(t)
}

// Components lists the components that the plan uses and the filter keeps: first the made, then the bought. stocks is plan.Stocks
// of the report's plan. The result is nil for a simple shop and for pooled demand, which have no netting of components.
func (r *Report) Components(stocks []plan.Stock) (components []Component) {
	if !r.hasNetting {
		return nil
	}
	p := r.Problem
	totals := nettedTotals(p)
	add := func(item shop.Item, onHand shop.Quantity, receipts []shop.Receipt, levels plan.Levels) {
		if !totals.isComponent[item] {
			return
		}
		component := Component{
			Name:            p.ItemName(item),
			IsBought:        item.Bought,
			Needed:          totals.needed[item],
			OnHand:          onHand,
			ToMakeOrBuy:     totals.toMakeOrBuy[item],
			Levels:          levels,
			purchasesArrive: shop.Never,
		}
		if item.Bought {
			component.purchasesArrive = p.Settings.Now + p.Materials[item.Index].LeadTime
		}
		for _, receipt := range receipts {
			component.OnItsWay += receipt.Quantity
		}
		components = append(components, component)
	}
	for i, product := range p.Products {
		if r.Selection.KeepsProduct(i) {
			lastStep := product.Steps[len(product.Steps)-1]
			add(shop.Item{Index: i}, lastStep.Stock, lastStep.Receipts, stocks[i].Finished)
		}
	}
	for i, levels := range plan.MaterialStocks(p, r.Plan) {
		if r.Selection.KeepsMaterial(i) {
			add(shop.Item{Index: i, Bought: true}, p.Materials[i].Stock, p.Materials[i].Receipts, levels)
		}
	}
	return components
}

// itemTotals sums up the netting by item.
type itemTotals struct {
	needed, toMakeOrBuy map[shop.Item]shop.Quantity
	isComponent         map[shop.Item]bool // some work order consumes the item
}

// nettedTotals adds up the problem's netting by item. An item's need is all its work orders and all its allocations. Of that need,
// the work orders are still to be made, and the allocations that are purchases are still to be bought.
func nettedTotals(p *shop.Problem) itemTotals {
	totals := itemTotals{
		needed:      map[shop.Item]shop.Quantity{},
		toMakeOrBuy: map[shop.Item]shop.Quantity{},
		isComponent: map[shop.Item]bool{},
	}
	netting := p.Net()
	for _, workOrder := range netting.WorkOrders {
		item := shop.Item{Index: workOrder.Product}
		totals.needed[item] += workOrder.Quantity
		totals.toMakeOrBuy[item] += workOrder.Quantity
		// What is made or allocated for another work order, and not for an order line, is a component.
		if workOrder.For.WorkOrder != shop.NoWorkOrder {
			totals.isComponent[item] = true
		}
	}
	for _, allocation := range netting.Allocations {
		totals.needed[allocation.Item] += allocation.Quantity
		if allocation.Purchase {
			totals.toMakeOrBuy[allocation.Item] += allocation.Quantity
		}
		if allocation.For.WorkOrder != shop.NoWorkOrder {
			totals.isComponent[allocation.Item] = true
		}
	}
	return totals
}
