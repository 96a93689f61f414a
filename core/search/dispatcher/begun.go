package dispatcher

import (
	"slices"

	"prazo/internal/core/work"
)

// begun is the pinned start of a plan, with its people and tools. Every pass goes on from it, as no rule would find them again.
type begun struct {
	sequence []work.Assignment
	lanes    [][]work.Slot // by task, or nil
}

// begunOf takes the fixed tasks that come before any other on their machines, and follow no other.
func begunOf(kept *work.Schedule) (b begun) {
	if kept == nil {
		return b
	}
	b.lanes = make([][]work.Slot, len(kept.Operations))
	taken := make([]bool, len(kept.Operations))
	open := make([]bool, len(kept.Machines))
	for _, c := range kept.Sequence {
		op, m := &kept.Operations[c.Operation], kept.Mode(c).Machine
		if !op.FixedStart || open[m] && op.Release >= kept.Settings.Now || slices.ContainsFunc(op.Predecessors, func(input int32) bool { return !taken[input] }) {
			open[m] = true
			continue
		}
		taken[c.Operation], b.sequence, b.lanes[c.Operation] = true, append(b.sequence, c), kept.Slots(c)
	}
	return b
}

// add puts a task on the lanes that it had, if it has begun.
func (b begun) add(s *work.Schedule, c work.Assignment) {
	// After MindingPins a task may be on another way, with other claims.
	if at := len(s.Sequence); at < len(b.sequence) && b.sequence[at] == c {
		s.AddOn(c, b.lanes[c.Operation], 0)
	} else {
		s.Add(c)
	}
}
