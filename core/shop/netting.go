package shop

import (
	"cmp"
	"math"
	"slices"
)

// Net serves the order lines, the earliest due first. A need takes stock, the most finished and then the earliest first.
// The rest is bought, or made in work orders whose own components are served at once in the same way.
// What is done at a step is done at those that it follows, and scrap is made again in a work order of its own.
func (p *Problem) Net() Netting {
	net, _ := p.NetWithin(math.MaxInt)
	return net
}

// NetWithin gives up once the steps of the work orders or the draws are more than a limit, the links between them several times
// as many, or a quantity is out of range.
// It then reports the line that it was serving, and otherwise TheLine.
func (p *Problem) NetWithin(limit int) (net Netting, stoppedAt int) { return p.net(limit, false) }

// NetInDetail is Net with the work orders, their steps and the draws, whatever the problem.
func (p *Problem) NetInDetail() Netting {
	net, _ := p.net(math.MaxInt, true)
	return net
}

func (p *Problem) netNumbered(limit int, traced bool, given map[workOrderKey]int) (net Netting, numberings []numbering, stoppedAt int) {
	n := netter{Problem: p, limit: limit, pins: p.PinsByOperation(), stockLeft: newStockLeft(p), reports: newReportPool(p),
		workOrderCounts: map[int]int{}, listsWorkOrders: traced || p.HasWorkOrders(), listsSteps: traced, assignedNumbers: given}
	steps := 0
	for _, line := range p.Lines {
		steps += len(p.Products[line.Product].Steps)
	}
	n.net = Netting{Operations: make([]Operation, 0, min(steps, limit)), StockReady: make([]Time, len(p.Lines))}
	for _, n.line = range p.linesInStockOrder() {
		clear(n.workOrderCounts)
		n.lineBuffer = n.lineBuffer[:0]
		served := n.serve(Item{Index: p.Lines[n.line].Product}, p.Lines[n.line].Quantity, p.Lines[n.line].Delivered, Consumer{WorkOrder: NoWorkOrder})
		if n.exceeded() {
			return Netting{}, nil, n.line
		}
		n.net.StockReady[n.line] = served.ready
		for _, precedence := range served.precedences {
			last := &n.net.Operations[precedence.From]
			last.FinishesLine, last.Tail = true, max(last.Tail, precedence.Lag)
		}
	}
	n.net.Operations, n.net.Surplus = sortByLine(n.net.Operations, len(p.Lines)), n.reports.surplus()
	return n.net, n.numberings, NoWorkOrder
}

type netter struct {
	*Problem
	stockLeft
	net             Netting
	pins            map[OperationID]Pin
	reports         reportPool
	listsWorkOrders bool
	listsSteps      bool
	assignedNumbers map[workOrderKey]int // the numbers of the work orders, or nil to count them as they come
	numberings      []numbering          // by work order, if there are reports

	line            int
	workOrderCounts map[int]int  // by product: the line's work orders so far
	flows           []stepFlow   // of the work orders that are being made
	lineBuffer      []Precedence // scratch for the line
	resultBuffer    []Precedence // room for the needs' own

	limit, steps int
	links        int // the feeds that have been copied, and the components and earlier steps looked at
	overLimit    bool
}

// linksPerStep is how many the limit allows. A plain chain has two.
const linksPerStep = 8

// exceeded reports whether netting has given up.
func (n *netter) exceeded() bool {
	n.overLimit = n.overLimit || max(n.steps, len(n.net.Allocations), n.links/linksPerStep) > n.limit
	return n.overLimit
}

// A supply is what must have happened for some pieces to be there.
type supply struct {
	precedences []Precedence
	ready       Time
}

// maxQuantity leaves room to add a few of them up.
const maxQuantity = Quantity(Never) / 4

