package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// stepStates says how far each step of a workOrderTree has got, once some new reports are counted.
type stepStates struct {
	finished  map[shop.OperationID]bool          // Nothing is left to do at the step.
	implied   map[shop.OperationID]bool          // Later steps show that the step is finished, so it needs no report of its own.
	supplied  map[shop.OperationID]bool          // The step has taken all its components.
	processed map[shop.OperationID]shop.Quantity // The good and scrapped pieces in the new reports.
}

// statesAfter works out the state of every step after some new reports. It goes from the finished products back to their
// components, because a finished step shows that the steps before it are finished too.
func (t workOrderTree) statesAfter(reports []shop.ProgressReport) stepStates {
	states := stepStates{
		finished:  map[shop.OperationID]bool{},
		implied:   map[shop.OperationID]bool{},
		supplied:  map[shop.OperationID]bool{},
		processed: map[shop.OperationID]shop.Quantity{},
	}
	good := map[shop.OperationID]shop.Quantity{}
	for _, report := range reports {
		id := t.resolve(report.OperationID)
		good[id] += report.Done
		states.processed[id] += report.Done + report.Scrap
		states.finished[id] = states.finished[id] || report.All
		states.supplied[id] = report.Supplied(t.p.Settings) // The step's last report decides.
	}
	for i, workOrder := range t.WorkOrders {
		hasSuccessor := make([]bool, len(workOrder.Steps))
		hasUnfinishedSuccessor := make([]bool, len(workOrder.Steps))
		for step, quantities := range slices.Backward(workOrder.Steps) {
			id := t.operationID(i, step)
			// Started and Good are what was still to do before the new reports.
			wasFinished := quantities.Started == 0 && quantities.Done > 0
			finishesNow := quantities.Started > 0 && (good[id] >= quantities.Good || states.processed[id] >= quantities.Started)
			allSuccessorsFinished := hasSuccessor[step] && !hasUnfinishedSuccessor[step]
			// A consumer that has taken all its components has had this whole work order. Consumers come first in WorkOrders,
			// so the consumer's state is known here.
			states.implied[id] = allSuccessorsFinished || t.isSupplied(workOrder.For, states)
			if wasFinished || finishesNow || states.implied[id] {
				states.finished[id] = true
			}
			if states.finished[id] {
				states.supplied[id] = true
			}
			for _, before := range t.predecessors(i, step) {
				hasSuccessor[before] = true
				if states.finished[id] {
					// The step before a finished one has taken its components, even if it still has pieces to make for another
					// successor.
					states.supplied[t.operationID(i, before)] = true
				} else {
					hasUnfinishedSuccessor[before] = true
				}
			}
		}
	}
	return states
}

// isSupplied reports whether a consumer is a step that has taken all its components. It is false for an order line.
func (t workOrderTree) isSupplied(consumer shop.Consumer, states stepStates) bool {
	return consumer.WorkOrder != shop.NoWorkOrder && states.supplied[t.operationID(consumer.WorkOrder, consumer.Step)]
}
