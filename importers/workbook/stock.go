package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A shelf is where the stock of a step or a material is kept.
type shelf struct {
	onHand *shop.Quantity
	coming *[]shop.Receipt
	item   shop.Item
	step   int
}

func (r *reader) readStock() {
	t := r.open(stockTable)
	if t == nil {
		return
	}
	quantities, arrivals := t.columns["Quantity"], t.columns["Available"]
	var strangers []int
	totals := map[shelf]shop.Quantity{}
	for row := range t.rows() {
		s, found := t.shelf(row, &strangers)
		quantity, _ := quantities.quantity(row)
		at := arrivals.notBefore(row)
		switch {
		case !found || quantity == 0:
			continue
		case at == 0:
			*s.onHand += quantity
		default:
			arrivals.notWithPeriods(row, i18n.Say("all stock is there from the start"))
			*s.coming = append(*s.coming, shop.Receipt{Quantity: quantity, At: at})
		}
		r.stockRows = append(r.stockRows, StockRow{Row: row, Item: s.item, Step: s.step, Receipt: shop.Receipt{Quantity: quantity, At: at}})
		totals[s] += quantity
		if totals[s] > maxNumber*shop.Piece {
			quantities.fail(row, i18n.Say("the stock of {1} adds up to more than {2}; count it in a larger unit", i18n.Name(t.columns["Product"].at(row).Text), i18n.Count(maxNumber)))
		}
	}
	t.columns["Product"].warnOfStrangers(strangers)
	for s := range totals {
		slices.SortStableFunc(*s.coming, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
	}
}

func (t *table) shelf(row int, strangers *[]int) (shelf, bool) {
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
			return shelf{onHand: &steps[s].Stock, coming: &steps[s].Receipts, item: shop.Item{Index: product}, step: s}, true
		} else if !t.unreadable[stepsOfRoutings] {
			numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for finished goods", i18n.Name(name), quoted(numbers.at(row))))
		}
		return shelf{}, false
	}
	switch m, isBought := t.materials.find(products, row); {
	case isBought && hasStep:
		numbers.fail(row, i18n.Say("{1} is bought, so it has no steps; leave Step blank", quote(name)))
	case isBought:
		return shelf{
			onHand: &t.p.Materials[m].Stock,
			coming: &t.p.Materials[m].Receipts,
			item:   shop.Item{Index: m, Bought: true},
			step:   0,
		}, true
	case name == "" || t.unreadable[routingsTable] || t.unreadable[componentsTable]:
	case t.tables[componentsTable] != nil: // a store's list has much that today's products do not use
		*strangers = append(*strangers, row)
	default:
		products.fail(row, suggesting(i18n.Say("{1} has no routing; correct the name, or remove the row", quote(name)), t.products.nearest(name)))
	}
	return shelf{}, false
}
