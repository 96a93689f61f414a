package export

import (
	"cmp"
	"slices"

	"prazo/internal/app/draw"
	"prazo/internal/app/paper"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// stock charts all products together, and lists those that are held in the greatest quantity.
func (d printout) stock() {
	const mostProducts = 24
	stocks := plan.Stocks(d.p, d.Plan)
	var products []int
	held := make([]shop.Quantity, len(stocks))
	for i, s := range stocks {
		if held[i] = peak(s.Finished) + peak(s.InProgress); s.Supply != nil || s.InProgress != nil {
			products = append(products, i)
		}
	}
	slices.SortStableFunc(products, func(a, b int) int { return cmp.Compare(held[b], held[a]) })
	shown, end := min(len(products), mostProducts), d.Plan.Horizon(d.p)
	column := func(head say.Phrase, of func(plan.Stock) shop.Quantity) paper.Column {
		return quantityColumn(head, func(row int) shop.Quantity { return of(stocks[products[row]]) })
	}
	tableHeight := rowHeightOnPaper * float32(shown+1)
	d.stockChart(tableHeight + 2*rowHeightOnPaper)
	d.Section(say.That("Stock by product, the most held first"), tableHeight)
	d.Table(shown,
		strong(wordColumn(say.That("Product"), func(row int) string { return d.p.Products[products[row]].Name })),
		column(say.That("Ready by the end"), func(s plan.Stock) shop.Quantity { return s.Supply.At(end) }),
		column(say.That("Due by the end"), func(s plan.Stock) shop.Quantity { return s.Demand.At(end) }),
		column(say.That("Finished goods at the end"), func(s plan.Stock) shop.Quantity { return s.Finished.At(end) }),
		column(say.That("Most finished goods"), func(s plan.Stock) shop.Quantity { return peak(s.Finished) }),
		column(say.That("Most work in progress"), func(s plan.Stock) shop.Quantity { return peak(s.InProgress) }))
	if rest := len(products) - shown; rest > 0 {
		d.Paragraph(say.That("And {1} more: the Excel export has them all.", say.Count(rest)))
	}
}

// stockChart leaves room for what comes below it, or else fills the page.
func (d printout) stockChart(below float32) {
	const leastHeight = 330
	d.Section(say.That("Stock of all products"), leastHeight)
	chart := d.Rest()
	if chart.Height-below >= leastHeight {
		chart.Height -= below + rowHeightOnPaper
	}
	draw.NewStocks(d.p, d.Plan)[0].Draw(chart)
	d.Picture(chart)
}

func peak(levels plan.Levels) (most shop.Quantity) {
	for _, l := range levels {
		most = max(most, l.Quantity)
	}
	return most
}

func (d printout) shortages() {
	short := d.Measures.Shortages
	if len(short) == 0 {
		return
	}
	d.Section(say.That("Demand that is not met on time"), roomForRows)
	d.Table(len(short),
		strong(wordColumn(say.That("Product"), func(i int) string { return d.p.Products[short[i].Product].Name })),
		wordColumn(say.That("Period"), func(i int) string { return d.p.Periods[short[i].Period].Name }),
		quantityColumn(say.That("Short when due"), func(i int) shop.Quantity { return short[i].Quantity }))
}

// production balances each product's finished goods, a few periods to a table.
func (d printout) production() {
	const periodsATable = 8
	type balance struct {
		product    string
		figure     say.Phrase
		opening    string
		quantities []shop.Quantity
	}
	var rows []balance
	for _, f := range d.flows() {
		product := d.p.Products[f.product]
		if opening := product.StockAfter(f.step); f.demand != nil && !f.idle(opening) {
			rows = append(rows, balance{product.Name, say.That("Production"), "", f.made}, balance{"", say.That("Demand"), "", f.demand},
				balance{"", say.That("Closing stock"), say.Number(opening.Pieces()).String(), f.closing(opening, f.demand)})
		}
	}
	d.Section(say.That("Finished goods by period"), roomForRows)
	for first := 0; first < len(d.p.Periods); first += periodsATable {
		columns := []paper.Column{
			strong(wordColumn(say.That("Product"), func(i int) string { return rows[i].product })),
			wordColumn(say.That("Figure"), func(i int) string { return rows[i].figure.String() }),
		}
		if first == 0 {
			columns = append(columns, paper.Column{Head: say.That("Opening"), Kind: paper.Numbers, Cell: func(i int) paper.Cell { return paper.Cell{Text: rows[i].opening} }})
		}
		for k := first; k < min(first+periodsATable, len(d.p.Periods)); k++ {
			columns = append(columns, paper.Column{Head: say.Name(d.p.Periods[k].Name), Kind: paper.Numbers, Cell: func(i int) paper.Cell {
				q := rows[i].quantities[k]
				return paper.Cell{Text: say.Number(q.Pieces()).String(), Alarming: q < 0}
			}})
		}
		d.Table(len(rows), columns...)
	}
}
