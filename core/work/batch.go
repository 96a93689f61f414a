package work

import "prazo/internal/core/shop"

// A Batch is operations that a machine runs together. Its Mode has the longest of their setups and the longest of their runs.
type Batch struct {
	Mode
	capacityUsed shop.Quantity // how much of the machine's Capacity its operations take up
}

// mixedSteps is the stepID of a batch of several different steps, which needs a setup after anything else.
const mixedSteps = -1

// NewBatch is a batch of one operation.
func (inst *Instance) NewBatch(op int, mode *Mode) Batch {
	return Batch{*mode, mode.Option.CapacityUsed(inst.Operations[op].Quantity)}
}

// AddToBatch adds an operation to a batch, and reports whether it could. Its mode must be one that joins batches,
// with the batch's machine, family and people, and there must be room. The batch is unchanged if the operation cannot join.
func (inst *Instance) AddToBatch(batch *Batch, op int, mode *Mode) bool {
	if !mode.JoinsBatch || mode.Machine != batch.Machine || mode.Family != batch.Family || !samePeople(mode.Requests, batch.Requests) {
		return false
	}
	capacityUsed := batch.capacityUsed + mode.Option.CapacityUsed(inst.Operations[op].Quantity)
	if capacityUsed > inst.Machines[mode.Machine].Capacity {
		return false
	}
	if mode.stepID != batch.stepID {
		batch.stepID = mixedSteps
	}
	batch.Setup = max(batch.Setup, mode.Setup)
	batch.Run = max(batch.Run, mode.Run)
	batch.capacityUsed = capacityUsed
	return true
}

// samePeople reports whether two lists of requests are the same, apart from those for tools.
func samePeople(a, b []Request) bool {
	i, k := nextPerson(a, 0), nextPerson(b, 0)
	for i < len(a) && k < len(b) && a[i] == b[k] {
		i, k = nextPerson(a, i+1), nextPerson(b, k+1)
	}
	return i == len(a) && k == len(b)
}

// nextPerson is the index of the first request, at from or later, that is for a person and not a tool. It is len(requests) if there is none.
func nextPerson(requests []Request, from int) int {
	for from < len(requests) && requests[from].Tool {
		from++
	}
	return from
}

// mayShareBatch reports whether a mode is on a batch machine and leaves room there for another operation. With Same sequence,
// no batches are shared.
func (inst *Instance) mayShareBatch(op *Operation, mode *Mode) bool {
	machine := &inst.Machines[mode.Machine]
	return machine.Capacity > 0 && !machine.Unlimited && !inst.Settings.SameSequence && mode.Option.CapacityUsed(op.Quantity) < machine.Capacity
}

// StartingBatch is the same assignment, changed if need be to the mode that starts a batch of its own. That mode is always the
// one just before its joining copy in the operation's Modes.
func (inst *Instance) StartingBatch(a Assignment) Assignment {
	if inst.Mode(a).JoinsBatch {
		a.Mode--
	}
	return a
}

// JoiningBatch is the same assignment, changed to the mode that joins the machine's last batch if the operation has such a mode.
func (inst *Instance) JoiningBatch(a Assignment) Assignment {
	if modes := inst.Operations[a.Operation].Modes; a.Mode+1 < len(modes) && modes[a.Mode+1].JoinsBatch {
		a.Mode++
	}
	return a
}
