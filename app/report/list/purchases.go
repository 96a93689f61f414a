package list

import (
	"slices"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Purchases is the list of what to buy. A row is an index into the purchases.
type Purchases struct {
	Component, Quantity, OrderBy, Needed, LeadTime Column

	// Status says "Order now" of an urgent purchase, and nothing of the others.
	Status Column
	// ForOrders names the orders that a purchase is for, and OrdersServed counts them.
	ForOrders, OrdersServed Column
	// Ordered is a box for the buyer to tick.
	Ordered Column
}

// NewPurchases defines the list of some purchases.
func NewPurchases(p *shop.Problem, purchases []plan.Purchase) Purchases {
	material := func(row int) *shop.Material { return &p.Materials[purchases[row].Material] }
	isUrgent := func(row int) bool { return planfacts.IsUrgent(p.Settings, purchases[row]) }
	orders := func(row int) []int { return planfacts.OrdersOf(p, purchases[row]) }
	l := Purchases{
		Component:    NameColumn(i18n.Say("Component"), func(row int) string { return material(row).Name }),
		Quantity:     QuantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return purchases[row].Quantity }),
		OrderBy:      timeColumn(p, i18n.Say("Order by"), Point, func(row int) shop.Time { return purchases[row].OrderBy }),
		Needed:       timeColumn(p, i18n.Say("Needed"), Point, func(row int) shop.Time { return purchases[row].Needed }),
		LeadTime:     leadTimeColumn(p, material),
		ForOrders:    TextColumn(i18n.Say("For orders"), func(row int) i18n.Value { return OrderNames(p, orders(row)) }),
		OrdersServed: numberColumn(i18n.Say("Orders served"), Quantity, func(row int) float64 { return float64(len(orders(row))) }),
		Ordered:      checkboxColumn(i18n.Say("Ordered")),
	}
	l.Status = TextColumn(i18n.Say("Status"), func(row int) i18n.Value {
		if isUrgent(row) {
			return i18n.Say("Order now")
		}
		return i18n.Name("")
	})
	l.OrderBy.IsAlarming = isUrgent
	l.Status.IsAlarming = isUrgent
	l.ForOrders.IsLong = true
	return l
}

// NewPurchaseTotals is NewPurchases for a report's PurchaseTotals. A total has the times of its material's first purchase, and the
// headings say so.
func NewPurchaseTotals(p *shop.Problem, totals []plan.Purchase) Purchases {
	l := NewPurchases(p, totals)
	l.OrderBy.Title = i18n.Say("Order the first by")
	l.Needed.Title = i18n.Say("First needed")
	return l
}

// leadTimeColumn has the lead time of each row's material, or the words "Not given" if the material has none.
func leadTimeColumn(p *shop.Problem, material func(row int) *shop.Material) Column {
	column := typedColumn(p.Settings, i18n.Say("Lead time"), Elapsed, func(row int) Cell {
		if !material(row).HasLead {
			return wordsCell(i18n.Say("Not given"))
		}
		return timeCell(Elapsed, material(row).LeadTime)
	})
	column.compare = compareBy(func(row int) shop.Time { return material(row).LeadTime })
	column.InDays = true // buyers count in days
	column.Unused = !slices.ContainsFunc(p.Materials, func(m shop.Material) bool { return m.HasLead })
	return column
}

// OrderNames names some orders, which are given by their indexes.
func OrderNames(p *shop.Problem, orders []int) (names i18n.List) {
	for _, order := range orders {
		names = append(names, i18n.Name(p.Orders[order].Name))
	}
	return names
}

// Receipts is the list of what is already ordered and on its way. A row is an index into the receipts.
type Receipts struct {
	Component, Quantity, Expected, Arrived Column
}

// NewReceipts defines the list of some receipts.
func NewReceipts(p *shop.Problem, receipts []content.ExpectedReceipt) Receipts {
	return Receipts{
		Component: NameColumn(i18n.Say("Component"), func(row int) string { return receipts[row].Material }),
		Quantity:  QuantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return receipts[row].Quantity }),
		Expected:  timeColumn(p, i18n.Say("Expected"), Point, func(row int) shop.Time { return receipts[row].At }),
		Arrived:   checkboxColumn(i18n.Say("Arrived")),
	}
}
