package excel

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A stockMeasure is one row of the stock sheets.
type stockMeasure struct {
	name   i18n.Phrase
	levels func(*plan.Stock) plan.Levels
}

// Each pair of measures shares a chart.
var (
	onHandMeasures = []stockMeasure{
		{name: i18n.Say("Finished goods"), levels: func(s *plan.Stock) plan.Levels { return s.Finished }},
		{name: i18n.Say("Work in progress"), levels: func(s *plan.Stock) plan.Levels { return s.InProgress }},
	}
	cumulativeMeasures = []stockMeasure{
		{name: i18n.Say("Ready so far"), levels: func(s *plan.Stock) plan.Levels { return s.Supply }},
		{name: i18n.Say("Due so far"), levels: func(s *plan.Stock) plan.Levels { return s.Demand }},
	}
)

// row gives the measure's name, and its sum over some products' stocks at the end of each span.
func (m stockMeasure) row(stocks []plan.Stock, spans []shop.Span) []cell {
	cells := []cell{label(m.name)}
	for _, span := range spans {
		var total shop.Quantity
		for i := range stocks {
			total += m.levels(&stocks[i]).At(span.To)
		}
		cells = append(cells, amount(total.Pieces()))
	}
	return cells
}

// writeStockLevels shows the whole plant's stock over time, with its charts. The stocks are by product.
func (w planWriter) writeStockLevels(stocks []plan.Stock) {
	var counted []plan.Stock
	for product, isComponent := range planfacts.UnorderedComponents(w.Problem) {
		stock := stocks[product]
		if isComponent { // components in stock are not finished goods, and have a sheet of their own
			stock = plan.Stock{InProgress: stock.InProgress}
		}
		if w.Selection.KeepsProduct(product) {
			counted = append(counted, stock)
		}
	}
	times := w.timeColumns()
	measures := slices.Concat(onHandMeasures, cumulativeMeasures)
	ws := w.writeReportTable(table{
		name:     i18n.Say("Stock levels").String(),
		tab:      navy,
		noFilter: true,
		headings: append(headings(times.meaning), times.headings...),
		rowCount: len(measures),
		row:      func(i int) []cell { return measures[i].row(counted, times.spans) },
	})
	defer ws.close()
	if len(times.spans) == 0 {
		return
	}
	headingRow := ws.rowCount - len(measures)
	valuesOf := func(row int) cellRange { return rowRange(row, 2, 1+len(times.spans)) } // the first column has the row's name
	// chartPair charts the measure in the sheet's row firstRow together with the measure in the row below.
	chartPair := func(kind excelize.ChartType, title i18n.Phrase, firstRow int) {
		pair := []series{
			{name: cellAt(1, firstRow), values: valuesOf(firstRow), colour: blue},
			{name: cellAt(1, firstRow+1), values: valuesOf(firstRow + 1), colour: orange},
		}
		ws.appendChart(chart{
			kind:           kind,
			title:          title,
			heightInRows:   10,
			categories:     valuesOf(headingRow),
			categoryFormat: times.headings[0].format,
			series:         pair,
		})
	}
	chartPair(excelize.ColStacked, i18n.Say("Stock of all products"), headingRow+1)
	if w.Problem.HasDueDates() || w.Pooled != nil { // pooled demand is due by the end of the periods
		chartPair(excelize.Col, i18n.Say("Ready against due, all products"), headingRow+1+len(onHandMeasures))
	}
}

// writeStockByProduct shows each product's stock over time. It leaves out the products that are neither made nor held. stocks
// are by product. Each product has one row for each of onHandMeasures, so the table's row i stands for a product and a measure.
func (w planWriter) writeStockByProduct(stocks []plan.Stock) {
	products := content.IndexesWhere(len(stocks), func(product int) bool {
		return w.Selection.KeepsProduct(product) && (stocks[product].Supply != nil || stocks[product].InProgress != nil)
	})
	times := w.timeColumns()
	w.writeReportTable(table{
		name:     i18n.Say("Stock by product").String(),
		tab:      navy,
		headings: append(headings(i18n.Say("Product"), times.meaning), times.headings...),
		rowCount: len(products) * len(onHandMeasures),
		row: func(i int) []cell {
			product := products[i/len(onHandMeasures)]
			measure := onHandMeasures[i%len(onHandMeasures)]
			return slices.Insert(measure.row(stocks[product:product+1], times.spans), 0, text(w.Problem.Products[product].Name))
		},
	}).close()
}

// writeComponentStock writes a row for each component: how much is needed and where that comes from, and then its stock at the
// end of each span of time, without what has yet to be bought. stocks is plan.Stocks of the report's plan.
func (w planWriter) writeComponentStock(stocks []plan.Stock) {
	components := w.Components(stocks)
	if components == nil {
		return
	}
	balance := list.NewComponents(components)
	columns := []list.Column{balance.Component, balance.Source, balance.NeededInAll, balance.OnHand, balance.OnItsWay, balance.ToMakeOrBuy}
	times := w.timeColumns()
	ws := w.writeReportTable(table{
		name:     i18n.Say("Stock of components").String(),
		tab:      navy,
		headings: append(w.listHeadings(columns), times.headings...),
		rowCount: len(components),
		row: func(i int) []cell {
			cells := w.listRow(i, columns)
			for _, span := range times.spans {
				level := amount(components[i].StockWithoutPurchases(span.To).Pieces())
				level.fill = paleGrey
				cells = append(cells, level.alarmingIf(level.number < 0))
			}
			return cells
		},
	})
	ws.row(label(i18n.Say("The shaded columns give the stock at the end of each stretch. Below zero is what must have been bought by then.")).styled(remarkStyle))
	ws.close()
}
