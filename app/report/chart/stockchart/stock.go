// Package stockchart draws how stock changes through a plan. There is a chart for each product, each made component and
// each material, and one for all products together. A chart is a stack of panels on one time axis.
package stockchart

import (
	"image/color"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Stock is the chart of one item, or of several products together.
type Stock struct {
	Title   i18n.Phrase
	Section i18n.Phrase // the heading under which the chart is listed; it is empty for products

	item         shop.Item
	productStock plan.Stock // the curves of a product, kept so that FilterStocks can add up the products that it leaves
	settings     shop.Settings
	span         shop.Span
	periods      []shop.Period
	panels       []panel

	// stepPanels split the work in progress by the step after which it waits. Only a plan with periods has them.
	stepPanels []panel
}

// A panel is one plot of a chart. It has a curve with a filled area, and may have a second curve that is only a line.
type panel struct {
	title      i18n.Phrase
	area, line curve
	colour     color.NRGBA // of the area
}

// A curve is a quantity over time. The zero curve is absent.
type curve struct {
	name i18n.Phrase // for the legend and the tooltip
	plan.Levels
}

// The positions of the panels in the chart of a product or a made component.
const (
	inStockPanel = iota
	inProgressPanel
	cumulativePanel
)

// NewStocks returns the charts of a plan. The first is of all products together. Then come the products,
// the made components and the materials, leaving out those that have no stock, work or demand.
func NewStocks(p *shop.Problem, pl plan.Plan) []Stock {
	stocks := plan.Stocks(p, pl)
	isComponent := planfacts.UnorderedComponents(p)
	stocksInTotal := slices.Clone(stocks)
	for i, stock := range stocks {
		if isComponent[i] { // a component counts in the total only while it is being made
			stocksInTotal[i] = plan.Stock{InProgress: stock.InProgress}
		}
	}
	total := totalStock(stocksInTotal)
	template := Stock{settings: p.Settings, span: chartSpan(p, pl, total.Demand), periods: p.Periods}

	all := template
	all.Title = i18n.Say("All products")
	all.panels = productPanels(total)

	var products, components []Stock
	for i, stock := range stocks {
		if len(stock.Supply)+len(stock.InProgress)+len(stock.Demand) == 0 {
			continue
		}
		c := template
		c.Title = wording.Verbatim(i18n.Name(p.Products[i].Name))
		c.item = shop.Item{Index: i}
		c.productStock = stock
		if isComponent[i] {
			c.Section = i18n.Say("Made components")
			c.panels = componentPanels(stock)
			components = append(components, c)
		} else {
			c.panels = productPanels(stock)
			if p.SizesLots() { // the method then decides how much stock to keep between steps
				c.stepPanels = stepPanels(p.Products[i], stock)
			}
			products = append(products, c)
		}
	}
	return slices.Concat([]Stock{all}, products, components, materialCharts(p, pl, template))
}

// chartSpan is the time that the charts show: from Now to a little after the plan's end or the last due date.
// A distant due date is cut off, so that it does not squeeze the plan into a corner.
func chartSpan(p *shop.Problem, pl plan.Plan, demand plan.Levels) shop.Span {
	const maxPlanLengths = 3 // a due date stretches the chart to at most this many times the plan's length
	const marginDivisor = 30 // the margin at the end is the chart's length divided by this
	now := p.Settings.Now
	end := max(now+shop.Second, pl.Horizon(p))
	if len(demand) > 0 {
		lastDue := demand[len(demand)-1].From
		end = max(end, min(lastDue, now+maxPlanLengths*(end-now)))
	}
	return shop.Span{From: now, To: end + (end-now)/marginDivisor}
}

// productPanels returns the three panels of a product: its finished goods, its work in progress, and its supply against its demand.
func productPanels(stock plan.Stock) []panel {
	return []panel{
		inStockPanel: {
			title:  i18n.Say("Finished goods in stock"),
			area:   curve{name: i18n.Say("Finished goods"), Levels: stock.Finished},
			colour: chart.Blue,
		},
		inProgressPanel: {
			title:  i18n.Say("Work in progress"),
			area:   curve{name: i18n.Say("Work in progress"), Levels: stock.InProgress},
			colour: chart.Mint,
		},
		cumulativePanel: {
			title:  i18n.Say("Made against due"),
			area:   curve{name: i18n.Say("Made so far"), Levels: stock.Supply},
			line:   curve{name: i18n.Say("Due so far"), Levels: stock.Demand},
			colour: chart.Blue,
		},
	}
}

// componentPanels returns the same panels as for a product, worded for something that is used rather than shipped.
func componentPanels(stock plan.Stock) []panel {
	panels := productPanels(stock)
	panels[inStockPanel].title = i18n.Say("In stock")
	panels[inStockPanel].area.name = i18n.Say("In stock")
	panels[cumulativePanel].title = i18n.Say("Made against used")
	panels[cumulativePanel].line.name = i18n.Say("Used so far")
	return panels
}

// stepPanels returns a panel for the pieces that wait after each step but the last.
// Pieces pass straight through a skipped step, so they are counted just before the next step that is not skipped.
func stepPanels(product shop.Product, stock plan.Stock) (panels []panel) {
	steps := product.UnskippedSteps()
	for k := 1; k < len(steps); k++ {
		step := product.Steps[steps[k-1]]
		title := i18n.Say("After step {1}", i18n.Count(step.Number))
		if step.Name != "" {
			title = i18n.Say("After step {1}, {2}", i18n.Count(step.Number), i18n.Name(step.Name))
		}
		panels = append(panels, panel{title: title, area: curve{name: title, Levels: stock.After[steps[k]-1]}, colour: chart.Mint})
	}
	return panels
}
