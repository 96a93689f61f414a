package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// A stockTarget points to the fields of a step or a material that a row of Stock adds to.
type stockTarget struct {
	onHand   *shop.Quantity
	receipts *[]shop.Receipt
	item     shop.Item
	step     int // an index into the product's steps; zero for a material
}

// readStock reads the table Stock into the steps and the materials.
func (r *reader) readStock() {
	t := r.openTable(schema.StockTable)
	if t == nil {
		return
	}
	quantities, arrivals := t.Columns["Quantity"], t.Columns["Available"]
	var unknownRows []int
	totals := map[stockTarget]shop.Quantity{}
	for row := range t.DataRows() {
		target, found := t.findStockTarget(row, &unknownRows)
		quantity, _ := quantities.Quantity(row)
		arrival := arrivals.EarliestStart(row)
		switch {
		case !found || quantity == 0:
			continue
		case arrival == 0: // Available is blank, or not after Start
			*target.onHand += quantity
		default:
			r.refuseWithPeriods(arrivals, row, i18n.Say("all stock is there from the start"))
			*target.receipts = append(*target.receipts, shop.Receipt{Quantity: quantity, At: arrival})
		}
		r.stockRows = append(r.stockRows, StockRow{Row: row, Item: target.item, Step: target.step, Receipt: shop.Receipt{Quantity: quantity, At: arrival}})
		totals[target] += quantity
		if totals[target] > tabular.MaxNumber*shop.Piece {
			quantities.Fail(row, i18n.Say("the stock of {1} adds up to more than {2}; count it in a larger unit", i18n.Name(t.Columns["Product"].At(row).Text), i18n.Count(tabular.MaxNumber)))
		}
	}
	r.warnOfUnknownItems(t.Columns["Product"], unknownRows)
	for target := range totals {
		slices.SortStableFunc(*target.receipts, func(a, b shop.Receipt) int { return cmp.Compare(a.At, b.At) })
	}
}

// findStockTarget finds the step or the material that a row is about. A blank Step is the product's last. An unknown product is an
// error, unless there is a table Components: the row is then appended to unknownRows, for the caller to warn of.
func (t *table) findStockTarget(row int, unknownRows *[]int) (stockTarget, bool) {
	products, numbers := t.Columns["Product"], t.Columns["Step"]
	name := products.Text(row)
	number, hasStep := numbers.Int(row)
	if product, isMade := t.products.Find(products, row); isMade {
		steps := t.p.Products[product].Steps
		s, found := len(steps)-1, len(steps) > 0
		if hasStep {
			s, found = byname.FindStep(steps, number)
		}
		if found {
			return stockTarget{onHand: &steps[s].Stock, receipts: &steps[s].Receipts, item: shop.Item{Index: product}, step: s}, true
		} else if !t.hasFaultySteps() {
			numbers.Fail(row, i18n.Say("{1} has no step {2}; write one of its steps, or leave it blank for finished goods", i18n.Name(name), numbers.Quote(row)))
		}
		return stockTarget{}, false
	}
	m, isBought := t.materials.Find(products, row)
	switch {
	case isBought && hasStep:
		numbers.Fail(row, i18n.Say("{1} is bought, so it has no steps; leave Step blank", spelling.Quote(name)))
	case isBought:
		return stockTarget{
			onHand:   &t.p.Materials[m].Stock,
			receipts: &t.p.Materials[m].Receipts,
			item:     shop.Item{Index: m, Bought: true},
			step:     0,
		}, true
	case name == "" || t.unreadable[schema.RoutingsTable] || t.unreadable[schema.ComponentsTable]: // there is an error already
	case t.Tables[schema.ComponentsTable] != nil: // a store's list has much that today's products do not use
		*unknownRows = append(*unknownRows, row)
	default:
		products.Fail(row, spelling.WithSuggestion(i18n.Say("{1} has no routing; correct the name, or remove the row", spelling.Quote(name)), t.products.Nearest(name)))
	}
	return stockTarget{}, false
}
