package replan

import (
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// emptyReport names an operation and reports no progress. Putting it among the news stops a replan from assuming that the
// operation went to plan.
func emptyReport(id shop.OperationID) shop.ProgressReport {
	return shop.ProgressReport{OperationID: id, Machine: shop.NoMachine, Started: shop.Never}
}

// isEmptyReport reports whether a report has no pieces, no machine and no start, and so is not worth storing.
func isEmptyReport(report shop.ProgressReport) bool {
	return report.Done+report.Scrap == 0 && !report.All && report.Machine == shop.NoMachine && !reconcile.HasStart(report)
}
