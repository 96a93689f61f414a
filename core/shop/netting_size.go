package shop

import (
	"cmp"
	"math/bits"
	"sort"
)

// A stepFlow is what passes through one step of a work order. Its wanted and goneOn count from the work order's beginning.
type stepFlow struct {
	hasSuccessor     bool
	wanted, passedOn Quantity // the most that any step which follows it starts in all, and has started
	good, started    Quantity // that are left
	processed        Quantity // the pieces that it has started and is done with, good or not
	stock            Quantity
	stockAt          Time
	report           reportSum
	supply
}

// A workOrderSpec is what a work order is to deliver, and how much of that is known to have gone on already.
type workOrderSpec struct {
	quantity, passedOn Quantity
	remake             bool // it replaces scrap
	scrappedAt         Time // when that was spoilt
	nth                int  // among its taker's
}

// A scrapLoss is the pieces that must be made again, and when the first was spoilt.
type scrapLoss struct {
	pieces Quantity
	at     Time
}

// sizeSteps works out what is left to do at each step. It returns the part of the batch that is lost to scrap, and must be made again.
func (n *netter) sizeSteps(product *Product, at OperationID, spec workOrderSpec) (flows []stepFlow, lost scrapLoss) {
	n.flows = append(n.flows, make([]stepFlow, len(product.Steps))...)
	flows = n.flows[len(n.flows)-len(product.Steps):]
	lost.at = Never
	if n.reports != nil {
		lost.pieces = n.applyReports(product, at, spec, flows)
	}
	for s := 0; lost.pieces > 0 && s < len(flows); s++ {
		lost.at = min(lost.at, cmp.Or(flows[s].report.scrappedAt, Never))
	}
	spec.quantity -= lost.pieces
	spec.passedOn = min(spec.passedOn, spec.quantity)
	n.sizeBackwards(product, spec, flows, func(step int, f *stepFlow) {
		if step < len(flows)-1 {
			f.stock = n.takeAfter(at.Product, step, max(0, f.wanted-f.done()), func(d Receipt) { f.stockAt = d.At })
		}
	})
	return flows, lost
}

// sizeBackwards has each step start enough to deliver the most that any follower starts. Adjust may give it a report or stock.
func (n *netter) sizeBackwards(product *Product, spec workOrderSpec, flows []stepFlow, adjust func(step int, f *stepFlow)) {
	for s := range flows {
		flows[s] = stepFlow{report: flows[s].report}
	}
	for s := len(flows) - 1; s >= 0; s-- {
		f := &flows[s]
		if !f.hasSuccessor {
			f.wanted, f.passedOn = spec.quantity, spec.passedOn
		}
		adjust(s, f)
		f.good, f.processed = max(0, f.wanted-f.done()-f.stock), f.done()+f.report.scrap
		if f.report.done+f.report.scrap == 0 { // with no word of it, it has had its usual scrap
			f.processed = min(maxQuantity, piecesToStart(f.passedOn, product.Steps[s].Yield))
		}
		f.started = piecesToStart(f.good, product.Steps[s].Yield)
		if f.started > maxQuantity {
			n.overLimit, f.started = true, 0
		}
		for _, before := range product.Predecessors(s) {
			b := &flows[before]
			b.hasSuccessor = true
			b.wanted = max(b.wanted, f.processed+f.started)
			b.passedOn = max(b.passedOn, f.processed)
		}
	}
}

// done is the good pieces that have left the step.
func (f *stepFlow) done() Quantity { return max(f.report.done, f.passedOn) }

// supplied is the pieces whose components the step has taken. A later report does not give them back.
func (f *stepFlow) supplied(s Settings) Quantity {
	if on := f.report.onMachine; f.report.hasStartTime && !s.SetupBeforeArrival || on != nil && on.Supplied(s) {
		return f.processed + f.started
	}
	return f.processed
}

// applyReports gives each step its reports, and finds how much more scrap there has been than the yields allow for.
func (n *netter) applyReports(product *Product, at OperationID, spec workOrderSpec, flows []stepFlow) (lost Quantity) {
	planned, scrapped := make([]stepFlow, len(flows)), false
	n.sizeBackwards(product, workOrderSpec{quantity: spec.quantity}, planned, func(int, *stepFlow) {})
	n.sizeBackwards(product, spec, flows, func(step int, f *stepFlow) {
		at.Step = step
		f.report = n.reports.take(at, planned[step].good, planned[step].started, f.passedOn, spec.remake)
		scrapped = scrapped || f.report.done+f.report.scrap > piecesToStart(f.report.done, product.Steps[step].Yield)
	})
	if !scrapped {
		return 0
	}
	unit := Quantity(1)
	if spec.quantity%Piece == 0 {
		unit = Piece
	}
	// Pieces that have gone on may have been made again, so they do not undo the loss.
	return unit * Quantity(sort.Search(int(spec.quantity/unit), func(units int) bool {
		n.sizeBackwards(product, workOrderSpec{quantity: spec.quantity - unit*Quantity(units)}, flows, func(int, *stepFlow) {})
		for s := range flows {
			if flows[s].started > max(0, planned[s].started-flows[s].processed) {
				return false
			}
		}
		return true
	}))
}

// piecesToStart rounds up, to whole pieces if the good ones are whole.
func piecesToStart(good, yield Quantity) Quantity {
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
