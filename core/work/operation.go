package work

import "prazo/internal/core/shop"

// An Operation is a lot that has yet to get a mode and a time. The operations of one line are next to each other in the instance.
type Operation struct {
	shop.Operation
	Order      int
	StepID     int       // numbers the steps of all products; operations with the same StepID need no setup between them
	Release    shop.Time // the earliest start of its setup
	FixedStart bool      // it is pinned to start at Release
	Due        shop.Time // the line's, less the operation's Tail
	Modes      []Mode

	Predecessors, Successors       []int32 // indexes of operations; every predecessor's index is lower than this one's
	OnlyPredecessor, OnlySuccessor int     // or None, if it has none or several

	FirstRequest int // where its slots begin in a list that has room for the requests of all operations
}

// A Mode is one way to do an operation: an option of its step, with the run time for its quantity.
type Mode struct {
	Machine     int
	Run         shop.Time
	Setup       shop.Time // without the changeover
	Requests    []Request // the slots that it needs beside the machine
	Option      *shop.Option
	Family      shop.Family
	stepID      int32 // its operation's
	familyIndex int32 // its family's row and column in its machine's matrix of changeovers

	// JoinsBatch marks a copy of the mode just before it in Modes. The copy shares the machine's last batch if it can.
	JoinsBatch bool

	// Unworkable is set if its machine, people and tools are never open together for long enough, while another mode's are.
	Unworkable bool
}

// ModeOn is the index of the operation's first mode on a machine, which is one that joins no batch, or None.
func (op *Operation) ModeOn(machine int) int {
	// Where every machine has one mode, in order, the index is the machine's own and no search is needed.
	// The test of the mode before makes sure that this is the machine's first.
	if machine < len(op.Modes) && op.Modes[machine].Machine == machine && (machine == 0 || op.Modes[machine-1].Machine == machine-1) {
		return machine
	}
	for m := range op.Modes {
		if op.Modes[m].Machine == machine {
			return m
		}
	}
	return None
}

// ShortestRun is the least run time of the operation's modes.
func (op *Operation) ShortestRun() shop.Time {
	least := shop.Never
	for _, mode := range op.Modes {
		least = min(least, mode.Run)
	}
	return least
}

// MeanRun is the mean run time of the operation's modes.
func (op *Operation) MeanRun() shop.Time {
	var total shop.Time
	for _, mode := range op.Modes {
		total += mode.Run
	}
	return total / shop.Time(len(op.Modes))
}

// An Assignment is an operation with the mode that is chosen for it, both by their indexes.
type Assignment struct{ Operation, Mode int }

// MachineStart stands for what comes before a machine's first operation.
var MachineStart = Assignment{Operation: None}

// Mode is the mode that an assignment chooses.
func (inst *Instance) Mode(a Assignment) *Mode { return &inst.Operations[a.Operation].Modes[a.Mode] }
