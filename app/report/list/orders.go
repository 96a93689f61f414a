package list

import (
	"slices"

	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Orders is the list of orders and their deliveries. A row is an index into the problem's orders.
type Orders struct {
	Order, Customer, Products, Quantity, Weight Column

	// Start is when the first setup for the order starts. It is blank for pooled demand, which has no start.
	Start Column
	// StartOrShort is Start, or for pooled demand the quantity that is short when due.
	StartOrShort Column
	// Finish and Lateness are blank if some of the order is never made. Lateness is negative for an early order.
	Finish, Due, Lateness Column
	// LatenessInWords is Lateness as "2 h late" or "On time, 3 h early".
	LatenessInWords Column
	// LateBy is Lateness for a list of late orders. It has the Status where the order is late only by being short.
	LateBy Column
	// Status says "On time", "Late", "Not all made" or "No due date". DetailedStatus also says how late.
	Status, DetailedStatus Column
}

// NewOrders defines the list of orders for a plan with these measures.
func NewOrders(p *shop.Problem, measures plan.Measures) Orders {
	lines := p.LinesByOrder()
	deliveries := measures.Orders
	l := Orders{
		Order:    NameColumn(i18n.Say("Order"), func(order int) string { return p.Orders[order].Name }),
		Customer: NameColumn(i18n.Say("Customer"), func(order int) string { return p.Orders[order].Customer }),
		Products: TextColumn(i18n.Say("Products"), func(order int) i18n.Value { return productsOf(p, lines[order]) }),
		Quantity: QuantityColumn(i18n.Say("Quantity"), func(order int) shop.Quantity { return totalQuantity(p, lines[order]) }),
		Weight:   numberColumn(i18n.Say("Weight"), Quantity, func(order int) float64 { return p.Orders[order].Weight }),
		Start:    timeColumn(p, i18n.Say("Start"), Point, func(order int) shop.Time { return deliveries[order].Start }),
		Finish:   timeColumn(p, i18n.Say("Finish"), Point, func(order int) shop.Time { return finishOf(deliveries[order]) }),
		Due:      timeColumn(p, i18n.Say("Due"), Deadline, func(order int) shop.Time { return deliveries[order].Due }),
	}
	l.Customer.Unused = !slices.ContainsFunc(p.Orders, func(order shop.Order) bool { return order.Customer != "" })
	l.Due.Unused = !p.HasDueDates()
	l.addLateness(p, deliveries)
	l.StartOrShort = l.Start
	if p.SizesLots() {
		l.Start = l.Start.BlankWhere(func(int) bool { return true })
		l.StartOrShort = QuantityColumn(i18n.Say("Short when due"), func(order int) shop.Quantity { return deliveries[order].Short })
	} else {
		l.LatenessInWords.Unused = l.Due.Unused // only pooled demand can be late without a due date
	}
	return l
}

// addLateness defines the columns that say whether an order is late, and by how much.
func (l *Orders) addLateness(p *shop.Problem, deliveries []plan.Delivery) {
	settings := p.Settings
	l.Lateness = timeColumn(p, i18n.Say("Lateness"), Elapsed, func(order int) shop.Time { return latenessOf(deliveries[order]) })
	l.LatenessInWords = Column{
		Title:   l.Lateness.Title,
		Text:    func(order int) i18n.Value { return sayLateness(settings, deliveries[order]) },
		compare: compareBy(func(order int) shop.Time { return latenessSortKey(deliveries[order]) }),
	}
	l.LateBy = typedColumn(settings, i18n.Say("Late by"), Elapsed, func(order int) Cell {
		if isLateByTime(deliveries[order]) {
			return timeCell(Elapsed, deliveries[order].Lateness)
		}
		return wordsCell(sayDetailedStatus(settings, deliveries[order]))
	})
	l.Status = TextColumn(i18n.Say("Status"), func(order int) i18n.Value { return sayStatus(deliveries[order]) })
	l.DetailedStatus = TextColumn(l.Status.Title, func(order int) i18n.Value { return sayDetailedStatus(settings, deliveries[order]) })

	for _, column := range []*Column{&l.Lateness, &l.LatenessInWords, &l.LateBy, &l.DetailedStatus} {
		column.IsAlarming = func(order int) bool { return deliveries[order].Late() }
	}
	l.Status.IsAlarming = func(order int) bool {
		delivery := deliveries[order]
		return delivery.Unmade > 0 || delivery.HasDue() && delivery.Late()
	}
}

// productsOf names the products of some lines, each once, in the problem's order.
func productsOf(p *shop.Problem, lines []int) (names i18n.List) {
	products := make([]int, len(lines))
	for i, line := range lines {
		products[i] = p.Lines[line].Product
	}
	slices.Sort(products)
	for _, product := range slices.Compact(products) {
		names = append(names, i18n.Name(p.Products[product].Name))
	}
	return names
}

func totalQuantity(p *shop.Problem, lines []int) (total shop.Quantity) {
	for _, line := range lines {
		total += p.Lines[line].Quantity
	}
	return total
}

// finishOf is when an order is finished, or shop.Never if some of it is never made.
func finishOf(delivery plan.Delivery) shop.Time {
	if delivery.Unmade > 0 {
		return shop.Never
	}
	return delivery.Finish
}

// latenessOf is an order's lateness, which is negative if the order is early. It is shop.Never if the order has no finish or no due date.
func latenessOf(delivery plan.Delivery) shop.Time {
	if delivery.Unmade > 0 || !delivery.HasDue() {
		return shop.Never
	}
	return delivery.Lateness
}

// latenessSortKey ranks an order that is not all made as the latest, and one with no due date as the earliest.
func latenessSortKey(delivery plan.Delivery) shop.Time {
	if delivery.Unmade == 0 && !delivery.HasDue() {
		return -shop.Never
	}
	return latenessOf(delivery)
}

// isLateByTime reports whether an order is all made, but after its due date.
func isLateByTime(delivery plan.Delivery) bool { return delivery.Unmade == 0 && delivery.Lateness > 0 }

// sayLateness says how early or late an order is, or how much of it is never made.
func sayLateness(settings shop.Settings, delivery plan.Delivery) i18n.Phrase {
	if delivery.Unmade > 0 {
		return i18n.Say("{1} not made", i18n.Number(delivery.Unmade.Pieces()))
	}
	return wording.Punctuality(settings, delivery.Due, delivery.Lateness)
}

// sayStatus says in a word or two whether an order is all made and on time.
func sayStatus(delivery plan.Delivery) i18n.Phrase {
	switch {
	case delivery.Unmade > 0:
		return i18n.Say("Not all made")
	case !delivery.HasDue():
		return i18n.Say("No due date")
	case delivery.Late():
		return i18n.Say("Late")
	}
	return i18n.Say("On time")
}

// sayDetailedStatus is sayStatus, but says by how much an order is late. An order of pooled demand can be late only by being short
// when it is due. That is just "Late", even if the order has no due date of its own.
func sayDetailedStatus(settings shop.Settings, delivery plan.Delivery) i18n.Phrase {
	switch {
	case isLateByTime(delivery):
		return wording.Punctuality(settings, delivery.Due, delivery.Lateness)
	case delivery.Unmade == 0 && delivery.Late():
		return i18n.Say("Late")
	}
	return sayStatus(delivery)
}