// serve gets a taker q more of an item, of which it has used some already. Those took no stock that is still there.
func (n *netter) serve(item Item, q, used Quantity, consumer Consumer) (s supply) {
	n.overLimit = n.overLimit || max(q, used) > maxQuantity
	if n.exceeded() {
		return s
	}
	draw := func(q Quantity, at Time, purchase bool) {
		s.ready = max(s.ready, at)
		if n.listsWorkOrders {
			n.net.Allocations = appendDoubling(n.net.Allocations, Allocation{Item: item, Line: n.line, For: consumer, Quantity: q, At: at, Purchase: purchase})
		}
	}
	fromStock := func(d Receipt) { draw(d.Quantity, d.At, false) }
	if item.Bought {
		m, latest := &n.Materials[item.Index], Never
		if m.HasLead {
			latest = n.Settings.Now + m.LeadTime
		}
		q -= n.takeMaterial(item.Index, q, latest, fromStock)
		if q > 0 {
			draw(q, n.Settings.Now+m.LeadTime, true)
		}
		return s
	}
	product := &n.Products[item.Index]
	last := len(product.Steps) - 1
	done := n.reports.finishedPieces(OperationID{Line: n.line, Product: item.Index, WorkOrder: n.workOrderCounts[item.Index], Step: last}, consumer.WorkOrder == NoWorkOrder)
	q += used
	q -= n.takeAfter(item.Index, last, max(0, q-max(used, done)), fromStock)
	for b := (workOrderSpec{}); q > 0; b.remake = true {
		all := scrapLoss{at: Never}
		for ; q > 0 && !n.exceeded(); q -= cmp.Or(product.MaxLot, q) {
			b.quantity = min(q, cmp.Or(product.MaxLot, q))
			b.passedOn = min(used, b.quantity)
			made, lost := n.addWorkOrder(item.Index, b, consumer)
			n.merge(&s, made)
			used = used - min(b.passedOn, b.quantity-lost.pieces)
			all = scrapLoss{all.pieces + lost.pieces, min(all.at, lost.at)}
			b.nth = b.nth + 1
		}
		q, b.scrappedAt = all.pieces, max(1, b.scrappedAt, all.at)
	}
	return s
}

// addWorkOrder adds a work order. Its pieces, but for those lost, are there when all the steps that no other follows are through.
func (n *netter) addWorkOrder(index int, spec workOrderSpec, consumer Consumer) (made supply, lost scrapLoss) {
	product := &n.Products[index]
	at := OperationID{Line: n.line, Product: index}
	self := len(n.net.WorkOrders)
	n.steps += len(product.Steps)
	if n.listsWorkOrders {
		at.WorkOrder = n.numberWorkOrder(index, spec, consumer)
	}
	flows, lost := n.sizeSteps(product, at, spec)
	if n.listsWorkOrders {
		n.net.WorkOrders = appendDoubling(n.net.WorkOrders, WorkOrder{
			Line:     n.line,
			Product:  index,
			Number:   at.WorkOrder,
			Quantity: spec.quantity - lost.pieces,
			For:      consumer,
			Remake:   spec.remake,
			Steps:    nil,
		})
	}
	for s := 0; n.listsSteps && s < len(flows); s++ {
		f := &flows[s]
		n.net.WorkOrders[self].Steps = append(n.net.WorkOrders[self].Steps, StepQuantities{
			Started:  f.started,
			Good:     f.good,
			Stock:    f.stock,
			Done:     f.done(),
			Scrap:    f.report.scrap,
			Implied:  f.done() - f.report.done,
			Supplied: f.supplied(n.Settings),
		})
	}
	for at.Step = range product.Steps {
		step, f := &product.Steps[at.Step], &flows[at.Step]
		n.links += len(step.After) + len(step.Components)
		if f.started+f.processed > 0 && !n.exceeded() {
			var in supply
			for _, before := range product.Predecessors(at.Step) {
				n.merge(&in, flows[before].supply)
			}
			used := f.supplied(n.Settings)
			for _, c := range step.Components {
				served := n.serve(c.Item, c.Quantity.Times(f.processed+f.started-used), c.Quantity.Times(used), Consumer{self, at.Step})
				n.merge(&in, n.delayed(served, 0, true))
			}
			if f.started > 0 {
				f.supply = n.addOperation(at, f, in)
			}
		}
		if f.report.done > 0 && f.report.at > 0 {
			f.ready = max(f.ready, f.report.at+step.Wait)
		}
		f.ready = max(f.ready, f.stockAt)
		if !f.hasSuccessor {
			n.merge(&made, f.supply)
		}
	}
	n.flows = n.flows[:len(n.flows)-len(flows)]
	return made, lost
}

