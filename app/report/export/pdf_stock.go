package export

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// stock charts the products together, and lists those that are held in the greatest quantity.
func (d printout) stock(stocks []plan.Stock) {
	const mostProducts = 8
	var products []int
	isComponent := draw.OnlyComponents(d.p)
	held := make([]shop.Quantity, len(stocks))
	for i, s := range stocks {
		held[i] = peak(s.Finished) + peak(s.InProgress)
		if !isComponent[i] && d.only.Product(i) && (s.Supply != nil || s.InProgress != nil) {
			products = append(products, i)
		}
	}
	if products == nil {
		return
	}
	slices.SortStableFunc(products, func(a, b int) int { return cmp.Compare(held[b], held[a]) })
	shown, end := min(len(products), mostProducts), d.Plan.Horizon(d.p)
	column := func(head i18n.Phrase, of func(plan.Stock) shop.Quantity) paper.Column {
		return quantityColumn(head, func(row int) shop.Quantity { return of(stocks[products[row]]) })
	}
	tableHeight := rowHeightOnPaper * float32(shown+1)
	d.stockChart(tableHeight + 4*rowHeightOnPaper)
	d.Section(i18n.Say("Stock by product, the most held first"), tableHeight)
	d.Table(shown,
		strong(wordColumn(i18n.Say("Product"), func(row int) string { return d.p.Products[products[row]].Name })),
		column(i18n.Say("Ready by the end"), func(s plan.Stock) shop.Quantity { return s.Supply.At(end) }),
		column(i18n.Say("Due by the end"), func(s plan.Stock) shop.Quantity { return s.Demand.At(end) }),
		column(i18n.Say("Finished goods at the end"), func(s plan.Stock) shop.Quantity { return s.Finished.At(end) }),
		column(i18n.Say("Most finished goods"), func(s plan.Stock) shop.Quantity { return peak(s.Finished) }),
		column(i18n.Say("Most work in progress"), func(s plan.Stock) shop.Quantity { return peak(s.InProgress) }))
	d.andMore(len(products) - shown)
}

// stockChart leaves room on its page for what comes below it.
func (d printout) stockChart(below float32) {
	const leastHeight = 300
	charts, _ := draw.OnlyStocks(draw.NewStocks(d.p, d.Plan), d.only)
	if len(charts) == 0 {
		return
	}
	title := i18n.Say("Stock of all products")
	if d.only != nil {
		title = i18n.Say("Stock: {1}", charts[0].Title)
	}
	d.Section(title, leastHeight+below)
	chart := d.Rest()
	chart.Height = max(leastHeight, chart.Height-below)
	charts[0].Draw(chart)
	d.Picture(chart)
}

func peak(levels plan.Levels) (most shop.Quantity) {
	for _, l := range levels {
		most = max(most, l.Quantity)
	}
	return most
}

// shortages leave their explanation out of a narrowed report, since it is of the whole plan.
func (d printout) shortages() {
	const mostRows = 40
	short := slices.DeleteFunc(slices.Clone(d.Measures.Shortages), func(s plan.Shortage) bool {
		return !d.only.Product(s.Product) || !d.only.During(d.p.Periods[s.Period].Span)
	})
	if len(short) == 0 {
		return
	}
	d.Section(i18n.Say("Demand that is not met on time"), roomForRows)
	if said := d.Shortfall(d.p); said != nil && d.only == nil {
		said[0] = i18n.Say("Demand is short by {1} in all.", i18n.Number(d.Measures.Short.Pieces())) // the table has the details
		d.Warning(said...)
	}
	d.Table(min(len(short), mostRows),
		strong(wordColumn(i18n.Say("Product"), func(i int) string { return d.p.Products[short[i].Product].Name })),
		wordColumn(i18n.Say("Period"), func(i int) string { return d.p.Periods[short[i].Period].Name }),
		quantityColumn(i18n.Say("Short when due"), func(i int) shop.Quantity { return short[i].Quantity }))
	d.andMore(len(short) - mostRows)
}

// production balances each product's finished goods, a few periods to a table.
func (d printout) production() {
	const periodsATable, mostProducts = 8, 24
	type balance struct {
		product    string
		figure     i18n.Phrase
		opening    string
		quantities []shop.Quantity
	}
	var rows []balance
	for _, f := range d.flows() {
		product := d.p.Products[f.product]
		if opening := product.StockAfter(f.step); f.demand != nil && !f.idle(opening) && d.only.Product(f.product) {
			rows = append(rows, balance{product: product.Name, figure: i18n.Say("Production"), opening: "", quantities: f.made}, balance{product: "", figure: i18n.Say("Demand"), opening: "", quantities: f.demand},
				balance{
					product:    "",
					figure:     i18n.Say("Closing stock"),
					opening:    i18n.Number(opening.Pieces()).String(),
					quantities: f.closing(opening, f.demand),
				})
		}
	}
	periods := slices.DeleteFunc(upTo(len(d.p.Periods)), func(k int) bool { return !d.only.During(d.p.Periods[k].Span) })
	if len(rows) == 0 || len(periods) == 0 {
		return
	}
	d.Section(i18n.Say("Finished goods by period"), roomForRows)
	for some := range slices.Chunk(periods, periodsATable) {
		columns := []paper.Column{
			strong(wordColumn(i18n.Say("Product"), func(i int) string { return rows[i].product })),
			wordColumn(i18n.Say("Figure"), func(i int) string { return rows[i].figure.String() }),
		}
		if some[0] == 0 {
			columns = append(columns, paper.Column{Head: i18n.Say("Opening"), Kind: paper.Numbers, Cell: func(i int) paper.Cell { return paper.Cell{Text: rows[i].opening} }})
		}
		for _, k := range some {
			columns = append(columns, paper.Column{Head: i18n.Name(d.p.Periods[k].Name), Kind: paper.Numbers, Cell: func(i int) paper.Cell {
				q := rows[i].quantities[k]
				return paper.Cell{Text: i18n.Number(q.Pieces()).String(), Alarming: q < 0}
			}})
		}
		d.Table(min(len(rows), 3*mostProducts), columns...)
	}
	d.andMore(len(rows)/3 - mostProducts)
}
