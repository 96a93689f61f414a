package general

import (
	"math/bits"

	"prazo/internal/core/work"
)

// proposeMove makes a random move, which may turn out to change nothing. The move is not timed yet.
//
// The cases are tried in order, so each has the share of moves that the earlier cases leave. Cases that compare the same
// percent have cumulative limits. Raising a move's share helps the shops that it is for, at the expense of the other moves.
func (s *searcher) proposeMove() {
	op := s.pickOperation()
	percent := s.IntN(100)
	hasOtherModes := len(s.Operations[op].Modes) > 1
	switch {
	case s.targetEnds != nil && s.OneIn(5):
		s.changeTargetEnd(op)
	case s.Settings.SameSequence:
		s.proposeSameSequenceMove(op, percent)
	case s.isFirm != nil && s.OneIn(3):
		s.shiftInTime(op)
	case s.isOnBatchMachine(op) && percent < 35:
		s.joinBatch(op)
	case s.isOnBatchMachine(op) && percent < 60:
		s.moveBatch(op)
	case s.timings != nil && len(s.ops[op].mode.Requests) > 0 && s.OneIn(8):
		s.put(op, s.pickNearbyPosition(op), s.ops[op].modeIndex) // This chooses its people and tools again.
	case s.aggressive && s.IntN(10) < 3:
		s.reinsertOrder(op)
	case s.opsByStep != nil && s.OneIn(20):
		s.joinSameStep(op)
	case hasOtherModes && percent < 30:
		s.changeMode(op)
	case hasOtherModes && percent < 45:
		s.exchangeMachines(op)
	default:
		s.proposeSequenceMove(op)
	}
	// A target end that suited the old position may not suit the new one, so it is cleared half of the time.
	if s.targetEnds != nil && len(s.puts) > 0 && s.targetEnds[op] != 0 && s.OneIn(2) {
		s.setTargetEnd(op, 0)
	}
}

// proposeSequenceMove makes a random move that mainly changes the order of operations. The limits are cumulative.
func (s *searcher) proposeSequenceMove(op int32) {
	percent := s.IntN(100)
	switch {
	case percent < 50:
		s.drag(op, s.pos[s.pickNeighbour(op)], s.ops[op].modeIndex)
	case percent < 65:
		other := s.pickNeighbour(op)
		s.swap(op, other, s.ops[op].modeIndex, s.ops[other].modeIndex)
	case percent < 80 && s.hasSetups:
		s.moveBlock(op)
	case percent < 88 && s.hasSetups:
		s.moveAfterShortestSetup(op)
	default:
		s.shiftOrder(op)
	}
}

// pickNeighbour draws a movable operation before or after op on its machine, or sometimes on one of its other slots.
// Near operations are more likely. The result is op itself if that slot has no other.
func (s *searcher) pickNeighbour(op int32) int32 {
	link := op
	if o := &s.ops[op]; len(o.mode.Requests) > 0 && s.OneIn(3) {
		link = o.firstRequestLink + s.int32N(len(o.mode.Requests))
	}
	isMovable := func(link int32) bool { return s.isMovable(s.links[link].op) }
	forward := !isMovable(s.links[link].prev) || isMovable(s.links[link].next) && s.OneIn(2)
	for range s.drawDistance() {
		further := s.links[link].prev
		if forward {
			further = s.links[link].next
		}
		if !isMovable(further) {
			break
		}
		link = further
	}
	return s.links[link].op
}

// positionRange is the first and the last position in the window to which an operation can move without passing a
// predecessor or a successor.
func (s *state) positionRange(op int32) (first, last int32) {
	first, last = s.lo, s.moveEnd-1
	for _, predecessor := range s.ops[op].predecessors {
		first = max(first, s.pos[predecessor]+1)
	}
	for _, successor := range s.ops[op].successors {
		last = min(last, s.pos[successor]-1)
	}
	return first, last
}

// pickOtherMode draws a few of an operation's other modes, and returns the one with the shortest run.
// The operation must have at least two modes.
func (s *searcher) pickOtherMode(op int32) int32 {
	modes := s.Operations[op].Modes
	draw := func() int32 { return (s.ops[op].modeIndex + 1 + s.int32N(len(modes)-1)) % int32(len(modes)) }
	best := draw()
	for range s.IntN(bits.Len(uint(len(modes)))) {
		mode := draw()
		if modes[mode].Run < modes[best].Run {
			best = mode
		}
	}
	return best
}

// pickNearbyPosition draws a position within an operation's positionRange, usually close to its current one.
func (s *searcher) pickNearbyPosition(op int32) int32 {
	first, last := s.positionRange(op)
	radius := s.drawDistance() * int32(s.usedMachines) // One step along a machine is about this many positions.
	first, last = max(first, s.pos[op]-radius), min(last, s.pos[op]+radius)
	return first + s.int32N(int(last-first)+1)
}

// changeMode gives an operation another mode, at a nearby position.
func (s *searcher) changeMode(op int32) { s.put(op, s.pickNearbyPosition(op), s.pickOtherMode(op)) }

// exchangeMachines gives an operation another mode, in the place of an operation on that mode's machine.
// The displaced operation usually takes the first one's old place, and otherwise gets any other mode.
func (s *searcher) exchangeMachines(op int32) {
	mode := s.pickOtherMode(op)
	pos := s.pickNearbyPosition(op)
	displaced, next := s.linksAround(work.Slot(s.Operations[op].Modes[mode].Machine), pos)
	if !s.isMovable(displaced) || s.isMovable(next) && s.OneIn(2) {
		displaced = next
	}
	if !s.isMovable(displaced) || displaced == op || len(s.Operations[displaced].Modes) == 1 {
		s.put(op, pos, mode)
		return
	}
	if modeBack := s.Operations[displaced].ModeOn(int(s.machineOf(op))); modeBack != work.None && !s.OneIn(4) {
		s.swap(op, displaced, mode, int32(modeBack))
		return
	}
	s.drag(op, s.pos[displaced], mode)
	s.changeMode(displaced)
}

// swap exchanges the positions of two operations, and gives each the stated mode.
func (s *searcher) swap(a, b, modeOfA, modeOfB int32) {
	posOfA, posOfB := s.pos[a], s.pos[b]
	s.drag(a, posOfB, modeOfA)
	s.drag(b, posOfA, modeOfB)
}

// maxOpsPerMove caps the operations that a move of a whole order puts, because each put shifts a part of the list.
const maxOpsPerMove = 64

// shiftOrder moves all the operations of op's order earlier or later by the same number of positions, as far as the
// precedences and the window allow. If the order is very large, it moves only op.
func (s *searcher) shiftOrder(op int32) {
	orderOps := s.ByOrder[s.ops[op].order].Operations
	if len(orderOps) > maxOpsPerMove {
		s.drag(op, s.pickNearbyPosition(op), s.ops[op].modeIndex)
		return
	}
	shift := 1 + s.int32N(int(s.drawDistance())*s.usedMachines)
	movesEarlier := s.OneIn(2)
	for i := range orderOps {
		// The operation at the leading end goes first, to make room for the rest.
		member := int32(orderOps[i])
		if !movesEarlier {
			member = int32(orderOps[len(orderOps)-1-i])
		}
		if !s.isMovable(member) {
			continue
		}
		first, last := s.positionRange(member)
		if movesEarlier {
			s.put(member, max(first, s.pos[member]-shift), s.ops[member].modeIndex)
		} else {
			s.put(member, min(last, s.pos[member]+shift), s.ops[member].modeIndex)
		}
	}
}
