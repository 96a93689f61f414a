package excel

import (
	"slices"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// maxDispatchSheets is the most machines, or crews, that get a sheet each. More tabs than this are harder to use than one filter.
const maxDispatchSheets = 40

// writeMachineLists gives each machine its work in order, with a box to tick. Each machine has a sheet of its own, unless there
// are more than maxDispatchSheets. Then they share one sheet, on which each list starts a printed page.
func (w planWriter) writeMachineLists() {
	lots := list.NewLots(w.Report)
	columns := append(w.lotColumns(lots), lots.Done)
	queues := w.RemainingQueues()
	if len(queues) <= maxDispatchSheets {
		for _, machine := range w.machinesInOrder() {
			w.writeMachineList(machine, queues[machine], columns)
		}
		return
	}
	rows := slices.Concat(queues...)
	t := w.listTable(i18n.Say("Dispatch lists"), rows, slices.Insert(columns, 0, lots.Machine)...)
	t.tab = orange
	t.startsPage = func(i int) bool { return w.Plan.Lots[rows[i]].Machine != w.Plan.Lots[rows[i-1]].Machine }
	w.writeReportTable(t).close()
}

// writeMachineList writes one machine's sheet, and below its list what the machine has last finished. queue has the indexes of
// the machine's remaining lots, in the order of work. In a factory, the columns that are empty for all those lots are left out.
func (w planWriter) writeMachineList(machine int, queue []int, columns []list.Column) {
	if w.IsFactory { // with all of a factory's columns, the print would be tiny
		columns = list.WithData(queue, columns...)
	}
	name := i18n.Name(w.Problem.Machines[machine].Name)
	// The prefix keeps a machine called Orders or Máquinas from being read back as that table.
	t := w.listTable(i18n.Say("Dispatch {1}", name), queue, columns...)
	t.title = w.TitleFromNow(i18n.Say("Dispatch list: {1}", name)).String()
	t.tab = orange
	ws := w.writeTableOrNotice(t, i18n.Say("No work is planned on this machine."))
	if lastDone := w.SayLastDone(machine); !lastDone.IsZero() {
		ws.row()
		ws.row(label(lastDone))
	}
	ws.close()
}

// writeCrewLists gives each crew its work, person by person, with a box to tick. Each crew has a sheet of its own, on which each
// person starts a printed page. More than maxDispatchSheets crews share one sheet, on which each crew starts a printed page.
func (w planWriter) writeCrewLists() {
	lots := list.NewLots(w.Report)
	byCrew := w.CrewWork()
	if len(byCrew) > maxDispatchSheets {
		reservations := slices.Concat(byCrew...)
		work := list.NewCrewWork(w.Report, lots, reservations)
		t := w.crewTable(i18n.Say("Work of the crews"), len(reservations), slices.Insert(crewColumns(work), 0, work.Crew))
		t.startsPage = func(i int) bool { return reservations[i].Resource != reservations[i-1].Resource }
		w.writeReportTable(t).close()
		return
	}
	for crew, reservations := range byCrew {
		if !w.Selection.KeepsResource(shop.Resource{Kind: shop.CrewKind, Index: crew}) {
			continue
		}
		// The prefix keeps the sheet from being read back as a table, whatever the crew is called.
		name := i18n.Say("Work of {1}", i18n.Name(w.Problem.Crews[crew].Name))
		t := w.crewTable(name, len(reservations), crewColumns(list.NewCrewWork(w.Report, lots, reservations)))
		t.title = w.TitleFromNow(name).String()
		t.startsPage = func(i int) bool { return reservations[i].Unit != reservations[i-1].Unit }
		w.writeTableOrNotice(t, i18n.Say("No work is planned for this crew.")).close()
	}
}

// crewColumns are the columns of a crew's dispatch list.
func crewColumns(work list.CrewWork) []list.Column {
	return []list.Column{
		work.Person, work.Start, work.End, work.Machine, work.Task, work.Batch, work.Order, work.Period, work.Product,
		work.WorkOrder, work.Step, work.Tool, work.Quantity, work.Status, work.Done,
	}
}

// crewTable returns the table of a list.CrewWork that has rowCount rows. It leaves out the columns that have no data.
func (w planWriter) crewTable(name i18n.Phrase, rowCount int, columns []list.Column) table {
	rows := content.Indexes(rowCount)
	t := w.listTable(name, rows, list.WithData(rows, columns...)...)
	t.tab = blue
	return t
}

// writeCombinedDispatch puts all the dispatch lists on one sheet, where each starts a printed page. Every row names its machine
// or person, for Excel's filter and for a list that goes on to another page.
func (w planWriter) writeCombinedDispatch() {
	dispatch := list.NewCombinedDispatch(w.Report, w.machinesInOrder())
	name := i18n.Say("Dispatch lists")
	t := w.listTable(name, content.Indexes(len(dispatch.Rows)), dispatch.Columns...)
	t.title = w.TitleFromNow(name).String()
	t.tab = orange
	t.startsPage = func(i int) bool { return dispatch.Rows[i].IsHeading() }
	workRow := t.row
	t.row = func(i int) []cell {
		row := dispatch.Rows[i]
		if !row.IsHeading() {
			return workRow(i)
		}
		return []cell{
			text(row.Owner).styled(style{bold: true, size: 11, fontColour: navy, fill: paleGrey, align: "left"}),
			label(row.Summary).styled(style{fontColour: slate, fill: paleGrey, align: "left"}).across(len(dispatch.Columns) - 1),
		}
	}
	w.writeTableOrNotice(t, i18n.Say("No machine has any work here.")).close()
}
