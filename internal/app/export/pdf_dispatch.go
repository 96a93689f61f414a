package export

import (
	"io"

	"prazo/internal/app/draw"
	"prazo/internal/app/paper"
	"prazo/internal/core/plan"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// printDispatchLists starts a page for each machine that has work, and names the others on a last one.
func (r outcome) printDispatchLists(w io.Writer) error {
	title := r.title(say.That("Dispatch lists"))
	d := printout{paper.NewDocument(title), r}
	var idle []string
	for m, queue := range r.queues {
		if len(queue) == 0 {
			idle = append(idle, r.p.Machines[m].Name)
			continue
		}
		d.NewPage()
		d.Section(say.That("Dispatch list: {1}", say.Name(r.p.Machines[m].Name)), 0)
		d.dispatchList(queue)
	}
	if idle != nil {
		d.NewPage()
		d.Section(say.That("Machines with no work"), 0)
		d.Table(len(idle), wordColumn(say.That("Machine"), func(row int) string { return idle[row] }))
	}
	return d.Write(w, title)
}

func (d printout) dispatchList(queue []int) {
	p, s := d.p, d.p.Settings
	lot := func(row int) plan.Lot { return d.Plan.Lots[queue[row]] }
	step := func(row int) shop.Step { return p.Products[lot(row).Product].Steps[lot(row).Step] }
	d.Paragraph(say.That("From {1} to {2} · Lots: {3}", s.SayPoint(lot(0).SetupStart), s.SayPoint(lot(len(queue)-1).End), say.Count(len(queue))))
	d.Table(len(queue),
		wordColumn(say.That("No."), func(row int) string { return say.Count(row + 1).String() }),
		strong(wordColumn(say.That("Order"), func(row int) string { return orderName(p, lot(row)) })),
		wordColumn(say.That("Period"), func(row int) string { return periodName(p, lot(row)) }),
		wordColumn(say.That("Product"), func(row int) string { return p.Products[lot(row).Product].Name }),
		wordColumn(say.That("Step"), func(row int) string {
			if operation := step(row).Operation; operation != "" {
				return say.That("{1} · {2}", say.Count(step(row).Number), say.Name(operation)).String()
			}
			return say.Count(step(row).Number).String()
		}),
		wordColumn(say.That("Tool"), func(row int) string { return toolName(p, lot(row)) }),
		strong(quantityColumn(say.That("Quantity"), func(row int) shop.Quantity { return lot(row).Quantity })),
		wordColumn(say.That("Setup start"), func(row int) string {
			if d.setups[queue[row]] == 0 {
				return ""
			}
			return draw.ShortPoint(s, lot(row).SetupStart).String()
		}),
		wordColumn(say.That("Start"), func(row int) string { return draw.ShortPoint(s, lot(row).Start).String() }),
		wordColumn(say.That("End"), func(row int) string { return draw.ShortPoint(s, lot(row).End).String() }),
		paper.Column{Head: say.That("Due"), Cell: func(row int) paper.Cell { return d.dueOf(lot(row)) }},
		wordColumn(say.That("Pinned"), func(row int) string { return d.pinned(lot(row)) }),
		paper.Column{Head: say.That("Done"), Kind: paper.Tick})
}

func (d printout) dueOf(l plan.Lot) paper.Cell {
	if l.Line == plan.NoLine || !d.p.Lines[l.Line].HasDue() {
		return paper.Cell{}
	}
	due := d.p.Lines[l.Line].Due
	return paper.Cell{Text: draw.ShortDue(d.p.Settings, due).String(), Alarming: d.Measures.Finishes[l.Line] > due}
}
