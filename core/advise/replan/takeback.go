package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// downstreamOf is a step, and all that its pieces go on to.
func (t workOrderTree) downstreamOf(from shop.OperationID) map[shop.OperationID]bool {
	reached := map[shop.OperationID]bool{from: true}
	for i, w := range slices.Backward(t.WorkOrders) {
		for s := range w.Steps {
			isReached := func(before int) bool { return reached[t.operationID(i, before)] }
			if slices.ContainsFunc(t.p.Products[w.Product].Predecessors(s), isReached) {
				reached[t.operationID(i, s)] = true
			}
			if reached[t.operationID(i, s)] && w.For.WorkOrder != shop.NoWorkOrder {
				reached[t.operationID(w.For.WorkOrder, w.For.Step)] = true
			}
		}
	}
	return reached
}

// undoProgress forgets that anything was done at a step, or beyond it. What led up to it stays done, and the materials go back
// into stock. The plan gains the lots that are needed again, on no machine and ahead of the others.
func undoProgress(p *shop.Problem, pl plan.Plan, step shop.OperationID) (*shop.Problem, plan.Plan, error) {
	t, next := newWorkOrderTree(p), new(*p)
	undone, said := t.downstreamOf(step), map[shop.OperationID]shop.Quantity{}
	next.Progress, next.Materials, next.Machines = nil, slices.Clone(p.Materials), slices.Clone(p.Machines)
	for _, r := range p.Progress { // nor was its machine set up for it
		job := shop.SetupState{Product: r.Product, Step: r.Step, Known: true}
		if r.Machine != shop.NoMachine && undone[t.resolve(r.OperationID)] && p.Machines[r.Machine].InitialSetup == job {
			next.Machines[r.Machine].InitialSetup = shop.SetupState{}
		}
	}
	for _, r := range p.Progress {
		at := t.resolve(r.OperationID)
		if at == (shop.OperationID{Line: step.Line, Product: step.Product, WorkOrder: shop.AnyWorkOrder, Step: step.Step}) {
			return nil, pl, i18n.Say("this step is reported for several work orders together; correct its rows in the Progress table")
		}
		forgotten := r.Assumed && r.Line == shop.NoOrder && r.Machine != shop.NoMachine && !next.Machines[r.Machine].InitialSetup.Known
		said[at] += r.Done
		if !undone[at] && !forgotten {
			next.Progress = append(next.Progress, r)
		}
	}
	planned := map[shop.OperationID]bool{}
	for _, l := range pl.Lots {
		planned[l.OperationID()] = true
	}
	pl.Lots = slices.Clone(pl.Lots)
	for i, w := range t.WorkOrders {
		for s, passage := range w.Steps {
			at := t.operationID(i, s)
			if !undone[at] {
				if passage.Done > said[at] && t.feeds(i, s, undone) { // only a report that is gone told of these pieces
					next.Progress = append(next.Progress, t.implied(at, passage.Done-said[at]))
				}
				continue
			}
			for _, c := range p.Products[w.Product].Steps[s].Components {
				if c.Bought {
					next.Materials[c.Index].Stock += c.Quantity.Times(passage.Supplied)
				}
			}
			if now := p.Settings.Now; !planned[at] && !p.Products[w.Product].Steps[s].Skipped() {
				pl.Lots = append(pl.Lots, plan.Lot{Line: at.Line, Product: at.Product, WorkOrder: at.WorkOrder, Step: s,
					Machine: shop.NoMachine, SetupStart: now, Start: now, End: now})
			}
		}
	}
	return next, pl, nil
}

// feeds reports whether a step hands its pieces straight to one of some others.
func (t workOrderTree) feeds(workOrder, step int, others map[shop.OperationID]bool) bool {
	w, followed := &t.WorkOrders[workOrder], false
	for s := range w.Steps {
		if slices.Contains(t.p.Products[w.Product].Predecessors(s), step) {
			followed = true
			if others[t.operationID(workOrder, s)] {
				return true
			}
		}
	}
	return !followed && w.For.WorkOrder != shop.NoWorkOrder && others[t.operationID(w.For.WorkOrder, w.For.Step)]
}

// implied names no work order where there is only one, so that its pieces are taken before any stock.
func (t workOrderTree) implied(at shop.OperationID, done shop.Quantity) shop.Report {
	if t.counts[shop.OperationID{Line: at.Line, Product: at.Product}] == 1 {
		at.WorkOrder = shop.AnyWorkOrder
	}
	return shop.Report{OperationID: at, Done: done, Machine: shop.NoMachine, Started: shop.Never, Assumed: true}
}
