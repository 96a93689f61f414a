package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// undoProgress removes all the progress of a step and of the steps downstream of it. The steps before it stay done, and the
// undone steps' materials go back into stock. The plan gains the lots that are needed again, at Now and on no machine.
// It fails if the step has a report that covers several work orders, since one work order's part of it cannot be removed.
func undoProgress(p *shop.Problem, pl plan.Plan, step shop.OperationID) (*shop.Problem, plan.Plan, error) {
	tree := newWorkOrderTree(p)
	inAnyWorkOrder := step
	inAnyWorkOrder.WorkOrder = shop.AnyWorkOrder
	if slices.ContainsFunc(p.Progress, func(report shop.ProgressReport) bool { return tree.resolve(report.OperationID) == inAnyWorkOrder }) {
		return nil, pl, i18n.Say("this step is reported for several work orders together; correct its rows in the Progress table")
	}
	undone := tree.downstreamOf(step)
	next := new(*p)
	next.Machines = tree.machinesWithoutSetupsFor(undone)
	next.Progress = tree.progressWithout(undone, next.Machines)
	next.Materials = tree.materialsReturnedBy(undone)
	pl.Lots = slices.Concat(pl.Lots, tree.missingLots(pl, undone))
	return next, pl, nil
}

// machinesWithoutSetupsFor copies the machines, and clears the initial setup of each that an undone step had left set up.
func (t workOrderTree) machinesWithoutSetupsFor(undone map[shop.OperationID]bool) []shop.Machine {
	machines := slices.Clone(t.p.Machines)
	for _, report := range t.p.Progress {
		if report.Machine == shop.NoMachine || !undone[t.resolve(report.OperationID)] {
			continue
		}
		if machine := &machines[report.Machine]; machine.InitialSetup == reconcile.SetupStateAfter(report) {
			machine.InitialSetup = shop.SetupState{}
		}
	}
	return machines
}

// progressWithout returns the problem's progress without the reports of the undone steps, and without the assumed setup
// states of the machines whose setup is now unknown. Pieces that only the removed reports implied at earlier steps get a
// report of their own.
//
// machines is the result of machinesWithoutSetupsFor, and shows which setups are unknown.
func (t workOrderTree) progressWithout(undone map[shop.OperationID]bool, machines []shop.Machine) (progress []shop.ProgressReport) {
	reported := map[shop.OperationID]shop.Quantity{}
	for _, report := range t.p.Progress {
		id := t.resolve(report.OperationID)
		reported[id] += report.Done
		isSetupState := report.Assumed && report.Line == shop.NoOrder && report.Machine != shop.NoMachine
		isClearedSetup := isSetupState && !machines[report.Machine].InitialSetup.Known
		if !undone[id] && !isClearedSetup {
			progress = append(progress, report)
		}
	}
	for i, workOrder := range t.WorkOrders {
		for step, quantities := range workOrder.Steps {
			id := t.operationID(i, step)
			implied := quantities.Done - reported[id]
			if !undone[id] && implied > 0 && t.feedsAny(i, step, undone) {
				progress = append(progress, t.assumedDone(id, implied))
			}
		}
	}
	return progress
}

// materialsReturnedBy copies the materials, with what the undone steps had taken put back into stock.
func (t workOrderTree) materialsReturnedBy(undone map[shop.OperationID]bool) []shop.Material {
	materials := slices.Clone(t.p.Materials)
	for i, workOrder := range t.WorkOrders {
		for step, quantities := range workOrder.Steps {
			for _, component := range t.p.Products[workOrder.Product].Steps[step].Components {
				if component.Bought && undone[t.operationID(i, step)] {
					materials[component.Index].Stock += component.Quantity.Times(quantities.Supplied)
				}
			}
		}
	}
	return materials
}

// missingLots returns a placeholder for each undone step that has no lot in a plan. A placeholder starts at Now on no
// machine, so that a repair puts it ahead of the other lots.
func (t workOrderTree) missingLots(pl plan.Plan, undone map[shop.OperationID]bool) (lots []plan.Lot) {
	planned := map[shop.OperationID]bool{}
	for _, lot := range pl.Lots {
		planned[lot.OperationID()] = true
	}
	now := t.p.Settings.Now
	for i, workOrder := range t.WorkOrders {
		for step := range workOrder.Steps {
			id := t.operationID(i, step)
			// A skipped step takes no time, and never has a lot.
			if undone[id] && !planned[id] && !t.p.Products[id.Product].Steps[step].Skipped() {
				lots = append(lots, plan.Lot{
					Line: id.Line, Product: id.Product, WorkOrder: id.WorkOrder, Step: step,
					Machine: shop.NoMachine, SetupStart: now, Start: now, End: now,
				})
			}
		}
	}
	return lots
}
