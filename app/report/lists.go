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

// forWindow gives a column its share of the window's width, and shows its blank cells as a dash.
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

// withWordWhere has the window show a word in place of the value in some rows. The rows still sort by their values.
func withWordWhere(column list.Column, word i18n.Phrase, applies func(row int) bool) list.Column {
	shown := column
	shown.Text = func(row int) i18n.Value {
		if applies(row) {
			return word
		}
		return column.Text(row)
	}
	return shown
}

// OrderColumns are those that the window shows of the list of orders.
func (b *Board) OrderColumns() []list.Column {
	orders := list.NewOrders(b.Problem, b.Measures)
	start := withWordWhere(orders.StartOrShort, i18n.Say("Finished"), func(order int) bool { return b.Finished[order] })
	return []list.Column{
		forWindow(orders.Order, 0.09),
		forWindow(orders.Customer, 0.14),
		forWindow(orders.Products, 0.15),
		forWindow(orders.Quantity, 0.1),
		forWindow(start, 0.125),
		forWindow(orders.Finish, 0.125),
		forWindow(orders.Due, 0.125),
		forWindow(orders.LatenessInWords, 0.185),
	}
}

// PurchaseColumns are those that the window shows of the list of the board's Purchases.
func (b *Board) PurchaseColumns() []list.Column {
	purchases := list.NewPurchases(b.Problem, b.Purchases)
	isDue := func(row int) bool { return b.Purchases[row].OrderBy <= b.Problem.Settings.Now }
	return []list.Column{
		forWindow(purchases.Component, 0.19),
		forWindow(purchases.Quantity, 0.095),
		forWindow(withWordWhere(purchases.OrderBy, i18n.Say("Now"), isDue), 0.135),
		forWindow(purchases.Needed, 0.135),
		forWindow(purchases.LeadTime, 0.115),
		forWindow(purchases.ForOrders, 0.33),
	}
}

// PurchaseFilter returns a test of whether the filter keeps a purchase, which is given by its index in Purchases.
func (b *Board) PurchaseFilter() func(purchase int) bool {
	undated := b.Only.Filter()
	undated.Dates = filter.Dates{}
	anyTime := b.Names().Select(b.Plan, b.Measures, undated)
	return func(purchase int) bool { return b.Only.KeepsPurchase(b.Problem, b.Purchases[purchase], anyTime) }
}

// OrdersOf lists the orders that a purchase is for.
func (b *Board) OrdersOf(purchase int) []int {
	return planfacts.OrdersOf(b.Problem, b.Purchases[purchase])
}

// HasPartTrees reports whether orders have trees of parts to show: components, several work orders for a line, or stock to wait for.
func (b *Board) HasPartTrees() bool { return !b.Problem.SizesLots() && b.Problem.HasWorkOrders() }

// TreeColumns are those that the window shows of an order's parts.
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
