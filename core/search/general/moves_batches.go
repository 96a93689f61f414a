package general

import (
	"slices"

	"prazo/internal/core/work"
)

// joinBatch draws one of op's machines, and puts op into a nearby batch of its family there. It does nothing if it finds no
// such batch whose leader may move.
func (s *searcher) joinBatch(op int32) {
	joining := s.JoiningBatch(s.drawStartingAssignment(op)) // the drawn mode, in the form that joins a batch
	member := s.pickNearbyOfFamily(op, s.Mode(joining))
	if !s.isMovable(member) || !s.isMovable(s.ops[member].batchLeader) {
		return
	}
	leader := s.ops[member].batchLeader
	// Only op's first allowed position matters. Its last is discarded, because drag takes any successors along.
	first, _ := s.positionRange(op)
	if first <= s.pos[leader] {
		s.drag(op, s.positionAfter(op, leader), int32(joining.Mode))
		return
	}
	// A predecessor comes after the leader in the list. So op starts a new batch, and the old batch's members join that.
	members := s.batchMembersFrom(leader, leader)
	s.put(op, first, int32(s.StartingBatch(joining).Mode))
	// Each member goes directly after op, so taking the last one first keeps their order.
	for _, other := range slices.Backward(members) {
		if other != op {
			s.drag(other, s.positionAfter(other, op), int32(s.JoiningBatch(s.assignmentOf(other)).Mode))
		}
	}
}

// drawStartingAssignment draws one of an operation's modes, and returns the form of it that starts a batch.
func (s *searcher) drawStartingAssignment(op int32) work.Assignment {
	return s.StartingBatch(work.Assignment{Operation: int(op), Mode: s.IntN(len(s.Operations[op].Modes))})
}

// pickNearbyOfFamily goes along a mode's machine from near op, in a random direction, and returns the first other operation
// of the mode's family. If the window has none there, the result is not movable.
func (s *searcher) pickNearbyOfFamily(op int32, mode *work.Mode) int32 {
	other, next := s.linksAround(work.Slot(mode.Machine), s.pickNearbyPosition(op))
	forward := s.OneIn(2)
	if forward {
		other = next
	}
	for s.isMovable(other) && (other == op || s.ops[other].mode.Family != mode.Family) {
		if forward {
			other = s.nextOnMachine(other)
		} else {
			other = s.prevOnMachine(other)
		}
	}
	return other
}

// batchMembersFrom lists the movable members of a leader's batch from first on, as many as fit in s.groupBuffer.
// The result uses that buffer, so it is valid only until the next move.
func (s *searcher) batchMembersFrom(first, leader int32) []int32 {
	members := s.groupBuffer[:0]
	for op := first; s.isMovable(op) && s.ops[op].batchLeader == leader && len(members) < cap(members); op = s.nextOnMachine(op) {
		members = append(members, op)
	}
	return members
}

// moveBatch moves an operation's whole batch along its machine, or to another machine.
// Members that cannot run on the new machine stay behind.
func (s *searcher) moveBatch(op int32) {
	leader := s.ops[op].batchLeader
	// A batch that begins before the window stays where it is.
	if !s.isMovable(leader) {
		return
	}
	followers := s.batchMembersFrom(s.nextOnMachine(leader), leader)
	// The drawn mode decides the batch's machine, which may be its present one.
	leaderMode := int32(s.drawStartingAssignment(leader).Mode)
	otherLeader := s.ops[s.pickNeighbour(leader)].batchLeader
	// The batch goes either to the place of a neighbouring batch, or to any nearby position.
	if s.isMovable(otherLeader) && s.OneIn(2) {
		s.drag(leader, s.pos[otherLeader], leaderMode)
	} else {
		s.put(leader, s.pickNearbyPosition(leader), leaderMode)
	}
	// Each follower goes directly after the leader, so taking the last one first keeps their order.
	for _, follower := range slices.Backward(followers) {
		mode := s.Operations[follower].ModeOn(int(s.machineOf(leader)))
		if mode == work.None {
			continue
		}
		// A follower can only join if its predecessors come before the leader.
		for _, predecessor := range s.ops[follower].predecessors {
			if s.pos[predecessor] > s.pos[leader] {
				s.drag(predecessor, s.pos[leader], s.ops[predecessor].modeIndex)
			}
		}
		joining := s.JoiningBatch(work.Assignment{Operation: int(follower), Mode: mode})
		s.drag(follower, s.positionAfter(follower, leader), int32(joining.Mode))
	}
}
