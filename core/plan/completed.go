package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// FinishedOrders tells, by order, whether the shop floor has made it and nothing is left to do or to wait for. With periods, no
// order counts as finished.
func FinishedOrders(p *shop.Problem) []bool {
	finished := make([]bool, len(p.Orders))
	if p.SizesLots() || !p.HasProgress() {
		return finished
	}
	net := p.NetInDetail()
	// First mark the orders with pieces that are made and not yet delivered. Then unmark those with work or stock still to
	// come.
	for _, w := range net.WorkOrders {
		// A work order that no other consumes makes the line's own product.
		if w.For.WorkOrder == shop.NoWorkOrder && w.Steps[len(w.Steps)-1].Done > p.Lines[w.Line].Delivered {
			finished[p.Lines[w.Line].Order] = true
		}
	}
	for _, op := range net.Operations {
		finished[p.Lines[op.Line].Order] = false
	}
	for line, ready := range net.StockReady {
		if ready > p.Settings.Now {
			finished[p.Lines[line].Order] = false
		}
	}
	return finished
}

// CompletedWork is a step of a work order through which some pieces have been.
type CompletedWork struct {
	shop.OperationID
	shop.StepQuantities
	Machine  int       // or shop.NoMachine, if no report names one
	At       shop.Time // of its latest report; zero if it is known only from a later step
	Reported bool      // by the shop floor; otherwise it is assumed, or known from a later step
}

// ListCompletedWork lists what has been done, the latest first. It needs a problem without periods.
func ListCompletedWork(p *shop.Problem) (completed []CompletedWork) {
	reports := map[shop.OperationID][]shop.ProgressReport{}
	for _, r := range p.Reports() {
		reports[r.OperationID] = append(reports[r.OperationID], r)
	}
	for _, w := range p.NetInDetail().WorkOrders {
		for s, quantities := range slices.Backward(w.Steps) {
			if quantities.Done+quantities.Scrap == 0 || p.Products[w.Product].Steps[s].Skipped() {
				continue
			}
			id := shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: s}
			anyWorkOrder := id
			anyWorkOrder.WorkOrder = shop.AnyWorkOrder
			work := CompletedWork{OperationID: id, StepQuantities: quantities, Machine: shop.NoMachine}
			// A report that names no work order counts for every work order of its step. The latest report gives the time
			// and machine.
			for _, r := range slices.Concat(reports[anyWorkOrder], reports[id]) {
				work.Reported = work.Reported || !r.Assumed
				if r.At >= work.At {
					work.At, work.Machine = r.At, r.Machine
				}
			}
			completed = append(completed, work)
		}
	}
	slices.SortStableFunc(completed, func(a, b CompletedWork) int { return cmp.Compare(b.At, a.At) })
	return completed
}
