package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A unmatchedLot is a lot whose line or work order the file does not give.
type unmatchedLot struct {
	lot, order            int
	hasLine, hasWorkOrder bool
}

// A operationMatcher finds the need that each stray meets.
type operationMatcher struct {
	p           *shop.Problem
	operations  []shop.Operation
	successors  [][]int // by need: those that it feeds
	byOrderStep map[orderStep][]int
	lots        []plan.Lot
	unmatched   []unmatchedLot
	lotOf       []int // by need: the lot that says that it is its own, or unknown
}

type orderStep struct{ order, product, step int }

// matchOperations gives each stray a line and a work order of its order. Where several would do, it follows the lots forward in time,
// which heeds releases and arrivals. For an order in which that breaks a rule it also tries backward, which heeds what each is for.
func matchOperations(p *shop.Problem, lots []plan.Lot, unmatched []unmatchedLot) {
	m := newOperationMatcher(p, lots, unmatched)
	forward := m.match(false)
	copy(lots, forward)
	if !slices.ContainsFunc(unmatched, func(s unmatchedLot) bool { return len(m.candidates(s)) > 1 }) {
		return
	}
	broken := violationsByOrder(p, forward)
	if len(broken) == 0 {
		return
	}
	backward := m.match(true)
	brokenBackward := violationsByOrder(p, backward)
	for _, s := range unmatched {
		if brokenBackward[s.order] < broken[s.order] {
			lots[s.lot] = backward[s.lot]
		}
	}
}

func violationsByOrder(p *shop.Problem, lots []plan.Lot) map[int]int {
	broken := map[int]int{}
	for _, v := range plan.CheckWithin(p, plan.Plan{Lots: lots}, Slack(p)) {
		if v.Lot != plan.NoLot && lots[v.Lot].Line != unknown {
			broken[p.Lines[lots[v.Lot].Line].Order]++
		}
	}
	return broken
}

func newOperationMatcher(p *shop.Problem, lots []plan.Lot, unmatched []unmatchedLot) *operationMatcher {
	m := &operationMatcher{p: p, operations: p.Operations(), byOrderStep: map[orderStep][]int{}, lots: slices.Clone(lots), unmatched: unmatched}
	m.successors, m.lotOf = make([][]int, len(m.operations)), slices.Repeat([]int{unknown}, len(m.operations))
	named, isUnmatched := map[shop.OperationID]int{}, make([]bool, len(lots))
	for _, s := range unmatched {
		isUnmatched[s.lot] = true
	}
	for i, l := range lots {
		if !isUnmatched[i] {
			named[l.OperationID()] = i
		}
	}
	for i, n := range m.operations {
		if lot, ok := named[n.OperationID]; ok {
			m.lotOf[i] = lot
		}
		key := orderStep{order: p.Lines[n.Line].Order, product: n.Product, step: n.Step}
		m.byOrderStep[key] = append(m.byOrderStep[key], i)
		for _, precedence := range n.Precedences {
			m.successors[precedence.From] = append(m.successors[precedence.From], i)
		}
	}
	return m
}

func (m *operationMatcher) candidates(s unmatchedLot) []int {
	return m.byOrderStep[orderStep{order: s.order, product: m.lots[s.lot].Product, step: m.lots[s.lot].Step}]
}

// match takes the strays in the order of time. Each gets the free need of its quantity that suits the lots matched so far.
func (m *operationMatcher) match(backward bool) []plan.Lot {
	lots, lotOf := slices.Clone(m.lots), slices.Clone(m.lotOf)
	slices.SortStableFunc(m.unmatched, func(a, b unmatchedLot) int {
		x, y := &lots[a.lot], &lots[b.lot]
		if backward {
			return cmp.Or(cmp.Compare(y.End, x.End), cmp.Compare(y.Start, x.Start), y.Step-x.Step)
		}
		return cmp.Or(cmp.Compare(x.Start, y.Start), cmp.Compare(x.End, y.End), x.Step-y.Step)
	})
	for _, s := range m.unmatched {
		lot, best := &lots[s.lot], unknown
		var least [5]int64
		for _, i := range m.candidates(s) {
			n := &m.operations[i]
			if s.hasLine && n.Line != lot.Line || s.hasWorkOrder && n.WorkOrder != lot.WorkOrder {
				continue
			}
			turn := [2]int64{int64(m.p.Lines[n.Line].Due), int64(i)}
			if backward {
				turn = [2]int64{-turn[0], -turn[1]}
			}
			mismatch := [5]int64{oneUnless(lotOf[i] == unknown), int64(max(n.Quantity-lot.Quantity, lot.Quantity-n.Quantity)),
				int64(m.precedenceViolation(lot, i, lotOf, backward)), turn[0], turn[1]}
			if best == unknown || slices.Compare(mismatch[:], least[:]) < 0 {
				best, least = i, mismatch
			}
		}
		if best != unknown {
			lot.Line = m.operations[best].Line
			lot.WorkOrder = m.operations[best].WorkOrder
			lotOf[best] = s.lot
		} else if !s.hasLine { // so that the checker can say that the line needs no such lot
			lot.Line = slices.IndexFunc(m.p.Lines, func(l shop.Line) bool { return l.Order == s.order && l.Product == lot.Product })
		}
	}
	return lots
}

// precedenceViolation is by how much a lot, if it met a need, would start before its input or end after its output is wanted.
// It is Never if the lots on the side that has been matched are not all there.
func (m *operationMatcher) precedenceViolation(lot *plan.Lot, need int, lotOf []int, backward bool) shop.Time {
	n := &m.operations[need]
	by := max(0, m.p.Lines[n.Line].Release-lot.SetupStart, n.MaterialReady-m.inputTime(lot))
	for _, precedence := range n.Precedences {
		if from := lotOf[precedence.From]; from != unknown {
			by = max(by, m.lagViolation(&m.lots[from], lot, precedence))
		} else if !backward {
			return shop.Never
		}
	}
	for _, taker := range m.successors[need] {
		if to, feeds := lotOf[taker], m.operations[taker].Precedences; to != unknown {
			by = max(by, m.lagViolation(lot, &m.lots[to], feeds[slices.IndexFunc(feeds, func(f shop.Precedence) bool { return f.From == need })]))
		} else if backward {
			return shop.Never
		}
	}
	return max(0, by-Slack(m.p))
}

// inputTime is when a lot needs its material.
func (m *operationMatcher) inputTime(lot *plan.Lot) shop.Time {
	if m.p.Settings.SetupBeforeArrival {
		return lot.Start
	}
	return lot.SetupStart
}

// lagViolation is above zero if one lot cannot have fed another. With batches it asks only that the second trails the first.
func (m *operationMatcher) lagViolation(from, to *plan.Lot, precedence shop.Precedence) shop.Time {
	if precedence.TransferSize == 0 {
		return from.End + precedence.Lag - m.inputTime(to)
	}
	return precedence.Lag + max(from.Start-m.inputTime(to), from.End-to.End)
}
