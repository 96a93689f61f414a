package pdf

import (
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// addShortages lists the demand that is not met on time. The explanation is about the whole plan, so a filtered report leaves it out.
func (w writer) addShortages() {
	const maxRows = 40
	p := w.Problem
	shortages := slices.DeleteFunc(slices.Clone(w.Measures.Shortages), func(shortage plan.Shortage) bool {
		return !w.Selection.KeepsProduct(shortage.Product) || !w.Selection.OverlapsDates(p.Periods[shortage.Period].Span)
	})
	if len(shortages) == 0 {
		return
	}
	w.doc.Section(i18n.Say("Demand that is not met on time"), tableAllowance)
	if explanation := w.Shortfall(p); explanation != nil && w.Selection == nil {
		// The first sentence would list the shortages, as the table below does, so a shorter one replaces it.
		explanation[0] = i18n.Say("Demand is short by {1} in all.", i18n.Number(w.Measures.Short.Pieces()))
		w.doc.Warning(explanation...)
	}
	w.addTableUpTo(maxRows, len(shortages),
		bold(list.NameColumn(i18n.Say("Product"), func(row int) string { return p.Products[shortages[row].Product].Name })),
		list.NameColumn(i18n.Say("Period"), func(row int) string { return p.Periods[shortages[row].Period].Name }),
		list.QuantityColumn(i18n.Say("Short when due"), func(row int) shop.Quantity { return shortages[row].Quantity }))
}

// A balanceRow is one of the three rows of a product's inventory balance.
type balanceRow struct {
	product    string // only in the product's first row
	figure     i18n.Phrase
	byPeriod   []shop.Quantity
	opening    shop.Quantity
	hasOpening bool
}

// addProduction adds the inventory balance of each product's finished goods: a row each for production, demand and closing
// stock, with a column for each period. The periods are cut into tables of periodsPerTable, and only the first maxProducts
// products are shown. It adds nothing for a problem without periods.
func (w writer) addProduction() {
	const periodsPerTable, maxProducts, rowsPerProduct = 8, 24, 3
	if w.Pooled == nil {
		return
	}
	var rows []balanceRow
	for _, flow := range w.Pooled.Flows {
		if flow.IsLastStep {
			rows = append(rows,
				balanceRow{product: w.Problem.Products[flow.Product].Name, figure: i18n.Say("Production"), byPeriod: flow.Made},
				balanceRow{figure: i18n.Say("Demand"), byPeriod: flow.Taken},
				balanceRow{figure: i18n.Say("Closing stock"), byPeriod: flow.ClosingStock(), opening: flow.Opening, hasOpening: true})
		}
	}
	periods := w.KeptPeriods()
	if len(rows) == 0 || len(periods) == 0 {
		return
	}
	w.doc.Section(i18n.Say("Finished goods by period"), tableAllowance)
	for tablePeriods := range slices.Chunk(periods, periodsPerTable) {
		w.addTable(content.Indexes(min(len(rows), rowsPerProduct*maxProducts)), w.balanceColumns(rows, tablePeriods)...)
	}
	w.addOmittedCount(len(rows)/rowsPerProduct - maxProducts)
}

// balanceColumns returns the columns of a table of inventory balances: the product, the figure's name, and one column for each of
// some periods, of which there must be at least one. The opening stock is shown only beside the problem's first period.
func (w writer) balanceColumns(rows []balanceRow, periods []int) []list.Column {
	columns := []list.Column{
		bold(list.NameColumn(i18n.Say("Product"), func(row int) string { return rows[row].product })),
		list.TextColumn(i18n.Say("Figure"), func(row int) i18n.Value { return rows[row].figure }),
	}
	if periods[0] == 0 {
		opening := list.QuantityColumn(i18n.Say("Opening"), func(row int) shop.Quantity { return rows[row].opening })
		columns = append(columns, opening.BlankWhere(func(row int) bool { return !rows[row].hasOpening }))
	}
	for _, period := range periods {
		title := i18n.Say("{1}", i18n.Name(w.Problem.Periods[period].Name))
		column := list.QuantityColumn(title, func(row int) shop.Quantity { return rows[row].byPeriod[period] })
		column.IsAlarming = func(row int) bool { return rows[row].byPeriod[period] < 0 }
		columns = append(columns, column)
	}
	return columns
}
