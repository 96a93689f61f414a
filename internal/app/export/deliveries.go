package export

import (
	"slices"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// deliveries says when each order is ready, and how late.
func (r report) deliveries() {
	lines := r.p.LinesByOrder()
	startHead := r.when(say.That("Start"))
	if r.p.SizesLots() {
		startHead = say.That("Short when due") // pooled demand has no start
	}
	r.list(listing{
		name: say.That("Deliveries").String(), tab: navy, rows: len(r.p.Orders),
		heads: heads(say.That("Order"), say.That("Customer"), say.That("Products"), say.That("Quantity"), say.That("Weight"),
			startHead, r.when(say.That("Finish")), r.when(say.That("Due")), r.inUnits(say.That("Lateness")), say.That("Status")),
		row: func(o int) []cell {
			order, d := r.p.Orders[o], r.Measures.Orders[o]
			products, quantity := r.contents(lines[o])
			lateness, status := r.duration(d.Lateness), label(say.That("On time"))
			start, finish := r.point(d.Start), r.point(d.Finish)
			if r.p.SizesLots() {
				start = amount(d.Short.Pieces())
			}
			switch {
			case d.Unmade > 0:
				finish, lateness, status = cell{}, cell{}, label(say.That("Not all made")).alarming()
			case !d.HasDue():
				lateness, status = cell{}, label(say.That("No due date"))
			case d.Late():
				lateness, status = lateness.alarming(), label(say.That("Late")).alarming()
			}
			return []cell{
				text(order.Name), text(order.Customer), text(products.String()), amount(quantity.Pieces()), amount(order.Weight),
				start, finish, r.due(d.Due), lateness, status,
			}
		},
	}).close()
}

func (r report) contents(lines []int) (products say.List, total shop.Quantity) {
	seen := make([]int, len(lines))
	for k, line := range lines {
		seen[k] = r.p.Lines[line].Product
		total += r.p.Lines[line].Quantity
	}
	slices.Sort(seen)
	for _, product := range slices.Compact(seen) {
		products = append(products, say.Name(r.p.Products[product].Name))
	}
	return products, total
}
