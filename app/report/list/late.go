package list

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
)

// LateOrders is the list of Orders with the reasons why some are late. A row is an index into the problem's orders.
type LateOrders struct {
	Orders
	Rows []int // the late orders, the worst first

	// OrderAndCustomer joins two columns for a narrow page.
	OrderAndCustomer Column
	// ProductsLatestFirst is Products, beginning with the product of the order's latest line.
	ProductsLatestFirst Column
	// MainReason is blank for an order that is on time.
	MainReason Column
}

// NewLateOrders defines the list for the late orders of a report's Overview.
func NewLateOrders(r *content.Report, late []overview.LateOrder) LateOrders {
	l := LateOrders{Orders: NewOrders(r.Problem, r.Measures)}
	byOrder := map[int]*overview.LateOrder{}
	for i := range late {
		l.Rows = append(l.Rows, late[i].Order)
		byOrder[late[i].Order] = &late[i]
	}
	isOnTime := func(order int) bool { return byOrder[order] == nil }
	l.OrderAndCustomer = TextColumn(l.Order.Title, func(order int) i18n.Value {
		if l.Customer.Cell(order).IsEmpty() {
			return l.Order.Text(order)
		}
		return i18n.Say("{1} · {2}", l.Order.Text(order), l.Customer.Text(order))
	})
	l.ProductsLatestFirst = TextColumn(l.Products.Title, func(order int) i18n.Value { return byOrder[order].Products }).BlankWhere(isOnTime)
	l.MainReason = TextColumn(i18n.Say("Main reason"), func(order int) i18n.Value { return byOrder[order].Reason }).BlankWhere(isOnTime)
	return l
}

// Worst gives the indexes of the maxRows latest orders, or of all the late orders if there are no more, and a title that suits them.
func (l LateOrders) Worst(maxRows int) (rows []int, title i18n.Phrase) {
	if len(l.Rows) <= maxRows {
		return l.Rows, i18n.Say("Late orders")
	}
	return l.Rows[:maxRows], i18n.Say("The {1} worst orders", i18n.Count(maxRows))
}
