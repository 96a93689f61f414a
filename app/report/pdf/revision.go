package pdf

import (
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
)

// maxChangeRows is how many rows each table of changes has in the report.
const maxChangeRows = 20

// addFinishChanges lists the orders whose finish has moved since the previous plan.
func (w writer) addFinishChanges(summary overview.Change) {
	changes := w.KeptFinishChanges()
	if len(changes) == 0 {
		return
	}
	w.doc.Section(i18n.Say("Changes since the earlier plan"), tableAllowance)
	w.doc.Paragraph(summary.Say()...)
	orders := list.NewFinishChanges(w.Report, changes)
	w.addTableUpTo(maxChangeRows, len(changes),
		bold(orders.Order), orders.Customer, orders.EarlierFinish, orders.Finish, orders.Change, orders.Due, orders.Status)
}

// addLotChanges lists the lots that the shop floor will not find where the previous plan had them.
func (w writer) addLotChanges() {
	var rows []int
	for _, change := range w.KeptLotChanges() {
		if change.New || change.Was.Machine != w.Plan.Lots[change.Lot].Machine {
			rows = append(rows, change.Lot)
		}
	}
	if len(rows) == 0 {
		return
	}
	w.doc.Section(i18n.Say("Lots that are new or on another machine, the soonest first"), tableAllowance)
	lots := list.NewLots(w.Report)
	w.addTable(rows[:min(len(rows), maxChangeRows)], bold(lots.Order), lots.Period, lots.Product, lots.Step, lots.Change)
	w.addOmittedCount(len(rows) - maxChangeRows)
}
