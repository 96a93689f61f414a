package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// Advance moves a problem on to a later Now and adds reports, each of which must name its work order. The stock that the
// reported work has used is taken off. The pins of finished steps are dropped, and so are the assumed reports that later
// ones imply. The new problem's progress must still be applied before it is planned. With the problem's present Now, Advance
// does all this without moving time on.
//
// The returned plan has the unfinished lots of the given one, with the work order numbers of the new problem.
func Advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.ProgressReport) (*shop.Problem, plan.Plan) {
	return replannerFor(p).advance(p, pl, now, reports)
}

func (workOrderReplanner) advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.ProgressReport) (*shop.Problem, plan.Plan) {
	const stockCounted = false
	return advanceWorkOrders(p, pl, now, reports, stockCounted)
}

// advanceWorkOrders is Advance for a problem without periods. If stockCounted is set, the problem's stock was counted after
// the reported work, so nothing is taken off it.
func advanceWorkOrders(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.ProgressReport, stockCounted bool) (*shop.Problem, plan.Plan) {
	tree := newWorkOrderTree(p)
	states := tree.statesAfter(reports)
	next := new(*p)
	next.Settings.Now = now
	if !stockCounted {
		reservedPieces := tree.consumeStock(next, states)
		reports = slices.Concat(reservedPieces, reports)
	}

	// The new Progress table is the old rows and the new ones, less those that are obsolete, with each machine's setup state.
	progress := slices.Concat(p.Progress, tree.impliedReports(reports), reports)
	progress = slices.DeleteFunc(progress, func(report shop.ProgressReport) bool { return tree.isObsolete(report, states) })
	progress = append(withoutRepeatedStarts(progress), setupStateReports(p, pl, reports, states.finished, now)...)
	// Applying the progress makes its own pins anew. A pin with pieces done records progress, and so stays.
	pins := slices.DeleteFunc(slices.Clone(p.Pins), func(pin shop.Pin) bool {
		return pin.FromProgress || states.finished[pin.OperationID] && pin.Done == 0
	})
	lots := slices.DeleteFunc(slices.Clone(pl.Lots), func(lot plan.Lot) bool { return states.finished[lot.OperationID()] })

	numbers := tree.storeRenumbered(next, progress, pins)
	for i := range lots {
		lots[i].WorkOrder = numbers.numberOf(lots[i].OperationID())
	}
	return next, plan.Plan{Lots: lots}
}

// isObsolete reports whether an assumed report can be dropped, which keeps the Progress table from growing every day. That holds
// for a machine's old setup state, for a step that later steps show to be finished, and for the start of a step that has since
// finished. Reports from the shop floor are always kept.
func (t workOrderTree) isObsolete(report shop.ProgressReport, states stepStates) bool {
	id := t.resolve(report.OperationID)
	isSetupState := report.Line == shop.NoOrder // setupStateReports writes these anew
	startsFinishedStep := reconcile.HasStart(report) && states.finished[id]
	return report.Assumed && (isSetupState || states.implied[id] || startsFinishedStep)
}

// impliedReports writes down the pieces that are known to be done at a step only because a later step has had them.
// It does so for the steps at which the given reports have more pieces. Otherwise netting would take the new pieces for the
// implied ones, instead of adding the two.
func (t workOrderTree) impliedReports(reports []shop.ProgressReport) (implied []shop.ProgressReport) {
	hasNewPieces := map[shop.OperationID]bool{}
	for _, report := range reports {
		if report.Done > 0 {
			hasNewPieces[t.resolve(report.OperationID)] = true
		}
	}
	for i, workOrder := range t.WorkOrders {
		for step, quantities := range workOrder.Steps {
			id := t.operationID(i, step)
			if quantities.Implied > 0 && hasNewPieces[id] {
				implied = append(implied, t.assumedDone(id, quantities.Implied))
			}
		}
	}
	return implied
}

// withoutRepeatedStarts keeps only the last report that an operation has started. A report with pieces is always kept.
func withoutRepeatedStarts(reports []shop.ProgressReport) (filtered []shop.ProgressReport) {
	lastStart := map[shop.OperationID]int{}
	for i, report := range reports {
		if reconcile.HasStart(report) {
			lastStart[report.OperationID] = i
		}
	}
	for i, report := range reports {
		if !reconcile.HasStart(report) || lastStart[report.OperationID] == i || report.Done+report.Scrap > 0 {
			filtered = append(filtered, report)
		}
	}
	return filtered
}

// setupStateReports returns one report for each machine, which says what the machine was set up for before its first
// unfinished lot. That is the step of the last new report that shows a completed setup there, or else the machine's initial
// setup. A machine that is unlimited, or whose setup is unknown, gets no report.
//
// These reports belong to no order, so they remain when a finished order is removed with its own reports.
//
// reports are the new ones, finished says which steps are complete with them, and now is the time given to the results. The plan
// supplies only the planned starts of the setups.
func setupStateReports(
	p *shop.Problem, pl plan.Plan, reports []shop.ProgressReport, finished map[shop.OperationID]bool, now shop.Time,
) (rows []shop.ProgressReport) {
	states := make([]shop.SetupState, len(p.Machines))
	for machine := range states {
		states[machine] = p.Machines[machine].InitialSetup
	}
	setupStarts := make(map[shop.OperationID]shop.Time, len(pl.Lots))
	for _, lot := range pl.Lots {
		setupStarts[lot.OperationID()] = lot.SetupStart
	}
	for _, report := range reconcile.SortByTime(slices.Clone(reports)) {
		setupIsOver := finished[report.OperationID] || !report.Assumed // Assumed pieces of an unfinished step show no setup.
		if reconcile.HasStart(report) {
			// A reported start is normally the start of the setup. Only an assumed start that is later than planned is the start of the
			// run, which assumedReports gives for a lot that was set up and then waited for pieces.
			setupIsOver = report.Assumed && report.Started > setupStarts[report.OperationID]
		}
		if report.Machine != shop.NoMachine && setupIsOver {
			states[report.Machine] = reconcile.SetupStateAfter(report)
		}
	}
	for machine, state := range states {
		if state.Known && !p.Machines[machine].Unlimited {
			id := reconcile.StepWithoutOrder(state.Product, state.Step)
			rows = append(rows, shop.ProgressReport{OperationID: id, Machine: machine, At: now, Started: shop.Never, Assumed: true})
		}
	}
	return rows
}
