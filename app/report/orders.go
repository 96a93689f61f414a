package report

import (
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// OrderColumns describes each order and how it fares.
func (b *Board) OrderColumns() []Column {
	p := b.Problem
	s := b.Problem.Settings
	fares := b.Measures.Orders
	lines := b.Problem.LinesByOrder()
	quantity := func(o int) (total shop.Quantity) {
		for _, l := range lines[o] {
			total += p.Lines[l].Quantity
		}
		return total
	}
	products := func(o int) i18n.Value {
		var names i18n.List
		for _, l := range lines[o] {
			names = append(names, i18n.Name(p.Products[p.Lines[l].Product].Name))
		}
		return names
	}
	lateness := func(o int) shop.Time {
		if fares[o].Unmade > 0 {
			return shop.Never
		}
		if !fares[o].HasDue() {
			return -shop.Never
		}
		return fares[o].Lateness
	}
	point := func(title i18n.Phrase, at func(int) shop.Time, word func(shop.Settings, shop.Time) i18n.Value) Column {
		return pointColumn(title, 0.125, at, func(t shop.Time) i18n.Value { return word(s, t) })
	}
	start := point(i18n.Say("Start"), func(o int) shop.Time { return fares[o].Start }, draw.ShortPoint)
	start.Text = func(o int) i18n.Value {
		if b.Finished[o] {
			return i18n.Say("Finished")
		}
		return draw.ShortPoint(s, fares[o].Start)
	}
	if p.SizesLots() { // pooled demand has no start
		start.Title, start.compare = i18n.Say("Short when due"), by(func(o int) shop.Quantity { return fares[o].Short })
		start.Text = func(o int) i18n.Value { return i18n.Number(fares[o].Short.Pieces()) }
	}
	finish := func(o int) shop.Time {
		if fares[o].Unmade > 0 {
			return shop.Never
		}
		return fares[o].Finish
	}
	verdict := func(o int) i18n.Value {
		if fares[o].Unmade > 0 {
			return i18n.Say("{1} not made", i18n.Number(fares[o].Unmade.Pieces()))
		}
		return draw.Punctuality(s, fares[o].Due, fares[o].Lateness)
	}
	customer := textColumn(i18n.Say("Customer"), 0.14, func(o int) i18n.Value { return i18n.Name(p.Orders[o].Customer) })
	customer.Empty = !slices.ContainsFunc(p.Orders, func(o shop.Order) bool { return o.Customer != "" })
	due := point(i18n.Say("Due"), func(o int) shop.Time { return fares[o].Due }, draw.ShortDue)
	due.Empty = !p.HasDueDates()
	return []Column{
		textColumn(i18n.Say("Order"), 0.09, func(o int) i18n.Value { return i18n.Name(p.Orders[o].Name) }),
		customer,
		textColumn(i18n.Say("Products"), 0.15, products),
		quantityColumn(0.1, quantity),
		start,
		point(i18n.Say("Finish"), finish, draw.ShortPoint),
		due,
		{Title: i18n.Say("Lateness"), Share: 0.185, Empty: due.Empty && !p.SizesLots(), Worrying: func(o int) bool { return fares[o].Late() }, compare: by(lateness), Text: verdict},
	}
}
