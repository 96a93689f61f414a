package replan

import (
	"slices"

	"prazo/internal/core/shop"
)

// consumeStock takes what the newly reported work has used off the stock of next, which is a copy of the tree's problem.
// This is known as backflushing. It returns the reports by which consumeHalfMade reserves pieces for their work orders.
func (t workOrderTree) consumeStock(next *shop.Problem, states stepStates) []shop.ProgressReport {
	next.Materials = slices.Clone(next.Materials)
	next.Products = slices.Clone(next.Products)
	t.consumeComponents(next, states)
	return t.consumeHalfMade(next, states)
}

// A componentUse is one component at one step of a work order.
type componentUse struct {
	shop.Consumer
	shop.Item
}

// consumeComponents takes the allocated materials and finished components off the stock of next. A step that has taken all
// its components has used its whole allocations, and any other step only what its newly processed pieces needed.
//
// An allocation's Index is a material's if it is Bought, and otherwise a product's. A Purchase is always Bought.
func (t workOrderTree) consumeComponents(next *shop.Problem, states stepStates) {
	leftToTake := map[componentUse]shop.Quantity{} // A use may have several allocations, which are taken in turn.
	for _, allocation := range t.Allocations {
		if allocation.For.WorkOrder == shop.NoWorkOrder {
			continue // Stock for an order line stays until the line is delivered.
		}
		used := allocation.Quantity
		if !t.isSupplied(allocation.For, states) {
			use := componentUse{Consumer: allocation.For, Item: allocation.Item}
			if _, known := leftToTake[use]; !known {
				leftToTake[use] = t.usedFromStock(use, states)
			}
			used = min(used, leftToTake[use])
			leftToTake[use] -= used
		}
		switch {
		case used == 0:
		case allocation.Purchase: // The purchase has not come, so the step must have used whatever was there.
			consumeMaterial(&next.Materials[allocation.Index], used, anyArrival)
		case allocation.Bought: // A material from stock or a receipt. Starting at the allocation's time spares the earlier supplies.
			consumeMaterial(&next.Materials[allocation.Index], used, allocation.At)
		default: // A finished component, which is the stock after its product's last step.
			product := &next.Products[allocation.Index]
			consumeAfterStep(product, len(product.Steps)-1, used, allocation.At)
		}
	}
}

// usedFromStock is how much of a component the newly processed pieces of an unfinished step have taken from stock.
// The components that were made for the step in their own work orders are used first.
func (t workOrderTree) usedFromStock(use componentUse, states stepStates) shop.Quantity {
	processed := states.processed[t.operationID(use.WorkOrder, use.Step)]
	if processed == 0 {
		return 0
	}
	workOrder := &t.WorkOrders[use.WorkOrder]
	var perPiece, made shop.Quantity // of the component: what one piece needs, and what its own work orders have finished
	for _, component := range t.p.Products[workOrder.Product].Steps[use.Step].Components {
		if component.Item == use.Item {
			perPiece += component.Quantity
		}
	}
	for i, child := range t.WorkOrders {
		makesComponent := !use.Bought && child.For == use.Consumer && child.Product == use.Index
		if !makesComponent {
			continue
		}
		last := len(child.Steps) - 1
		made += child.Steps[last].Done // before the new reports
		if states.finished[t.operationID(i, last)] {
			made += child.Steps[last].Good // the rest, which the new reports finish
		}
	}
	// The pieces that were supplied before the new reports have had some of the made components already.
	madeAndUnused := max(0, made-perPiece.Times(workOrder.Steps[use.Step].Supplied))
	return max(0, perPiece.Times(processed)-madeAndUnused)
}

