package excel

import (
	"cmp"

	"prazo/internal/app/report/content"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// writeProduction writes the inventory balance after each step, by period: the opening stock, plus what is made, less what the
// next step or the demand takes. It writes nothing for a problem without periods.
func (w planWriter) writeProduction() {
	if w.Pooled == nil {
		return
	}
	var rows [][]cell
	for _, flow := range w.Pooled.Flows {
		rows = append(rows, w.flowRows(flow)...)
	}
	titles := headings(i18n.Say("Product"), i18n.Say("Step"), i18n.Say("Operation"), i18n.Say("Figure"), i18n.Say("Opening"))
	w.writeReportTable(table{
		name:     i18n.Say("Production by period").String(),
		tab:      navy,
		headings: append(titles, w.timeColumns().headings...),
		rowCount: len(rows),
		row:      func(i int) []cell { return rows[i] },
	}).close()
}

// flowRows returns the rows of writeProduction for one step: production, what is taken, the closing stock, and any shortfall.
// Each has a cell for every period that the filter keeps. A negative stock and a shortfall are marked as alarming.
func (w planWriter) flowRows(flow content.Flow) [][]cell {
	product := w.Problem.Products[flow.Product]
	step := product.Steps[flow.Step]
	periods := w.KeptPeriods()
	isNegative := func(q shop.Quantity) bool { return q < 0 }
	isPositive := func(q shop.Quantity) bool { return q > 0 }
	// row makes one row of the sheet. figure is its name, such as Production, and opening is its cell in the column Opening.
	row := func(figure i18n.Phrase, opening cell, byPeriod []shop.Quantity, isAlarming func(shop.Quantity) bool) []cell {
		cells := []cell{text(product.Name), number(float64(step.Number), "0"), text(step.Name), label(figure), opening}
		for _, period := range periods {
			cells = append(cells, amount(byPeriod[period].Pieces()).alarmingIf(isAlarming(byPeriod[period])))
		}
		return cells
	}

	closing := flow.ClosingStock()
	opening := flow.Opening
	if len(periods) > 0 && periods[0] > 0 { // the filter leaves out the first periods
		opening = closing[periods[0]-1]
	}
	stockRow := row(i18n.Say("Closing stock"), amount(opening.Pieces()), closing, isNegative)
	for i := range stockRow {
		stockRow[i].fill = cmp.Or(stockRow[i].fill, paleGrey) // an alarming cell keeps its own fill
	}
	taken := i18n.Say("Used by the next step")
	if flow.IsLastStep {
		taken = i18n.Say("Demand")
	}
	rows := [][]cell{row(i18n.Say("Production"), cell{}, flow.Made, isNegative), row(taken, cell{}, flow.Taken, isNegative), stockRow}
	if flow.HasShortfall() {
		rows = append(rows, row(i18n.Say("Short when due"), cell{}, flow.Short, isPositive))
	}
	return rows
}
