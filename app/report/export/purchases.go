package export

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func countUrgent(p *shop.Problem, purchases []plan.Purchase) (count int) {
	for _, buy := range purchases {
		if draw.IsUrgent(p.Settings, buy) {
			count++
		}
	}
	return count
}

// SayPurchases sums a purchase list up.
func SayPurchases(p *shop.Problem, purchases []plan.Purchase) i18n.Phrase {
	count := i18n.Count(len(purchases))
	switch urgent := countUrgent(p, purchases); {
	case len(purchases) == 0:
		return i18n.Say("Nothing needs to be bought.")
	case urgent > 0:
		return i18n.Say("{1} {1|purchase|purchases}, of which {2} must be ordered now.", count, i18n.Count(urgent))
	}
	return i18n.Say("{1} {1|purchase|purchases}, the first to be ordered by {2}.", count, p.Settings.SayPoint(purchases[0].OrderBy))
}

// ordersOf names the orders that a purchase is for.
func ordersOf(p *shop.Problem, buy plan.Purchase) (names i18n.List) {
	for _, o := range draw.OrdersOf(p, buy) {
		names = append(names, i18n.Name(p.Orders[o].Name))
	}
	return names
}

func urgency(p *shop.Problem, buy plan.Purchase) string {
	if draw.IsUrgent(p.Settings, buy) {
		return i18n.Say("Order now").String()
	}
	return ""
}

// purchaseList says what to buy, the most urgent first.
func (r report) purchaseList() {
	if len(r.p.Materials) == 0 {
		return
	}
	leadHead, leadUnit := r.inUnits(i18n.Say("Lead time")), r.p.Settings.TimeUnit
	if r.p.Settings.Dated() { // buyers count in days
		leadHead, leadUnit = i18n.Say("{1} (d)", i18n.Say("Lead time")), shop.Day
	}
	pg := r.list(listing{
		name: i18n.Say("Purchase list").String(), tab: navy, rows: len(r.purchases),
		heads: heads(i18n.Say("Component"), i18n.Say("Quantity"), r.when(i18n.Say("Order by")), r.when(i18n.Say("Needed")),
			leadHead, i18n.Say("Status"), i18n.Say("For orders")),
		row: func(i int) []cell {
			buy := r.purchases[i]
			material := r.p.Materials[buy.Material]
			orderBy := r.point(buy.OrderBy)
			status := text(urgency(r.p, buy))
			lead := label(i18n.Say("Not given"))
			if draw.IsUrgent(r.p.Settings, buy) {
				orderBy, status = orderBy.alarming(), status.alarming()
			}
			lead.align = "right"
			if material.HasLead {
				lead = number(material.LeadTime.In(leadUnit), asDecimal)
			}
			return []cell{text(material.Name), amount(buy.Quantity.Pieces()), orderBy, r.point(buy.Needed), lead, status, text(ordersOf(r.p, buy).String())}
		},
	})
	if len(r.purchases) == 0 {
		pg.row(label(SayPurchases(r.p, nil)))
	}
	pg.close()
}

// A delivery is a bought component that is ordered already, and comes after Now.
type delivery struct {
	material string
	shop.Receipt
}

// onItsWay lists them, the soonest first.
func onItsWay(p *shop.Problem) (all []delivery) {
	for _, m := range p.Materials {
		for _, r := range m.Receipts {
			if r.At > p.Settings.Now {
				all = append(all, delivery{m.Name, r})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b delivery) int { return cmp.Compare(a.At, b.At) })
	return all
}

// deliveriesDue are for the buyer to chase.
func (r report) deliveriesDue() {
	if all := r.keptDeliveries(); len(all) > 0 {
		r.list(listing{
			name: i18n.Say("On its way").String(), tab: navy, rows: len(all),
			heads: heads(i18n.Say("Component"), i18n.Say("Quantity"), r.when(i18n.Say("Expected"))),
			row: func(i int) []cell {
				return []cell{text(all[i].material), amount(all[i].Quantity.Pieces()), r.point(all[i].At)}
			},
		}).close()
	}
}
