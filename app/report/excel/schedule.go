package excel

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
)

// writeSchedule lists every lot by the start of its setup. In a compact workbook it also says what has moved.
func (w planWriter) writeSchedule() {
	rows := slices.DeleteFunc(slices.Concat(w.Queues...), func(lot int) bool { return !w.Selection.KeepsLot(lot) })
	slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(w.Plan.Lots[a].SetupStart, w.Plan.Lots[b].SetupStart) })
	lots := list.NewLots(w.Report)
	columns := slices.Insert(w.lotColumns(lots), 0, lots.Machine)
	if w.Compact {
		columns = list.WithData(rows, append(columns, lots.Change)...)
	}
	w.writeList(i18n.Say("Schedule"), rows, columns...)
}

// lotColumns returns the columns that say what a lot is and when it is made, for the schedule and the dispatch lists.
// A column is left out if it is empty for every lot of the plan.
func (w planWriter) lotColumns(lots list.Lots) []list.Column {
	var columns []list.Column
	// A plan with no lots keeps every column, so those that cannot apply to the problem are never added.
	addIf := func(applies bool, more ...list.Column) {
		if applies {
			columns = append(columns, more...)
		}
	}
	addIf(w.IsFactory, lots.Batch)
	columns = append(columns, lots.Order, lots.Period, lots.Product)
	addIf(w.IsFactory, lots.ComponentOf, lots.WorkOrderNumber)
	columns = append(columns, lots.StepNumber, lots.StepName, lots.Tool)
	addIf(w.IsFactory, lots.Crew)
	columns = append(columns, lots.Quantity, lots.SetupStart, lots.Start, lots.End, lots.Setup, lots.Run, lots.Due, lots.Pinned)
	addIf(w.Problem.Settings.Now != 0 || w.Problem.HasProgress(), lots.Status)
	return list.WithData(content.Indexes(len(w.Plan.Lots)), columns...)
}

// writeWorkDone lists the steps at which some pieces are already done. A plan with no such progress gets no sheet.
func (w planWriter) writeWorkDone() {
	if len(w.Completed) == 0 {
		return
	}
	completed := w.KeptCompleted()
	work := list.NewCompletedWork(w.Report, completed)
	rows := content.Indexes(len(completed))
	w.writeList(i18n.Say("Work done"), rows, list.WithData(rows,
		work.Order, work.Product, work.WorkOrder, work.Step, work.Machine,
		work.GoodPieces, work.Scrap, work.LeftToMake, work.LastReport, work.KnownFrom)...)
}
