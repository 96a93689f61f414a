package lagrange

import (
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An occupation is the least that an operation takes in one mode: a share of its machine and some units, for one stretch of
// working time. The stretch ends when the operation does, and begins no earlier than the arrival of its first pieces.
// This is all that the capacity relaxation assumes of how operations use resources.
type occupation struct {
	machine  int
	eighths  int // of the machine: fewer than wholeMachine in a batch, and none on a machine with no queue
	poolUses []bound.PoolUse
	clock    *work.Clock
	from     shop.Time // the earliest start, in working time
	length   shop.Time
}

// wholeMachine is the number of parts into which a batch machine is divided. Shares are rounded down to such parts, which keeps
// the number of distinct resource sets small at the cost of a slightly weaker bound.
const wholeMachine = 8

// occupationOf returns what an assignment is certain to occupy. Units that are held only for the setup are left out.
// The setup counts only if it follows the arrival of the pieces, and holds everything that the run does.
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
	if machine := &r.Machines[mode.Machine]; machine.Unlimited {
		o.eighths = 0
	} else if machine.Capacity > 0 {
		spaceTaken := mode.Option.CapacityUsed(r.Operations[assignment.Operation].Quantity)
		o.eighths = int(wholeMachine * min(machine.Capacity, spaceTaken) / machine.Capacity)
	}
	isOnlyForSetup := func(use bound.PoolUse) bool { return use.During == shop.DuringSetup }
	if slices.ContainsFunc(o.poolUses, isOnlyForSetup) { // The list is shared, so it is copied before anything is deleted.
		o.poolUses = slices.DeleteFunc(slices.Clone(o.poolUses), isOnlyForSetup)
	}
	isOnlyForRun := func(request work.Request) bool { return request.During == shop.DuringRun }
	if !r.Settings.SetupBeforeArrival && !slices.ContainsFunc(mode.Requests, isOnlyForRun) {
		o.length += r.UnavoidableSetup(assignment)
	}
	return o
}

// An input is a predecessor of an operation. It must end a lag before the operation's occupation begins or, if the two
// overlap through transfers, a lag before the occupation ends.
type input struct {
	op       int
	lag      shop.Time
	overlaps bool
}

// inputsOf lists, by operation, the precedences that the capacity relaxation keeps. A predecessor is kept only for its first
// successor, and not if it finishes its line. An order's operations then form in-trees, in which none is paid for twice.
func inputsOf(r *bound.Relaxation) [][]input {
	inputs := make([][]input, len(r.Operations))
	all := make([]input, 0, len(r.Operations)) // one allocation for all the lists
	for i := range r.Operations {
		op, first := &r.Operations[i], len(all)
		for _, precedence := range op.Precedences {
			predecessor := &r.Operations[precedence.From]
			isTreeEdge := int(predecessor.Successors[0]) == i && !predecessor.FinishesLine
			overlaps := precedence.TransferSize > 0
			runAfter, waitsForEnd := r.RunAfterPredecessor(op, precedence)
			// An overlapping input says nothing unless some of the operation's run must come after the predecessor's end.
			if isTreeEdge && waitsForEnd && (!overlaps || runAfter > 0) {
				all = append(all, input{op: precedence.From, lag: precedence.Lag, overlaps: overlaps})
			}
		}
		inputs[i] = all[first:] // If a later append moves all, this list keeps the old memory, which is still right.
	}
	return inputs
}
