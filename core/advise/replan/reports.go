package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// sortByTime sorts reports in place, the earliest first, and returns them.
func sortByTime(reports []shop.Report) []shop.Report {
	slices.SortStableFunc(reports, func(a, b shop.Report) int { return cmp.Compare(a.At, b.At) })
	return reports
}

// hasStart reports whether a report gives the time at which its lot began, and so describes a lot that is under way.
func hasStart(report shop.Report) bool { return report.Started != shop.Never }

// emptyReport names an operation and reports no progress. Putting it among the news stops a replan from assuming that the
// operation went to plan.
func emptyReport(id shop.OperationID) shop.Report {
	return shop.Report{OperationID: id, Machine: shop.NoMachine, Started: shop.Never}
}

// isEmptyReport reports whether a report has no pieces, no machine and no start, and so is not worth storing.
func isEmptyReport(report shop.Report) bool {
	return report.Done+report.Scrap == 0 && !report.All && report.Machine == shop.NoMachine && !hasStart(report)
}

// setupStateAfter is the state in which the reported step leaves its machine.
func setupStateAfter(report shop.Report) shop.SetupState {
	return shop.SetupState{Product: report.Product, Step: report.Step, Known: true}
}

// stepWithoutOrder identifies a step of a product in a report that belongs to no order.
func stepWithoutOrder(product, step int) shop.OperationID {
	return shop.OperationID{Line: shop.NoOrder, Product: product, WorkOrder: shop.AnyWorkOrder, Step: step}
}

// wholePieces rounds a quantity down to a whole number of pieces.
func wholePieces(quantity shop.Quantity) shop.Quantity { return quantity / shop.Piece * shop.Piece }

func runsOneLotAtATime(p *shop.Problem, machine int) bool {
	return !p.Machines[machine].Unlimited && p.Machines[machine].Capacity == 0
}

// lotIndex is the index of an operation's lot in a plan, or -1 if the plan has none.
func lotIndex(pl plan.Plan, id shop.OperationID) int {
	return slices.IndexFunc(pl.Lots, func(lot plan.Lot) bool { return lot.OperationID() == id })
}

// pinIndex is the index of an operation's pin, or -1 if the operation is not pinned.
func pinIndex(pins []shop.Pin, id shop.OperationID) int {
	return slices.IndexFunc(pins, func(pin shop.Pin) bool { return pin.OperationID == id })
}
