package shop

import (
	"cmp"
	"slices"
)

// Reports and pins name work orders by number, so scrap must not shift the numbers that there are. A line's work orders
// for a product are numbered as they are served, but those that scrap has caused come last, in the order of its times.

// A birth is where a work order stands in its line, when it came to be needed, and the number that it was given.
type birth struct {
	origin
	at     Time // zero unless scrap has caused it
	number int
}

// An origin tells a work order from the others, whatever its own number.
type origin struct {
	line, product int
	taker         OperationID // with a Product of TheLine for the line itself
	nth           int         // of the taker's for the product
}

// Each pass gets at least one more generation of scrap right, as its reports are found by number.
const mostNumberings = 16

// net serves the lines again for as long as the work orders are not numbered by birth.
func (p *Problem) net(most int, traced bool) (Netting, int) {
	var given map[origin]int
	for pass := 1; ; pass++ {
		net, births, stoppedAt := p.netNumbered(most, traced, given)
		given = renumbered(births)
		if given == nil || pass > mostNumberings {
			return net, stoppedAt
		}
		if pass == mostNumberings { // the reports contradict each other
			given = nil
		}
	}
}

// renumbered is nil if all have the right numbers.
func renumbered(births []birth) map[origin]int {
	if !slices.ContainsFunc(births, func(b birth) bool { return b.at > 0 || b.number >= unnumbered }) {
		return nil
	}
	slices.SortStableFunc(births, func(a, b birth) int { return cmp.Or(a.line-b.line, a.product-b.product, cmp.Compare(a.at, b.at)) })
	numbers := make(map[origin]int, len(births))
	next := 0
	right := true
	for i, b := range births {
		if i > 0 && (births[i-1].line != b.line || births[i-1].product != b.product) {
			next = 0
		}
		numbers[b.origin], right = next, right && b.number == next
		next++
	}
	if right {
		return nil
	}
	return numbers
}

// Numbers from unnumbered on are for work orders that the pass before did not have. No report names them.
const unnumbered = 1 << 30

// number gives the next work order its own.
func (n *netter) number(product int, b batch, consumer Consumer) int {
	number := n.numbers[product]
	n.numbers[product]++
	if n.reports == nil {
		return number
	}
	from := origin{line: n.line, product: product, taker: OperationID{Product: NoWorkOrder}, nth: b.nth}
	if consumer.WorkOrder != NoWorkOrder {
		w := &n.net.WorkOrders[consumer.WorkOrder]
		from.taker = OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: consumer.Step}
		b.born = max(b.born, n.births[consumer.WorkOrder].at)
	}
	if given, known := n.given[from]; known {
		number = given
	} else if n.given != nil {
		number += unnumbered
	}
	n.births = push(n.births, birth{origin: from, at: b.born, number: number})
	return number
}
