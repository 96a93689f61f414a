package replan

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// AssumedReports returns the reports that the shop floor would give if everything had gone to plan until now: one for each lot
// that has ended or begun. They are marked as assumed, and sorted by time.
func AssumedReports(p *shop.Problem, pl plan.Plan, now shop.Time) []shop.ProgressReport {
	return replannerFor(p).assumedReports(p, pl, now)
}

// assumedReports has a report of pieces for each lot that ends by now, and a report of its start for each that is then running.
// It skips the lots that the problem no longer needs, and the placeholders on no machine that undoProgress adds.
func (workOrderReplanner) assumedReports(p *shop.Problem, pl plan.Plan, now shop.Time) (reports []shop.ProgressReport) {
	tree := newWorkOrderTree(p)
	remaining := tree.remainingSteps()
	underWay, fedInTransfers := tree.mayWaitOnMachine()
	for _, lot := range pl.Lots {
		id := lot.OperationID()
		quantities, needed := remaining[id]
		if !needed || lot.SetupStart >= now || lot.Machine == shop.NoMachine {
			continue
		}
		if lot.End <= now {
			reports = append(reports, assumedFinished(lot, quantities))
			continue
		}
		report := shop.ProgressReport{OperationID: id, Machine: lot.Machine, At: now, Started: lot.SetupStart, Assumed: true}
		// The lot is on its machine at now. Its report normally gives the start of its setup.
		mayHaveWaited := underWay[id] || fedInTransfers[id] && waitedBeforeRun(p, lot)
		if lot.Start < now && mayHaveWaited {
			// The next plan no longer has the lots that this one waited for. Timed from its setup, the run would start too early.
			report.Started = lot.Start
		} else if underWay[id] {
			continue // The lot still waits for pieces, so the report that put it on its machine still holds.
		}
		reports = append(reports, report)
	}
	return reconcile.SortByTime(reports)
}

// assumedFinished is the assumed report that a lot has ended. The quantities are those that remained to do at its step.
func assumedFinished(lot plan.Lot, remaining shop.StepQuantities) shop.ProgressReport {
	report := shop.ProgressReport{OperationID: lot.OperationID(), Machine: lot.Machine, At: lot.End, Started: shop.Never, Assumed: true}
	if lot.Quantity < remaining.Started {
		// The order has grown since the plan was made. The rest is new work, which is not under way on any machine.
		report.Done = remaining.Good.Share(lot.Quantity, remaining.Started)
		report.Machine = shop.NoMachine
		return report
	}
	report.Done = remaining.Good
	report.Scrap = remaining.Started - remaining.Good
	return report
}

// waitedBeforeRun reports whether the time between a lot's setup start and its run differs from the routing's setup time,
// as it does when the lot has stood on its machine waiting for pieces. It is false on batch machines and unlimited machines,
// and for a lot whose run starts at once.
func waitedBeforeRun(p *shop.Problem, lot plan.Lot) bool {
	return reconcile.RunsOneLotAtATime(p, lot.Machine) && lot.Start > lot.SetupStart && lot.Start != lot.SetupStart+lot.Option(p).Setup
}
