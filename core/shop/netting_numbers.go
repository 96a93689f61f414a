package shop

import (
	"cmp"
	"slices"
)

// Reports and pins name work orders by number, so scrap must not shift the numbers that there are. A line's work orders
// for a product are numbered as they are served, but those that scrap has caused come last, in the order of its times.

// A numbering is where a work order stands in its line, when it came to be needed, and the number that it was given.
type numbering struct {
	workOrderKey
	scrappedAt Time // zero unless scrap has caused it
	number     int
}

// An workOrderKey tells a work order from the others, whatever its own number.
type workOrderKey struct {
	line, product int
	consumer      OperationID // with a Product of TheLine for the line itself
	nth           int         // of the taker's for the product
}

// Each pass gets at least one more generation of scrap right, as its reports are found by number.
const maxNumberingPasses = 16

// net serves the lines again for as long as the work orders are not numbered by birth.
func (p *Problem) net(limit int, traced bool) (Netting, int) {
	var given map[workOrderKey]int
	for pass := 1; ; pass++ {
		net, numberings, stoppedAt := p.netNumbered(limit, traced, given)
		given = renumbered(numberings)
		if given == nil || pass > maxNumberingPasses {
			return net, stoppedAt
		}
		if pass == maxNumberingPasses { // the reports contradict each other
			given = nil
		}
	}
}

// renumbered is nil if all have the right numbers.
func renumbered(numberings []numbering) map[workOrderKey]int {
	if !slices.ContainsFunc(numberings, func(b numbering) bool { return b.scrappedAt > 0 || b.number >= unnumbered }) {
		return nil
	}
	slices.SortStableFunc(numberings, func(a, b numbering) int {
		return cmp.Or(a.line-b.line, a.product-b.product, cmp.Compare(a.scrappedAt, b.scrappedAt))
	})
	numbers := make(map[workOrderKey]int, len(numberings))
	next := 0
	right := true
	for i, b := range numberings {
		if i > 0 && (numberings[i-1].line != b.line || numberings[i-1].product != b.product) {
			next = 0
		}
		numbers[b.workOrderKey], right = next, right && b.number == next
		next++
	}
	if right {
		return nil
	}
	return numbers
}

// Numbers from unnumbered on are for work orders that the pass before did not have. No report names them.
const unnumbered = 1 << 30

// numberWorkOrder gives the next work order its own.
func (n *netter) numberWorkOrder(product int, spec workOrderSpec, consumer Consumer) int {
	number := n.workOrderCounts[product]
	n.workOrderCounts[product]++
	if n.reports == nil {
		return number
	}
	from := workOrderKey{line: n.line, product: product, consumer: OperationID{Product: NoWorkOrder}, nth: spec.nth}
	if consumer.WorkOrder != NoWorkOrder {
		w := &n.net.WorkOrders[consumer.WorkOrder]
		from.consumer = OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: consumer.Step}
		spec.scrappedAt = max(spec.scrappedAt, n.numberings[consumer.WorkOrder].scrappedAt)
	}
	if given, known := n.assignedNumbers[from]; known {
		number = given
	} else if n.assignedNumbers != nil {
		number += unnumbered
	}
	n.numberings = appendDoubling(n.numberings, numbering{workOrderKey: from, scrappedAt: spec.scrappedAt, number: number})
	return number
}
