package export

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// deliveries says when each order is ready, and how late.
func (r report) deliveries() {
	orders, lines := r.keptOrders(), r.p.LinesByOrder()
	startHead := r.when(i18n.Say("Start"))
	if r.p.SizesLots() {
		startHead = i18n.Say("Short when due") // pooled demand has no start
	}
	r.list(listing{
		name: i18n.Say("Deliveries").String(), tab: navy, rows: len(orders),
		heads: heads(i18n.Say("Order"), i18n.Say("Customer"), i18n.Say("Products"), i18n.Say("Quantity"), i18n.Say("Weight"),
			startHead, r.when(i18n.Say("Finish")), r.when(i18n.Say("Due")), r.inUnits(i18n.Say("Lateness")), i18n.Say("Status")),
		row: func(i int) []cell {
			o := orders[i]
			order, d := r.p.Orders[o], r.Measures.Orders[o]
			products, quantity := r.contents(lines[o])
			lateness, status := r.duration(d.Lateness), label(i18n.Say("On time"))
			start, finish := r.point(d.Start), r.point(d.Finish)
			if r.p.SizesLots() {
				start = amount(d.Short.Pieces())
			}
			switch {
			case d.Unmade > 0:
				finish, lateness, status = cell{}, cell{}, label(i18n.Say("Not all made")).alarming()
			case !d.HasDue():
				lateness, status = cell{}, label(i18n.Say("No due date"))
			case d.Late():
				lateness, status = lateness.alarming(), label(i18n.Say("Late")).alarming()
			}
			return []cell{
				text(order.Name), text(order.Customer), text(products.String()), amount(quantity.Pieces()), amount(order.Weight),
				start, finish, r.due(d.Due), lateness, status,
			}
		},
	}).close()
}

func (r report) contents(lines []int) (products i18n.List, total shop.Quantity) {
	seen := make([]int, len(lines))
	for k, line := range lines {
		seen[k] = r.p.Lines[line].Product
		total += r.p.Lines[line].Quantity
	}
	slices.Sort(seen)
	for _, product := range slices.Compact(seen) {
		products = append(products, i18n.Name(r.p.Products[product].Name))
	}
	return products, total
}
