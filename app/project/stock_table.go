package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// withStock changes the Stock table so that it holds the stock and the deliveries of p. origins are the table's rows as
// they were read. Rows are corrected in place where possible, so that the planner's own columns stay.
func withStock(tables []sheet.Table, p *shop.Problem, origins []workbook.StockRow) []sheet.Table {
	entries := stockEntries(p)
	unwritten := map[stockKey]shop.Quantity{} // the quantities of p that no row holds yet
	for _, entry := range entries {
		unwritten[stockKeyOf(entry)] += entry.Quantity
	}
	if index := edit.Find(tables, "Stock"); index >= 0 {
		tables = edit.WithTableAt(tables, index, correctStockRows(tables[index], origins, unwritten))
	}
	var added [][]edit.Field
	for _, entry := range entries {
		key := stockKeyOf(entry)
		if unwritten[key] <= 0 {
			continue
		}
		// Only materials ever gain stock, so a new row needs no Step.
		row := []edit.Field{textField("Product", p.ItemName(entry.Item)), quantityField(unwritten[key])}
		if entry.At > 0 { // a delivery, and not stock on hand
			row = append(row, pointField(p, "Available", entry.At))
		}
		added = append(added, row)
		unwritten[key] = 0
	}
	return edit.WithRows(tables, "Stock", added)
}

// A stockKey identifies the rows of Stock whose quantities add up.
type stockKey struct {
	item      shop.Item
	step      int
	available shop.Time // zero for stock on hand
}

func stockKeyOf(row workbook.StockRow) stockKey {
	return stockKey{item: row.Item, step: row.Step, available: row.At}
}

// correctStockRows shares the unwritten quantities among the existing rows of Stock, and subtracts from unwritten what
// it has placed. It fills the last rows first, each up to its old quantity, so that stock that was used comes off the
// first rows. Only the first row of an item's stock on hand may grow. A delivery that is used up loses its row.
func correctStockRows(stock sheet.Table, origins []workbook.StockRow, unwritten map[stockKey]shop.Quantity) sheet.Table {
	firstRow := map[stockKey]int{}
	for _, origin := range slices.Backward(origins) { // Backwards, so that the first row of a key is stored last.
		firstRow[stockKeyOf(origin)] = origin.Row
	}
	rows := edit.NewRows(stock)
	for _, origin := range slices.Backward(origins) {
		key := stockKeyOf(origin)
		isDelivery := origin.At > 0
		quantity := unwritten[key]
		if isDelivery || origin.Row != firstRow[key] {
			quantity = min(quantity, origin.Quantity)
		}
		unwritten[key] -= quantity
		if isDelivery && quantity == 0 {
			rows.Remove(origin.Row)
		} else if quantity != origin.Quantity {
			rows.Set(origin.Row, quantityField(quantity))
		}
	}
	return rows.Table()
}

// stockEntries lists the stock on hand, even if it is zero, and each delivery, for every step and every material.
// The entries' Row is not set.
func stockEntries(p *shop.Problem) (entries []workbook.StockRow) {
	add := func(item shop.Item, step int, onHand shop.Quantity, deliveries []shop.Receipt) {
		for _, receipt := range append([]shop.Receipt{{Quantity: onHand}}, deliveries...) {
			entries = append(entries, workbook.StockRow{Item: item, Step: step, Receipt: receipt})
		}
	}
	for i, product := range p.Products {
		for s, step := range product.Steps {
			add(shop.Item{Index: i}, s, step.Stock, step.Receipts)
		}
	}
	for i, material := range p.Materials {
		add(shop.Item{Index: i, Bought: true}, 0, material.Stock, material.Receipts)
	}
	return entries
}
