package export

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/workbook"
)

// schedule lists every lot by its start.
func (r report) schedule() {
	lots := slices.DeleteFunc(slices.Concat(r.queues...), func(i int) bool { return !r.only.Lot(i) })
	slices.SortStableFunc(lots, func(a, b int) int { return cmp.Compare(r.Plan.Lots[a].SetupStart, r.Plan.Lots[b].SetupStart) })
	columns := slices.Concat([]lotColumn{r.machineColumn()}, r.workColumns())
	if r.Compact {
		columns = withData(lots, append(columns, r.changeColumn()))
	}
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
	step := func(i int) *shop.Step { return &r.p.Products[lots[i].Product].Steps[lots[i].Step] }
	ofFactory := func(columns ...lotColumn) []lotColumn { // an empty plan would show them all
		if !r.isFactory {
			return nil
		}
		return columns
	}
	return withData(upTo(len(lots)), slices.Concat(ofFactory(
		lotColumn{i18n.Say("Load").Sense("oven"), func(i int) cell { return text(r.loads[i].name) }},
	), []lotColumn{
		{i18n.Say("Order"), func(i int) cell { return text(orderName(r.p, lots[i])) }},
		{i18n.Say("Period"), func(i int) cell { return text(periodName(r.p, lots[i])) }},
		{i18n.Say("Product"), func(i int) cell { return text(r.p.Products[lots[i].Product].Name) }},
	}, ofFactory(
		lotColumn{i18n.Say("Component of"), func(i int) cell { return text(endProduct(r.p, lots[i])) }},
		lotColumn{i18n.Say("Work order"), func(i int) cell {
			if n := r.namer.WorkOrder(lots[i].OperationID()); n > 0 {
				return number(float64(n), "0")
			}
			return cell{}
		}},
	), []lotColumn{
		{i18n.Say("Step"), func(i int) cell { return number(float64(step(i).Number), "0") }},
		{i18n.Say("Operation"), func(i int) cell { return text(step(i).Name) }},
		{i18n.Say("Tool"), func(i int) cell { return text(r.tools(i)) }},
	}, ofFactory(
		lotColumn{i18n.Say("Crew"), func(i int) cell { return text(strings.Join(r.crews(lots[i]), workbook.Both)) }},
	), []lotColumn{
		{i18n.Say("Quantity"), func(i int) cell { return amount(lots[i].Quantity.Pieces()) }},
		{r.when(i18n.Say("Setup start")), func(i int) cell { return r.point(lots[i].SetupStart) }},
		{r.when(i18n.Say("Start")), func(i int) cell { return r.point(lots[i].Start) }},
		{r.when(i18n.Say("End")), func(i int) cell { return r.point(lots[i].End) }},
		{r.inUnits(i18n.Say("Setup")), func(i int) cell { return r.duration(r.setups[i]) }},
		{r.inUnits(i18n.Say("Run")), func(i int) cell { return r.duration(r.runs[i]) }},
		{r.when(i18n.Say("Due")), r.dueOf},
		{i18n.Say("Pinned"), func(i int) cell { return text(r.pinned(lots[i])) }},
	}, r.statusColumn()))
}

// dueOf is that of a lot's line, and stands out if it is missed.
func (r report) dueOf(lot int) cell {
	line := r.Plan.Lots[lot].Line
	if line == plan.NoLine {
		return cell{}
	}
	due := r.p.Lines[line].Due
	if r.Measures.Finishes[line] > due {
		return r.due(due).alarming()
	}
	return r.due(due)
}

// statusColumn is left out before anything has been begun, even if there are no lots.
func (r report) statusColumn() []lotColumn {
	if r.p.Settings.Now == 0 && !r.p.HasProgress() {
		return nil
	}
	return []lotColumn{{i18n.Say("Status"), func(i int) cell { return text(r.status(i)) }}}
}

// withData leaves out the columns that are empty in all of some rows.
func withData(rows []int, columns []lotColumn) []lotColumn {
	return slices.DeleteFunc(slices.Clone(columns), func(c lotColumn) bool {
		return len(rows) > 0 && !slices.ContainsFunc(rows, func(i int) bool { return c.of(i).width() > 0 })
	})
}

func upTo(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}
