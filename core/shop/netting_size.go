package shop

import (
	"cmp"
	"math/bits"
	"sort"
)

// A flow is what passes through one step of a work order. Its wanted and goneOn count from the work order's beginning.
type flow struct {
	followed       bool
	wanted, goneOn Quantity // the most that any step which follows it starts in all, and has started
	good, started  Quantity // that are left
	through        Quantity // the pieces that it has started and is done with, good or not
	stock          Quantity
	stockAt        Time
	report         reportSum
	supply
}

// A batch is what a work order is to deliver, and how much of that is known to have gone on already.
type batch struct {
	quantity, goneOn Quantity
	again            bool // it replaces scrap
	born             Time // when that was spoilt
	nth              int  // among its taker's
}

// A loss is the pieces that must be made again, and when the first was spoilt.
type loss struct {
	pieces Quantity
	at     Time
}

// size works out what is left to do at each step. It returns the part of the batch that is lost to scrap, and must be made again.
func (n *netter) size(product *Product, at OperationID, b batch) (flows []flow, lost loss) {
	n.flows = append(n.flows, make([]flow, len(product.Steps))...)
	flows = n.flows[len(n.flows)-len(product.Steps):]
	lost.at = Never
	if n.reports != nil {
		lost.pieces = n.hear(product, at, b, flows)
	}
	for s := 0; lost.pieces > 0 && s < len(flows); s++ {
		lost.at = min(lost.at, cmp.Or(flows[s].report.spoiltAt, Never))
	}
	b.quantity -= lost.pieces
	b.goneOn = min(b.goneOn, b.quantity)
	n.goBack(product, b, flows, func(step int, f *flow) {
		if step < len(flows)-1 {
			f.stock = n.takeAfter(at.Product, step, max(0, f.wanted-f.done()), func(d Receipt) { f.stockAt = d.At })
		}
	})
	return flows, lost
}

// goBack has each step start enough to deliver the most that any follower starts. Adjust may give it a report or stock.
func (n *netter) goBack(product *Product, b batch, flows []flow, adjust func(step int, f *flow)) {
	for s := range flows {
		flows[s] = flow{report: flows[s].report}
	}
	for s := len(flows) - 1; s >= 0; s-- {
		f := &flows[s]
		if !f.followed {
			f.wanted, f.goneOn = b.quantity, b.goneOn
		}
		adjust(s, f)
		f.good, f.through = max(0, f.wanted-f.done()-f.stock), f.done()+f.report.scrap
		if f.report.done+f.report.scrap == 0 { // with no word of it, it has had its usual scrap
			f.through = min(mostQuantity, startFor(f.goneOn, product.Steps[s].Yield))
		}
		f.started = startFor(f.good, product.Steps[s].Yield)
		if f.started > mostQuantity {
			n.full, f.started = true, 0
		}
		for _, before := range product.Predecessors(s) {
			b := &flows[before]
			b.followed = true
			b.wanted = max(b.wanted, f.through+f.started)
			b.goneOn = max(b.goneOn, f.through)
		}
	}
}

// done is the good pieces that have left the step.
func (f *flow) done() Quantity { return max(f.report.done, f.goneOn) }

// supplied is the pieces whose components the step has taken. A later report does not give them back.
func (f *flow) supplied(s Settings) Quantity {
	if on := f.report.on; f.report.begunWhole && !s.SetupBeforeArrival || on != nil && on.Supplied(s) {
		return f.through + f.started
	}
	return f.through
}

// hear gives each step its reports, and finds how much more scrap there has been than the yields allow for.
func (n *netter) hear(product *Product, at OperationID, b batch, flows []flow) (lost Quantity) {
	planned, scrapped := make([]flow, len(flows)), false
	n.goBack(product, batch{quantity: b.quantity}, planned, func(int, *flow) {})
	n.goBack(product, b, flows, func(step int, f *flow) {
		at.Step = step
		f.report = n.reports.take(at, planned[step].good, planned[step].started, f.goneOn, b.again)
		scrapped = scrapped || f.report.done+f.report.scrap > startFor(f.report.done, product.Steps[step].Yield)
	})
	if !scrapped {
		return 0
	}
	unit := Quantity(1)
	if b.quantity%Piece == 0 {
		unit = Piece
	}
	// Pieces that have gone on may have been made again, so they do not undo the loss.
	return unit * Quantity(sort.Search(int(b.quantity/unit), func(units int) bool {
		n.goBack(product, batch{quantity: b.quantity - unit*Quantity(units)}, flows, func(int, *flow) {})
		for s := range flows {
			if flows[s].started > max(0, planned[s].started-flows[s].through) {
				return false
			}
		}
		return true
	}))
}

// startFor rounds up, to whole pieces if the good ones are whole.
func startFor(good, yield Quantity) Quantity {
	if yield == 0 {
		return good
	}
	high, low := bits.Mul64(uint64(good), uint64(Piece))
	if high >= uint64(yield) {
		return Quantity(Never)
	}
	started, rest := bits.Div64(high, low, uint64(yield))
	q := Quantity(min(uint64(Never), started) + min(1, rest))
	if good%Piece == 0 {
		return Quantity(q.CeilDiv(Piece)) * Piece
	}
	return q
}
