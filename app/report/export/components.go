package export

import (
	"slices"

	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A component is a product that another uses up, or a material, with its stock over time.
type component struct {
	name, source     string
	opening, coming  shop.Quantity
	supplied, needed shop.Quantity // to make or buy, and in all
	levels           plan.Levels
	boughtAt         shop.Time // when the levels have all that is to be bought arrive; Never for one that is made
}

// balance is the stock if nothing were bought, which shows when it runs out.
func (c component) balance(t shop.Time) shop.Quantity {
	if t >= c.boughtAt {
		return c.levels.At(t) - c.supplied
	}
	return c.levels.At(t)
}

// components lists those that the plan uses: the made ones, and then the bought.
func (r outcome) components(stocks []plan.Stock) (all []component) {
	if !r.isFactory || r.p.SizesLots() {
		return nil
	}
	needed := map[shop.Item]shop.Quantity{}
	supplied := map[shop.Item]shop.Quantity{}
	isComponent := map[shop.Item]bool{}
	net := r.p.Net()
	for _, w := range net.WorkOrders {
		item := shop.Item{Index: w.Product}
		needed[item] = needed[item] + w.Quantity
		supplied[item] = supplied[item] + w.Quantity
		isComponent[item] = isComponent[item] || w.For.WorkOrder != shop.NoWorkOrder
	}
	for _, d := range net.Allocations {
		needed[d.Item] += d.Quantity
		if d.Purchase {
			supplied[d.Item] += d.Quantity
		}
		isComponent[d.Item] = isComponent[d.Item] || d.For.WorkOrder != shop.NoWorkOrder
	}
	add := func(item shop.Item, source i18n.Phrase, opening shop.Quantity, receipts []shop.Receipt, levels plan.Levels) {
		c := component{
			name:     r.p.ItemName(item),
			source:   source.String(),
			opening:  opening,
			coming:   0,
			supplied: supplied[item],
			needed:   needed[item],
			levels:   levels,
			boughtAt: shop.Never,
		}
		if item.Bought {
			c.boughtAt = r.p.Settings.Now + r.p.Materials[item.Index].LeadTime
		}
		for _, receipt := range receipts {
			c.coming += receipt.Quantity
		}
		if isComponent[item] && (item.Bought && r.only.Material(item.Index) || !item.Bought && r.only.Product(item.Index)) {
			all = append(all, c)
		}
	}
	for i, product := range r.p.Products {
		last := product.Steps[len(product.Steps)-1]
		add(shop.Item{Index: i}, i18n.Say("Made").Sense("component"), last.Stock, last.Receipts, stocks[i].Finished)
	}
	for i, levels := range plan.MaterialStocks(r.p, r.Plan) {
		add(shop.Item{Index: i, Bought: true}, i18n.Say("Bought"), r.p.Materials[i].Stock, r.p.Materials[i].Receipts, levels)
	}
	return all
}

// componentStock balances each component, and follows its stock.
func (r report) componentStock(stocks []plan.Stock) {
	all := r.components(stocks)
	if all == nil {
		return
	}
	spans, times := r.buckets()
	pg := r.list(listing{
		name: i18n.Say("Stock of components").String(), tab: navy, rows: len(all),
		heads: slices.Concat(heads(i18n.Say("Component"), i18n.Say("Source"), i18n.Say("Needed in all"), i18n.Say("On hand"), i18n.Say("On its way"),
			i18n.Say("To make or buy")), times),
		row: func(i int) []cell {
			c := all[i]
			cells := []cell{text(c.name), text(c.source), amount(c.needed.Pieces()), amount(c.opening.Pieces()), amount(c.coming.Pieces()), amount(c.supplied.Pieces())}
			for _, span := range spans {
				level := amount(c.balance(span.To).Pieces())
				level.fill = mist
				if level.number < 0 {
					level = level.alarming()
				}
				cells = append(cells, level)
			}
			return cells
		},
	})
	pg.row(label(i18n.Say("The shaded columns give the stock at the end of each stretch. Below zero is what must have been bought by then.")).with(remarkLook))
	pg.close()
}

func (d printout) componentStock(stocks []plan.Stock) {
	const mostComponents = 24
	all := d.components(stocks)
	if all == nil {
		return
	}
	column := func(head i18n.Phrase, of func(component) shop.Quantity) paper.Column {
		return quantityColumn(head, func(row int) shop.Quantity { return of(all[row]) })
	}
	d.Section(i18n.Say("Stock of components"), float32(min(len(all), mostComponents)+1)*rowHeightOnPaper)
	d.Table(min(len(all), mostComponents),
		strong(wordColumn(i18n.Say("Component"), func(row int) string { return all[row].name })),
		wordColumn(i18n.Say("Source"), func(row int) string { return all[row].source }),
		column(i18n.Say("Needed in all"), func(c component) shop.Quantity { return c.needed }),
		column(i18n.Say("On hand"), func(c component) shop.Quantity { return c.opening }),
		column(i18n.Say("On its way"), func(c component) shop.Quantity { return c.coming }),
		strong(column(i18n.Say("To make or buy"), func(c component) shop.Quantity { return c.supplied })),
		column(i18n.Say("Left at the end"), func(c component) shop.Quantity { return c.levels.At(shop.Never) }))
	d.andMore(len(all) - mostComponents)
}
