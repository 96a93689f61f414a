package shop

import (
	"cmp"
	"math/bits"
	"sort"
)

// A stepFlow is the pieces that pass through one step of a work order.
type stepFlow struct {
	hasSuccessor bool
	wanted       Quantity // the most that any successor starts, counted from the work order's beginning
	passedOn     Quantity // the most that any successor has processed already
	good         Quantity // that the step has still to deliver
	started      Quantity // that it must start to deliver those
	processed    Quantity // that it has started and is done with, good or not
	stock        Quantity // that the successors take from the stock after this step
	stockAt      Time     // when the last of that stock is there
	report       reportSum
	supply       // of the step's output
}

// A workOrderSpec is what a work order is to deliver.
type workOrderSpec struct {
	quantity   Quantity
	passedOn   Quantity // the part of quantity that the consumer has had already
	remake     bool     // it replaces scrap
	scrappedAt Time     // when that scrap was reported
	nth        int      // among its consumer's work orders for the product
}

// A scrapLoss is the pieces that must be made again, and when the first of them was scrapped.
type scrapLoss struct {
	pieces Quantity
	at     Time
}

// sizeSteps works out what is left to do at each step of a work order, after its reports and the stock between its steps.
// It pushes the flows onto the netter's stack, and also returns the pieces that the work order has lost to scrap. id names the
// work order, and its Step is ignored. The time of the loss is Never if nothing is lost.
func (n *netter) sizeSteps(product *Product, id OperationID, spec workOrderSpec) (flows []stepFlow, lost scrapLoss) {
	n.flows = append(n.flows, make([]stepFlow, len(product.Steps))...)
	flows = n.flows[len(n.flows)-len(product.Steps):]
	lost.at = Never
	if n.reports != nil {
		lost.pieces = n.applyReports(product, id, spec, flows)
	}
	if lost.pieces > 0 {
		for s := range flows {
			// A scrappedAt of zero means that the step has had no excess scrap.
			lost.at = min(lost.at, cmp.Or(flows[s].report.scrappedAt, Never))
		}
	}
	spec.quantity -= lost.pieces
	spec.passedOn = min(spec.passedOn, spec.quantity)
	n.sizeBackwards(product, spec, flows, func(step int, f *stepFlow) {
		if step < len(flows)-1 { // the stock after the last step is finished goods, which serve has taken
			f.stock = n.takeAfter(id.Product, step, max(0, f.wanted-f.done()), func(r Receipt) { f.stockAt = r.At })
		}
	})
	return flows, lost
}

// sizeBackwards goes from the last step to the first, and has each start enough to deliver the most that any successor starts.
// Before it sizes a step it calls adjust, which may give the step reports or stock. Of the flows' old values it keeps only the reports.
func (n *netter) sizeBackwards(product *Product, spec workOrderSpec, flows []stepFlow, adjust func(step int, f *stepFlow)) {
	for s := range flows {
		flows[s] = stepFlow{report: flows[s].report}
	}
	for s := len(flows) - 1; s >= 0; s-- {
		f, yield := &flows[s], product.Steps[s].Yield
		if !f.hasSuccessor {
			f.wanted, f.passedOn = spec.quantity, spec.passedOn
		}
		adjust(s, f)
		f.good = max(0, f.wanted-f.done()-f.stock)
		f.processed = f.done() + f.report.scrap
		if f.report.done+f.report.scrap == 0 { // a step without reports is taken to have had its usual scrap
			f.processed = min(maxQuantity, piecesToStart(f.passedOn, yield))
		}
		f.started = piecesToStart(f.good, yield)
		if f.started > maxQuantity {
			n.overLimit, f.started = true, 0 // netting gives up, and the zero keeps the sums below from overflowing
		}
		for _, index := range product.Predecessors(s) {
			before := &flows[index]
			before.hasSuccessor = true
			before.wanted = max(before.wanted, f.processed+f.started)
			before.passedOn = max(before.passedOn, f.processed)
		}
	}
}

// done is the good pieces that have left the step, by its own reports or by those of a later step.
func (f *stepFlow) done() Quantity { return max(f.report.done, f.passedOn) }

// supplied is the pieces whose components the step has taken. A step that started with all its material has taken them for
// every piece, and does not give them back if it is set aside later.
func (f *stepFlow) supplied(s Settings) Quantity {
	startedWithAll := f.report.hasStartTime && !s.SetupBeforeArrival || f.report.onMachine != nil && f.report.onMachine.Supplied(s)
	if startedWithAll {
		return f.processed + f.started
	}
	return f.processed
}

// applyReports gives each step of a work order its reports. It returns how many of the work order's pieces are lost,
// because there has been more scrap than the yields allow for. id names the work order, and its Step is ignored. Only the reports
// in flows are valid afterwards, so the caller must size the steps again.
func (n *netter) applyReports(product *Product, id OperationID, spec workOrderSpec, flows []stepFlow) (lost Quantity) {
	noAdjustment := func(int, *stepFlow) {}
	planned := make([]stepFlow, len(flows)) // as they would be with no progress
	n.sizeBackwards(product, workOrderSpec{quantity: spec.quantity}, planned, noAdjustment)

	excessScrap := false
	n.sizeBackwards(product, spec, flows, func(step int, f *stepFlow) {
		id.Step = step
		f.report = n.reports.take(id, planned[step].good, planned[step].started, f.passedOn, spec.remake)
		excessScrap = excessScrap || f.report.done+f.report.scrap > piecesToStart(f.report.done, product.Steps[step].Yield)
	})
	if !excessScrap {
		return 0
	}

	// The loss is the least cut in the quantity with which no step has to start more than was planned for it.
	// Pieces that the consumer has had do not lessen it, since they may come from a remake.
	increment := Quantity(1) // the step of the binary search: whole pieces, unless the quantity has a fraction
	if spec.quantity%Piece == 0 {
		increment = Piece
	}
	fitsWithCut := func(increments int) bool {
		n.sizeBackwards(product, workOrderSpec{quantity: spec.quantity - increment*Quantity(increments)}, flows, noAdjustment)
		for s := range flows {
			if flows[s].started > max(0, planned[s].started-flows[s].processed) {
				return false
			}
		}
		return true
	}
	return increment * Quantity(sort.Search(int(spec.quantity/increment), fitsWithCut))
}

// piecesToStart is good ÷ yield, rounded up, and to whole pieces if the good ones are whole. A yield of zero loses nothing. The
// result is Never, as a Quantity, if it is out of range.
func piecesToStart(good, yield Quantity) Quantity {
	if yield == 0 {
		return good
	}
	high, low := bits.Mul64(uint64(good), uint64(Piece))
	if high >= uint64(yield) { // the quotient would overflow
		return Quantity(Never)
	}
	quotient, remainder := bits.Div64(high, low, uint64(yield))
	started := Quantity(min(uint64(Never), quotient) + min(1, remainder)) // any remainder rounds up
	if good%Piece == 0 {
		return Quantity(started.CeilDiv(Piece)) * Piece
	}
	return started
}
