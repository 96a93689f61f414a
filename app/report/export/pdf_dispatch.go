package export

import (
	"io"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/paper"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// printDispatchLists starts a page for each machine that has work, and names the others on a last one.
func (r outcome) printDispatchLists(w io.Writer) error {
	title := r.title(i18n.Say("Dispatch lists"))
	d := printout{paper.NewDocument(title), r}
	var idle []string
	for m, queue := range r.queues {
		if len(queue) == 0 {
			idle = append(idle, r.p.Machines[m].Name)
			continue
		}
		d.NewPage()
		d.Section(i18n.Say("Dispatch list: {1}", i18n.Name(r.p.Machines[m].Name)), 0)
		d.dispatchList(queue)
	}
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
	step := func(row int) shop.Step { return p.Products[lot(row).Product].Steps[lot(row).Step] }
	d.Paragraph(i18n.Say("From {1} to {2} · Lots: {3}", s.SayPoint(lot(0).SetupStart), s.SayPoint(lot(len(queue)-1).End), i18n.Count(len(queue))))
	d.Table(len(queue),
		wordColumn(i18n.Say("No."), func(row int) string { return i18n.Count(row + 1).String() }),
		strong(wordColumn(i18n.Say("Order"), func(row int) string { return orderName(p, lot(row)) })),
		wordColumn(i18n.Say("Period"), func(row int) string { return periodName(p, lot(row)) }),
		wordColumn(i18n.Say("Product"), func(row int) string { return p.Products[lot(row).Product].Name }),
		wordColumn(i18n.Say("Step"), func(row int) string {
			if operation := step(row).Operation; operation != "" {
				return i18n.Say("{1} · {2}", i18n.Count(step(row).Number), i18n.Name(operation)).String()
			}
			return i18n.Count(step(row).Number).String()
		}),
		wordColumn(i18n.Say("Tool"), func(row int) string { return toolName(p, lot(row)) }),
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

func (d printout) dueOf(l plan.Lot) paper.Cell {
	if l.Line == plan.NoLine || !d.p.Lines[l.Line].HasDue() {
		return paper.Cell{}
	}
	due := d.p.Lines[l.Line].Due
	return paper.Cell{Text: draw.ShortDue(d.p.Settings, due).String(), Alarming: d.Measures.Finishes[l.Line] > due}
}
