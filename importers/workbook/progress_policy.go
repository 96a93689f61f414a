package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A progressPolicy decides what becomes of reported pieces that have no single open line. Without periods, pieces
// count only for their own order. With periods, they are stock for any order.
type progressPolicy interface {
	// addOrderless adds the report of a row that names no order.
	addOrderless(row int, r shop.ProgressReport)
	// addForClosedLine adds a report for a line that is closed or delivered.
	addForClosedLine(row int, r shop.ProgressReport, line shop.Line)
	// warnOfSharedRow is called for a row that fits several lines of its order.
	warnOfSharedRow(row, product int)
	// namesGoneOrder reports whether a row's pieces are lost because its order has no open line.
	namesGoneOrder(row int) bool
}

// orderProgress is the progressPolicy for a problem without periods.
type orderProgress struct{ *progressTable }

func (t orderProgress) addOrderless(row int, r shop.ProgressReport) {
	if r.All || r.Done+r.Scrap > 0 {
		t.Columns["Done"].Warn(row, i18n.Say("these pieces are for no order, and do not count; give the Order, or put them in Stock"))
	}
	t.addSetupOnly(row, r)
}

func (t orderProgress) addForClosedLine(row int, r shop.ProgressReport, _ shop.Line) {
	orders := t.Columns["Order"]
	orders.WarnOnce("closed", row, i18n.Say("this line of order {1} is closed or delivered, so its pieces do not count; the same goes for any other such row", orders.Quote(row)))
	t.addSetupOnly(row, r)
}

func (t orderProgress) warnOfSharedRow(row, product int) {
	orders := t.Columns["Order"]
	name := orders.At(row).Text
	orders.WarnOnce("shared "+name, row, i18n.Say("order {1} has several lines for {2}, which take the pieces in turn; the column Line can say which",
		i18n.Name(name), i18n.Name(t.p.Products[product].Name)))
}

func (t orderProgress) namesGoneOrder(row int) bool {
	orders := t.Columns["Order"]
	order, known := t.orders.Find(orders, row)
	hasOpenLine := known && slices.ContainsFunc(t.lines.LinesOfOrder[order], t.orderBook.isOpen)
	return orders.IsFilled(row) && !hasOpenLine
}

// pooledProgress is the progressPolicy for a problem with periods.
type pooledProgress struct{ *progressTable }

func (t pooledProgress) addOrderless(row int, r shop.ProgressReport) {
	if r.All {
		t.Columns["Done"].Warn(row, i18n.Say("without an Order, all is no quantity, so these pieces do not count; write how many were made"))
	}
	t.addWithoutOrder(row, r)
}

// addForClosedLine keeps the pieces, which either went out with what was shipped or are still in stock.
func (t pooledProgress) addForClosedLine(row int, r shop.ProgressReport, line shop.Line) {
	if r.All {
		r.Done = line.Quantity + line.Delivered
	}
	t.addWithoutOrder(row, r)
}

// warnOfSharedRow does nothing, since it does not matter which line pooled pieces are reported for.
func (pooledProgress) warnOfSharedRow(int, int) {}

// namesGoneOrder is false, since what was made counts whatever has become of its order.
func (t pooledProgress) namesGoneOrder(row int) bool {
	t.orders.Find(t.Columns["Order"], row) // for any warning about the name's spelling
	return false
}
