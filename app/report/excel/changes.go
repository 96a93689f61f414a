package excel

import (
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
)

// writeChangedDates lists the orders whose finish has moved, for whoever talks to the customers.
func (w planWriter) writeChangedDates() {
	if !w.ComparesFinishes {
		return
	}
	changes := w.KeptFinishChanges()
	orders := list.NewFinishChanges(w.Report, changes)
	t := w.listTable(i18n.Say("Changed dates"), content.Indexes(len(changes)),
		orders.Order, orders.Customer, orders.EarlierFinish, orders.Finish, orders.LaterBy, orders.Due, orders.Status)
	noChanges := content.SayFinishChanges(nil, w.Measures)
	w.writeTableOrNotice(t, noChanges).close()
}

// writeWhatMoved lists the lots that are new, or have another machine, quantity or end.
func (w planWriter) writeWhatMoved() {
	if !w.Revision.HasEarlier {
		return
	}
	changes := w.KeptLotChanges()
	lots := list.NewLotChanges(w.Report, changes)
	rows := content.Indexes(len(changes))
	t := w.listTable(i18n.Say("What moved"), rows, list.WithData(rows,
		lots.Order, lots.Period, lots.Product, lots.WorkOrder, lots.Step, lots.Change, lots.EarlierMachine, lots.Machine,
		lots.EarlierQuantity, lots.Quantity, lots.EarlierEnd, lots.End, lots.LaterBy)...)
	w.writeTableOrNotice(t, i18n.Say("No lot has moved.")).close()
}
