package workbook

import (
	"maps"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/tabular"
)

// warnOfRoutingMismatches warns of reports that contradict the routing: on another machine, or ahead of the steps before.
// Draft.Settle warns separately of work that is under way. t is nil if there is no table Progress.
func (t *progressTable) warnOfRoutingMismatches() {
	if t == nil {
		return
	}
	sums := map[shop.OperationID]reportTotal{} // by step of a line, over all its work orders
	for _, r := range t.p.Reports() {          // these include what the pins say is done, but only rows of Progress get warnings
		r.WorkOrder = shop.AnyWorkOrder
		sum, seen := sums[r.OperationID]
		if !seen || r.At < sum.first {
			sum.first = r.At
		}
		sums[r.OperationID] = reportTotal{
			done:      sum.done + r.Done,
			scrap:     sum.scrap + r.Scrap,
			first:     sum.first,
			isAll:     sum.isAll || r.All,
			isAssumed: sum.isAssumed || r.Assumed,
		}
	}
	warned := map[shop.OperationID]bool{}
	for i, r := range t.p.Progress {
		r.WorkOrder = shop.AnyWorkOrder
		if r.Line == shop.NoOrder || r.Assumed {
			continue
		}
		t.warnOfWrongMachine(t.rowOf[i], r)
		if !warned[r.OperationID] {
			warned[r.OperationID] = true
			t.warnOfStepOrder(t.rowOf[i], r.OperationID, sums)
		}
	}
}

// A reportTotal sums the reports of one step of one line, over all its work orders.
type reportTotal struct {
	done, scrap      shop.Quantity
	first            shop.Time // the time of the earliest report
	isAll, isAssumed bool
}

// warnOfWrongMachine warns if a report names a machine that Routings does not give for its step.
func (t *progressTable) warnOfWrongMachine(row int, r shop.ProgressReport) {
	if r.Machine == shop.NoMachine {
		return
	}
	if _, can := t.p.Products[r.Product].Steps[r.Step].OptionOn(r.Machine); !can {
		t.Columns["Machine"].Warn(row, i18n.Say("Routings does not give {1} for this step; the pieces count all the same", i18n.Name(t.p.Machines[r.Machine].Name)))
	}
}

// warnOfStepOrder warns if a step is reported although a step before it is not, or with more pieces or at an earlier time
// than that step. id and the keys of totals have shop.AnyWorkOrder.
func (t *progressTable) warnOfStepOrder(row int, id shop.OperationID, totals map[shop.OperationID]reportTotal) {
	product := &t.p.Products[id.Product]
	steps := t.Columns["Step"]
	total := totals[id]
	if !total.isAll && total.done+total.scrap == 0 {
		return
	}
	for _, predecessor := range product.Predecessors(id.Step) {
		step := &product.Steps[predecessor]
		predecessorID := id
		predecessorID.Step = predecessor
		before, isReported := totals[predecessorID]
		needsNoReport := step.Skipped() || step.Stock > 0 || len(step.Receipts) > 0 // the pieces may have come from stock
		switch {
		case needsNoReport || before.isAssumed:
		case !isReported: // many plants report only some steps
			steps.WarnOnce("unreported", row, i18n.Say("step {1} is not reported, but counts as done for these pieces; the same goes for any other such row", i18n.Count(step.Number)))
		case !before.isAll && total.done+total.scrap > before.done:
			steps.Warn(row, i18n.Say("more pieces are reported here than at step {1}, which counts as done for them too", i18n.Count(step.Number)))
		case total.first < before.first && t.Columns["At"].IsFilled(row):
			steps.WarnOnce("earlier", row, i18n.Say("this step is reported earlier than step {1}, which it follows; both count", i18n.Count(step.Number)))
		}
	}
}

// warnOfLateFinishes lists the orders with lines that were finished after their due date, since no plan shows finished
// lines.
func (r *reader) warnOfLateFinishes() {
	if !r.p.HasProgress() {
		return
	}
	late := map[int]bool{} // the lines with a report after their due date
	for _, report := range r.p.Reports() {
		if report.Line != shop.NoOrder && !report.Assumed && report.At > r.p.Lines[report.Line].Due {
			late[report.Line] = true
		}
	}
	if len(late) == 0 {
		return
	}
	for _, op := range r.p.Operations() {
		delete(late, op.Line) // the line has work left, so the plan shows its lateness
	}
	var names []string
	lines := slices.Sorted(maps.Keys(late))
	for _, l := range lines {
		names = append(names, r.p.Orders[r.p.Lines[l].Order].Name)
	}
	if names != nil {
		r.column(schema.OrdersTable, "Due").OrElse("Order").Warn(r.lineRows[lines[0]], i18n.Say("orders that were finished after their Due: {1}", tabular.FirstFew(names)))
	}
}
