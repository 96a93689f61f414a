package general

import (
	"iter"
	"slices"

	"prazo/internal/core/work"
)

// Batches are derived from the list. An operation joins the batch before it on its machine if three things hold: its mode
// is one that joins, the batch has room for it, and all that it waits for comes before the batch's leader in the list.
// The leader, which is the first member, is timed for the whole batch and carries its setup and run.

// isOnBatchMachine reports whether an operation is on a machine that runs batches. It is false for the sentinel.
func (s *state) isOnBatchMachine(op int32) bool {
	if !s.HasBatches || op == s.none {
		return false
	}
	machine := &s.Machines[s.ops[op].mode.Machine]
	return machine.Capacity > 0 && !machine.Unlimited
}

// batchLedBy returns the batch that an operation would lead, and the first operation after that batch on the machine, or
// the sentinel. It changes nothing. A batch is timed at its leader's position in the list, so an operation can join only
// if all that it waits for comes before the leader.
func (s *state) batchLedBy(leader int32) (batch work.Batch, after int32) {
	batch = s.NewBatch(int(leader), s.ops[leader].mode)
	// The batch ends at the first operation whose mode starts a batch, that has a prerequisite after the leader, or that
	// does not fit.
	for after = s.nextOnMachine(leader); after != s.none && s.ops[after].mode.JoinsBatch; after = s.nextOnMachine(after) {
		for prerequisite := range s.batchPrerequisites(after) {
			if s.pos[prerequisite] >= s.pos[leader] {
				return batch, after
			}
		}
		joined := s.AddToBatch(&batch, int(after), s.ops[after].mode)
		if !joined {
			break
		}
	}
	return batch, after
}

// batchPrerequisites yields the operations that a batch must wait for if op is in it: op's predecessors, and the
// previous users of op's tools.
// The previous users of op's people are left out, because a batch uses only its leader's people.
func (s *state) batchPrerequisites(op int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		o := &s.ops[op]
		for _, predecessor := range o.predecessors {
			if !yield(predecessor) {
				return
			}
		}
		for i, request := range o.mode.Requests {
			previous := s.links[s.prevLinkOfOtherOp(o.firstRequestLink+int32(i))].op
			if request.Tool && previous != s.none && !yield(previous) {
				return
			}
		}
	}
}

// formBatch makes an operation the leader of all that can join it, and returns the first operation on the machine that
// cannot, or the sentinel.
// The earlier batches on the machine must be up to date, because the setup depends on the one before.
func (s *state) formBatch(leader int32) (after int32) {
	batch, after := s.batchLedBy(leader)
	setup, run := s.SetupAfter(nil, &batch.Mode), batch.Run // nil stands for the machine's start.
	if prev := s.prevOnMachine(leader); prev != s.none {
		// A batch's combined mode is not stored, so the previous batch is worked out again. The discarded result is the
		// operation after that batch.
		previousBatch, _ := s.batchLedBy(s.ops[prev].batchLeader)
		setup = s.SetupAfter(&previousBatch.Mode, &batch.Mode)
	}
	for member := leader; member != after; member = s.nextOnMachine(member) {
		o := &s.ops[member]
		s.addUsage(o, setup-o.setup, run-o.run)
		s.setTime(&o.setup, setup)
		s.setTime(&o.run, run)
		s.setBatchLeader(o, leader)
		s.touched = append(s.touched, member)
		setup, run = 0, 0 // Only the leader carries them.
	}
	return after
}

// updateBatches forms again, in list order, the batches around each operation that the move has touched.
func (s *state) updateBatches() {
	s.touchedInBatches = s.touchedInBatches[:0]
	for _, op := range s.touched {
		if s.isOnBatchMachine(op) {
			s.touchedInBatches = append(s.touchedInBatches, op)
		}
	}
	slices.SortFunc(s.touchedInBatches, func(a, b int32) int { return int(s.pos[a] - s.pos[b]) })
	for _, op := range slices.Compact(s.touchedInBatches) {
		// The batch before op may gain or lose members, so that is where the forming starts.
		leader := op
		if prev := s.prevOnMachine(op); prev != s.none {
			leader = s.ops[prev].batchLeader
		}
		// Once a new batch after op starts at an operation that was a leader already, the later batches are as they were.
		// That batch is still formed, because its setup depends on the batch before it.
		for isLast := false; leader != s.none && !isLast; {
			isLast = s.pos[leader] > s.pos[op] && s.ops[leader].batchLeader == leader
			leader = s.formBatch(leader)
		}
	}
}

// touchBatchNeighbours marks as touched the operations that may join or leave a batch because op has moved in the list:
// op itself, and the operations that have op among their batchPrerequisites. If op has left a batch machine, op also
// becomes its own leader again.
func (s *state) touchBatchNeighbours(op int32) {
	o := &s.ops[op]
	if s.isOnBatchMachine(op) {
		s.touched = append(s.touched, op)
	} else if o.batchLeader != op {
		s.setBatchLeader(o, op)
	}
	for _, successor := range o.successors {
		if s.isOnBatchMachine(successor) {
			s.touched = append(s.touched, successor)
		}
	}
	// The next user of each of op's tools has op among its prerequisites. The next user of a person does not.
	for i, request := range o.mode.Requests {
		if next := s.nextOpOnSlot(o.firstRequestLink + int32(i)); request.Tool && s.isOnBatchMachine(next) {
			s.touched = append(s.touched, next)
		}
	}
}

// sequenceByBatch is the list in the form that work.Schedule needs: the members of each batch are consecutive, and each
// leader has a mode that starts a batch.
// Moving a member up to its leader is safe, because all of the member's batchPrerequisites come before the leader.
func (s *state) sequenceByBatch() (sequence []work.Assignment) {
	for _, op := range s.list[:s.none] {
		if s.ops[op].batchLeader != op {
			continue
		}
		sequence = append(sequence, s.StartingBatch(s.assignmentOf(op)))
		for member := s.nextOnMachine(op); s.ops[member].batchLeader == op; member = s.nextOnMachine(member) {
			sequence = append(sequence, s.assignmentOf(member))
		}
	}
	return sequence
}
