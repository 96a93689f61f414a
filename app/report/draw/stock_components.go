package draw

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// OnlyComponents marks the products that go into others, and that nobody has ordered.
func OnlyComponents(p *shop.Problem) []bool {
	marked := make([]bool, len(p.Products))
	for i := range p.Products {
		for s := range p.Products[i].Steps {
			for _, c := range p.Products[i].Steps[s].Components {
				if !c.Bought {
					marked[c.Index] = true
				}
			}
		}
	}
	for _, l := range p.Lines {
		marked[l.Product] = false
	}
	return marked
}

func componentPanels(s plan.Stock) []stockPanel {
	panels := productPanels(s)
	panels[0].title, panels[0].area.name = i18n.Say("In stock"), i18n.Say("In stock")
	panels[2].title, panels[2].line.name = i18n.Say("Made against used"), i18n.Say("Used so far")
	return panels
}

// materialCharts go by the purchase list: what has yet to be bought arrives when it is needed.
func materialCharts(p *shop.Problem, pl plan.Plan, chart Stock) (charts []Stock) {
	ordered := make([]plan.Levels, len(p.Materials))
	needed := make([]plan.Levels, len(p.Materials))
	for _, buy := range plan.Purchases(p, pl) {
		ordered[buy.Material] = append(ordered[buy.Material], plan.Level{From: buy.OrderBy, Quantity: buy.Quantity})
		needed[buy.Material] = append(needed[buy.Material], plan.Level{From: buy.OrderBy + p.Materials[buy.Material].LeadTime, Quantity: buy.Quantity})
	}
	chart.Section = i18n.Say("Bought components")
	for i, stock := range plan.MaterialStocks(p, pl) {
		m := &p.Materials[i]
		chart.Title = plain(i18n.Name(m.Name))
		chart.item = shop.Item{Bought: true, Index: i}
		chart.panels = []stockPanel{{title: i18n.Say("In stock"), area: stockCurve{i18n.Say("In stock"), stock}, colour: blue}}
		if arrived := addedUp(needed[i]); arrived != nil {
			atOnce := plan.Levels{{From: p.Settings.Now + m.LeadTime, Quantity: -peak(arrived)}} // which is how the stock has them come
			chart.panels[0].title, chart.panels[0].area.Levels = i18n.Say("In stock, if each purchase arrives when it is needed"), sum(stock, atOnce, arrived)
			chart.panels = append(chart.panels, stockPanel{title: i18n.Say("To buy"),
				area: stockCurve{i18n.Say("Arrived so far"), arrived}, line: stockCurve{i18n.Say("Ordered so far"), addedUp(ordered[i])}, colour: mint})
		} else if stock == nil {
			continue
		}
		charts = append(charts, chart)
	}
	return charts
}