// addOperation takes a supply through a step, which becomes a need unless it is skipped.
func (n *netter) addOperation(at OperationID, f *stepFlow, in supply) supply {
	step := &n.Products[at.Product].Steps[at.Step]
	if step.Skipped() {
		if step.Wait > 0 && (in.ready > 0 || len(in.precedences) == 0) { // the wait begins no earlier than work could
			in.ready = max(in.ready, n.Lines[n.line].Release) + step.Wait
		}
		return n.delayed(in, step.Wait, f.started != f.good)
	}
	if pin, pinned := n.pins[at]; in.ready <= n.Settings.Now || pinned && pin.Start < n.Settings.Now {
		in.ready = 0
	}
	op := Operation{OperationID: at, Quantity: f.started, MaterialReady: in.ready, Precedences: n.copyTo(&n.resultBuffer, in.precedences), Underway: f.report.partlyUnderway}
	if on := f.report.onMachine; on != nil {
		n.net.Begun = append(n.net.Begun, Report{OperationID: at, Machine: on.Machine, At: on.At, Started: on.Started, Assumed: on.Assumed})
	}
	for i := range op.Precedences {
		if precedence := &op.Precedences[i]; op.Underway && n.net.Operations[precedence.From].Product == at.Product {
			precedence.TransferSize = min(precedence.Good, cmp.Or(precedence.TransferSize, Piece))
			precedence.InHand = max(0, f.started-precedence.Good)
		}
	}
	n.net.Operations = appendDoubling(n.net.Operations, op)
	precedence := Precedence{From: len(n.net.Operations) - 1, Lag: step.Wait, Good: f.good}
	if step.Transfer < f.good {
		precedence.TransferSize = step.Transfer
	}
	return supply{precedences: n.buffered(precedence)}
}

// delayed is a supply whose feeds come a wait later and, if whole, in one piece.
func (n *netter) delayed(s supply, wait Time, whole bool) supply {
	s.precedences = n.buffered(s.precedences...)
	for i := range s.precedences {
		s.precedences[i].Lag += wait
		if whole {
			s.precedences[i].TransferSize = 0
		}
	}
	return s
}

func (n *netter) merge(to *supply, s supply) {
	to.ready = max(to.ready, s.ready)
	if to.precedences == nil {
		to.precedences = slices.Clip(s.precedences)
		return
	}
	if len(s.precedences) == 0 || n.exceeded() {
		return
	}
	sorted := len(to.precedences) == 0 || to.precedences[len(to.precedences)-1].From < s.precedences[0].From
	n.links, to.precedences = n.links+len(s.precedences), append(to.precedences, s.precedences...)
	if !sorted {
		n.links, to.precedences = n.links+len(to.precedences), strictestPrecedences(to.precedences)
	}
}

// strictestPrecedences sorts feeds, and of those that reach a step from one lot by several skipped steps keeps the strictest.
func strictestPrecedences(precedences []Precedence) []Precedence {
	slices.SortFunc(precedences, func(a, b Precedence) int { return a.From - b.From })
	kept := precedences[:1]
	for _, precedence := range precedences[1:] {
		if last := &kept[len(kept)-1]; last.From == precedence.From {
			last.Lag = max(last.Lag, precedence.Lag)
			last.TransferSize = min(last.TransferSize, precedence.TransferSize)
		} else {
			kept = append(kept, precedence)
		}
	}
	return kept
}

func (n *netter) buffered(precedences ...Precedence) []Precedence {
	return n.copyTo(&n.lineBuffer, precedences)
}

// copyTo fills blocks, which spares an allocation for each need, and never moves what it has handed out.
func (n *netter) copyTo(block *[]Precedence, precedences []Precedence) []Precedence {
	n.links += len(precedences)
	if len(precedences) == 0 {
		return nil
	}
	if len(precedences) > cap(*block)-len(*block) {
		*block = make([]Precedence, 0, max(len(precedences), min(1024, 2*n.links)))
	}
	*block = append(*block, precedences...)
	return slices.Clip((*block)[len(*block)-len(precedences):])
}

// appendDoubling doubles a full list. The smaller steps of append would leave four times its size as garbage.
func appendDoubling[T any](list []T, next T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+4), list...)
	}
	return append(list, next)
}

// sortByLine puts the lines' needs, which stand together, in the order of the lines.
func sortByLine(ops []Operation, lines int) []Operation {
	if slices.IsSortedFunc(ops, func(a, b Operation) int { return a.Line - b.Line }) {
		return ops
	}
	next := make([]int, lines+1)
	for i := range ops {
		next[ops[i].Line+1]++
	}
	for line := range lines {
		next[line+1] += next[line]
	}
	sorted := make([]Operation, len(ops))
	for i, op := range ops {
		for k := range op.Precedences {
			op.Precedences[k].From += next[op.Line] - i
		}
		sorted[next[op.Line]] = op
		next[op.Line]++
	}
	return sorted
}
