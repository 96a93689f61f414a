package workbook

import (
	"maps"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// warnOfRoutingMismatches tells of reports that go against the routing. Settling has its own word for work that is under way.
func (t *progressTable) warnOfRoutingMismatches() {
	if t == nil || t.p.SizesLots() {
		return
	}
	sums := map[shop.OperationID]reportTotal{}
	for _, r := range t.p.Reports() {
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

// reportTotal is the sum of a step's reports, in all its work orders.
type reportTotal struct {
	done, scrap      shop.Quantity
	first            shop.Time
	isAll, isAssumed bool
}

func (t *progressTable) warnOfWrongMachine(row int, r shop.Report) {
	if r.Machine == shop.NoMachine {
		return
	}
	if _, can := t.p.Products[r.Product].Steps[r.Step].OptionOn(r.Machine); !can {
		t.columns["Machine"].warn(row, i18n.Say("Routings does not give {1} for this step; the pieces count all the same", i18n.Name(t.p.Machines[r.Machine].Name)))
	}
}

func (t *progressTable) warnOfStepOrder(row int, at shop.OperationID, sums map[shop.OperationID]reportTotal) {
	product := &t.p.Products[at.Product]
	steps := t.columns["Step"]
	own := sums[at]
	for _, at.Step = range product.Predecessors(at.Step) {
		step := &product.Steps[at.Step]
		switch before, isReported := sums[at]; {
		case step.Skipped() || step.Stock > 0 || len(step.Receipts) > 0 || before.isAssumed || !own.isAll && own.done+own.scrap == 0:
		case !isReported: // many a plant reports only some steps
			steps.warnOnce("unreported", row, i18n.Say("step {1} is not reported, but counts as done for these pieces; the same goes for any other such row", i18n.Count(step.Number)))
		case !before.isAll && own.done+own.scrap > before.done:
			steps.warn(row, i18n.Say("more pieces are reported here than at step {1}, which counts as done for them too", i18n.Count(step.Number)))
		case own.first < before.first && filled(t.columns["At"].at(row)):
			steps.warnOnce("earlier", row, i18n.Say("this step is reported earlier than step {1}, which it follows; both count", i18n.Count(step.Number)))
		}
	}
}

// warnOfLateFinishes tells of the lines that were finished late, since no plan shows them.
func (r *reader) warnOfLateFinishes() {
	if !r.p.HasProgress() || r.p.SizesLots() {
		return
	}
	late := map[int]shop.Time{}
	for _, report := range r.p.Reports() {
		if report.Line != shop.NoOrder && !report.Assumed && report.At > r.p.Lines[report.Line].Due {
			late[report.Line] = max(late[report.Line], report.At)
		}
	}
	if len(late) == 0 {
		return
	}
	for _, need := range r.p.Operations() {
		delete(late, need.Line)
	}
	var names []string
	lines := slices.Sorted(maps.Keys(late))
	for _, l := range lines {
		names = append(names, r.p.Orders[r.p.Lines[l].Order].Name)
	}
	if names != nil {
		r.tables[ordersTable].columns["Due"].orElse("Order").warn(r.lineRows[lines[0]], i18n.Say("orders that were finished after their Due: {1}", someOf(names)))
	}
}
