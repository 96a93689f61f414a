package plan

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// FinishedOrders tells, by order, whether the floor has made it and left nothing to do or to wait for.
func FinishedOrders(p *shop.Problem) []bool {
	finished := make([]bool, len(p.Orders))
	if p.SizesLots() || !p.HasProgress() {
		return finished
	}
	net := p.NetInDetail()
	for _, w := range net.WorkOrders {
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

// A CompletedWork is a step of a work order through which some pieces have been.
type CompletedWork struct {
	shop.OperationID
	shop.StepQuantities
	Machine  int       // or shop.NoMachine, if nobody has said
	At       shop.Time // of the latest word; zero where only a later step tells of it
	Reported bool      // by the floor; otherwise it is taken to have gone to plan, or follows from a later step
}

// ListCompletedWork lists what has been done, the latest first. It needs a problem without periods.
func ListCompletedWork(p *shop.Problem) (completed []CompletedWork) {
	reports := map[shop.OperationID][]shop.Report{}
	for _, r := range p.Reports() {
		reports[r.OperationID] = append(reports[r.OperationID], r)
	}
	for _, w := range p.NetInDetail().WorkOrders {
		for s, passage := range slices.Backward(w.Steps) {
			if passage.Done+passage.Scrap == 0 || p.Products[w.Product].Steps[s].Skipped() {
				continue
			}
			d := CompletedWork{OperationID: shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: s}, StepQuantities: passage, Machine: shop.NoMachine}
			pooled := d.OperationID
			pooled.WorkOrder = shop.AnyWorkOrder
			for _, r := range slices.Concat(reports[pooled], reports[d.OperationID]) {
				d.Reported = d.Reported || !r.Assumed
				if r.At >= d.At {
					d.At, d.Machine = r.At, r.Machine
				}
			}
			completed = append(completed, d)
		}
	}
	slices.SortStableFunc(completed, func(a, b CompletedWork) int { return cmp.Compare(b.At, a.At) })
	return completed
}
