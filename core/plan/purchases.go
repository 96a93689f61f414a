package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Purchase is a quantity of a material that stock does not cover.
type Purchase struct {
	Material int
	Quantity shop.Quantity
	Needed   shop.Time
	OrderBy  shop.Time // a lead time before that, but not before Now
	Lines    []int     // those that it serves
}

// Purchases lists what a plan needs bought, the most urgent first. What is needed at one time is bought together.
func Purchases(p *shop.Problem, pl Plan) []Purchase {
	return pl.purchases(p, func(int) bool { return true })
}

// PurchasesFor is Purchases for one order.
func PurchasesFor(p *shop.Problem, pl Plan, order int) []Purchase {
	return pl.purchases(p, func(line int) bool { return p.Lines[line].Order == order })
}

// purchases lists the purchases for the lines that includesLine accepts, and joins those of one material that are needed at the
// same time. There are none with periods.
func (pl Plan) purchases(p *shop.Problem, includesLine func(line int) bool) (purchases []Purchase) {
	if len(p.Materials) == 0 || p.SizesLots() {
		return nil
	}
	t := pl.timeNetting(p, func(l *Lot) shop.Time { return l.materialNeededAt(p) })
	var unjoined []Purchase
	for _, allocation := range t.Allocations {
		if allocation.Purchase && includesLine(allocation.Line) {
			needed := t.consumedAt(allocation.For, allocation.Line)
			unjoined = append(unjoined, Purchase{
				Material: allocation.Index,
				Quantity: allocation.Quantity,
				Needed:   needed,
				OrderBy:  max(p.Settings.Now, needed-p.Materials[allocation.Index].LeadTime),
				Lines:    []int{allocation.Line},
			})
		}
	}
	// This puts the most urgent first, and also makes the purchases that are to be joined adjacent, with their lines
	// ascending.
	slices.SortFunc(unjoined, func(a, b Purchase) int {
		return cmp.Or(cmp.Compare(a.OrderBy, b.OrderBy), a.Material-b.Material, cmp.Compare(a.Needed, b.Needed), a.Lines[0]-b.Lines[0])
	})
	for _, next := range unjoined {
		if k := len(purchases) - 1; k >= 0 && purchases[k].Material == next.Material && purchases[k].Needed == next.Needed {
			purchases[k].Quantity += next.Quantity
			purchases[k].Lines = slices.Compact(append(purchases[k].Lines, next.Lines[0]))
		} else {
			purchases = append(purchases, next)
		}
	}
	return purchases
}

// BuyersList is Purchases as a buyer orders them. With dates, all of a material that is to be ordered on one day is
// one purchase, with the times of the first.
func BuyersList(p *shop.Problem, pl Plan) (list []Purchase) {
	purchases := Purchases(p, pl)
	if !p.Settings.Dated() {
		return purchases
	}
	latest := map[int]int{} // by material: the index in list of its latest purchase
	for _, buy := range purchases {
		if k, ok := latest[buy.Material]; ok && p.Settings.SameDay(list[k].OrderBy, buy.OrderBy) {
			list[k].Quantity = list[k].Quantity + buy.Quantity
			list[k].Lines = append(list[k].Lines, buy.Lines...)
		} else {
			latest[buy.Material], list = len(list), append(list, buy)
		}
	}
	return list
}

// MaterialStocks is each material's stock over time. What has yet to be bought comes as if it were ordered now.
func MaterialStocks(p *shop.Problem, pl Plan) []Levels {
	if len(p.Materials) == 0 {
		return nil
	}
	stocks := make([]Levels, len(p.Materials))
	for i, m := range p.Materials {
		stocks[i] = stockChanges(m.Stock, m.Receipts)
	}
	// With periods there are no purchases or allocations, so only the stock and the receipts count.
	if !p.SizesLots() {
		t := pl.timeNetting(p, runStart)
		for _, allocation := range t.Allocations {
			if allocation.Purchase {
				stocks[allocation.Index] = append(stocks[allocation.Index], Level{allocation.At, allocation.Quantity})
			}
			if allocation.Bought { // any use of a material, whether from stock or from a purchase
				// The max keeps the stock from going negative: nothing is taken before it has arrived.
				usedAt := max(allocation.At, t.consumedAt(allocation.For, allocation.Line))
				stocks[allocation.Index] = append(stocks[allocation.Index], Level{usedAt, -allocation.Quantity})
			}
		}
	}
	for i := range stocks {
		stocks[i] = runningTotals(stocks[i])
	}
	return stocks
}
