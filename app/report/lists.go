package report

import (
	"prazo/internal/app/report/chart/planfacts"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// Blank is shown in place of a figure or a time that does not exist.
const Blank = i18n.Name("–")

// forWindow gives a column its share of the window's width, and shows its blank cells as a dash. Shares are relative: the shares
// of the columns in use are scaled to fill the table.
func forWindow(column list.Column, share float32) list.Column {
	shown := column
	shown.Share = share
	shown.Text = func(row int) i18n.Value {
		if column.Cell(row).Kind == list.Blank {
			return Blank
		}
		return column.Text(row)
	}
	return shown
}

// withTextWhere returns a column that shows a fixed text in place of the value, in the rows for which applies is true. The rows
// still sort by their values.
func withTextWhere(column list.Column, text i18n.Phrase, applies func(row int) bool) list.Column {
	shown := column
	shown.Text = func(row int) i18n.Value {
		if applies(row) {
			return text
		}
		return column.Text(row)
	}
	return shown
}

// OrderColumns are the columns that the window shows of the list of orders. The last one is the lateness. Each number is the
// column's relative share of the list's width.
func (b *Board) OrderColumns() []list.Column {
	const timeShare = 0.128 // fits a time such as "Wed 30 Dec 15:00" in a window of the default size, with every column in use
	orders := list.NewOrders(b.Problem, b.Measures)
	start := withTextWhere(orders.StartOrShort, i18n.Say("Finished"), func(order int) bool { return b.Finished[order] })
	return []list.Column{
		forWindow(orders.Order, 0.083),
		forWindow(orders.Customer, 0.13),
		forWindow(orders.Products, 0.134),
		forWindow(orders.Quantity, 0.092),
		forWindow(start, timeShare),
		forWindow(orders.Finish, timeShare),
		forWindow(orders.Due, timeShare),
		forWindow(orders.LatenessInWords, 0.177),
	}
}

// PurchaseColumns are the columns that the window shows of the list of the board's Purchases.
func (b *Board) PurchaseColumns() []list.Column {
	purchases := list.NewPurchases(b.Problem, b.Purchases)
	isDue := func(row int) bool { return b.Purchases[row].OrderBy <= b.Problem.Settings.Now }
	return []list.Column{
		forWindow(purchases.Component, 0.19),
		forWindow(purchases.Quantity, 0.095),
		forWindow(withTextWhere(purchases.OrderBy, i18n.Say("Now"), isDue), 0.135),
		forWindow(purchases.Needed, 0.135),
		forWindow(purchases.LeadTime, 0.115),
		forWindow(purchases.ForOrders, 0.33),
	}
}

// PurchaseFilter returns a test of whether the filter keeps a purchase, which is given by its index in Purchases. The filter's
// dates apply to the purchase itself, so the lots that it is for are selected without them.
func (b *Board) PurchaseFilter() func(purchase int) bool {
	undated := b.Only.Filter()
	undated.Dates = filter.Dates{}
	undatedSelection := b.Names().Select(b.Plan, b.Measures, undated)
	return func(purchase int) bool {
		return b.Only.KeepsPurchase(b.Problem, b.Purchases[purchase], undatedSelection)
	}
}

// OrdersOf lists the orders that a purchase, given by its index in Purchases, is for. There is always at least one.
func (b *Board) OrdersOf(purchase int) []int {
	return planfacts.OrdersOf(b.Problem, b.Purchases[purchase])
}

// HasPartTrees reports whether orders have trees of parts to show: components, several work orders for a line, or stock to wait for.
func (b *Board) HasPartTrees() bool {
	return traitsOf(b.Problem).ordersHaveLots && b.Problem.HasWorkOrders()
}

// TreeColumns are the columns that the window shows of an order's parts.
func (b *Board) TreeColumns(parts []plan.Part) []list.Column {
	tree := list.NewParts(b.Problem, parts)
	return []list.Column{
		forWindow(tree.Item, 0.3),
		forWindow(tree.Quantity, 0.09),
		forWindow(tree.Source, 0.17),
		forWindow(tree.StartOrOrderBy, 0.16),
		forWindow(tree.Ready, 0.14),
		forWindow(tree.Needed, 0.14),
	}
}
