package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A stockTarget is where the stock of a step or a material is kept.
type stockTarget struct {
	onHand   *shop.Quantity
	receipts *[]shop.Receipt
	item     shop.Item
	step     int
}

func (r *reader) readStock() {
	t := r.openTable(stockTable)
	if t == nil {
		return
	}
	quantities, arrivals := t.columns["Quantity"], t.columns["Available"]
	var unknownRows []int
	totals := map[stockTarget]shop.Quantity{}
	for row := range t.rows() {
		s, found := t.findStockTarget(row, &unknownRows)
		quantity, _ := quantities.quantity(row)
		at := arrivals.notBefore(row)
		switch {
		case !found || quantity == 0:
			continue
		case at == 0:
			*s.onHand += quantity
		default:
			arrivals.refuseWithPeriods(row, i18n.Say("all stock is there from the start"))
			*s.receipts = append(*s.receipts, shop.Receipt{Quantity: quantity, At: at})
		}
		r.stockRows = append(r.stockRows, StockRow{Row: row, Item: s.item, Step: s.step, Receipt: shop.Receipt{Quantity: quantity, At: at}})
		totals[s] += quantity
		if totals[s] > maxNumber*shop.Piece {
			quantities.fail(row, i18n.Say("the stock of {1} adds up to more than {2}; count it in a larger unit", i18n.Name(t.columns["Product"].at(row).Text), i18n.Count(maxNumber)))
		}
	}
	t.columns["Product"].warnOfUnknownItems(unknownRows)
	for s := range totals {
		slices.SortStableFunc(*s.receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
	}
}

func (t *table) findStockTarget(row int, unknownRows *[]int) (stockTarget, bool) {
	products, numbers := t.columns["Product"], t.columns["Step"]
	name := products.text(row)
	number, hasStep := numbers.whole(row)
	if product, isMade := t.products.find(products, row); isMade {
		steps := t.p.Products[product].Steps
		s, found := len(steps)-1, len(steps) > 0
		if hasStep {
			s, found = findStep(steps, number)
		}
		if found {
			return stockTarget{onHand: &steps[s].Stock, receipts: &steps[s].Receipts, item: shop.Item{Index: product}, step: s}, true
		} else if !t.unreadable[stepsOfRoutings] {
			numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for finished goods", i18n.Name(name), quoted(numbers.at(row))))
		}
		return stockTarget{}, false
	}
	switch m, isBought := t.materials.find(products, row); {
	case isBought && hasStep:
		numbers.fail(row, i18n.Say("{1} is bought, so it has no steps; leave Step blank", quote(name)))
	case isBought:
		return stockTarget{
			onHand:   &t.p.Materials[m].Stock,
			receipts: &t.p.Materials[m].Receipts,
			item:     shop.Item{Index: m, Bought: true},
			step:     0,
		}, true
	case name == "" || t.unreadable[routingsTable] || t.unreadable[componentsTable]:
	case t.tables[componentsTable] != nil: // a store's list has much that today's products do not use
		*unknownRows = append(*unknownRows, row)
	default:
		products.fail(row, suggesting(i18n.Say("{1} has no routing; correct the name, or remove the row", quote(name)), t.products.nearest(name)))
	}
	return stockTarget{}, false
}
