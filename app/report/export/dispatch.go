package export

import (
	"slices"

	"prazo/internal/core/i18n"
)

// Past this many machines, a tab for each is harder to use than one filter.
const mostDispatchSheets = 40

// dispatchLists give each machine its work in order, with a box to tick.
func (r report) dispatchLists() {
	columns := append(r.workColumns(), tickColumn())
	if len(r.p.Machines) > mostDispatchSheets {
		lots := slices.Concat(r.toDo()...)
		l := lotListing(i18n.Say("Dispatch lists"), slices.Insert(columns, 0, r.machineColumn()), lots)
		l.tab = orange
		l.newPage = func(i int) bool { return r.Plan.Lots[lots[i]].Machine != r.Plan.Lots[lots[i-1]].Machine }
		r.list(l).close()
		return
	}
	queues := r.toDo()
	for _, m := range r.keptMachines() {
		// The prefix keeps a machine called Orders or Máquinas from being read back as that table.
		machine, queue := i18n.Name(r.p.Machines[m].Name), queues[m]
		own := columns
		if r.isFactory { // with all its columns, the print would be tiny
			own = withData(queue, columns)
		}
		l := lotListing(i18n.Say("Dispatch {1}", machine), own, queue)
		l.title = r.fromNow(i18n.Say("Dispatch list: {1}", machine)).String()
		l.tab = orange
		pg := r.list(l)
		if len(queue) == 0 {
			pg.row(label(i18n.Say("No work is planned on this machine.")))
		}
		if done := r.lastDone(m); !done.IsZero() {
			pg.row()
			pg.row(label(done))
		}
		pg.close()
	}
}

func tickColumn() lotColumn {
	return lotColumn{i18n.Say("Done"), func(int) cell { return text("☐").with(look{align: "center"}) }}
}
