package reconcile

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// SortByTime sorts reports in place, the earliest first, and returns them.
func SortByTime(reports []shop.ProgressReport) []shop.ProgressReport {
	slices.SortStableFunc(reports, func(a, b shop.ProgressReport) int { return cmp.Compare(a.At, b.At) })
	return reports
}

// HasStart reports whether a report gives the time at which its lot began, and so describes a lot that is under way.
func HasStart(report shop.ProgressReport) bool { return report.Started != shop.Never }

// SetupStateAfter is the state in which the reported step leaves its machine.
func SetupStateAfter(report shop.ProgressReport) shop.SetupState {
	return shop.SetupState{Product: report.Product, Step: report.Step, Known: true}
}

// StepWithoutOrder identifies a step of a product in a report that belongs to no order.
func StepWithoutOrder(product, step int) shop.OperationID {
	return shop.OperationID{Line: shop.NoOrder, Product: product, WorkOrder: shop.AnyWorkOrder, Step: step}
}

// WholePieces rounds a quantity down to a whole number of pieces.
func WholePieces(quantity shop.Quantity) shop.Quantity { return quantity / shop.Piece * shop.Piece }

// RunsOneLotAtATime reports whether a machine is neither unlimited nor a batch machine.
func RunsOneLotAtATime(p *shop.Problem, machine int) bool {
	return !p.Machines[machine].Unlimited && p.Machines[machine].Capacity == 0
}

// LotIndex is the index of an operation's lot in a plan, or -1 if the plan has none.
func LotIndex(pl plan.Plan, id shop.OperationID) int {
	return slices.IndexFunc(pl.Lots, func(lot plan.Lot) bool { return lot.OperationID() == id })
}

// PinIndex is the index of an operation's pin, or -1 if the operation is not pinned.
func PinIndex(pins []shop.Pin, id shop.OperationID) int {
	return slices.IndexFunc(pins, func(pin shop.Pin) bool { return pin.OperationID == id })
}

// PartialReport is the assumed report of the whole pieces that a lot has made after working for a part of its run time.
// If the run has not begun, the report has no pieces and no machine.
func PartialReport(lot plan.Lot, at, worked, run shop.Time) shop.ProgressReport {
	report := FinishedReport(lot, at)
	if worked <= 0 {
		report.Done = 0
		report.Machine = shop.NoMachine
		return report
	}
	report.Done = WholePieces(lot.Quantity.Share(shop.Quantity(worked), shop.Quantity(max(worked, run))))
	return report
}

// FinishedReport is the assumed report that a lot of a plan with periods is finished at a time.
func FinishedReport(lot plan.Lot, at shop.Time) shop.ProgressReport {
	id := StepWithoutOrder(lot.Product, lot.Step)
	return shop.ProgressReport{OperationID: id, Done: lot.Quantity, Machine: lot.Machine, At: at, Started: shop.Never, Assumed: true}
}

// IsSameLot reports whether two lots of a plan with periods have the same step, machine, start and quantity.
func IsSameLot(a, b plan.Lot) bool { return a.Pin() == b.Pin() }

// IndexPins maps each pinned operation to the index of its pin.
func IndexPins(pins []shop.Pin) map[shop.OperationID]int {
	indexes := make(map[shop.OperationID]int, len(pins))
	for i, pin := range pins {
		indexes[pin.OperationID] = i
	}
	return indexes
}

// A lineProduct is a product that is made for an order line.
type lineProduct struct{ line, product int }
