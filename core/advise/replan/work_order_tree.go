package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// A workOrderTree is a problem netted in detail. A line's work orders form a tree, in which the work order for a component
// is a child of the one that consumes it. In WorkOrders, each parent comes before its children.
type workOrderTree struct {
	p *shop.Problem
	shop.Netting
	counts map[lineProduct]int // how many work orders each line has for each product
}

// A lineProduct is a product that is made for an order line, as the line's own product or as a component.
type lineProduct struct{ line, product int }

func newWorkOrderTree(p *shop.Problem) workOrderTree {
	t := workOrderTree{p: p, Netting: p.NetInDetail(), counts: map[lineProduct]int{}}
	for _, workOrder := range t.WorkOrders {
		t.counts[lineProduct{workOrder.Line, workOrder.Product}]++
	}
	return t
}

// operationID identifies a step of the work order at an index of WorkOrders.
func (t workOrderTree) operationID(index, step int) shop.OperationID {
	workOrder := &t.WorkOrders[index]
	return shop.OperationID{Line: workOrder.Line, Product: workOrder.Product, WorkOrder: workOrder.Number, Step: step}
}

// predecessors lists the steps that a step directly follows, within the work order at an index of WorkOrders.
func (t workOrderTree) predecessors(index, step int) []int {
	return t.p.Products[t.WorkOrders[index].Product].Predecessors(step)
}

// hasOneWorkOrder reports whether an operation's line makes the operation's product in exactly one work order.
func (t workOrderTree) hasOneWorkOrder(id shop.OperationID) bool {
	return t.counts[lineProduct{id.Line, id.Product}] == 1
}

// resolve replaces shop.AnyWorkOrder by the work order's number, if there is only one work order that it can mean.
func (t workOrderTree) resolve(id shop.OperationID) shop.OperationID {
	if id.WorkOrder == shop.AnyWorkOrder && t.hasOneWorkOrder(id) {
		id.WorkOrder = 0 // Work orders are numbered from 0.
	}
	return id
}

// assumedDone is an assumed report that some pieces are done at a step, on no machine. Where there is only one work order
// the report names none, because netting counts such pieces before it takes any stock.
func (t workOrderTree) assumedDone(id shop.OperationID, done shop.Quantity) shop.ProgressReport {
	if t.hasOneWorkOrder(id) {
		id.WorkOrder = shop.AnyWorkOrder
	}
	return shop.ProgressReport{OperationID: id, Done: done, Machine: shop.NoMachine, Started: shop.Never, Assumed: true}
}

// remainingSteps returns the quantities of each step that has something left to do.
func (t workOrderTree) remainingSteps() map[shop.OperationID]shop.StepQuantities {
	remaining := make(map[shop.OperationID]shop.StepQuantities, len(t.Operations))
	for i, workOrder := range t.WorkOrders {
		for step, quantities := range workOrder.Steps {
			if quantities.Started > 0 {
				remaining[t.operationID(i, step)] = quantities
			}
		}
	}
	return remaining
}

// mayWaitOnMachine returns the two kinds of operation that can stand set up on their machine while they wait for pieces:
// those that are reported as under way, and those that get their pieces in transfers.
func (t workOrderTree) mayWaitOnMachine() (underWay, fedInTransfers map[shop.OperationID]bool) {
	underWay = map[shop.OperationID]bool{}
	fedInTransfers = map[shop.OperationID]bool{}
	hasTransfers := func(precedence shop.Precedence) bool { return precedence.TransferSize > 0 }
	for _, op := range t.Operations {
		if op.Underway {
			underWay[op.OperationID] = true
		}
		if slices.ContainsFunc(op.Precedences, hasTransfers) {
			fedInTransfers[op.OperationID] = true
		}
	}
	return underWay, fedInTransfers
}

// downstreamOf returns a step and every step that its pieces go on to, in its own work order and in those that consume it.
func (t workOrderTree) downstreamOf(from shop.OperationID) map[shop.OperationID]bool {
	reached := map[shop.OperationID]bool{from: true}
	// One pass is enough. Going backwards takes each component before the work order that consumes it, and within a work
	// order each step comes after its predecessors.
	for i, workOrder := range slices.Backward(t.WorkOrders) {
		isReached := func(step int) bool { return reached[t.operationID(i, step)] }
		for step := range workOrder.Steps {
			if slices.ContainsFunc(t.predecessors(i, step), isReached) {
				reached[t.operationID(i, step)] = true
			}
			if isReached(step) && workOrder.For.WorkOrder != shop.NoWorkOrder {
				reached[t.operationID(workOrder.For.WorkOrder, workOrder.For.Step)] = true
			}
		}
	}
	return reached
}

// feedsAny reports whether a step of the work order at an index hands its pieces directly to one of some target steps.
func (t workOrderTree) feedsAny(workOrderIndex, step int, targets map[shop.OperationID]bool) bool {
	workOrder := &t.WorkOrders[workOrderIndex]
	isLastStep := true
	for successor := range workOrder.Steps {
		if slices.Contains(t.predecessors(workOrderIndex, successor), step) {
			isLastStep = false
			if targets[t.operationID(workOrderIndex, successor)] {
				return true
			}
		}
	}
	// A step that no other step of the work order follows hands its pieces to the work order's consumer.
	consumer := workOrder.For
	return isLastStep && consumer.WorkOrder != shop.NoWorkOrder && targets[t.operationID(consumer.WorkOrder, consumer.Step)]
}
