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
		d := rewriting(progress)
		for _, row := range pooled {
			d.set(row, d.column("Done"), whole(0))
			d.clear(row, "Scrap")
		}
		m.put(progressName, d.done())
		m.note(i18n.Say("the export's stock takes the place of the pieces that Progress had for no order"))
	default:
		m.keepShipped(r.tables[ordersTable])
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

// keepShipped sums the lines that are gone into a closed one for each product, which tomorrow is itself such a line.
// An order with rows in Progress needs none, since those go with it.
func (m *Merger) keepShipped(orders *table) {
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
	d := rewriting(orders)
	name := i18n.Say("Shipped").Sense("an order's name").String()
	for _, product := range products {
		row := d.addRow()
		d.set(row, d.column("Order"), text(name))
		d.set(row, d.column("Product"), text(product))
		d.set(row, d.column("Quantity"), amount(shipped[product]))
		d.set(row, d.column("Status"), text("closed"))
	}
	m.put(ordersTable, d.done())
	m.note(i18n.Say("the lines that are gone are taken as shipped, and stay summed in the closed order {1} until the stock is counted anew", quote(name)))
}
