package export

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A stockMeasure is one row of the stock sheets.
type stockMeasure struct {
	name i18n.Phrase
	of   func(*plan.Stock) plan.Levels
}

var (
	onHand = []stockMeasure{
		{i18n.Say("Finished goods"), func(s *plan.Stock) plan.Levels { return s.Finished }},
		{i18n.Say("Work in progress"), func(s *plan.Stock) plan.Levels { return s.InProgress }},
	}
	soFar = []stockMeasure{
		{i18n.Say("Ready so far"), func(s *plan.Stock) plan.Levels { return s.Supply }},
		{i18n.Say("Due so far"), func(s *plan.Stock) plan.Levels { return s.Demand }},
	}
)

// stock shows the plant's stock over time with its charts, and then each product's.
func (r report) stock() {
	all := plan.Stocks(r.p, r.Plan)
	stocks := slices.Clone(all)
	for i, isComponent := range draw.OnlyComponents(r.p) {
		if isComponent { // those in stock are no finished goods, and have a sheet of their own
			stocks[i] = plan.Stock{InProgress: all[i].InProgress}
		}
		if !r.only.Product(i) {
			stocks[i] = plan.Stock{}
		}
	}
	spans, times := r.buckets()
	measures := slices.Concat(onHand, soFar)
	pg := r.list(listing{
		name: i18n.Say("Stock levels").String(), tab: navy, noFilter: true, rows: len(measures),
		heads: slices.Concat(heads(r.bucketAxis()), times),
		row:   func(i int) []cell { return measures[i].row(stocks, spans) },
	})
	head := pg.rows - len(measures)
	along := func(row int) [2]address { return [2]address{{2, row}, {1 + len(spans), row}} }
	drawPair := func(kind excelize.ChartType, title i18n.Phrase, row int) {
		if len(spans) == 0 {
			return
		}
		pg.draw(chart{kind: kind, title: title, rows: 10, format: times[0].format, categories: along(head), series: []series{
			{address{1, row}, along(row), blue}, {address{1, row + 1}, along(row + 1), orange},
		}})
	}
	drawPair(excelize.ColStacked, i18n.Say("Stock of all products"), head+1)
	if r.p.HasDueDates() || r.p.SizesLots() {
		drawPair(excelize.Col, i18n.Say("Ready against due, all products"), head+1+len(onHand))
	}
	pg.close()
	r.stockByProduct(all)
	r.componentStock(all)
}

// stockByProduct leaves out the products that are neither made nor held.
func (r report) stockByProduct(stocks []plan.Stock) {
	var products []int
	for i, s := range stocks {
		if r.only.Product(i) && (s.Supply != nil || s.InProgress != nil) {
			products = append(products, i)
		}
	}
	spans, times := r.buckets()
	r.list(listing{
		name: i18n.Say("Stock by product").String(), tab: navy, rows: len(products) * len(onHand),
		heads: slices.Concat(heads(i18n.Say("Product"), r.bucketAxis()), times),
		row: func(i int) []cell {
			product := products[i/len(onHand)]
			return slices.Insert(onHand[i%len(onHand)].row(stocks[product:product+1], spans), 0, text(r.p.Products[product].Name))
		},
	}).close()
}

// row adds the stocks up at the end of each span.
func (m stockMeasure) row(stocks []plan.Stock, spans []shop.Span) []cell {
	cells := heads(m.name)
	for _, span := range spans {
		var total shop.Quantity
		for i := range stocks {
			total += m.of(&stocks[i]).At(span.To)
		}
		cells = append(cells, amount(total.Pieces()))
	}
	return cells
}
