package report

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// An OrderColumn is one column of the list of orders.
type OrderColumn struct {
	Title   i18n.Phrase
	Share   float32 // of the list's width
	Numeric bool
	Verdict bool // tells whether the order is late
	Text    func(order int) i18n.Value

	compare func(a, b int) int
}

// OrderColumns describes each order and how it fares.
func (b *Board) OrderColumns() []OrderColumn {
	p, s, fares, lines := b.Problem, b.Problem.Settings, b.Measures.Orders, b.Problem.LinesByOrder()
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
	point := func(title i18n.Phrase, at func(int) shop.Time, word func(shop.Settings, shop.Time) i18n.Value) OrderColumn {
		return OrderColumn{Title: title, Share: 0.112, Numeric: true, compare: by(at), Text: func(o int) i18n.Value {
			if at(o) == shop.Never {
				return Blank
			}
			return word(s, at(o))
		}}
	}
	start := point(i18n.Say("Start"), func(o int) shop.Time { return fares[o].Start }, draw.ShortPoint)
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
	return []OrderColumn{
		textColumn(i18n.Say("Order"), 0.09, func(o int) i18n.Value { return i18n.Name(p.Orders[o].Name) }),
		textColumn(i18n.Say("Customer"), 0.15, func(o int) i18n.Value { return i18n.Name(p.Orders[o].Customer) }),
		textColumn(i18n.Say("Products"), 0.2, products),
		{Title: i18n.Say("Quantity"), Share: 0.09, Numeric: true, compare: by(quantity),
			Text: func(o int) i18n.Value { return i18n.Number(quantity(o).Pieces()) }},
		start,
		point(i18n.Say("Finish"), finish, draw.ShortPoint),
		point(i18n.Say("Due"), func(o int) shop.Time { return fares[o].Due }, draw.ShortDue),
		{Title: i18n.Say("Lateness"), Share: 0.135, Verdict: true, compare: by(lateness), Text: verdict},
	}
}

func by[T cmp.Ordered](key func(int) T) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(key(a), key(b)) }
}

func textColumn(title i18n.Phrase, share float32, text func(int) i18n.Value) OrderColumn {
	keys := map[int]string{}
	return OrderColumn{Title: title, Share: share, Text: text, compare: by(func(o int) string {
		if _, known := keys[o]; !known {
			keys[o] = NaturalKey(text(o).String())
		}
		return keys[o]
	})}
}

// Sorted lists the first count orders by the column. Ties keep the workbook's order.
func (c OrderColumn) Sorted(count int, descending bool) []int {
	orders := make([]int, count)
	for o := range orders {
		orders[o] = o
	}
	slices.SortFunc(orders, func(a, b int) int {
		if descending {
			return cmp.Or(c.compare(b, a), a-b)
		}
		return cmp.Or(c.compare(a, b), a-b)
	})
	return orders
}
