package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// The moves in this file keep together, or bring together, operations that need little setup between them.

// positionAfter is the position to which op must move to come directly after other in the list.
// If op now comes first, taking op out shifts other back by one, so the result is other's present position.
func (s *state) positionAfter(op, other int32) int32 {
	if s.pos[op] > s.pos[other] {
		return s.pos[other] + 1
	}
	return s.pos[other]
}

// moveBlock moves op together with the next few operations on its machine, its followers, which keeps the setups between
// them. op gets either another mode or a neighbour's position, and the followers then line up behind it.
//
// Each follower that has a setup is the block's last with a chance of one in stopAtSetupOneIn. A follower that cannot run on
// op's new machine stays behind, with all that come after it.
func (s *searcher) moveBlock(op int32) {
	const maxFollowers, stopAtSetupOneIn = 8, 3
	followers := s.groupBuffer[:0]
	for next := s.nextOnMachine(op); s.isMovable(next) && len(followers) < maxFollowers; next = s.nextOnMachine(next) {
		followers = append(followers, next)
		if s.ops[next].setup > 0 && s.OneIn(stopAtSetupOneIn) {
			break
		}
	}
	if len(s.Operations[op].Modes) > 1 && s.OneIn(2) {
		s.changeMode(op)
	} else {
		s.drag(op, s.pos[s.pickNeighbour(op)], s.ops[op].modeIndex)
	}
	previous := op
	for _, follower := range followers {
		mode := s.Operations[follower].ModeOn(int(s.machineOf(previous)))
		if mode == work.None {
			return
		}
		s.drag(follower, s.positionAfter(follower, previous), int32(mode))
		previous = follower
	}
}

// moveAfterShortestSetup draws one of an operation's modes, and looks a random distance each way along that mode's
// machine. It puts the operation directly after the one from which its setup is shortest.
func (s *searcher) moveAfterShortestSetup(op int32) {
	modeIndex := s.int32N(len(s.Operations[op].Modes))
	mode := &s.Operations[op].Modes[modeIndex]
	prev, next := s.linksAround(work.Slot(mode.Machine), s.pos[op])
	best, shortest := op, shop.Never // best stays op if no other operation is found.
	// The first round looks at the two operations around op's position, and each later round goes one further each way.
	for range 1 + s.drawDistance() {
		for _, other := range [2]int32{prev, next} {
			if other == op || !s.isMovable(other) {
				continue
			}
			if setup := s.SetupAfter(s.ops[other].mode, mode); setup < shortest {
				best, shortest = other, setup
			}
		}
		if s.isMovable(prev) {
			prev = s.prevOnMachine(prev)
		}
		if s.isMovable(next) {
			next = s.nextOnMachine(next)
		}
	}
	if best != op {
		s.drag(op, s.positionAfter(op, best), modeIndex)
	}
}

// joinSameStep puts an operation next to another of the same product and step, which saves a setup. It usually goes on to
// pair up their predecessors if the operation moved earlier, or their successors if it moved later.
func (s *searcher) joinSameStep(op int32) {
	const stopOneIn = 4 // the chance of stopping after each pair
	partner := s.pickSameStep(op)
	goesInFront := s.OneIn(2)                  // op goes directly before the partner, and otherwise directly after it.
	movesEarlier := s.pos[partner] < s.pos[op] // If the partner is the sentinel, the loop does not run.
	for s.isMovable(op) && s.isMovable(partner) {
		if mode := s.Operations[op].ModeOn(int(s.machineOf(partner))); mode != work.None {
			pos := s.positionAfter(op, partner)
			if goesInFront {
				pos--
			}
			s.drag(op, pos, int32(mode))
		}
		adjacentToOp, adjacentToPartner := s.ops[op].successors, s.ops[partner].successors
		if movesEarlier {
			adjacentToOp, adjacentToPartner = s.ops[op].predecessors, s.ops[partner].predecessors
		}
		// Only the first predecessor or successor of each is followed. Where two branches meet, that is the same operation.
		hasNextPair := len(adjacentToOp) > 0 && len(adjacentToPartner) > 0 && adjacentToOp[0] != adjacentToPartner[0]
		if !hasNextPair || s.OneIn(stopOneIn) {
			return
		}
		op, partner = adjacentToOp[0], adjacentToPartner[0]
	}
}

// pickSameStep samples operations of the same product and step as op, and returns the nearest in the list that is not
// already next to op on its machine. It returns the sentinel if none is near enough.
func (s *searcher) pickSameStep(op int32) int32 {
	const maxPositionsPerMachine = 10 // in positions; about this many operations along one machine
	const maxSample = 64
	nearest := s.none
	leastPositionsApart := maxPositionsPerMachine * int32(s.usedMachines)
	sameStep := s.opsByStep[s.Operations[op].StepID]
	first := s.IntN(len(sameStep))
	for i := range min(len(sameStep), 1+s.IntN(maxSample)) {
		other := sameStep[(first+i)%len(sameStep)]
		positionsApart := max(s.pos[other]-s.pos[op], s.pos[op]-s.pos[other])
		if other == op || positionsApart >= leastPositionsApart {
			continue
		}
		isAdjacent := s.nextOnMachine(op) == other || s.prevOnMachine(op) == other
		if !isAdjacent && s.isMovable(other) {
			nearest, leastPositionsApart = other, positionsApart
		}
	}
	return nearest
}
