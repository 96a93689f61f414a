package replan

import (
	"maps"
	"slices"

	"prazo/internal/core/shop"
)

// A renumbering maps each work order whose number has changed to its new number. The key is the work order's step 0.
type renumbering map[shop.OperationID]int

// numberOf is the new number of an operation's work order.
func (r renumbering) numberOf(id shop.OperationID) int {
	id.Step = 0
	if number, changed := r[id]; changed {
		return number
	}
	return id.WorkOrder
}

// maxRenumberings is a safety limit on the passes of storeRenumbered. Each pass gets at least one more level of components
// right, so the limit only has to exceed the depth of any real bill of materials.
const maxRenumberings = 64

// storeRenumbered stores reports and pins, which use the tree's work order numbers, in next under that problem's numbers.
// The numbers of a component's work orders depend on the stock and on the reports of their consumers, which carry numbers
// themselves. So next is netted again and again, until the numbers no longer change. It returns the final numbers.
func (t workOrderTree) storeRenumbered(next *shop.Problem, progress []shop.ProgressReport, pins []shop.Pin) (numbers renumbering) {
	for range maxRenumberings {
		next.Progress = slices.Clone(progress)
		for i := range progress {
			next.Progress[i].WorkOrder = numbers.numberOf(progress[i].OperationID)
		}
		next.Pins = slices.Clone(pins)
		for i := range pins {
			next.Pins[i].WorkOrder = numbers.numberOf(pins[i].OperationID)
		}
		found := t.renumberingTo(newWorkOrderTree(next))
		if maps.Equal(found, numbers) {
			break
		}
		numbers = found
	}
	return numbers
}

// renumberingTo matches each work order with its counterpart in a later tree, and returns the numbers that differ.
// The nth work order that makes a product for a consumer matches the nth one for the consumer's counterpart.
func (t workOrderTree) renumberingTo(later workOrderTree) renumbering {
	type purpose struct {
		consumer      shop.Consumer
		line, product int
		remake        bool
	}
	purposeOf := func(workOrder shop.WorkOrder) purpose {
		return purpose{consumer: workOrder.For, line: workOrder.Line, product: workOrder.Product, remake: workOrder.Remake}
	}
	unmatched := map[purpose][]int{} // indexes into later.WorkOrders
	for i, workOrder := range later.WorkOrders {
		key := purposeOf(workOrder)
		unmatched[key] = append(unmatched[key], i)
	}
	const noCounterpart = shop.NoWorkOrder - 1 // equals no consumer, so the components of such a work order match nothing
	counterparts := slices.Repeat([]int{noCounterpart}, len(t.WorkOrders))
	numbers := renumbering{}
	// Each consumer comes before the work orders for its components, so its counterpart is known by the time that they need it.
	for i, workOrder := range t.WorkOrders {
		key := purposeOf(workOrder)
		if workOrder.For.WorkOrder != shop.NoWorkOrder {
			key.consumer.WorkOrder = counterparts[workOrder.For.WorkOrder]
		}
		if len(unmatched[key]) == 0 {
			continue
		}
		counterparts[i] = unmatched[key][0]
		unmatched[key] = unmatched[key][1:]
		if number := later.WorkOrders[counterparts[i]].Number; number != workOrder.Number {
			numbers[t.operationID(i, 0)] = number
		}
	}
	return numbers
}
