package excel

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/list"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
)

// writeDeliveries says when each order is ready, and how late.
func (w planWriter) writeDeliveries() {
	orders := list.NewOrders(w.Problem, w.Measures)
	w.writeList(i18n.Say("Deliveries"), w.KeptOrders(),
		orders.Order, orders.Customer, orders.Products, orders.Quantity, orders.Weight,
		orders.StartOrShort, orders.Finish, orders.Due, orders.Lateness, orders.Status)
}

// writeCompactDeliveries lists the late orders first, each with its reason, and then the others by their finish.
func (w planWriter) writeCompactDeliveries(late []overview.LateOrder) {
	deliveries := w.Measures.Orders
	onTime := slices.DeleteFunc(w.KeptOrders(), func(order int) bool { return deliveries[order].Late() })
	slices.SortStableFunc(onTime, func(a, b int) int { return cmp.Compare(deliveries[a].Finish, deliveries[b].Finish) })
	orders := list.NewLateOrders(w.Report, late)
	orders.Lateness.InDays = true
	orders.Lateness.IsAlarming = nil // the status beside it is enough
	rows := slices.Concat(orders.Rows, onTime)
	w.writeList(i18n.Say("Deliveries"), rows, list.WithData(rows,
		orders.Order, orders.Customer, orders.Products, orders.Quantity,
		orders.Start, orders.Finish, orders.Due, orders.Lateness, orders.DetailedStatus, orders.MainReason)...)
}
