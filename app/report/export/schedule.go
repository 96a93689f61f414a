package export

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// schedule lists every lot by its start.
func (r report) schedule() {
	lots := slices.Concat(r.queues...)
	slices.SortStableFunc(lots, func(a, b int) int { return cmp.Compare(r.Plan.Lots[a].SetupStart, r.Plan.Lots[b].SetupStart) })
	columns := slices.Concat([]lotColumn{r.machineColumn()}, r.workColumns())
	r.list(lotListing(i18n.Say("Schedule"), columns, lots)).close()
}

// A lotColumn shows one fact about each lot.
type lotColumn struct {
	head i18n.Phrase
	of   func(lot int) cell
}

func lotListing(name i18n.Phrase, columns []lotColumn, lots []int) listing {
	cells := make([]cell, len(columns))
	l := listing{name: name.String(), rows: len(lots), tab: navy, row: func(i int) []cell {
		for k, c := range columns {
			cells[k] = c.of(lots[i])
		}
		return cells
	}}
	for _, c := range columns {
		l.heads = append(l.heads, label(c.head))
	}
	return l
}

func (r report) machineColumn() lotColumn {
	return lotColumn{i18n.Say("Machine"), func(i int) cell { return text(r.p.Machines[r.Plan.Lots[i].Machine].Name) }}
}

// workColumns say what a lot is and when it is made. Those that the problem has no data for are left out.
func (r report) workColumns() []lotColumn {
	lots := r.Plan.Lots
	line := func(i int) *shop.Line { return &r.p.Lines[lots[i].Line] }
	step := func(i int) *shop.Step { return &r.p.Products[lots[i].Product].Steps[lots[i].Step] }
	columns := []lotColumn{
		{i18n.Say("Order"), func(i int) cell { return text(orderName(r.p, lots[i])) }},
		{i18n.Say("Period"), func(i int) cell { return text(periodName(r.p, lots[i])) }},
		{i18n.Say("Product"), func(i int) cell { return text(r.p.Products[lots[i].Product].Name) }},
		{i18n.Say("Step"), func(i int) cell { return number(float64(step(i).Number), "0") }},
		{i18n.Say("Operation"), func(i int) cell { return text(step(i).Operation) }},
		{i18n.Say("Tool"), func(i int) cell { return text(toolName(r.p, lots[i])) }},
		{i18n.Say("Quantity"), func(i int) cell { return amount(lots[i].Quantity.Pieces()) }},
		{r.when(i18n.Say("Setup start")), func(i int) cell { return r.point(lots[i].SetupStart) }},
		{r.when(i18n.Say("Start")), func(i int) cell { return r.point(lots[i].Start) }},
		{r.when(i18n.Say("End")), func(i int) cell { return r.point(lots[i].End) }},
		{r.inUnits(i18n.Say("Setup")), func(i int) cell { return r.duration(r.setups[i]) }},
		{r.inUnits(i18n.Say("Run")), func(i int) cell { return r.duration(lots[i].Run(r.p)) }},
		{r.when(i18n.Say("Due")), func(i int) cell {
			if lots[i].Line == plan.NoLine {
				return cell{}
			}
			if l := line(i); r.Measures.Finishes[lots[i].Line] > l.Due {
				return r.due(l.Due).alarming()
			}
			return r.due(line(i).Due)
		}},
		{i18n.Say("Pinned"), func(i int) cell { return text(r.pinned(lots[i])) }},
	}
	return slices.DeleteFunc(columns, func(c lotColumn) bool {
		for i := range lots {
			if c.of(i).width() > 0 {
				return false
			}
		}
		return len(lots) > 0
	})
}
