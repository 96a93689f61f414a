// Package dispatch plans by priority rules: whenever a machine falls free, the most urgent
// of the tasks that wait for it goes to whichever machine will finish it first.
package dispatch

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Rule ranks the tasks that wait for a machine. Less is more urgent; ties go to input order.
type Rule struct {
	// Rank is the part of the priority that does not change as time passes.
	Rank func(work.Assignment) shop.Time

	// Priority, if not nil, decides among about the first Window tasks by Rank.
	Priority func(s *work.Schedule, assignment work.Assignment, now shop.Time) float64
	Window   int
}

// Schedule applies the rule, and then makes room for the pins. It returns nil if the context ends first.
func (r Rule) Schedule(ctx context.Context, inst *work.Instance) *work.Schedule {
	d := dispatcher{Rule: r, schedule: inst.NewSchedule(), placed: make([]bool, len(inst.Operations)), machines: make([]machineQueue, len(inst.Machines))}
	inputs := make([]int, len(inst.Operations))
	for op := range inst.Operations {
		inputs[op] = len(inst.Operations[op].Predecessors)
		if inputs[op] == 0 {
			d.enqueue(op)
		}
	}
	place := func(assignment work.Assignment) {
		d.schedule.Add(assignment)
		d.placed[assignment.Operation] = true
		for _, output := range inst.Operations[assignment.Operation].Successors {
			inputs[output]--
			if inputs[output] == 0 {
				d.enqueue(int(output))
			}
		}
	}
	for len(d.schedule.Sequence) < len(inst.Operations) {
		if ctx.Err() != nil {
			return nil
		}
		op := d.mostUrgent(d.nextMachine())
		assignment := d.schedule.Soonest(op)
		place(assignment)
		for inst.HasBatches && inst.Machines[inst.Mode(assignment).Machine].Capacity > 0 && d.filler(&assignment) {
			place(assignment)
		}
	}
	if inst.Settings.SameSequence {
		d.schedule = d.schedule.InOneSequence()
	}
	if d.schedule.Conflicts != nil {
		return d.schedule.RescheduleAroundPins()
	}
	return d.schedule
}

type dispatcher struct {
	Rule
	schedule *work.Schedule
	placed   []bool
	machines []machineQueue
}

// machineQueue holds the tasks that a machine could do. Those placed elsewhere are dropped when met.
type machineQueue struct {
	expected queue // by arrival
	arrived  queue // by rank
	now      shop.Time
}

func (d *dispatcher) enqueue(op int) {
	for modeIndex, mode := range d.schedule.Operations[op].Modes {
		d.machines[mode.Machine].expected.push(entry{key: d.schedule.Arrival(op), op: int32(op), mode: int32(modeIndex)})
	}
}

// filler finds the first by rank of the tasks that have arrived and can join the load of the last choice.
func (d *dispatcher) filler(assignment *work.Assignment) (found bool) {
	w, least := &d.machines[d.schedule.Mode(*assignment).Machine], shop.Never
	start := d.schedule.Timings[assignment.Operation].SetupStart
	for _, e := range slices.Concat(w.arrived, w.expected) {
		if other := e.assignment(); !d.placed[e.op] && d.schedule.CanJoin(other) && d.schedule.Arrival(other.Operation) <= start && (!found || d.Rank(other) < least) {
			*assignment, least, found = other, d.Rank(other), true
		}
	}
	return found
}

func (d *dispatcher) dropPlaced(q *queue, i int) bool {
	for i < len(*q) && d.placed[(*q)[i].op] {
		q.remove(i)
	}
	return i < len(*q)
}

// nextMachine is the first to be free and open with a task waiting.
func (d *dispatcher) nextMachine() *machineQueue {
	var next *machineQueue
	soonest := shop.Never
	for m := range d.machines {
		machine := &d.machines[m]
		now := max(machine.now, d.schedule.Free(m))
		if now >= soonest {
			continue
		}
		if !d.dropPlaced(&machine.arrived, 0) {
			if !d.dropPlaced(&machine.expected, 0) {
				continue
			}
			now = max(now, machine.expected[0].key)
		}
		clock := d.schedule.Clocks[m]
		now = clock.Latest(clock.Worked(now))
		if now < soonest {
			next, soonest = machine, now
		}
	}
	next.now = soonest
	return next
}

func (d *dispatcher) mostUrgent(machine *machineQueue) int {
	for d.dropPlaced(&machine.expected, 0) && machine.expected[0].key <= machine.now {
		e := machine.expected[0]
		machine.expected.remove(0)
		machine.arrived.push(entry{key: d.Rank(e.assignment()), op: e.op, mode: e.mode})
	}
	best := machine.arrived[0]
	if d.Priority == nil {
		return int(best.op)
	}
	least := d.Priority(d.schedule, best.assignment(), machine.now)
	for i := 1; i < d.Window && i < len(machine.arrived); i++ {
		if e := machine.arrived[i]; !d.placed[e.op] {
			if p := d.Priority(d.schedule, e.assignment(), machine.now); p < least || p == least && e.op < best.op {
				best, least = e, p
			}
		}
	}
	for i := min(d.Window, len(machine.arrived)) - 1; i > 0; i-- {
		d.dropPlaced(&machine.arrived, i)
	}
	return int(best.op)
}

func (e entry) assignment() work.Assignment {
	return work.Assignment{Operation: int(e.op), Mode: int(e.mode)}
}
