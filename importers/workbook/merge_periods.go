package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// balanceStock keeps the stock right with periods, where the pieces of Progress that have no order are part of it.
// A new count of the stock has those in it already. Without one, the lines that are gone must take theirs along.
func (m *Merger) balanceStock() {
	r := surveyed(m.Tables)
	progress := r.tables[progressName]
	if r.tables[periodsTable] == nil || progress == nil || r.tables[ordersTable] == nil {
		return
	}
	var pooled []int
	for row := range progress.rows() {
		if done, _ := progress.columns["Done"].peek(row); done > 0 && !filled(progress.columns["Order"].at(row)) && !filled(progress.columns["Started"].at(row)) {
			pooled = append(pooled, row)
		}
	}
	switch {
	case pooled == nil || m.Supplies(progressName):
	case m.Supplies(stockTable) && !slices.Equal(m.today.stockCount(), m.old.stockCount()):
		editor := editTable(progress)
		for _, row := range pooled {
			editor.set(row, editor.column("Done"), whole(0))
			editor.clear(row, "Scrap")
		}
		m.replaceTable(progressName, editor.result())
		m.note(i18n.Say("the export's stock takes the place of the pieces that Progress had for no order"))
	default:
		m.addShippedLines(r.tables[ordersTable])
	}
}

func (r *reader) stockCount() (rows []string) {
	if t := r.tables[stockTable]; t != nil {
		for row := range t.rows() {
			rows = append(rows, codeKey(t.columns["Product"].at(row).Text)+"\x00"+t.columns["Step"].at(row).Text+"\x00"+t.columns["Quantity"].at(row).Text)
		}
	}
	slices.Sort(rows)
	return rows
}

// addShippedLines sums the lines that are gone into a closed one for each product, which tomorrow is itself such a line.
// An order with rows in Progress needs none, since those go with it.
func (m *Merger) addShippedLines(orders *table) {
	old, progress, reported := m.old.tables[ordersTable], m.old.tables[progressName], map[string]bool{}
	for row := range progress.rows() {
		reported[codeKey(progress.columns["Order"].at(row).Text)] = true
	}
	var products []string
	shipped := map[string]shop.Quantity{}
	lines, rows := m.old.namedLines()
	for i, line := range lines {
		if m.lines.found[i] != unknown || reported[codeKey(line.Order)] {
			continue
		}
		if StatusOf(old.columns["Status"].at(rows[i]).Text) == Cancelled {
			line.Quantity, _ = old.columns["Delivered"].peek(rows[i])
		}
		if shipped[line.Product] == 0 && line.Quantity > 0 {
			products = append(products, line.Product)
		}
		shipped[line.Product] += line.Quantity
	}
	if products == nil {
		return
	}
	editor := editTable(orders)
	name := i18n.Say("Shipped").Sense("an order's name").String()
	for _, product := range products {
		row := editor.addRow()
		editor.set(row, editor.column("Order"), text(name))
		editor.set(row, editor.column("Product"), text(product))
		editor.set(row, editor.column("Quantity"), amount(shipped[product]))
		editor.set(row, editor.column("Status"), text("closed"))
	}
	m.replaceTable(ordersTable, editor.result())
	m.note(i18n.Say("the lines that are gone are taken as shipped, and stay summed in the closed order {1} until the stock is counted anew", quote(name)))
}
