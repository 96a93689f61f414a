package report

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// PurchaseColumns describes each of the board's purchases.
func (b *Board) PurchaseColumns() []Column {
	p := b.Problem
	s := b.Problem.Settings
	buys := b.Purchases
	material := func(i int) *shop.Material { return &p.Materials[buys[i].Material] }
	orderBy := pointColumn(i18n.Say("Order by"), 0.135, func(i int) shop.Time { return buys[i].OrderBy }, func(t shop.Time) i18n.Value {
		if t <= s.Now {
			return i18n.Say("Now")
		}
		return draw.ShortPoint(s, t)
	})
	orderBy.Worrying = func(i int) bool { return draw.IsUrgent(s, buys[i]) }
	lead := Column{Title: i18n.Say("Lead time"), Share: 0.115, Numeric: true, compare: by(func(i int) shop.Time { return material(i).LeadTime })}
	lead.Text = func(i int) i18n.Value { return draw.LeadTime(s, *material(i)) }
	lead.Empty = !slices.ContainsFunc(p.Materials, func(m shop.Material) bool { return m.HasLead })
	return []Column{
		textColumn(i18n.Say("Component"), 0.19, func(i int) i18n.Value { return i18n.Name(material(i).Name) }),
		quantityColumn(0.095, func(i int) shop.Quantity { return buys[i].Quantity }),
		orderBy,
		pointColumn(i18n.Say("Needed"), 0.135, func(i int) shop.Time { return buys[i].Needed }, b.shortPoint),
		lead,
		textColumn(i18n.Say("For orders"), 0.33, func(i int) i18n.Value {
			var names i18n.List
			for _, o := range b.OrdersOf(i) {
				names = append(names, i18n.Name(p.Orders[o].Name))
			}
			return names
		}),
	}
}

// KeptPurchases tells which of them the filter leaves.
func (b *Board) KeptPurchases() func(purchase int) bool {
	f := b.Only.Filter()
	f.Dates = filter.Dates{}
	undated := b.Names().Select(b.Plan, b.Measures, f)
	return func(i int) bool { return b.Only.Purchase(b.Problem, b.Purchases[i], undated) }
}

// OrdersOf lists the orders that a purchase is for.
func (b *Board) OrdersOf(purchase int) []int { return draw.OrdersOf(b.Problem, b.Purchases[purchase]) }

func (b *Board) shortPoint(t shop.Time) i18n.Value { return draw.ShortPoint(b.Problem.Settings, t) }
