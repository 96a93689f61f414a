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
func (p *Problem) NetWithin(most int) (net Netting, stoppedAt int) { return p.net(most, false) }

// NetInDetail is Net with the work orders, their steps and the draws, whatever the problem.
func (p *Problem) NetInDetail() Netting {
	net, _ := p.net(math.MaxInt, true)
	return net
}

func (p *Problem) netNumbered(most int, traced bool, given map[origin]int) (net Netting, births []birth, stoppedAt int) {
	n := netter{Problem: p, most: most, pins: p.PinsByOperation(), stockLeft: newStockLeft(p), reports: newReportPool(p),
		numbers: map[int]int{}, detailed: traced || p.HasWorkOrders(), traced: traced, given: given}
	steps := 0
	for _, line := range p.Lines {
		steps += len(p.Products[line.Product].Steps)
	}
	n.net = Netting{Operations: make([]Operation, 0, min(steps, most)), StockReady: make([]Time, len(p.Lines))}
	for _, n.line = range p.linesInStockOrder() {
		clear(n.numbers)
		n.feeds = n.feeds[:0]
		served := n.serve(Item{Index: p.Lines[n.line].Product}, p.Lines[n.line].Quantity, p.Lines[n.line].Delivered, Consumer{WorkOrder: NoWorkOrder})
		if n.exceeded() {
			return Netting{}, nil, n.line
		}
		n.net.StockReady[n.line] = served.ready
		for _, precedence := range served.feeds {
			last := &n.net.Operations[precedence.From]
			last.FinishesLine, last.Tail = true, max(last.Tail, precedence.Lag)
		}
	}
	n.net.Operations, n.net.Surplus = byLine(n.net.Operations, len(p.Lines)), n.reports.surplus()
	return n.net, n.births, NoWorkOrder
}

type netter struct {
	*Problem
	stockLeft
	net      Netting
	pins     map[OperationID]Pin
	reports  reportPool
	detailed bool
	traced   bool
	given    map[origin]int // the numbers of the work orders, or nil to count them as they come
	births   []birth        // by work order, if there are reports

	line    int
	numbers map[int]int  // by product: the line's work orders so far
	flows   []flow       // of the work orders that are being made
	feeds   []Precedence // scratch for the line
	kept    []Precedence // room for the needs' own

	most, steps int
	links       int // the feeds that have been copied, and the components and earlier steps looked at
	full        bool
}

// linksPerStep is how many the limit allows. A plain chain has two.
const linksPerStep = 8

// exceeded reports whether netting has given up.
func (n *netter) exceeded() bool {
	n.full = n.full || max(n.steps, len(n.net.Allocations), n.links/linksPerStep) > n.most
	return n.full
}

// A supply is what must have happened for some pieces to be there.
type supply struct {
	feeds []Precedence
	ready Time
}

// mostQuantity leaves room to add a few of them up.
const mostQuantity = Quantity(Never) / 4

