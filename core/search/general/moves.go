package general

import (
	"math/bits"

	"prazo/internal/core/work"
)

// These are the chances of the moves that proposeMove chooses among. Each applies only to the draws that the cases before
// it leave. Raising a move's chance helps the shops that it is for, at the expense of the other moves.
const (
	targetEndOneIn     = 5  // where earliness counts
	shiftInTimeOneIn   = 3  // in a Rush
	newUnitsOneIn      = 8  // with detailed timing, for an operation that needs people or tools
	reinsertOrderInTen = 3  // in an aggressive round
	joinSameStepOneIn  = 20 // where that can save a setup

	// These are cumulative limits on one percentage. An operation on a batch machine never reaches the second pair.
	joinBatchBelow, moveBatchBelow         = 35, 60
	changeModeBelow, exchangeMachinesBelow = 30, 45
)

// proposeMove makes a random move, which may turn out to change nothing. The move is not timed yet.
// The first case that applies decides the move. A non-nil targetEnds means that earliness counts, isFirm that this is a
// Rush, timings that timing is detailed, and opsByStep that putting operations of one step together can save a setup.
func (s *searcher) proposeMove() {
	op := s.pickOperation()
	percent := s.IntN(100)
	hasOtherModes := len(s.Operations[op].Modes) > 1
	switch {
	case s.targetEnds != nil && s.OneIn(targetEndOneIn):
		s.changeTargetEnd(op)
	case s.Settings.SameSequence:
		s.proposeSameSequenceMove(op, percent)
	case s.isFirm != nil && s.OneIn(shiftInTimeOneIn):
		s.shiftInTime(op)
	case s.isOnBatchMachine(op) && percent < joinBatchBelow:
		s.joinBatch(op)
	case s.isOnBatchMachine(op) && percent < moveBatchBelow:
		s.moveBatch(op)
	case s.timings != nil && len(s.ops[op].mode.Requests) > 0 && s.OneIn(newUnitsOneIn):
		s.put(op, s.pickNearbyPosition(op), s.ops[op].modeIndex) // This chooses its people and tools again.
	case s.aggressive && s.IntN(10) < reinsertOrderInTen:
		s.reinsertOrder(op)
	case s.opsByStep != nil && s.OneIn(joinSameStepOneIn):
		s.joinSameStep(op)
	case hasOtherModes && percent < changeModeBelow:
		s.changeMode(op)
	case hasOtherModes && percent < exchangeMachinesBelow:
		s.exchangeMachines(op)
	default:
		s.proposeSequenceMove(op)
	}
	// A target end that suited the old position may not suit the new one, so it is cleared half of the time.
	if s.targetEnds != nil && len(s.puts) > 0 && s.targetEnds[op] != 0 && s.OneIn(2) {
		s.setTargetEnd(op, 0)
	}
}

// proposeSequenceMove makes a random move that mainly changes op's place in the sequence, and not its machine.
func (s *searcher) proposeSequenceMove(op int32) {
	// These are cumulative percentages. shiftOrder gets the rest and, in a shop without setups, also the shares of moveBlock
	// and moveAfterShortestSetup.
	const dragBelow, swapBelow, moveBlockBelow, shortestSetupBelow = 50, 65, 80, 88
	percent := s.IntN(100)
	switch {
	case percent < dragBelow:
		s.drag(op, s.pos[s.pickNeighbour(op)], s.ops[op].modeIndex)
	case percent < swapBelow:
		other := s.pickNeighbour(op)
		s.swap(op, other, s.ops[op].modeIndex, s.ops[other].modeIndex)
	case percent < moveBlockBelow && s.hasSetups:
		s.moveBlock(op)
	case percent < shortestSetupBelow && s.hasSetups:
		s.moveAfterShortestSetup(op)
	default:
		s.shiftOrder(op)
	}
}

// pickNeighbour draws a movable operation before or after op on its machine, or sometimes on one of its other slots.
// Near operations are more likely. The result is op itself if that slot has no other.
func (s *searcher) pickNeighbour(op int32) int32 {
	const otherSlotOneIn = 3
	link := op // An operation's link on its machine has the operation's own index.
	if o := &s.ops[op]; len(o.mode.Requests) > 0 && s.OneIn(otherSlotOneIn) {
		link = o.firstRequestLink + s.int32N(len(o.mode.Requests))
	}
	isMovable := func(link int32) bool { return s.isMovable(s.links[link].op) }
	// The direction is random only if there is a movable operation on both sides.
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
	// Adding from 1 to len(modes)-1, and wrapping round, gives any mode but the current one.
	draw := func() int32 { return (s.ops[op].modeIndex + 1 + s.int32N(len(modes)-1)) % int32(len(modes)) }
	best := draw()
	for range s.IntN(bits.Len(uint(len(modes)))) { // up to log2(len(modes)) more draws
		mode := draw()
		if modes[mode].Run < modes[best].Run {
			best = mode
		}
	}
	return best
}

// pickNearbyPosition draws a position within an operation's positionRange, usually close to its current one.
// The operation must be movable, after its predecessors and before its successors, so that the range is not empty.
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
	const skipSwapOneIn = 4
	mode := s.pickOtherMode(op)
	pos := s.pickNearbyPosition(op)
	// The displaced operation is either of the two that are around that position on the new machine.
	displaced, next := s.linksAround(work.Slot(s.Operations[op].Modes[mode].Machine), pos)
	if !s.isMovable(displaced) || s.isMovable(next) && s.OneIn(2) {
		displaced = next
	}
	// The new mode may be on op's present machine, so the operation found may be op itself.
	if !s.isMovable(displaced) || displaced == op || len(s.Operations[displaced].Modes) == 1 {
		s.put(op, pos, mode) // Nothing can be displaced, so this is a plain change of mode.
		return
	}
	// modeBack is the displaced operation's mode on op's present machine, or work.None if it cannot run there.
	modeBack := s.Operations[displaced].ModeOn(int(s.machineOf(op)))
	if modeBack != work.None && !s.OneIn(skipSwapOneIn) {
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

// shiftOrder moves all the operations of op's customer order earlier or later by the same number of positions, as far as the
// precedences and the window allow. If the order is very large, it moves only op.
func (s *searcher) shiftOrder(op int32) {
	orderOps := s.ByOrder[s.ops[op].order].Operations
	if len(orderOps) > maxOpsPerMove {
		s.drag(op, s.pickNearbyPosition(op), s.ops[op].modeIndex)
		return
	}
	// The shift is in positions. Passing one operation on a machine passes about usedMachines positions of the list.
	shift := 1 + s.int32N(int(s.drawDistance())*s.usedMachines)
	movesEarlier := s.OneIn(2)
	for i := range orderOps {
		// orderOps has predecessors before successors. The operation at the leading end goes first, to make room for the rest.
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
