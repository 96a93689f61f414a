package dispatch

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Rule ranks the operations that wait for a machine. A smaller value is more urgent, and ties go to input order.
type Rule struct {
	// Rank is the part of the priority that does not change as time passes.
	Rank func(work.Assignment) shop.Time

	// Priority is for rules that depend on the current time. If it is not nil, it chooses among the waiting operations.
	Priority func(s *work.Schedule, assignment work.Assignment, now shop.Time) float64

	// Window is how many waiting operations Priority compares. They are the top of a heap, and so roughly the first by Rank.
	Window int
}

// Schedule dispatches all operations by the rule. The machine that is free first chooses an operation, which then goes on
// whichever of its machines finishes it first. Dispatching keeps neither the setting Same sequence nor every pin, so the schedule
// is rearranged for those afterwards, and may still have Conflicts. It returns nil if the context ends first.
func (r Rule) Schedule(ctx context.Context, inst *work.Instance) *work.Schedule {
	d := newDispatcher(r, inst)
	for len(d.schedule.Sequence) < len(inst.Operations) {
		if ctx.Err() != nil {
			return nil
		}
		op := d.mostUrgent(d.nextMachine())
		assignment := d.schedule.Soonest(op)
		d.place(assignment)
		// A machine with a Capacity runs batches.
		if inst.HasBatches && inst.Machines[inst.Mode(assignment).Machine].Capacity > 0 {
			d.fillBatch(assignment)
		}
	}
	schedule := d.schedule
	if inst.Settings.SameSequence {
		schedule = schedule.InOneSequence()
	}
	if schedule.Conflicts != nil {
		return schedule.RescheduleAroundPins()
	}
	return schedule
}

// A dispatcher is the state of one application of a rule.
type dispatcher struct {
	Rule
	schedule             *work.Schedule
	placed               []bool // by operation
	unplacedPredecessors []int  // by operation
	machines             []machineQueue
}

// A machineQueue holds the operations that one machine could do next. An operation is in the queue of each of its machines. After
// it is placed, its entries stay there until they are next looked at.
type machineQueue struct {
	expected queue     // operations whose material has not arrived by now, keyed by arrival
	arrived  queue     // operations that could start, keyed by rank
	now      shop.Time // when the machine last chose an operation
}

// newDispatcher queues the operations that have no predecessors.
func newDispatcher(rule Rule, inst *work.Instance) *dispatcher {
	d := &dispatcher{
		Rule:                 rule,
		schedule:             inst.NewSchedule(),
		placed:               make([]bool, len(inst.Operations)),
		unplacedPredecessors: make([]int, len(inst.Operations)),
		machines:             make([]machineQueue, len(inst.Machines)),
	}
	for op := range inst.Operations {
		d.unplacedPredecessors[op] = len(inst.Operations[op].Predecessors)
		if d.unplacedPredecessors[op] == 0 {
			d.enqueue(op)
		}
	}
	return d
}

// place adds an operation to the schedule, and queues each successor whose predecessors are now all placed.
func (d *dispatcher) place(assignment work.Assignment) {
	d.schedule.Add(assignment)
	d.placed[assignment.Operation] = true
	for _, successor := range d.schedule.Operations[assignment.Operation].Successors {
		d.unplacedPredecessors[successor]--
		if d.unplacedPredecessors[successor] == 0 {
			d.enqueue(int(successor))
		}
	}
}

// enqueue puts an operation in the queue of every machine that can do it.
func (d *dispatcher) enqueue(op int) {
	for modeIndex, mode := range d.schedule.Operations[op].Modes {
		d.machines[mode.Machine].expected.push(entry{key: d.schedule.Arrival(op), op: int32(op), mode: int32(modeIndex)})
	}
}

// fillBatch adds waiting operations to the batch of the operation that was placed last, until no more can join.
func (d *dispatcher) fillBatch(last work.Assignment) {
	for {
		next, found := d.nextBatchMember(last)
		if !found {
			return
		}
		d.place(next)
		last = next
	}
}

