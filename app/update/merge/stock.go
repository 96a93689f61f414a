package merge

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
	"prazo/internal/importers/workbook"
)

// balanceStock keeps the stock right in a workbook with periods, where pieces that Progress reports for no order count as
// stock. A new count of the stock already includes those pieces, so they are cleared. Without a new count, the lines that are
// gone must still take their pieces out of the stock. If the export has its own Progress, that table is up to date, and nothing
// is changed.
func (m *merger) balanceStock() {
	merged := workbook.NewSurvey(m.Tables)
	progress, orders := merged.Tables[schema.ProgressTable], merged.Tables[schema.OrdersTable]
	if merged.Tables[schema.PeriodsTable] == nil || progress == nil || orders == nil {
		return
	}
	var pooled []int // the rows with finished pieces for no order; a row with Started is still under way
	for row := range progress.DataRows() {
		done, _ := progress.Columns["Done"].PeekQuantity(row)
		if done > 0 && !progress.Columns["Order"].IsFilled(row) && !progress.Columns["Started"].IsFilled(row) {
			pooled = append(pooled, row)
		}
	}
	if pooled == nil || m.supplies(schema.ProgressTable) {
		return
	}
	isRecounted := m.supplies(schema.StockTable) && !slices.Equal(stockRowKeys(m.today), stockRowKeys(m.old))
	if !isRecounted {
		m.addShippedLines(orders)
		return
	}
	editor := editTable(progress)
	for _, row := range pooled {
		editor.set(row, editor.column("Done"), values.IntCell(0))
		editor.clear(row, "Scrap")
	}
	m.replaceTable(schema.ProgressTable, editor.result())
	m.note(i18n.Say("the export's stock takes the place of the pieces that Progress had for no order"))
}

// stockRowKeys returns a sorted key for each row of Stock, so that two counts can be compared.
func stockRowKeys(s *workbook.Survey) (keys []string) {
	t := s.Tables[schema.StockTable]
	if t == nil {
		return nil
	}
	for row := range t.DataRows() {
		keys = append(keys, nameKey(t, "Product", row)+"\x00"+t.Columns["Step"].At(row).Text+"\x00"+t.Columns["Quantity"].At(row).Text)
	}
	slices.Sort(keys)
	return keys
}

// addShippedLines takes the order lines that today's export lacks as shipped. With periods, Stock still counts their pieces,
// and only closed lines are deducted from it, so this adds one closed line for each product to the merged table Orders.
// Tomorrow's export will lack that line too, so the sum carries over from day to day until the stock is counted anew.
func (m *merger) addShippedLines(orders *tabular.Table) {
	products, shipped := m.shippedWithGoneLines()
	if products == nil {
		return
	}
	editor := editTable(orders)
	name := i18n.Say("Shipped").Sense("an order's name").String()
	for _, product := range products {
		row := editor.addRow()
		editor.set(row, editor.column("Order"), sheet.TextCell(name))
		editor.set(row, editor.column("Product"), sheet.TextCell(product))
		editor.set(row, editor.column("Quantity"), values.QuantityCell(shipped[product]))
		editor.set(row, editor.column("Status"), sheet.TextCell("closed"))
	}
	m.replaceTable(schema.OrdersTable, editor.result())
	m.note(i18n.Say("the lines that are gone are taken as shipped, and stay summed in the closed order {1} until the stock is counted anew", spelling.Quote(name)))
}

// shippedWithGoneLines sums, by product, the quantities of the old lines that today's export lacks. Of a cancelled line, only what
// was delivered counts. An order with rows in Progress is left out, because the merge drops those rows, which takes its pieces
// out of stock. products lists the products whose sum is above zero, in the order of the old rows. The old tables must have Progress.
func (m *merger) shippedWithGoneLines() (products []string, shipped map[string]shop.Quantity) {
	orders, progress := m.old.Tables[schema.OrdersTable], m.old.Tables[schema.ProgressTable]
	reported := map[string]bool{}
	for row := range progress.DataRows() {
		reported[nameKey(progress, "Order", row)] = true
	}
	shipped = map[string]shop.Quantity{}
	lines, rows := orderLines(m.old)
	for i, line := range lines {
		if m.lines.newLineOf[i] != byname.Unknown || reported[spelling.CodeKey(line.Order)] {
			continue
		}
		if values.StatusOf(orders.Columns["Status"].At(rows[i]).Text) == values.Cancelled {
			line.Quantity, _ = orders.Columns["Delivered"].PeekQuantity(rows[i])
		}
		if shipped[line.Product] == 0 && line.Quantity > 0 {
			products = append(products, line.Product)
		}
		shipped[line.Product] += line.Quantity
	}
	return products, shipped
}
