package shop

import (
	"cmp"
	"slices"
)

// Reports and pins name work orders by number, so new scrap must not shift the numbers that are in use. A line's work orders
// for a product are numbered as they are served, but those that scrap has caused come last, in the order in which it happened.

// A numbering is the number that one pass of netting gave a work order, with what decides the number that it should have.
type numbering struct {
	workOrderKey
	scrappedAt Time // of the scrap that caused the work order, or zero
	number     int
}

// A workOrderKey tells a work order from the others without using its own number.
type workOrderKey struct {
	line, product int
	consumer      OperationID // its Product is NoWorkOrder if the consumer is the line itself
	nth           int         // among the consumer's work orders for the product
}

// maxNumberingPasses ends the search for numbers where reports contradict each other. Each pass gets at least one more
// generation of remakes right, since a remake's own reports are found only once it has its number.
const maxNumberingPasses = 16

// net repeats netting until every work order has its right number. If that fails, a last pass numbers them as they come. The
// arguments and results are those of netOnce.
func (p *Problem) net(limit int, listsSteps bool) (Netting, int) {
	var assigned map[workOrderKey]int
	for pass := 1; ; pass++ {
		net, numberings, stoppedAt := p.netOnce(limit, listsSteps, assigned)
		assigned = correctedNumbers(numberings)
		if assigned == nil || pass > maxNumberingPasses {
			return net, stoppedAt
		}
		if pass == maxNumberingPasses {
			assigned = nil
		}
	}
}

// correctedNumbers gives each work order the number that it should have. It is nil if they all have those already. A line's work
// orders for one product count from 0: the original ones first, and then the remakes in the order in which their scrap was
// reported. It sorts numberings in place.
func correctedNumbers(numberings []numbering) map[workOrderKey]int {
	mayBeWrong := func(n numbering) bool { return n.scrappedAt > 0 || n.number >= unnumbered }
	if !slices.ContainsFunc(numberings, mayBeWrong) {
		return nil
	}
	slices.SortStableFunc(numberings, func(a, b numbering) int {
		return cmp.Or(a.line-b.line, a.product-b.product, cmp.Compare(a.scrappedAt, b.scrappedAt))
	})
	numbers := make(map[workOrderKey]int, len(numberings))
	next, allRight := 0, true
	for i, n := range numberings {
		if i > 0 && (numberings[i-1].line != n.line || numberings[i-1].product != n.product) {
			next = 0
		}
		numbers[n.workOrderKey] = next
		allRight = allRight && n.number == next
		next++
	}
	if allRight {
		return nil
	}
	return numbers
}

// Numbers from unnumbered on are for work orders that the pass before did not have. No report names them.
const unnumbered = 1 << 30

// numberWorkOrder returns the number of the line's next work order for a product: the one that the pass before assigned,
// or else the next in turn. In a problem with reports, it also records the number in n.numberings, for correctedNumbers to check.
func (n *netter) numberWorkOrder(product int, spec workOrderSpec, consumer Consumer) int {
	number := n.workOrderCounts[product]
	n.workOrderCounts[product]++
	if n.reports == nil {
		return number
	}
	key := workOrderKey{line: n.line, product: product, consumer: OperationID{Product: NoWorkOrder}, nth: spec.nth}
	scrappedAt := spec.scrappedAt
	if consumer.WorkOrder != NoWorkOrder {
		parent := &n.net.WorkOrders[consumer.WorkOrder]
		key.consumer = OperationID{Line: parent.Line, Product: parent.Product, WorkOrder: parent.Number, Step: consumer.Step}
		scrappedAt = max(scrappedAt, n.numberings[consumer.WorkOrder].scrappedAt) // the components of a remake are caused by its scrap
	}
	if assigned, known := n.assignedNumbers[key]; known {
		number = assigned
	} else if n.assignedNumbers != nil {
		number += unnumbered
	}
	n.numberings = appendDoubling(n.numberings, numbering{workOrderKey: key, scrappedAt: scrappedAt, number: number})
	return number
}
