package general

// With the setting Same sequence, each order's operations are consecutive in the list, and the moves in this file keep them so.

// proposeSameSequenceMove changes an operation's mode, moves the operation among its order's other lines, or moves the
// whole order. The percent, from 0 to 99, chooses among the three.
// An order that moves usually passes another one, and sometimes swaps with it. The operation may then get another mode too.
func (s *searcher) proposeSameSequenceMove(op int32, percent int) {
	const changeModeBelow, moveInOrderBelow = 35, 50 // cumulative percentages
	const swapOneIn, alsoChangeModeOneIn = 3, 3
	order := s.ops[op].order
	size := len(s.ByOrder[order].Operations)
	hasOtherModes := len(s.Operations[op].Modes) > 1
	switch {
	case hasOtherModes && percent < changeModeBelow:
		s.put(op, s.pos[op], s.pickOtherMode(op))
	// Final has one operation for each line, so this case is for an order with several lines.
	case percent < moveInOrderBelow && len(s.ByOrder[order].Final) > 1:
		s.drag(op, s.firstPositionOf(order)+s.int32N(size), s.ops[op].modeIndex)
	default:
		// The distance is in orders. It becomes positions by taking every order to have as many operations as this one.
		shift := s.drawDistance() * int32(size)
		if s.OneIn(2) {
			shift = -shift
		}
		pos := min(max(s.lo, s.pos[op]+shift), s.moveEnd-1)
		// Windows are cut between orders, so every operation of the order at pos is movable.
		other := s.ops[s.list[pos]].order
		if s.OneIn(swapOneIn) {
			s.swapOrders(order, other)
		} else {
			s.moveOrderPast(order, other)
		}
		if hasOtherModes && s.OneIn(alsoChangeModeOneIn) {
			s.put(op, s.pos[op], s.pickOtherMode(op))
		}
	}
}

// firstPositionOf is the position of whichever of an order's operations comes first in the list.
func (s *state) firstPositionOf(order int32) int32 {
	first := s.none // The sentinel's position is after all others.
	for _, op := range s.ByOrder[order].Operations {
		first = min(first, s.pos[op])
	}
	return first
}

// moveOrderPast moves all of an order's operations to the far side of another order's. It does nothing if the two
// orders are the same.
// It relies on each order's operations being consecutive in the list, and keeps them in their present sequence.
func (s *searcher) moveOrderPast(order, other int32) {
	from, to := s.firstPositionOf(order), s.firstPositionOf(other)
	for i := range int32(len(s.ByOrder[order].Operations)) {
		if to < from { // The order moves earlier, to where other now begins.
			op := s.list[from+i]
			s.put(op, to+i, s.ops[op].modeIndex)
		} else if to > from { // The order moves later, and each operation goes to where other ended before the move.
			op := s.list[from] // Each put shifts the order's next operation to this position.
			s.put(op, to+int32(len(s.ByOrder[other].Operations))-1, s.ops[op].modeIndex)
		}
	}
}

// swapOrders exchanges the places of two orders in the list.
func (s *searcher) swapOrders(a, b int32) {
	if a == b {
		return
	}
	if s.firstPositionOf(a) > s.firstPositionOf(b) {
		a, b = b, a
	}
	endOfA := s.firstPositionOf(a) + int32(len(s.ByOrder[a].Operations))
	afterA := s.ops[s.list[endOfA]].order
	s.moveOrderPast(a, b)
	if afterA != b { // Orders lay between the two, so b must go back to before the first of them.
		s.moveOrderPast(b, afterA)
	}
}
