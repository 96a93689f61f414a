package byname

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An unmatchedLot is a lot whose line or work order the file does not give.
type unmatchedLot struct {
	lot, order            int // indexes into the plan's lots and into Problem.Orders
	hasLine, hasWorkOrder bool
}

// An operationMatcher finds the operation that each unmatched lot stands for.
type operationMatcher struct {
	p           *shop.Problem
	operations  []shop.Operation
	successors  [][]int             // by operation
	byOrderStep map[orderStep][]int // indexes into operations
	lots        []plan.Lot          // as the file gives them
	unmatched   []unmatchedLot
	lotOf       []int // by operation: the lot that names it fully, or Unknown
}

type orderStep struct{ order, product, step int }

// matchOperations gives each unmatched lot a line and a work order of its order. Where several would do, it matches the lots
// forward in time, which respects releases and arrivals. If the result breaks rules, it also matches backward, which
// respects what each lot supplies, and keeps the better result for each order.
func matchOperations(p *shop.Problem, lots []plan.Lot, unmatched []unmatchedLot) {
	m := newOperationMatcher(p, lots, unmatched)
	const forwardInTime, backwardInTime = false, true
	forward := m.match(forwardInTime)
	copy(lots, forward)
	// If no lot has a choice of operations, matching backward would give the same result.
	if !slices.ContainsFunc(unmatched, func(u unmatchedLot) bool { return len(m.candidates(u)) > 1 }) {
		return
	}
	broken := violationsByOrder(p, forward)
	if len(broken) == 0 {
		return
	}
	backward := m.match(backwardInTime)
	brokenBackward := violationsByOrder(p, backward)
	for _, u := range unmatched {
		if brokenBackward[u.order] < broken[u.order] {
			lots[u.lot] = backward[u.lot]
		}
	}
}

// violationsByOrder counts the checker's violations for each order. Those that concern no lot, or a lot without a known line, are
// not counted.
func violationsByOrder(p *shop.Problem, lots []plan.Lot) map[int]int {
	broken := map[int]int{}
	for _, v := range plan.CheckWithin(p, plan.Plan{Lots: lots}, CheckTolerance(p)) {
		if v.Lot != plan.NoLot && lots[v.Lot].Line != Unknown {
			broken[p.Lines[lots[v.Lot].Line].Order]++
		}
	}
	return broken
}

// newOperationMatcher indexes the problem's operations, and pairs them with the lots that name their line and work order.
func newOperationMatcher(p *shop.Problem, lots []plan.Lot, unmatched []unmatchedLot) *operationMatcher {
	operations := p.Operations()
	m := &operationMatcher{
		p:           p,
		operations:  operations,
		successors:  make([][]int, len(operations)),
		byOrderStep: map[orderStep][]int{},
		lots:        slices.Clone(lots),
		unmatched:   unmatched,
		lotOf:       slices.Repeat([]int{Unknown}, len(operations)),
	}
	isUnmatched := make([]bool, len(lots))
	for _, u := range unmatched {
		isUnmatched[u.lot] = true
	}
	fullyNamed := map[shop.OperationID]int{} // indexes into lots
	for i, l := range lots {
		if !isUnmatched[i] {
			fullyNamed[l.OperationID()] = i
		}
	}
	for i, op := range operations {
		if lot, ok := fullyNamed[op.OperationID]; ok {
			m.lotOf[i] = lot
		}
		key := orderStep{order: p.Lines[op.Line].Order, product: op.Product, step: op.Step}
		m.byOrderStep[key] = append(m.byOrderStep[key], i)
		for _, precedence := range op.Precedences {
			m.successors[precedence.From] = append(m.successors[precedence.From], i)
		}
	}
	return m
}

// candidates lists the operations of a lot's order, product and step.
func (m *operationMatcher) candidates(u unmatchedLot) []int {
	return m.byOrderStep[orderStep{order: u.order, product: m.lots[u.lot].Product, step: m.lots[u.lot].Step}]
}

