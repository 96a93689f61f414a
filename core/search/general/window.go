package general

import "slices"

// A window is the range of positions in which operations are moved and timed. Operations before it stay as they are.
// Operations after it are not timed again: each one that waits for the window is charged its time price instead.
//
// The bounds are in the order lo <= pickEnd <= moveEnd <= hi, and each range excludes its end.
type window struct {
	lo, hi  int32 // the operations in this range are timed exactly
	pickEnd int32 // random picks come from before it, so that most effects of a move are timed and not estimated
	moveEnd int32 // no operation moves to it or beyond it

	windowOrders []int32 // the orders with a line that ends in the window
}

// setWindow narrows the window to a part of the list; see window for the bounds. Operations may move up to hi.
// The whole list must have been timed and priced first.
func (s *state) setWindow(lo, pickEnd, hi int32) {
	orders := s.windowOrders[:0]
	for _, op := range s.list[lo:hi] {
		if o := &s.ops[op]; o.finishesLine {
			orders = append(orders, o.order)
		}
	}
	slices.Sort(orders)
	s.window = window{lo: lo, hi: hi, pickEnd: pickEnd, moveEnd: hi, windowOrders: slices.Compact(orders)}
	if s.targetEnds != nil {
		s.updateEarlinessCost()
	}
	s.commit()
}

// isMovable reports whether an operation is in the part of the window that moves may change. It is false for the sentinel.
func (s *state) isMovable(op int32) bool { return s.lo <= s.pos[op] && s.pos[op] < s.moveEnd }

// nextCut is the first position from pos on, within the list, at which a window may begin or end.
// With the setting Same sequence that must be between two orders.
func (s *state) nextCut(pos int32) int32 {
	pos = max(0, min(pos, s.none))
	if !s.Settings.SameSequence {
		return pos
	}
	for pos > 0 && pos < s.none && s.ops[s.list[pos]].order == s.ops[s.list[pos-1]].order {
		pos++
	}
	return pos
}
