package export

import (
	"io"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// printPurchaseList is for the buyer: the totals, where they say more than the list, and each purchase by the time to order it.
func (r outcome) printPurchaseList(w io.Writer) error {
	coming := r.keptDeliveries()
	if r.only != nil && len(r.purchases)+len(coming) == 0 {
		return blankError{i18n.Say("this part of the plan has no purchases ({1}); choose other dates, or widen the filter", r.Filter.SayWhole(r.p))}
	}
	title := r.title(i18n.Say("Purchase list"))
	d := r.printout(title)
	d.Title(title, r.extent())
	d.sayPurchases()
	if totals := totalsOf(r.purchases); len(totals) < len(r.purchases) {
		d.Section(i18n.Say("Totals by component"), roomForRows)
		d.purchaseTotals(totals)
	}
	if buys := r.purchases; len(buys) > 0 {
		d.Section(i18n.Say("Purchases, the most urgent first"), roomForRows)
		d.Table(len(buys), append(d.purchaseColumns(buys, i18n.Say("Order by"), i18n.Say("Needed")),
			paper.Column{Head: i18n.Say("For orders"), Kind: paper.Prose, Cell: func(row int) paper.Cell { return words(ordersOf(r.p, buys[row])) }},
			paper.Column{Head: i18n.Say("Ordered"), Kind: paper.Tick})...)
	}
	if all := coming; len(all) > 0 {
		d.Section(i18n.Say("Ordered already, and on its way"), roomForRows)
		d.Table(len(all),
			strong(wordColumn(i18n.Say("Component"), func(row int) string { return all[row].material })),
			strong(quantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return all[row].Quantity })),
			wordColumn(i18n.Say("Expected"), func(row int) string { return draw.ShortPoint(r.p.Settings, all[row].At).String() }),
			paper.Column{Head: i18n.Say("Arrived"), Kind: paper.Tick})
	}
	return d.Write(w, title)
}

// purchasing is the report's share of the list.
func (d printout) purchasing() {
	const mostMaterials = 20
	totals := totalsOf(d.purchases)
	if totals == nil {
		return
	}
	d.Section(i18n.Say("What to buy, the most urgent first"), roomForRows)
	d.sayPurchases()
	d.purchaseTotals(totals[:min(len(totals), mostMaterials)])
	if rest := len(totals) - mostMaterials; rest > 0 {
		d.Paragraph(i18n.Say("And {1} more: the purchase list has them all.", i18n.Count(rest)))
	}
}

func (d printout) sayPurchases() {
	if sentence := SayPurchases(d.p, d.purchases); countUrgent(d.p, d.purchases) > 0 {
		d.Warning(sentence)
	} else {
		d.Paragraph(sentence)
	}
}

// totalsOf has the first purchase of each material, with the quantity and the lines of all.
func totalsOf(purchases []plan.Purchase) (totals []plan.Purchase) {
	at := map[int]int{}
	for _, buy := range purchases {
		if _, ok := at[buy.Material]; !ok {
			at[buy.Material] = len(totals)
			totals = append(totals, plan.Purchase{Material: buy.Material, Needed: buy.Needed, OrderBy: buy.OrderBy})
		}
		total := &totals[at[buy.Material]]
		total.Quantity = total.Quantity + buy.Quantity
		total.Lines = append(total.Lines, buy.Lines...)
	}
	return totals
}

func (d printout) purchaseTotals(totals []plan.Purchase) {
	d.Table(len(totals), append(d.purchaseColumns(totals, i18n.Say("Order the first by"), i18n.Say("First needed")),
		paper.Column{Head: i18n.Say("Orders served"), Kind: paper.Numbers, Cell: func(row int) paper.Cell {
			return words(i18n.Count(len(draw.OrdersOf(d.p, totals[row]))))
		}})...)
}

func (d printout) purchaseColumns(buys []plan.Purchase, orderBy, needed i18n.Phrase) []paper.Column {
	p, s := d.p, d.p.Settings
	return []paper.Column{
		strong(wordColumn(i18n.Say("Component"), func(row int) string { return p.Materials[buys[row].Material].Name })),
		strong(quantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return buys[row].Quantity })),
		{Head: orderBy, Cell: func(row int) paper.Cell {
			return paper.Cell{Text: draw.ShortPoint(s, buys[row].OrderBy).String(), Alarming: draw.IsUrgent(s, buys[row])}
		}},
		{Head: i18n.Say("Status"), Cell: func(row int) paper.Cell { return paper.Cell{Text: urgency(p, buys[row]), Alarming: true} }},
		wordColumn(needed, func(row int) string { return draw.ShortPoint(s, buys[row].Needed).String() }),
		wordColumn(i18n.Say("Lead time"), func(row int) string { return draw.LeadTime(s, p.Materials[buys[row].Material]).String() }),
	}
}
