package pdf

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/chart/stockchart"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// addProductStock charts the stock of all products together, and lists the products that are held in the greatest quantity.
// stocks are by product.
func (w writer) addProductStock(stocks []plan.Stock) {
	const maxProducts = 8
	const headingRows = 4 // room for the table's section heading and the gaps around it, as a number of rows
	products := w.productsByPeakStock(stocks)
	if len(products) == 0 {
		return
	}
	shown := min(len(products), maxProducts)
	end := w.Plan.Horizon(w.Problem)
	w.addStockChart(tableHeight(shown) + headingRows*rowAllowance)
	w.doc.Section(i18n.Say("Stock by product, the most held first"), tableHeight(shown))
	w.addTable(products[:shown],
		bold(list.NameColumn(i18n.Say("Product"), func(product int) string { return w.Problem.Products[product].Name })),
		list.QuantityColumn(i18n.Say("Ready by the end"), func(product int) shop.Quantity { return stocks[product].Supply.At(end) }),
		list.QuantityColumn(i18n.Say("Due by the end"), func(product int) shop.Quantity { return stocks[product].Demand.At(end) }),
		list.QuantityColumn(i18n.Say("Finished goods at the end"), func(product int) shop.Quantity { return stocks[product].Finished.At(end) }),
		list.QuantityColumn(i18n.Say("Most finished goods"), func(product int) shop.Quantity { return peakLevel(stocks[product].Finished) }),
		list.QuantityColumn(i18n.Say("Most work in progress"), func(product int) shop.Quantity { return peakLevel(stocks[product].InProgress) }))
	w.addOmittedCount(len(products) - shown)
}

// productsByPeakStock lists the products that are made or held and that the filter keeps, except those that are only components.
// They are sorted by the sum of their peak of finished goods and their peak of work in progress, the greatest first. stocks are by product.
func (w writer) productsByPeakStock(stocks []plan.Stock) (products []int) {
	isComponent := planfacts.UnorderedComponents(w.Problem)
	peaks := make([]shop.Quantity, len(stocks))
	for product, stock := range stocks {
		peaks[product] = peakLevel(stock.Finished) + peakLevel(stock.InProgress)
		isMadeOrHeld := stock.Supply != nil || stock.InProgress != nil
		if isMadeOrHeld && !isComponent[product] && w.Selection.KeepsProduct(product) {
			products = append(products, product)
		}
	}
	slices.SortStableFunc(products, func(a, b int) int { return cmp.Compare(peaks[b], peaks[a]) })
	return products
}

// addStockChart adds one stock chart: the first that stockchart.FilterStocks gives. That is the total of the products that the filter
// keeps or, if it keeps fewer than two products, the chart of the first item that it keeps.
// The chart fills the rest of its page but for heightBelow, which is in the picture's points and is for the table that follows.
func (w writer) addStockChart(heightBelow float32) {
	const minHeight = 300
	charts, _ := stockchart.FilterStocks(stockchart.NewStocks(w.Problem, w.Plan), w.Selection) // the number of items is not needed
	if len(charts) == 0 {
		return
	}
	title := i18n.Say("Stock of all products")
	if w.Selection != nil {
		title = i18n.Say("Stock: {1}", charts[0].Title)
	}
	w.doc.Section(title, minHeight+heightBelow)
	picture := w.doc.PictureForRest()
	picture.Height = max(minHeight, picture.Height-heightBelow)
	charts[0].Draw(picture)
	w.doc.Picture(picture)
}

// peakLevel is the highest level, or zero if none is positive.
func peakLevel(levels plan.Levels) (peak shop.Quantity) {
	for _, level := range levels {
		peak = max(peak, level.Quantity)
	}
	return peak
}

// addComponentStock adds the balance of the first few components, if the plan uses any. stocks are by product.
func (w writer) addComponentStock(stocks []plan.Stock) {
	const maxComponents = 24
	components := w.Components(stocks)
	if components == nil {
		return
	}
	w.doc.Section(i18n.Say("Stock of components"), tableHeight(min(len(components), maxComponents)))
	columns := list.NewComponents(components)
	w.addTableUpTo(maxComponents, len(components), bold(columns.Component), columns.Source,
		columns.NeededInAll, columns.OnHand, columns.OnItsWay, bold(columns.ToMakeOrBuy), columns.LeftAtTheEnd)
}
