package whylate

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// explainSupplyWait finds the delivery or purchase that the account's lot, or its line, waits for. Netting says only that the
// supplies are all there at the time ready, so the supply is recognised by arriving just then. Failing that, it is the latest
// earlier supply for a skipped step, whose Wait may fill the gap and is left unexplained here.
//
// The supply is given the unexplained time up to its arrival, but none after until, when the lot or line stopped waiting.
func (a *timeAccount) explainSupplyWait(line int, ready, until shop.Time) {
	var last shop.Allocation // the latest supply that the wait can be due to; its At is zero while there is none
	for _, allocation := range a.futureAllocations[line] {
		// Of several supplies that arrive just then, the one that is allocated to this lot is preferred.
		arrivesThen := allocation.At == ready && (last.At < ready || a.isOwnAllocation(allocation))
		comesThroughSkippedStep := last.At < allocation.At && allocation.At < ready && a.isSkippedStep(allocation.For)
		if arrivesThen || comesThroughSkippedStep {
			last = allocation
		}
	}
	if product, arrives := a.halfMadeReceipt(line, ready); arrives && last.At < ready {
		last = shop.Allocation{Item: shop.Item{Index: product}, At: ready}
	}
	if last.At <= 0 {
		return
	}
	link := Link{Cause: Stock, What: a.p.ItemName(last.Item)}
	if last.Purchase {
		link.Cause = Purchase
	}
	a.add(link, a.unexplained.take([]shop.Span{{To: min(last.At, until)}}))
}

// isOwnAllocation reports whether an allocation is for the account's lot or, if the account has no lot, for the line itself.
func (a *timeAccount) isOwnAllocation(allocation shop.Allocation) bool {
	isForLine := allocation.For.WorkOrder == shop.NoWorkOrder
	if isForLine || a.lot == plan.NoLot {
		return isForLine && a.lot == plan.NoLot
	}
	workOrder := a.net.WorkOrders[allocation.For.WorkOrder]
	consumer := shop.OperationID{Line: workOrder.Line, Product: workOrder.Product, WorkOrder: workOrder.Number, Step: allocation.For.Step}
	return a.Lots[a.lot].OperationID() == consumer
}

// isSkippedStep reports whether a consumer is a step that takes no time, and so has no lot.
func (e *Explainer) isSkippedStep(consumer shop.Consumer) bool {
	if consumer.WorkOrder == shop.NoWorkOrder {
		return false
	}
	return e.p.Products[e.net.WorkOrders[consumer.WorkOrder].Product].Steps[consumer.Step].Skipped()
}

// halfMadeReceipt returns the product of the account's lot or line, and reports whether a receipt of half-made pieces of it
// arrives at exactly a time. Those are pieces that are stocked between two steps, which netting does not list as allocations.
func (a *timeAccount) halfMadeReceipt(line int, at shop.Time) (product int, arrives bool) {
	product = a.p.Lines[line].Product
	if a.lot != plan.NoLot {
		product = a.Lots[a.lot].Product
	}
	steps := a.p.Products[product].Steps
	for _, step := range steps[:len(steps)-1] { // The stock after the last step is finished, and not half made.
		if slices.ContainsFunc(step.Receipts, func(receipt shop.Receipt) bool { return receipt.At == at }) {
			return product, true
		}
	}
	return product, false
}
