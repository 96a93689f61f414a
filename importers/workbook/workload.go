package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A demand is what the orders ask of one step.
type demand struct {
	lots, pieces float64
	largest      shop.Quantity
	line         int // of the largest lot
}

func (d *demand) add(line int, q shop.Quantity) {
	d.lots, d.pieces = d.lots+1, d.pieces+q.Pieces()
	if q > d.largest {
		d.largest, d.line = q, line
	}
}

// stepDemands is by product and step. It reports false, and a fault, if the work orders would be too many.
func (r *reader) stepDemands() ([][]demand, bool) {
	work := make([][]demand, len(r.p.Products))
	for i, product := range r.p.Products {
		work[i] = make([]demand, len(product.Steps))
	}
	most, needed := r.nettingLimit()
	if !needed {
		for i, l := range r.p.Lines {
			for s := range work[l.Product] {
				work[l.Product][s].add(i, l.Quantity)
			}
		}
		return work, true
	}
	net, stoppedAt := r.p.NetWithin(most)
	if stoppedAt != shop.NoWorkOrder {
		r.failTooManyWorkOrders(stoppedAt, most)
		return nil, false
	}
	for _, n := range net.Operations {
		work[n.Product][n.Step].add(n.Line, n.Quantity)
	}
	r.warnOfShortages(net.Allocations)
	return work, true
}

// nettingLimit also reports whether the checks need the lots as they will be. A simple shop is spared the netting.
func (r *reader) nettingLimit() (most int, needed bool) {
	if r.tables[componentsTable] != nil || len(r.maxLotRows) > 0 {
		return maxNettedSteps, true
	}
	return 2 * maxLots, slices.ContainsFunc(r.p.Machines, func(m shop.Machine) bool { return m.WhenClosed == shop.Avoid }) ||
		slices.ContainsFunc(r.p.Products, func(p shop.Product) bool {
			return slices.ContainsFunc(p.Steps, func(s shop.Step) bool { return s.Yield != 0 })
		})
}

// failTooManyWorkOrders blames a Max lot if the work would be within the limit without any, and else the line at which it passed it.
func (r *reader) failTooManyWorkOrders(line, most int) {
	if product := r.mostSplitProduct(most); product != unknown {
		r.tables[productsTable].columns["Max lot"].fail(r.maxLotRows[product],
			i18n.Say("with this Max lot, the work orders have more than {1} steps in all; raise it, or plan fewer orders at a time", i18n.Count(most)))
		return
	}
	r.tables[ordersTable].columns["Product"].fail(r.lineRows[line],
		i18n.Say("with this line, the work orders have more than {1} steps or components in all, or a quantity is out of range; check Components and Yield, or plan fewer orders at a time", i18n.Count(most)))
}

// mostSplitProduct is the product whose Max lot makes most work orders, or unknown if there are too many without any.
func (r *reader) mostSplitProduct(most int) int {
	if len(r.maxLotRows) == 0 {
		return unknown
	}
	unsplit := *r.p
	unsplit.Products = slices.Clone(unsplit.Products)
	for i := range unsplit.Products {
		unsplit.Products[i].MaxLot = shop.Quantity(shop.Never) // which is still a reason to list the work orders
	}
	net, _ := unsplit.NetWithin(most)
	counts, product := make([]float64, len(unsplit.Products)), unknown
	for _, w := range net.WorkOrders {
		if lot := r.p.Products[w.Product].MaxLot; lot > 0 {
			counts[w.Product] += w.Quantity.Pieces() / lot.Pieces()
			if product == unknown || counts[w.Product] > counts[product] {
				product = w.Product
			}
		}
	}
	return product
}

func (r *reader) warnOfShortages(allocations []shop.Allocation) {
	short := make([]float64, len(r.p.Materials))
	for _, d := range allocations {
		if d.Purchase {
			short[d.Index] += d.Quantity.Pieces()
		}
	}
	for i, m := range r.p.Materials {
		if short[i] > 0 && !m.HasLead {
			r.tables[componentsTable].columns["Component"].warn(r.materialRows[i], suggesting(i18n.Say("{1} is short by {2} and has no Lead time, so it is taken to arrive at once; give it one in Products, or enter its Stock",
				quote(m.Name), i18n.Number(short[i])), r.products.nearest(m.Name)))
		}
	}
}