// consumeHalfMade takes the half-made pieces that later steps have worked on off the stock of next. Half-made pieces are those
// in stock between two steps of a routing, and netting gives each work order's share of them in StepQuantities.Stock.
//
// If the later step is not finished, the work order still needs the pieces, and they must not go to another order. They are
// then reserved: a returned report gives them to the work order as done up to the step after which they were stocked.
// Pieces that cannot be reserved in that way stay in stock until they are used up.
func (t workOrderTree) consumeHalfMade(next *shop.Problem, states stepStates) (reserved []shop.ProgressReport) {
	arrivesLater := func(receipt shop.Receipt) bool { return receipt.At > next.Settings.Now }
	for i, workOrder := range t.WorkOrders {
		product := &t.p.Products[workOrder.Product]
		// Both are by step, and describe the stock after the step. That stock is used up once a step that takes it is finished,
		// or the work order's consumer has all its components. It is in use once any later step has begun. Going backwards
		// settles both for a step before the loop reaches that step.
		usedUp := slices.Repeat([]bool{t.isSupplied(workOrder.For, states)}, len(workOrder.Steps))
		inUse := make([]bool, len(workOrder.Steps))
		for step, quantities := range slices.Backward(workOrder.Steps) {
			id := t.operationID(i, step)
			hasBegun := states.supplied[id] || states.processed[id] > 0
			for _, before := range product.Predecessors(step) {
				usedUp[before] = usedUp[before] || states.finished[id]
				inUse[before] = inUse[before] || inUse[step] || hasBegun
			}
			// Pieces reported at a step also count for the steps before it, and would hide the work that is left there.
			hasInputs := len(product.Predecessors(step))+len(product.Steps[step].Components) > 0
			wouldHideWork := hasInputs && !states.finished[id] && quantities.Started > 0
			// A receipt that is still to come also prevents reserving, since the report could count pieces that are not there yet.
			canReserve := inUse[step] && !wouldHideWork && !slices.ContainsFunc(product.Steps[step].Receipts, arrivesLater)
			if quantities.Stock == 0 || !usedUp[step] && !canReserve {
				continue
			}
			consumeAfterStep(&next.Products[workOrder.Product], step, quantities.Stock, anyArrival)
			if !usedUp[step] {
				reserved = append(reserved, t.assumedDone(id, quantities.Stock))
			}
		}
	}
	return reserved
}

// anyArrival is the time from which subtractStock takes any stock, beginning with that on hand.
const anyArrival shop.Time = 0

// consumeMaterial takes a quantity off a material's stock that arrives at or after a time.
func consumeMaterial(material *shop.Material, quantity shop.Quantity, from shop.Time) {
	material.Stock, material.Receipts = subtractStock(material.Stock, material.Receipts, quantity, from)
}

// consumeAfterStep is consumeMaterial for a product's stock after a step. It copies the steps first, since other problems share them.
func consumeAfterStep(product *shop.Product, step int, quantity shop.Quantity, from shop.Time) {
	product.Steps = slices.Clone(product.Steps)
	after := &product.Steps[step]
	after.Stock, after.Receipts = subtractStock(after.Stock, after.Receipts, quantity, from)
}

// subtractStock takes a quantity off the stock that arrives at or after arrivingFrom, the earliest first, and returns what is left.
// Stock on hand counts as arriving at time zero.
//
// The receipts must be sorted by time. Any quantity beyond that stock is ignored.
func subtractStock(onHand shop.Quantity, receipts []shop.Receipt, quantity shop.Quantity, arrivingFrom shop.Time) (shop.Quantity, []shop.Receipt) {
	takeFrom := func(available shop.Quantity) (left shop.Quantity) {
		taken := min(available, quantity)
		quantity -= taken
		return available - taken
	}
	if arrivingFrom == anyArrival {
		onHand = takeFrom(onHand)
	}
	var receiptsLeft []shop.Receipt
	for _, receipt := range receipts {
		if receipt.At >= arrivingFrom {
			receipt.Quantity = takeFrom(receipt.Quantity)
		}
		if receipt.Quantity > 0 {
			receiptsLeft = append(receiptsLeft, receipt)
		}
	}
	return onHand, receiptsLeft
}
