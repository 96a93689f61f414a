package reconcile

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// SortByTime sorts reports in place by their time At, the earliest first, and returns the same slice. Reports with the same
// time keep their order, so that the later row counts as the later report.
func SortByTime(reports []shop.ProgressReport) []shop.ProgressReport {
	slices.SortStableFunc(reports, func(a, b shop.ProgressReport) int { return cmp.Compare(a.At, b.At) })
	return reports
}

// HasStart reports whether a report gives the time at which its lot began, and so describes a lot that is under way.
func HasStart(report shop.ProgressReport) bool { return report.Started != shop.Never }

// SetupStateAfter returns what a machine is set up for after the step that a report is about.
func SetupStateAfter(report shop.ProgressReport) shop.SetupState {
	return shop.SetupState{Product: report.Product, Step: report.Step, Known: true}
}

// StepWithoutOrder returns the ID for a step of a product that belongs to no order and no work order. Reports use it for the
// pooled lots of a problem with periods, and to say only what a machine is set up for.
func StepWithoutOrder(product, step int) shop.OperationID {
	return shop.OperationID{Line: shop.NoOrder, Product: product, WorkOrder: shop.AnyWorkOrder, Step: step}
}

// WholePieces rounds a quantity that is not negative down to a whole number of pieces, since part of a piece is not yet made.
func WholePieces(quantity shop.Quantity) shop.Quantity { return quantity / shop.Piece * shop.Piece }

// RunsOneLotAtATime reports whether a lot on a machine keeps all others off it. That is not so on an unlimited machine, or on
// a batch machine, which is one with a Capacity.
func RunsOneLotAtATime(p *shop.Problem, machine int) bool {
	return !p.Machines[machine].Unlimited && p.Machines[machine].Capacity == 0
}

// LotIndex returns the index in pl.Lots of an operation's lot, or -1 if the plan has none. It scans the whole plan.
func LotIndex(pl plan.Plan, id shop.OperationID) int {
	return slices.IndexFunc(pl.Lots, func(lot plan.Lot) bool { return lot.OperationID() == id })
}

// PinIndex returns the index of an operation's pin, or -1 if the operation is not pinned. For many look-ups, use IndexPins.
func PinIndex(pins []shop.Pin, id shop.OperationID) int {
	return slices.IndexFunc(pins, func(pin shop.Pin) bool { return pin.OperationID == id })
}

// PartialReport returns the assumed report, at the given time, of the whole pieces that a lot of a plan with periods has made.
// worked is how long the lot's run has gone on, and run is its full length, both in working time. If worked is not above zero,
// the run has not begun, and the report has no pieces and no machine.
func PartialReport(lot plan.Lot, at, worked, run shop.Time) shop.ProgressReport {
	report := FinishedReport(lot, at)
	if worked <= 0 {
		report.Done = 0
		report.Machine = shop.NoMachine
		return report
	}
	// Share multiplies by a ratio, so times can stand in for its quantities. The max keeps the ratio at most 1.
	report.Done = WholePieces(lot.Quantity.Share(shop.Quantity(worked), shop.Quantity(max(worked, run))))
	return report
}

// FinishedReport returns the assumed report that a lot of a plan with periods was finished, on its machine, at the given time.
func FinishedReport(lot plan.Lot, at shop.Time) shop.ProgressReport {
	id := StepWithoutOrder(lot.Product, lot.Step)
	return shop.ProgressReport{OperationID: id, Done: lot.Quantity, Machine: lot.Machine, At: at, Started: shop.Never, Assumed: true}
}

// IsSameLot reports whether two lots of a plan with periods have the same step, machine, start and quantity. Such lots belong to
// no work order, so they have no other identity.
func IsSameLot(a, b plan.Lot) bool { return a.Pin() == b.Pin() }

// IndexPins maps each pinned operation to the index of its pin. The map is valid until pins are removed or reordered.
func IndexPins(pins []shop.Pin) map[shop.OperationID]int {
	indexes := make(map[shop.OperationID]int, len(pins))
	for i, pin := range pins {
		indexes[pin.OperationID] = i
	}
	return indexes
}

// A lineProduct is a product that is made for an order line.
type lineProduct struct{ line, product int }
