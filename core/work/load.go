package work

import "prazo/internal/core/shop"

// A Batch is tasks that a machine runs together, as one way: it has the largest of their setups and the longest of their runs.
type Batch struct {
	Mode
	room shop.Quantity
}

// mixed is the kind of a load of several kinds, which needs a setup after any other.
const mixed = -1

// NewBatch has one task.
func (f *Instance) NewBatch(task int, way *Mode) Batch {
	return Batch{*way, way.Option.Room(f.Operations[task].Quantity)}
}

// AddToBatch adds a task to a load, if its way joins loads, it fits, and it needs the same people.
func (f *Instance) AddToBatch(load *Batch, task int, way *Mode) bool {
	if !way.JoinsBatch || way.Machine != load.Machine || way.Family != load.Family || !samePeople(way.Requests, load.Requests) {
		return false
	}
	room := load.room + way.Option.Room(f.Operations[task].Quantity)
	if room > f.Machines[way.Machine].Capacity {
		return false
	}
	if way.kind != load.kind {
		load.kind = mixed
	}
	load.Setup, load.Run, load.room = max(load.Setup, way.Setup), max(load.Run, way.Run), room
	return true
}

func samePeople(a, b []Request) bool {
	for i, k := 0, 0; ; i, k = i+1, k+1 {
		if i, k = nextPerson(a, i), nextPerson(b, k); i == len(a) || k == len(b) || a[i] != b[k] {
			return i == len(a) && k == len(b)
		}
	}
}

// nextPerson is the first claim from one on that is not for a tool, or len(claims).
func nextPerson(claims []Request, from int) int {
	for from < len(claims) && claims[from].Tool {
		from++
	}
	return from
}

func (f *Instance) mayJoin(task *Operation, way *Mode) bool {
	machine := &f.Machines[way.Machine]
	return machine.Capacity > 0 && !machine.Unlimited && !f.Settings.SameSequence && way.Option.Room(task.Quantity) < machine.Capacity
}

// StartingBatch is a choice that starts a load of its own.
func (f *Instance) StartingBatch(c Assignment) Assignment {
	if f.Mode(c).JoinsBatch {
		c.Mode--
	}
	return c
}

// JoiningBatch is a choice that joins the load before it, if it can join any.
func (f *Instance) JoiningBatch(c Assignment) Assignment {
	if ways := f.Operations[c.Operation].Modes; c.Mode+1 < len(ways) && ways[c.Mode+1].JoinsBatch {
		c.Mode++
	}
	return c
}