// match returns the lots with their lines and work orders filled in. It takes the unmatched lots in the order of time. Each gets
// the operation that is, in order of importance, still free, nearest in quantity, best in keeping with the lots matched so far,
// and due first (or last, going backward). It reorders m.unmatched, and leaves m.lots and m.lotOf as they are, so that it can be
// run in both directions.
func (m *operationMatcher) match(backward bool) []plan.Lot {
	lots := slices.Clone(m.lots)
	lotOf := slices.Clone(m.lotOf)
	slices.SortStableFunc(m.unmatched, func(a, b unmatchedLot) int {
		x, y := &lots[a.lot], &lots[b.lot]
		if backward {
			return cmp.Or(cmp.Compare(y.End, x.End), cmp.Compare(y.Start, x.Start), y.Step-x.Step)
		}
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End), x.Step-y.Step)
	})
	for _, u := range m.unmatched {
		lot := &lots[u.lot]
		if best := m.bestOperation(u, lot, lotOf, backward); best != Unknown {
			lot.Line = m.operations[best].Line
			lot.WorkOrder = m.operations[best].WorkOrder
			lotOf[best] = u.lot
		} else if !u.hasLine {
			// No operation fits. The lot gets the order's first line for its product, or Unknown if there is none, so that the
			// checker can say that this line needs no such lot.
			lot.Line = slices.IndexFunc(m.p.Lines, func(l shop.Line) bool { return l.Order == u.order && l.Product == lot.Product })
		}
	}
	return lots
}

// bestOperation returns the index of the operation that fits a lot best, by the criteria that match lists. An operation must agree
// with any line or work order that the file gives; if none does, the result is Unknown. lotOf has the lots that are matched so
// far, by operation.
func (m *operationMatcher) bestOperation(u unmatchedLot, lot *plan.Lot, lotOf []int, backward bool) int {
	direction := int64(1)
	if backward {
		direction = -1
	}
	best := Unknown
	var bestScore [5]int64
	for _, i := range m.candidates(u) {
		op := &m.operations[i]
		if u.hasLine && op.Line != lot.Line || u.hasWorkOrder && op.WorkOrder != lot.WorkOrder {
			continue
		}
		score := [5]int64{
			oneUnless(lotOf[i] == Unknown),
			int64(max(op.Quantity-lot.Quantity, lot.Quantity-op.Quantity)),
			int64(m.precedenceViolation(lot, i, lotOf, backward)),
			direction * int64(m.p.Lines[op.Line].Due),
			direction * int64(i), // the last tie-break is the order of the operations
		}
		if best == Unknown || slices.Compare(score[:], bestScore[:]) < 0 {
			best, bestScore = i, score
		}
	}
	return best
}

// precedenceViolation is the time, beyond CheckTolerance, by which a lot would start before its input is there or end after its
// output is needed, if it were the operation at opIndex. It is shop.Never if a predecessor (or, going backward, a successor) has
// no lot yet: the lots are matched in the order of time, so that neighbour's lot should have come first. lotOf has the lots that
// are matched so far, by operation.
func (m *operationMatcher) precedenceViolation(lot *plan.Lot, opIndex int, lotOf []int, backward bool) shop.Time {
	op := &m.operations[opIndex]
	worst := max(0, m.p.Lines[op.Line].Release-lot.SetupStart, op.MaterialReady-m.inputTime(lot))
	for _, precedence := range op.Precedences {
		if from := lotOf[precedence.From]; from != Unknown {
			worst = max(worst, m.lagViolation(&m.lots[from], lot, precedence))
		} else if !backward {
			return shop.Never
		}
	}
	for _, successor := range m.successors[opIndex] {
		if to := lotOf[successor]; to != Unknown {
			precedences := m.operations[successor].Precedences
			fromThis := slices.IndexFunc(precedences, func(p shop.Precedence) bool { return p.From == opIndex })
			worst = max(worst, m.lagViolation(lot, &m.lots[to], precedences[fromThis]))
		} else if backward {
			return shop.Never
		}
	}
	return max(0, worst-CheckTolerance(m.p))
}

// inputTime is when a lot needs its material.
func (m *operationMatcher) inputTime(lot *plan.Lot) shop.Time {
	if m.p.Settings.SetupBeforeArrival {
		return lot.Start
	}
	return lot.SetupStart
}

// lagViolation is the time by which the lot from is too late to supply the lot to; it is zero or less if from is in time. With
// transfers, the test is only approximate: to must start at least the lag after from starts, and end at least the lag after from
// ends.
func (m *operationMatcher) lagViolation(from, to *plan.Lot, precedence shop.Precedence) shop.Time {
	if precedence.TransferSize == 0 {
		return from.End + precedence.Lag - m.inputTime(to)
	}
	return precedence.Lag + max(from.Start-m.inputTime(to), from.End-to.End)
}