// nextBatchMember returns the operation of least rank that can join the batch of last, and has arrived by that batch's start.
//
// It looks in both of the machine's queues, since the batch may start later than the time up to which arrivals were admitted.
func (d *dispatcher) nextBatchMember(last work.Assignment) (best work.Assignment, found bool) {
	machine := &d.machines[d.schedule.Mode(last).Machine]
	batchStart := d.schedule.Timings[last.Operation].SetupStart
	bestRank := shop.Never
	for _, e := range slices.Concat(machine.arrived, machine.expected) {
		candidate := e.assignment()
		canJoin := !d.placed[e.op] && d.schedule.CanJoin(candidate) && d.schedule.Arrival(candidate.Operation) <= batchStart
		if canJoin && (!found || d.Rank(candidate) < bestRank) {
			best, bestRank = candidate, d.Rank(candidate)
			found = true
		}
	}
	return best, found
}

// dropPlaced removes entries at index i of a queue for as long as they are of placed operations. It reports whether the queue
// still has an entry at that index.
func (d *dispatcher) dropPlaced(q *queue, i int) bool {
	for i < len(*q) && d.placed[(*q)[i].op] {
		q.remove(i)
	}
	return i < len(*q)
}

// nextMachine returns the queue of the machine that is the first to be free and open while an operation waits for it. It advances
// that queue's time to that moment. Some operation must be unplaced, and then there is always such a machine.
func (d *dispatcher) nextMachine() *machineQueue {
	var next *machineQueue
	earliest := shop.Never
	for m := range d.machines {
		machine := &d.machines[m]
		now := max(machine.now, d.schedule.Free(m))
		if now >= earliest { // the steps below can only make now later
			continue
		}
		// Index 0 is the top of a queue. If nothing has arrived, the machine waits for the first operation that it expects.
		hasArrivals := d.dropPlaced(&machine.arrived, 0)
		if !hasArrivals {
			expectsAny := d.dropPlaced(&machine.expected, 0)
			if !expectsAny {
				continue
			}
			now = max(now, machine.expected[0].key)
		}
		clock := d.schedule.Clocks[m]
		now = clock.Latest(clock.Worked(now)) // if the machine is closed now, this is when it next opens
		if now < earliest {
			next, earliest = machine, now
		}
	}
	next.now = earliest
	return next
}

// mostUrgent returns the operation that the rule prefers among those that have arrived at a machine by its current time.
// The machine must come from nextMachine, which makes sure that there is one.
func (d *dispatcher) mostUrgent(machine *machineQueue) int {
	d.admitArrivals(machine)
	best := machine.arrived[0] // unplaced, because nextMachine drops placed operations from the top and admitArrivals adds none
	if d.Priority == nil {
		return int(best.op)
	}
	window := min(d.Window, len(machine.arrived))
	bestPriority := d.Priority(d.schedule, best.assignment(), machine.now)
	for i := 1; i < window; i++ {
		candidate := machine.arrived[i]
		if d.placed[candidate.op] {
			continue
		}
		priority := d.Priority(d.schedule, candidate.assignment(), machine.now)
		if priority < bestPriority || priority == bestPriority && candidate.op < best.op {
			best, bestPriority = candidate, priority
		}
	}
	// Drop the placed operations, which would otherwise fill up the window. Any that are missed here are skipped above.
	for i := window - 1; i > 0; i-- {
		d.dropPlaced(&machine.arrived, i)
	}
	return int(best.op)
}

// admitArrivals moves the operations that have arrived by a machine's current time from its expected to its arrived queue.
func (d *dispatcher) admitArrivals(machine *machineQueue) {
	for d.dropPlaced(&machine.expected, 0) && machine.expected[0].key <= machine.now {
		e := machine.expected[0]
		machine.expected.remove(0)
		e.key = d.Rank(e.assignment())
		machine.arrived.push(e)
	}
}

func (e entry) assignment() work.Assignment {
	return work.Assignment{Operation: int(e.op), Mode: int(e.mode)}
}