// serve gets a taker q more of an item, of which it has used some already. Those took no stock that is still there.
func (n *netter) serve(item Item, q, used Quantity, consumer Consumer) (s supply) {
	n.full = n.full || max(q, used) > mostQuantity
	if n.exceeded() {
		return s
	}
	draw := func(q Quantity, at Time, purchase bool) {
		s.ready = max(s.ready, at)
		if n.detailed {
			n.net.Allocations = push(n.net.Allocations, Allocation{Item: item, Line: n.line, For: consumer, Quantity: q, At: at, Purchase: purchase})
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
	done := n.reports.finished(OperationID{Line: n.line, Product: item.Index, WorkOrder: n.numbers[item.Index], Step: last}, consumer.WorkOrder == NoWorkOrder)
	q += used
	q -= n.takeAfter(item.Index, last, max(0, q-max(used, done)), fromStock)
	for b := (batch{}); q > 0; b.again = true {
		all := loss{at: Never}
		for ; q > 0 && !n.exceeded(); q -= cmp.Or(product.MaxLot, q) {
			b.quantity = min(q, cmp.Or(product.MaxLot, q))
			b.goneOn = min(used, b.quantity)
			made, lost := n.make(item.Index, b, consumer)
			n.add(&s, made)
			used = used - min(b.goneOn, b.quantity-lost.pieces)
			all = loss{all.pieces + lost.pieces, min(all.at, lost.at)}
			b.nth = b.nth + 1
		}
		q, b.born = all.pieces, max(1, b.born, all.at)
	}
	return s
}

// make adds a work order. Its pieces, but for those lost, are there when all the steps that no other follows are through.
func (n *netter) make(index int, b batch, consumer Consumer) (made supply, lost loss) {
	product := &n.Products[index]
	at := OperationID{Line: n.line, Product: index}
	self := len(n.net.WorkOrders)
	n.steps += len(product.Steps)
	if n.detailed {
		at.WorkOrder = n.number(index, b, consumer)
	}
	flows, lost := n.size(product, at, b)
	if n.detailed {
		n.net.WorkOrders = push(n.net.WorkOrders, WorkOrder{
			Line:     n.line,
			Product:  index,
			Number:   at.WorkOrder,
			Quantity: b.quantity - lost.pieces,
			For:      consumer,
			Remake:   b.again,
			Steps:    nil,
		})
	}
	for s := 0; n.traced && s < len(flows); s++ {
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
		if f.started+f.through > 0 && !n.exceeded() {
			var in supply
			for _, before := range product.Predecessors(at.Step) {
				n.add(&in, flows[before].supply)
			}
			used := f.supplied(n.Settings)
			for _, c := range step.Components {
				served := n.serve(c.Item, c.Quantity.Times(f.through+f.started-used), c.Quantity.Times(used), Consumer{self, at.Step})
				n.add(&in, n.after(served, 0, true))
			}
			if f.started > 0 {
				f.supply = n.pass(at, f, in)
			}
		}
		if f.report.done > 0 && f.report.at > 0 {
			f.ready = max(f.ready, f.report.at+step.Wait)
		}
		f.ready = max(f.ready, f.stockAt)
		if !f.followed {
			n.add(&made, f.supply)
		}
	}
	n.flows = n.flows[:len(n.flows)-len(flows)]
	return made, lost
}

// pass takes a supply through a step, which becomes a need unless it is skipped.
func (n *netter) pass(at OperationID, f *flow, in supply) supply {
	step := &n.Products[at.Product].Steps[at.Step]
	if step.Skipped() {
		if step.Wait > 0 && (in.ready > 0 || len(in.feeds) == 0) { // the wait begins no earlier than work could
			in.ready = max(in.ready, n.Lines[n.line].Release) + step.Wait
		}
		return n.after(in, step.Wait, f.started != f.good)
	}
	if pin, pinned := n.pins[at]; in.ready <= n.Settings.Now || pinned && pin.Start < n.Settings.Now {
		in.ready = 0
	}
	op := Operation{OperationID: at, Quantity: f.started, MaterialReady: in.ready, Precedences: n.copyTo(&n.kept, in.feeds), Underway: f.report.going}
	if on := f.report.on; on != nil {
		n.net.Begun = append(n.net.Begun, Report{OperationID: at, Machine: on.Machine, At: on.At, Started: on.Started, Assumed: on.Assumed})
	}
	for i := range op.Precedences {
		if precedence := &op.Precedences[i]; op.Underway && n.net.Operations[precedence.From].Product == at.Product {
			precedence.TransferSize = min(precedence.Good, cmp.Or(precedence.TransferSize, Piece))
			precedence.InHand = max(0, f.started-precedence.Good)
		}
	}
	n.net.Operations = push(n.net.Operations, op)
	precedence := Precedence{From: len(n.net.Operations) - 1, Lag: step.Wait, Good: f.good}
	if step.Transfer < f.good {
		precedence.TransferSize = step.Transfer
	}
	return supply{feeds: n.scratch(precedence)}
}

// after is a supply whose feeds come a wait later and, if whole, in one piece.
func (n *netter) after(s supply, wait Time, whole bool) supply {
	s.feeds = n.scratch(s.feeds...)
	for i := range s.feeds {
		s.feeds[i].Lag += wait
		if whole {
			s.feeds[i].TransferSize = 0
		}
	}
	return s
}

func (n *netter) add(to *supply, s supply) {
	to.ready = max(to.ready, s.ready)
	if to.feeds == nil {
		to.feeds = slices.Clip(s.feeds)
		return
	}
	if len(s.feeds) == 0 || n.exceeded() {
		return
	}
	sorted := len(to.feeds) == 0 || to.feeds[len(to.feeds)-1].From < s.feeds[0].From
	n.links, to.feeds = n.links+len(s.feeds), append(to.feeds, s.feeds...)
	if !sorted {
		n.links, to.feeds = n.links+len(to.feeds), distinct(to.feeds)
	}
}

// distinct sorts feeds, and of those that reach a step from one lot by several skipped steps keeps the strictest.
func distinct(precedences []Precedence) []Precedence {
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

func (n *netter) scratch(precedences ...Precedence) []Precedence {
	return n.copyTo(&n.feeds, precedences)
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

// push doubles a full list. The smaller steps of append would leave four times its size as garbage.
func push[T any](list []T, next T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+4), list...)
	}
	return append(list, next)
}

// byLine puts the lines' needs, which stand together, in the order of the lines.
func byLine(ops []Operation, lines int) []Operation {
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
