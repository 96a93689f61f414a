package stockchart

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// materialCharts returns a chart for each material that is in stock or must be bought. Each is a copy of template, which has
// the settings, span and periods that all charts share.
func materialCharts(p *shop.Problem, pl plan.Plan, template Stock) (charts []Stock) {
	purchases := make([][]plan.Purchase, len(p.Materials))
	for _, purchase := range plan.Purchases(p, pl) {
		purchases[purchase.Material] = append(purchases[purchase.Material], purchase)
	}
	for i, stock := range plan.MaterialStocks(p, pl) {
		if stock == nil && purchases[i] == nil {
			continue
		}
		material := &p.Materials[i]
		c := template
		c.Title = wording.Verbatim(i18n.Name(material.Name))
		c.Section = i18n.Say("Bought components")
		c.item = shop.Item{Bought: true, Index: i}
		c.panels = materialPanels(p.Settings.Now, material.LeadTime, stock, purchases[i])
		charts = append(charts, c)
	}
	return charts
}

// materialPanels returns a panel with a material's stock and, if any must be bought, a panel with the purchases. stock is
// the material's level over time, and leadTime is the time from ordering a purchase to its arrival.
func materialPanels(now, leadTime shop.Time, stock plan.Levels, purchases []plan.Purchase) []panel {
	inStock := panel{title: i18n.Say("In stock"), area: curve{name: i18n.Say("In stock"), Levels: stock}, colour: chart.Blue}
	if purchases == nil {
		return []panel{inStock}
	}
	var orders, arrivals plan.Levels
	for _, purchase := range purchases {
		orders = append(orders, plan.Level{From: purchase.OrderBy, Quantity: purchase.Quantity})
		arrivals = append(arrivals, plan.Level{From: purchase.OrderBy + leadTime, Quantity: purchase.Quantity})
	}
	arrived := accumulate(arrivals)

	// The given stock assumes that all purchases arrive together, one lead time from now.
	// Take that delivery out, and let each purchase arrive when it is needed, as the purchase list says.
	totalBought := peak(arrived)
	withoutSingleDelivery := plan.Levels{{From: now + leadTime, Quantity: -totalBought}}
	inStock.title = i18n.Say("In stock, if each purchase arrives when it is needed")
	inStock.area.Levels = sumLevels(stock, withoutSingleDelivery, arrived)

	toBuy := panel{
		title:  i18n.Say("To buy"),
		area:   curve{name: i18n.Say("Arrived so far"), Levels: arrived},
		line:   curve{name: i18n.Say("Ordered so far"), Levels: accumulate(orders)},
		colour: chart.Mint,
	}
	return []panel{inStock, toBuy}
}
