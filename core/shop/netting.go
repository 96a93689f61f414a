package shop

import (
	"cmp"
	"math"
	"slices"
)

// Net works out what is left to make and buy. It serves the order lines one by one, the earliest due first. Each need takes
// stock first, the most finished and then the earliest. The rest is bought, or made in work orders whose own components are
// served at once in the same way. Reported pieces count as done, and scrap is made again in a work order of its own.
func (p *Problem) Net() Netting {
	net, _ := p.NetWithin(math.MaxInt)
	return net
}

// NetWithin is Net for a problem that may be too large. It gives up if the work orders' steps or the allocations pass the limit,
// or if a quantity is out of range. Then the netting is empty and stoppedAt is the line that it was serving;
// otherwise stoppedAt is -1.
func (p *Problem) NetWithin(limit int) (net Netting, stoppedAt int) { return p.net(limit, false) }

// NetInDetail is Net that always lists the work orders, with the quantities of their steps, and the allocations.
func (p *Problem) NetInDetail() Netting {
	net, _ := p.net(math.MaxInt, true)
	return net
}

// A netter is one pass of netting over all the lines.
type netter struct {
	*Problem
	stockLeft
	net     Netting
	pins    map[OperationID]Pin
	reports reportPool

	listsWorkOrders bool                 // it fills in the work orders and allocations
	listsSteps      bool                 // it fills in each work order's Steps too
	assignedNumbers map[workOrderKey]int // from the pass before, or nil to number the work orders as they come
	numberings      []numbering          // by work order; kept only if there are reports

	line            int          // that is being served
	workOrderCounts map[int]int  // by product: how many work orders the line has so far
	flows           []stepFlow   // a stack, with the steps of each work order that is being added
	lineBuffer      []Precedence // memory for precedences that are needed only while the line is served
	resultBuffer    []Precedence // memory for the precedences of the operations

	limit     int // see NetWithin
	steps     int // of the work orders so far
	links     int // the precedences, components and predecessors handled so far, which is what netting's time depends on
	overLimit bool
}

// netOnce is one pass of netting: it serves every line, and gives the work orders the assigned numbers unless those are nil. It
// also returns the numbers that it gave, for correctedNumbers. limit and stoppedAt are those of NetWithin, and listsSteps asks
// for the detail of NetInDetail.
func (p *Problem) netOnce(limit int, listsSteps bool, assigned map[workOrderKey]int) (net Netting, numberings []numbering, stoppedAt int) {
	n := netter{
		Problem:         p,
		stockLeft:       newStockLeft(p),
		pins:            p.PinsByOperation(),
		reports:         newReportPool(p),
		listsWorkOrders: listsSteps || p.HasWorkOrders(),
		listsSteps:      listsSteps,
		assignedNumbers: assigned,
		workOrderCounts: map[int]int{},
		limit:           limit,
	}
	// The steps of the ordered products are only an estimate of the number of operations, for the list's capacity.
	steps := 0
	for _, line := range p.Lines {
		steps += len(p.Products[line.Product].Steps)
	}
	n.net = Netting{Operations: make([]Operation, 0, min(steps, limit)), StockReady: make([]Time, len(p.Lines))}
	for _, line := range p.linesInStockOrder() {
		n.serveLine(line)
		if n.exceeded() {
			return Netting{}, nil, line
		}
	}
	n.net.Operations = sortByLine(n.net.Operations, len(p.Lines))
	n.net.Surplus = n.reports.surplus()
	const notStopped = -1
	return n.net, n.numberings, notStopped
}

// serveLine adds all that one order line needs, and marks the operations that finish it.
func (n *netter) serveLine(index int) {
	n.line = index
	clear(n.workOrderCounts)
	n.lineBuffer = n.lineBuffer[:0]
	line := &n.Lines[index]
	served := n.serve(Item{Index: line.Product}, line.Quantity, line.Delivered, Consumer{WorkOrder: NoWorkOrder})
	n.net.StockReady[index] = served.ready
	for _, precedence := range served.precedences {
		last := &n.net.Operations[precedence.From]
		last.FinishesLine = true
		last.Tail = max(last.Tail, precedence.Lag)
	}
}

// linksPerStep is how many links the limit allows for each step. A plain chain of steps has two, so this leaves room for
// assemblies and still stops a routing whose links grow with the square of its steps.
const linksPerStep = 8

// exceeded reports whether netting has passed its limit, and so has given up.
func (n *netter) exceeded() bool {
	n.overLimit = n.overLimit || max(n.steps, len(n.net.Allocations), n.links/linksPerStep) > n.limit
	return n.overLimit
}

// maxQuantity is the largest quantity that netting takes. It leaves room to add a few of them up without overflow.
const maxQuantity = Quantity(Never) / 4

