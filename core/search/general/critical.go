package general

import "prazo/internal/core/shop"

// A criticalPath caches a chain of operations that makes one order late, so that several moves can pick from it.
type criticalPath struct {
	ops       []int32 // from the order's last operation backwards
	picksLeft int     // how many more picks may pass before another path is traced
}

// pickOperation chooses the operation for the next move. In a replan it first tries for an operation that the earlier plan
// lacks: always if only those may move, and otherwise now and then. Failing that, it picks either from the critical path of
// a late order or from the whole window.
func (s *searcher) pickOperation() int32 {
	const newOpOneIn = 5 // In a replan, this is the chance of an operation that the earlier plan lacks.
	// criticalInTen is the chance, in tenths, of picking from the critical path. Raising it gains sooner, but neglects the
	// moves that make room for late orders.
	const criticalInTen = 6
	if s.earlier != nil && (s.earlier.strict || s.OneIn(newOpOneIn)) {
		op := s.pickNewOperation()
		if op != s.none {
			return op
		}
	}
	// If only new operations may move and none was found, an old one may be picked here. isMoveForbidden then rejects
	// the move.
	s.critical.picksLeft--
	if s.critical.picksLeft < 0 {
		s.traceCriticalPath()
	}
	if path := s.critical.ops; len(path) > 0 && s.IntN(10) < criticalInTen {
		return path[s.IntN(len(path))]
	}
	return s.list[s.lo+s.int32N(int(s.pickEnd-s.lo))]
}

// pickNewOperation draws an operation in the window that the earlier plan lacks. It returns the sentinel if a few tries find none.
func (s *searcher) pickNewOperation() int32 {
	const tries = 20
	newOps := s.earlier.newOps
	for i := 0; i < tries && len(newOps) > 0; i++ {
		op := newOps[s.IntN(len(newOps))]
		if s.isMovable(op) {
			return op
		}
	}
	return s.none
}

// traceCriticalPath fills s.critical: it follows the tightest arcs back from a random late order, as far as the start of the
// window. The path is empty if no order is late.
//
// It also sets how many picks may use the path: minPicks, plus one for every ordersPerPick orders in the window and one for
// every opsPerPick operations on the path. So a path that took longer to find is used for longer.
func (s *searcher) traceCriticalPath() {
	const minPicks, ordersPerPick, opsPerPick = 4, 16, 8
	path := &s.critical
	path.ops = path.ops[:0]
	path.picksLeft = minPicks + len(s.windowOrders)/ordersPerPick
	order, found := s.pickLateOrder()
	if !found {
		return
	}
	for op := s.latestFinalOperation(order); s.isMovable(op); op = s.tightestPredecessor(op) {
		path.ops = append(path.ops, op)
	}
	path.picksLeft += len(path.ops) / opsPerPick
}

// pickLateOrder returns the first late order of the window from a random one on, and reports whether there is any.
func (s *searcher) pickLateOrder() (order int32, found bool) {
	orders := s.windowOrders
	noneIsLate := s.latenessEnergy < 1 // Any less is only the rounding error of incremental updates.
	if noneIsLate || len(orders) == 0 {
		return 0, false
	}
	index := s.IntN(len(orders))
	for range orders {
		if s.lateness[orders[index]] > 0 {
			return orders[index], true
		}
		index = (index + 1) % len(orders)
	}
	return 0, false
}

// latestFinalOperation is the last operation of an order's latest line, or the sentinel if the order has no operations.
func (s *state) latestFinalOperation(order int32) int32 {
	latest, greatestLateness := s.none, -2*shop.Never // below the lateness of a line with no due date, which is about -shop.Never
	for _, op := range s.ByOrder[order].Final {
		if lateness := s.ops[op].end - s.dueOf(int32(op)); lateness > greatestLateness {
			latest, greatestLateness = int32(op), lateness
		}
	}
	return latest
}

// tightestPredecessor is the operation that op waits for with the least slack, on a slot or by a precedence.
// It is the sentinel if op waits for no operation.
func (s *state) tightestPredecessor(op int32) int32 {
	tightest, leastSlack := s.none, shop.Never
	for a := range s.arcsInto(op) {
		if slack := a.slack(&s.ops[op]); a.from != s.none && slack < leastSlack {
			tightest, leastSlack = a.from, slack
		}
	}
	return tightest
}
