package poolshop

import "slices"

// proposeMove makes s.trial a changed copy of the window, and reports false if it finds no move. A move gives the window's
// first operation another mode, or reorders it with a competitor for its machines or its tool, or does both.
func (s *searcher) proposeMove() bool {
	window := s.window()
	s.trial = append(s.trial[:0], window...)
	op := s.modes[window[0]].op
	firstMode := s.firstMode[op]
	count := s.firstMode[op+1] - firstMode
	if count > 1 && s.OneIn(2) { // Half of the moves change the mode, and half of those do nothing else.
		offset := 1 + int32(s.IntN(int(count-1))) // Wrapping round, this gives any mode but the current one.
		s.trial[0] = firstMode + (window[0]-firstMode+offset)%count
		if s.OneIn(2) {
			return true
		}
	}
	first := s.trial[0]
	competitor := s.pickCompetitor(&s.modes[first])
	if competitor == 0 { // There is none.
		return false
	}
	part := s.trial[:competitor+1]
	switch s.IntN(3) { // The three ways to reorder the two are equally likely.
	case 0:
		s.moveFirstToBack(part, s.direction)
	case 1:
		s.moveLastToFront(part)
	default: // The two change places.
		s.moveLastToFront(part)
		s.moveFirstToBack(part[slices.Index(part, first):], s.direction)
	}
	return true
}

// pickCompetitor draws the index in the window of a later operation that uses the same machines as a mode or, sometimes,
// the same tool. It returns 0 if there is none. For machines it favours near competitors. For a tool it does not, because
// changing places with a near one seldom changes any time.
func (s *searcher) pickCompetitor(mode *pooledMode) int32 {
	const toolOneIn = 3
	contested := mode.machines
	if mode.needsTool() && s.OneIn(toolOneIn) {
		contested = mode.tools
	}
	competitors := s.buffer[:0]
	for i, other := range s.window()[1:] {
		if m := &s.modes[other]; m.machines == contested || m.tools == contested {
			competitors = append(competitors, int32(i+1))
		}
	}
	switch {
	case len(competitors) == 0:
		return 0
	case contested == mode.tools: // The machines' pool never equals the tool's, so the tool was drawn above.
		return competitors[s.IntN(len(competitors))]
	}
	return competitors[s.LogUniform(len(competitors))-1]
}

// moveLastToFront moves the last operation of a part of the list to its front, together with its predecessors in that part.
// That is moveFirstToBack in mirror image.
func (s *searcher) moveLastToFront(part []int32) {
	slices.Reverse(part)
	s.moveFirstToBack(part, s.direction.opposite())
	slices.Reverse(part)
}

// moveFirstToBack moves the first operation of a part of the list to its back, together with the operations in that part
// that follow it in its job, in a direction. part holds indexes of pooled modes, and is changed in place. Taking the job's later
// operations along keeps each after its predecessor.
func (s *searcher) moveFirstToBack(part []int32, d direction) {
	moved := s.buffer[:0]
	lastMoved := s.modes[part[0]].op
	staying := 0
	for i, entry := range part {
		if mode := &s.modes[entry]; i == 0 || mode.predecessor[d] == lastMoved {
			moved = append(moved, entry)
			lastMoved = mode.op
		} else {
			part[staying] = entry
			staying++
		}
	}
	copy(part[staying:], moved)
}