// serve gets a consumer q more pieces of an item: from stock, and then by buying or making the rest.
// The consumer has had `used` pieces already. Those came from reported work, and not from stock that is still there. It returns
// what must happen for the pieces to be there.
func (n *netter) serve(item Item, q, used Quantity, consumer Consumer) (s supply) {
	n.overLimit = n.overLimit || max(q, used) > maxQuantity
	if n.exceeded() {
		return s
	}
	allocate := func(q Quantity, at Time, purchase bool) {
		s.ready = max(s.ready, at)
		if n.listsWorkOrders {
			allocation := Allocation{Item: item, Line: n.line, For: consumer, Quantity: q, At: at, Purchase: purchase}
			n.net.Allocations = appendDoubling(n.net.Allocations, allocation)
		}
	}
	fromStock := func(r Receipt) { allocate(r.Quantity, r.At, false) }

	if item.Bought {
		material := &n.Materials[item.Index]
		latest := Never
		if material.HasLead { // a receipt that comes later than a new purchase would is not worth waiting for
			latest = n.Settings.Now + material.LeadTime
		}
		q -= n.takeMaterial(item.Index, q, latest, fromStock)
		if q > 0 {
			allocate(q, n.Settings.Now+material.LeadTime, true)
		}
		return s
	}

	// The item is a product. lastStep is the last step of the line's next work order for it. Reports that name that work order
	// count here only if the pieces are for the line itself.
	last := len(n.Products[item.Index].Steps) - 1
	lastStep := OperationID{Line: n.line, Product: item.Index, WorkOrder: n.workOrderCounts[item.Index], Step: last}
	isForLine := consumer.WorkOrder == NoWorkOrder
	made := max(used, n.reports.finishedPieces(lastStep, isForLine)) // stock is taken only for the pieces beyond these
	total := q + used                                                // work orders include the pieces that are done, so that their reports find them
	total -= n.takeAfter(item.Index, last, max(0, total-made), fromStock)
	n.addWorkOrders(&s, item.Index, total, used, consumer)
	return s
}

// addWorkOrders makes q pieces of a product in work orders of at most Max lot, and merges their output into a supply.
// The consumer has had `used` of the pieces already. Pieces that were scrapped get further work orders, until none is lacking.
func (n *netter) addWorkOrders(s *supply, product int, q, used Quantity, consumer Consumer) {
	maxLot := n.Products[product].MaxLot
	var spec workOrderSpec
	for q > 0 { // the first round makes the original work orders, and each further one remakes the scrap of the round before
		allLost := scrapLoss{at: Never}
		for q > 0 && !n.exceeded() {
			spec.quantity = min(q, cmp.Or(maxLot, q)) // a Max lot of zero is no limit
			spec.passedOn = min(used, spec.quantity)
			made, lost := n.addWorkOrder(product, spec, consumer)
			n.merge(s, made)
			q -= spec.quantity
			// A work order cannot have handed on the pieces that it lost, so those stay in used for a later work order.
			used -= min(spec.passedOn, spec.quantity-lost.pieces)
			allLost.pieces += lost.pieces
			allLost.at = min(allLost.at, lost.at)
			spec.nth++
		}
		q = allLost.pieces
		spec.remake = true
		spec.scrappedAt = max(1, spec.scrappedAt, allLost.at) // at least 1, because zero means that no scrap caused it
	}
}

// addWorkOrder adds one work order with its operations, and serves its components. It returns what must happen for its pieces
// to be there, which is that every step without a successor is through, and the pieces that it has lost to scrap.
func (n *netter) addWorkOrder(productIndex int, spec workOrderSpec, consumer Consumer) (made supply, lost scrapLoss) {
	product := &n.Products[productIndex]
	id := OperationID{Line: n.line, Product: productIndex}
	index := len(n.net.WorkOrders)
	n.steps += len(product.Steps)
	if n.listsWorkOrders {
		id.WorkOrder = n.numberWorkOrder(productIndex, spec, consumer)
	}
	flows, lost := n.sizeSteps(product, id, spec)
	if n.listsWorkOrders {
		n.net.WorkOrders = appendDoubling(n.net.WorkOrders, WorkOrder{
			Line:     n.line,
			Product:  productIndex,
			Number:   id.WorkOrder,
			Quantity: spec.quantity - lost.pieces,
			For:      consumer,
			Remake:   spec.remake,
			Steps:    n.stepQuantities(flows),
		})
	}
	for s := range product.Steps {
		id.Step = s
		n.addStep(id, index, flows)
		if !flows[s].hasSuccessor {
			n.merge(&made, flows[s].supply)
		}
	}
	n.flows = n.flows[:len(n.flows)-len(flows)] // pops what sizeSteps pushed
	return made, lost
}

// stepQuantities converts a work order's flows to its Steps. It is nil unless the netter lists steps.
func (n *netter) stepQuantities(flows []stepFlow) (steps []StepQuantities) {
	if !n.listsSteps {
		return nil
	}
	for s := range flows {
		f := &flows[s]
		steps = append(steps, StepQuantities{
			Started:  f.started,
			Good:     f.good,
			Stock:    f.stock,
			Done:     f.done(),
			Scrap:    f.report.scrap,
			Implied:  f.done() - f.report.done,
			Supplied: f.supplied(n.Settings),
		})
	}
	return steps
}

