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
	Priority func(s *work.Schedule, c work.Assignment, now shop.Time) float64
	Window   int
}

// Schedule applies the rule, and then makes room for the pins. It returns nil if the context ends first.
func (r Rule) Schedule(ctx context.Context, inst *work.Instance) *work.Schedule {
	d := dispatcher{Rule: r, s: inst.NewSchedule(), placed: make([]bool, len(inst.Operations)), machines: make([]waiting, len(inst.Machines))}
	inputs := make([]int, len(inst.Operations))
	for op := range inst.Operations {
		inputs[op] = len(inst.Operations[op].Predecessors)
		if inputs[op] == 0 {
			d.announce(op)
		}
	}
	place := func(c work.Assignment) {
		d.s.Add(c)
		d.placed[c.Operation] = true
		for _, output := range inst.Operations[c.Operation].Successors {
			inputs[output]--
			if inputs[output] == 0 {
				d.announce(int(output))
			}
		}
	}
	for len(d.s.Sequence) < len(inst.Operations) {
		if ctx.Err() != nil {
			return nil
		}
		op := d.mostUrgent(d.nextMachine())
		c := d.s.Soonest(op)
		place(c)
		for inst.HasBatches && inst.Machines[inst.Mode(c).Machine].Capacity > 0 && d.filler(&c) {
			place(c)
		}
	}
	if inst.Settings.SameSequence {
		d.s = d.s.InOneSequence()
	}
	if d.s.Conflicts != nil {
		return d.s.RescheduleAroundPins()
	}
	return d.s
}

type dispatcher struct {
	Rule
	s        *work.Schedule
	placed   []bool
	machines []waiting
}

// waiting holds the tasks that a machine could do. Those placed elsewhere are dropped when met.
type waiting struct {
	coming  queue // by arrival
	arrived queue // by rank
	now     shop.Time
}

func (d *dispatcher) announce(op int) {
	for w, mode := range d.s.Operations[op].Modes {
		d.machines[mode.Machine].coming.push(entry{key: d.s.Arrival(op), task: int32(op), way: int32(w)})
	}
}

// filler finds the first by rank of the tasks that have arrived and can join the load of the last choice.
func (d *dispatcher) filler(c *work.Assignment) (found bool) {
	w, least := &d.machines[d.s.Mode(*c).Machine], shop.Never
	start := d.s.Timings[c.Operation].SetupStart
	for _, e := range slices.Concat(w.arrived, w.coming) {
		if other := e.choice(); !d.placed[e.task] && d.s.CanJoin(other) && d.s.Arrival(other.Operation) <= start && (!found || d.Rank(other) < least) {
			*c, least, found = other, d.Rank(other), true
		}
	}
	return found
}

func (d *dispatcher) dropPlaced(q *queue, i int) bool {
	for i < len(*q) && d.placed[(*q)[i].task] {
		q.remove(i)
	}
	return i < len(*q)
}

// nextMachine is the first to be free and open with a task waiting.
func (d *dispatcher) nextMachine() *waiting {
	var next *waiting
	soonest := shop.Never
	for m := range d.machines {
		w := &d.machines[m]
		now := max(w.now, d.s.Free(m))
		if now >= soonest {
			continue
		}
		if !d.dropPlaced(&w.arrived, 0) {
			if !d.dropPlaced(&w.coming, 0) {
				continue
			}
			now = max(now, w.coming[0].key)
		}
		clock := d.s.Clocks[m]
		now = clock.Latest(clock.Worked(now))
		if now < soonest {
			next, soonest = w, now
		}
	}
	next.now = soonest
	return next
}

func (d *dispatcher) mostUrgent(w *waiting) int {
	for d.dropPlaced(&w.coming, 0) && w.coming[0].key <= w.now {
		e := w.coming[0]
		w.coming.remove(0)
		w.arrived.push(entry{key: d.Rank(e.choice()), task: e.task, way: e.way})
	}
	best := w.arrived[0]
	if d.Priority == nil {
		return int(best.task)
	}
	least := d.Priority(d.s, best.choice(), w.now)
	for i := 1; i < d.Window && i < len(w.arrived); i++ {
		if e := w.arrived[i]; !d.placed[e.task] {
			if p := d.Priority(d.s, e.choice(), w.now); p < least || p == least && e.task < best.task {
				best, least = e, p
			}
		}
	}
	for i := min(d.Window, len(w.arrived)) - 1; i > 0; i-- {
		d.dropPlaced(&w.arrived, i)
	}
	return int(best.task)
}

func (e entry) choice() work.Assignment {
	return work.Assignment{Operation: int(e.task), Mode: int(e.way)}
}
