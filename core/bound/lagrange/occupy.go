package lagrange

import (
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// This file has all that the bounds assume of how a task takes its resources.

// An occupation is the least that a task takes on one of its ways: a share of its machine, and places of some pools,
// for one stretch of working time that ends as the task does. The stretch begins once the task has its first pieces.
type occupation struct {
	machine  int
	eighths  int // of the machine: fewer than all in a load, and none where there is no queue
	poolUses []bound.PoolUse
	clock    *work.Clock
	from     shop.Time // in working time: it begins no earlier
	length   shop.Time
}

const wholeMachine = 8

func occupationOf(r *bound.Relaxation, assignment work.Assignment) occupation {
	mode, clock := r.Mode(assignment), r.RunClock(assignment)
	o := occupation{
		machine:  mode.Machine,
		eighths:  wholeMachine,
		poolUses: r.PoolUses(assignment),
		clock:    clock,
		from:     clock.Worked(r.Arrival(assignment.Operation)),
		length:   mode.Run,
	}
	if m := &r.Machines[mode.Machine]; m.Unlimited {
		o.eighths = 0
	} else if m.Capacity > 0 {
		o.eighths = int(wholeMachine * min(m.Capacity, mode.Option.Room(r.Operations[assignment.Operation].Quantity)) / m.Capacity)
	}
	if forSetup := func(h bound.PoolUse) bool { return h.During == shop.DuringSetup }; slices.ContainsFunc(o.poolUses, forSetup) {
		o.poolUses = slices.DeleteFunc(slices.Clone(o.poolUses), forSetup)
	}
	if !r.Settings.SetupBeforeArrival && !slices.ContainsFunc(mode.Requests, func(c work.Request) bool { return c.During == shop.DuringRun }) {
		o.length += r.UnavoidableSetup(assignment)
	}
	return o
}

// An input is a task that must have ended a wait before another's stretch begins or, where the two overlap, before it ends.
type input struct {
	op       int
	lag      shop.Time
	overlaps bool
}

// inputsOf lists, by task, those that count towards it. One counts towards its first output only, and not if it
// finishes its line, so that an order's tasks form trees and none is paid for twice.
func inputsOf(r *bound.Relaxation) [][]input {
	inputs := make([][]input, len(r.Operations))
	block := make([]input, 0, len(r.Operations))
	for i := range r.Operations {
		op, first := &r.Operations[i], len(block)
		for _, precedence := range op.Precedences {
			after, waits := r.RunAfterPredecessor(op, precedence)
			if from := &r.Operations[precedence.From]; int(from.Successors[0]) == i && !from.FinishesLine && waits && (precedence.TransferSize == 0 || after > 0) {
				block = append(block, input{op: precedence.From, lag: precedence.Lag, overlaps: precedence.TransferSize > 0})
			}
		}
		inputs[i] = block[first:]
	}
	return inputs
}

// assignmentsByMachine is, by machine, all that may come to it, to be done one at a time. It is nil where they are more than a limit,
// and for a machine that takes several at once.
func assignmentsByMachine(inst *work.Instance, limit int) [][]work.Assignment {
	assignments := make([][]work.Assignment, len(inst.Machines))
	for i := range inst.Operations {
		for w, mode := range inst.Operations[i].Modes {
			if len(assignments[mode.Machine]) <= limit {
				assignments[mode.Machine] = append(assignments[mode.Machine], work.Assignment{Operation: i, Mode: w})
			}
		}
	}
	for m := range assignments {
		if len(assignments[m]) > limit || inst.Machines[m].Unlimited || inst.Machines[m].Capacity > 0 {
			assignments[m] = nil
		}
	}
	return assignments
}

// setupAndRun is the working time that a machine takes for one task after another, or after work.Start.
func setupAndRun(r *bound.Relaxation, from, to work.Assignment) shop.Time {
	return r.Setup(from, to) + r.Mode(to).Run
}