// addStep serves the components of one step of a work order, adds its operation if any pieces are left to start,
// and sets the supply of its flow. The flows of the earlier steps must have theirs. workOrder is an index into
// Netting.WorkOrders, and flows are that work order's, by step.
func (n *netter) addStep(id OperationID, workOrder int, flows []stepFlow) {
	product := &n.Products[id.Product]
	step, f := &product.Steps[id.Step], &flows[id.Step]
	n.links += len(step.After) + len(step.Components)
	// A step that has no pieces to start and has processed none needs no components and no operation.
	if f.started+f.processed > 0 && !n.exceeded() {
		var input supply
		for _, before := range product.Predecessors(id.Step) {
			n.merge(&input, flows[before].supply)
		}
		supplied := f.supplied(n.Settings)
		unsupplied := f.processed + f.started - supplied
		for _, c := range step.Components {
			// The components of the unsupplied pieces are still needed. Those of the supplied pieces have been used already.
			served := n.serve(c.Item, c.Quantity.Times(unsupplied), c.Quantity.Times(supplied), Consumer{workOrder, id.Step})
			// The 0 adds no wait, and the true drops the transfers.
			n.merge(&input, n.delayed(served, 0, true)) // components are handed on as whole lots
		}
		if f.started > 0 {
			f.supply = n.addOperation(id, f, input)
		}
	}
	if f.report.done > 0 && f.report.at > 0 { // the reported pieces may still be in their Wait
		f.ready = max(f.ready, f.report.at+step.Wait)
	}
	f.ready = max(f.ready, f.stockAt)
}

// addOperation adds the operation of a step that waits for an input, and returns the supply of the step's output.
// A skipped step has no operation: its input passes straight through, later by its Wait. f is the step's flow, and input is what
// must happen for the step to have its pieces and components.
func (n *netter) addOperation(id OperationID, f *stepFlow, input supply) supply {
	step := &n.Products[id.Product].Steps[id.Step]
	if step.Skipped() {
		if step.Wait > 0 && (input.ready > 0 || len(input.precedences) == 0) { // the wait begins no earlier than work could
			input.ready = max(input.ready, n.Lines[n.line].Release) + step.Wait
		}
		losesPieces := f.started != f.good // the transfers into the step then do not match the pieces that leave it
		return n.delayed(input, step.Wait, losesPieces)
	}
	pin, pinned := n.pins[id]
	pinnedInPast := pinned && pin.Start < n.Settings.Now
	if input.ready <= n.Settings.Now || pinnedInPast {
		input.ready = 0 // the material does not hold the operation back
	}
	op := Operation{
		OperationID:   id,
		Quantity:      f.started,
		MaterialReady: input.ready,
		Precedences:   n.copyTo(&n.resultBuffer, input.precedences),
		Underway:      f.report.partlyUnderway,
	}
	if r := f.report.onMachine; r != nil {
		n.net.Begun = append(n.net.Begun, ProgressReport{OperationID: id, Machine: r.Machine, At: r.At, Started: r.Started, Assumed: r.Assumed})
	}
	for i := range op.Precedences {
		precedence := &op.Precedences[i]
		if op.Underway && n.net.Operations[precedence.From].Product == id.Product { // it takes the earlier step's pieces as they come
			// A step with no transfer size of its own hands its pieces on one by one.
			precedence.TransferSize = min(precedence.Good, cmp.Or(precedence.TransferSize, Piece))
			// The pieces that the earlier step does not still have to deliver are in hand already.
			precedence.InHand = max(0, f.started-precedence.Good)
		}
	}
	n.net.Operations = appendDoubling(n.net.Operations, op)

	output := Precedence{From: len(n.net.Operations) - 1, Lag: step.Wait, Good: f.good}
	if step.Transfer < f.good { // a larger transfer is the whole lot, for which TransferSize stays zero
		output.TransferSize = step.Transfer
	}
	return supply{precedences: n.buffered(output)}
}

// appendDoubling is append that doubles a full list. The smaller steps of append would leave four times its size as garbage.
func appendDoubling[T any](list []T, next T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+4), list...)
	}
	return append(list, next)
}

// sortByLine is a counting sort of the operations by line, which keeps their precedences right.
// The operations of each line must be next to each other, so that they all move by the same distance. lines is the number of order
// lines. The operations' precedences are changed in place.
func sortByLine(ops []Operation, lines int) []Operation {
	if slices.IsSortedFunc(ops, func(a, b Operation) int { return a.Line - b.Line }) {
		return ops
	}
	next := make([]int, lines+1) // by line: where its next operation goes
	for i := range ops {
		next[ops[i].Line+1]++
	}
	for line := range lines {
		next[line+1] += next[line]
	}
	sorted := make([]Operation, len(ops))
	for i, op := range ops {
		for k := range op.Precedences {
			// A predecessor is of the same line, so its index changes by as much as the operation's own.
			op.Precedences[k].From += next[op.Line] - i
		}
		sorted[next[op.Line]] = op
		next[op.Line]++
	}
	return sorted
}
