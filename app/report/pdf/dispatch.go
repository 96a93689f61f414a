package pdf

import (
	"io"
	"slices"
	"strings"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// WriteDispatchLists starts a page for each machine and each person that has work. A last page names the machines that have
// none. Letters that no font has are added to missing. If a filter leaves no work at all, nothing is written and the error says
// so.
func WriteDispatchLists(out io.Writer, r *content.Report, missing printing.MissingLetters) error {
	queues := r.RemainingQueues()
	machines := r.KeptMachines()
	if r.AsksOnlyForCrews() {
		queues = nil
		machines = nil
	}
	reservations := slices.Concat(r.CrewWork()...)
	if r.Selection != nil && len(slices.Concat(queues...))+len(reservations) == 0 {
		return r.NoWorkError()
	}
	w := newWriter(r, i18n.Say("Dispatch lists"), missing)
	lots := list.NewLots(r)
	var idle []int
	for _, machine := range machines {
		if len(queues[machine]) == 0 {
			idle = append(idle, machine)
		} else {
			w.addMachineList(lots, machine, queues[machine])
		}
	}
	for ofOnePerson := range content.ConsecutiveGroups(reservations, content.SameUnit) {
		w.addPersonList(lots, ofOnePerson)
	}
	if idle != nil {
		w.doc.NewPage()
		// The page is new, so the section need not ask for any room.
		w.doc.Section(i18n.Say("Machines with no work"), 0)
		w.addTable(idle, list.NameColumn(i18n.Say("Machine"), func(machine int) string { return r.Problem.Machines[machine].Name }))
	}
	return w.doc.Write(out, w.title)
}

// addMachineList starts a page with one machine's list. queue has its remaining lots in order, and must not be empty.
func (w writer) addMachineList(lots list.Lots, machine int, queue []int) {
	w.doc.NewPage()
	w.doc.Section(i18n.Say("Dispatch list: {1}", i18n.Name(w.Problem.Machines[machine].Name)), 0)
	w.doc.Paragraph(w.sayQueue(machine, queue)...)
	crewsOnLines := list.NameColumn(lots.Crew.Title, func(lot int) string { return strings.Join(w.CrewNames(lot), "\n") })
	setupStart := lots.SetupStart.BlankWhere(func(lot int) bool { return w.Setups[lot] == 0 })
	w.addTable(queue,
		w.sequenceColumn(lots, queue), bold(lots.Order), lots.Period, withStatusBelow(lots.Product, lots.Status), lots.WorkOrder, lots.Step,
		lots.Tool, crewsOnLines, bold(lots.Quantity), setupStart, lots.Start, lots.End, lots.Due, lots.Pinned, lots.Done)
}

// sayQueue says what time a machine's list covers, and what the machine has last finished. queue has the machine's remaining lots
// in order, and must not be empty.
func (w writer) sayQueue(machine int, queue []int) []i18n.Phrase {
	settings := w.Problem.Settings
	start := max(settings.Now, w.Plan.Lots[queue[0]].SetupStart)
	var end shop.Time // on an unlimited machine, the last lot to start may not be the last to end
	for _, lot := range queue {
		end = max(end, w.Plan.Lots[lot].End)
	}
	sentences := []i18n.Phrase{i18n.Say("From {1} to {2} · Lots: {3}", settings.SayPoint(start), settings.SayPoint(end), i18n.Count(len(queue)))}
	if lastDone := w.SayLastDone(machine); !lastDone.IsZero() {
		sentences = append(sentences, lastDone)
	}
	return sentences
}

// sequenceColumn numbers the lots of a machine's queue, which must not be empty. On a batching machine it numbers the batches instead.
// All of such a machine's lots are in w.Batches, so testing the first is enough. Only the first lot of a batch shows the number,
// since printing.Document.Table keeps a row whose first cell is empty together with the row above.
func (w writer) sequenceColumn(lots list.Lots, queue []int) list.Column {
	if _, isBatched := w.Batches[queue[0]]; isBatched {
		return bold(lots.Batch.BlankWhere(func(lot int) bool { return w.Batches[lot].Lots[0] != lot }))
	}
	position := make(map[int]i18n.Count, len(queue))
	for i, lot := range queue {
		position[lot] = i18n.Count(i + 1)
	}
	return list.TextColumn(i18n.Say("No."), func(lot int) i18n.Value { return position[lot] })
}

// addPersonList starts a page with one person's dispatch list, so that each person can take their own page. The reservations
// must all be that person's, and there must be at least one. lots is list.NewLots of the report. A person who is the whole crew
// gets no number in the title.
func (w writer) addPersonList(lots list.Lots, reservations []plan.Reservation) {
	crewIndex := reservations[0].Resource.Index
	crew := w.Problem.Crews[crewIndex]
	title := i18n.Say("Work of {1}", i18n.Name(crew.Name))
	if w.CrewSize(crewIndex) != 1 {
		title = i18n.Say("Work of {1}: person {2}", i18n.Name(crew.Name), i18n.Count(reservations[0].Unit+1))
	}
	w.doc.NewPage()
	// The page is new, so the section need not ask for any room.
	w.doc.Section(w.TitleFromNow(title), 0)
	if len(crew.Shifts) > 1 {
		w.doc.Paragraph(i18n.Say("When the shift changes, whoever takes over goes on with this list."))
	}
	work := list.NewCrewWork(w.Report, lots, reservations)
	w.addTable(content.Indexes(len(reservations)),
		work.Start, work.End, bold(work.Machine), withStatusBelow(work.Task, work.Status), work.Batch, bold(work.Order), work.Period,
		work.Product, work.WorkOrder, work.Step, work.Tool, bold(work.Quantity), work.Done)
}
