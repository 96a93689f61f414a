package work

import "prazo/internal/core/shop"

// A Batch is tasks that a machine runs together, as one way: it has the largest of their setups and the longest of their runs.
type Batch struct {
	Mode
	room shop.Quantity
}

// mixedSteps is the kind of a load of several kinds, which needs a setup after any other.
const mixedSteps = -1

// NewBatch has one task.
func (inst *Instance) NewBatch(op int, mode *Mode) Batch {
	return Batch{*mode, mode.Option.Room(inst.Operations[op].Quantity)}
}

// AddToBatch adds a task to a load, if its way joins loads, it fits, and it needs the same people.
func (inst *Instance) AddToBatch(batch *Batch, op int, mode *Mode) bool {
	if !mode.JoinsBatch || mode.Machine != batch.Machine || mode.Family != batch.Family || !samePeople(mode.Requests, batch.Requests) {
		return false
	}
	room := batch.room + mode.Option.Room(inst.Operations[op].Quantity)
	if room > inst.Machines[mode.Machine].Capacity {
		return false
	}
	if mode.stepID != batch.stepID {
		batch.stepID = mixedSteps
	}
	batch.Setup = max(batch.Setup, mode.Setup)
	batch.Run = max(batch.Run, mode.Run)
	batch.room = room
	return true
}

func samePeople(a, b []Request) bool {
	for i, k := 0, 0; ; i, k = i+1, k+1 {
		i, k = nextPerson(a, i), nextPerson(b, k)
		if i == len(a) || k == len(b) || a[i] != b[k] {
			return i == len(a) && k == len(b)
		}
	}
}

// nextPerson is the first claim from one on that is not for a tool, or len(claims).
func nextPerson(requests []Request, from int) int {
	for from < len(requests) && requests[from].Tool {
		from++
	}
	return from
}

func (inst *Instance) mayShareBatch(op *Operation, mode *Mode) bool {
	machine := &inst.Machines[mode.Machine]
	return machine.Capacity > 0 && !machine.Unlimited && !inst.Settings.SameSequence && mode.Option.Room(op.Quantity) < machine.Capacity
}

// StartingBatch is a choice that starts a load of its own.
func (inst *Instance) StartingBatch(c Assignment) Assignment {
	if inst.Mode(c).JoinsBatch {
		c.Mode--
	}
	return c
}

// JoiningBatch is a choice that joins the load before it, if it can join any.
func (inst *Instance) JoiningBatch(c Assignment) Assignment {
	if modes := inst.Operations[c.Operation].Modes; c.Mode+1 < len(modes) && modes[c.Mode+1].JoinsBatch {
		c.Mode++
	}
	return c
}
