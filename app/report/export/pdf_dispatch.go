package export

import (
	"io"
	"slices"
	"strings"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// printDispatchLists starts a page for each machine that has work, then come the crews, and a last page names the other machines.
func (r outcome) printDispatchLists(w io.Writer) error {
	title := r.title(i18n.Say("Dispatch lists"))
	d := r.printout(title)
	queues := r.toDo()
	crews := r.crewWork()
	if r.asksForCrews() { // who asks for a crew wants its own list
		queues = nil
	}
	if r.only != nil && len(slices.Concat(queues...))+len(slices.Concat(crews...)) == 0 {
		return r.nothingLeft()
	}
	var idle []string
	for m, queue := range queues {
		if !r.only.Machine(m) {
			continue
		}
		if len(queue) == 0 {
			idle = append(idle, r.p.Machines[m].Name)
			continue
		}
		d.NewPage()
		d.Section(i18n.Say("Dispatch list: {1}", i18n.Name(r.p.Machines[m].Name)), 0)
		d.dispatchList(queue)
	}
	d.crewLists()
	if idle != nil {
		d.NewPage()
		d.Section(i18n.Say("Machines with no work"), 0)
		d.Table(len(idle), wordColumn(i18n.Say("Machine"), func(row int) string { return idle[row] }))
	}
	return d.Write(w, title)
}

func (d printout) dispatchList(queue []int) {
	p, s := d.p, d.p.Settings
	lot := func(row int) plan.Lot { return d.Plan.Lots[queue[row]] }
	var end shop.Time // on an unlimited machine, the last to start may not be the last to end
	for row := range queue {
		end = max(end, lot(row).End)
	}
	about := []i18n.Phrase{i18n.Say("From {1} to {2} · Lots: {3}", s.SayPoint(max(s.Now, lot(0).SetupStart)), s.SayPoint(end), i18n.Count(len(queue)))}
	if done := d.lastDone(lot(0).Machine); !done.IsZero() {
		about = append(about, done)
	}
	d.Paragraph(about...)
	d.Table(len(queue),
		d.turnColumn(queue),
		strong(wordColumn(i18n.Say("Order"), func(row int) string { return orderName(p, lot(row)) })),
		wordColumn(i18n.Say("Period"), func(row int) string { return periodName(p, lot(row)) }),
		paper.Column{Head: i18n.Say("Product"), Cell: func(row int) paper.Cell { return withStatus(productName(p, lot(row)), d.status(queue[row])) }},
		wordColumn(i18n.Say("Work order"), func(row int) string { return d.workOrderName(p, lot(row)) }),
		wordColumn(i18n.Say("Step"), func(row int) string { return stepName(p, lot(row)) }),
		wordColumn(i18n.Say("Tool"), func(row int) string { return d.tools(queue[row]) }),
		wordColumn(i18n.Say("Crew"), func(row int) string { return strings.Join(d.crews(lot(row)), "\n") }),
		strong(quantityColumn(i18n.Say("Quantity"), func(row int) shop.Quantity { return lot(row).Quantity })),
		wordColumn(i18n.Say("Setup start"), func(row int) string {
			if d.setups[queue[row]] == 0 {
				return ""
			}
			return draw.ShortPoint(s, lot(row).SetupStart).String()
		}),
		wordColumn(i18n.Say("Start"), func(row int) string { return draw.ShortPoint(s, lot(row).Start).String() }),
		wordColumn(i18n.Say("End"), func(row int) string { return draw.ShortPoint(s, lot(row).End).String() }),
		paper.Column{Head: i18n.Say("Due"), Cell: func(row int) paper.Cell { return d.dueOf(lot(row)) }},
		wordColumn(i18n.Say("Pinned"), func(row int) string { return d.pinned(lot(row)) }),
		paper.Column{Head: i18n.Say("Done"), Kind: paper.Tick})
}

// withStatus puts it below a text. So few lots have one that a column would only crowd the others.
func withStatus(text, status string) paper.Cell {
	if status == "" {
		return paper.Cell{Text: text}
	}
	return paper.Cell{Text: text + "\n" + strings.ReplaceAll(status, "; ", "\n"), Strong: true}
}

// turnColumn numbers the lots, or else the loads. A load has its number once, which keeps its lots together on the page.
func (d printout) turnColumn(queue []int) paper.Column {
	if _, inLoads := d.loads[queue[0]]; !inLoads {
		return wordColumn(i18n.Say("No."), func(row int) string { return i18n.Count(row + 1).String() })
	}
	return strong(wordColumn(i18n.Say("Load").Sense("oven"), func(row int) string {
		if l := d.loads[queue[row]]; l.lots[0] == queue[row] {
			return l.name
		}
		return ""
	}))
}

func (d printout) dueOf(l plan.Lot) paper.Cell {
	if l.Line == plan.NoLine || !d.p.Lines[l.Line].HasDue() {
		return paper.Cell{}
	}
	due := d.p.Lines[l.Line].Due
	return paper.Cell{Text: draw.ShortDue(d.p.Settings, due).String(), Alarming: d.Measures.Finishes[l.Line] > due}
}
