package dispatcher

import (
	"slices"

	"prazo/internal/core/work"
)

// A pinnedPrefix is the pinned operations at the start of an earlier plan, with the people and tools that they had.
// Every pass begins with the prefix, because a dispatching rule would not find the same units again.
type pinnedPrefix struct {
	sequence []work.Assignment
	slots    [][]work.Slot // by operation; nil for one that is not in the prefix
}

// newPinnedPrefix takes from a schedule, which may be nil, the operations with a fixed start whose predecessors are all
// in the prefix. Such an operation must also have started before Now, or follow only prefix operations on its machine.
func newPinnedPrefix(earlier *work.Schedule) (prefix pinnedPrefix) {
	if earlier == nil {
		return prefix
	}
	prefix.slots = make([][]work.Slot, len(earlier.Operations))
	inPrefix := make([]bool, len(earlier.Operations))
	notInPrefix := func(op int32) bool { return !inPrefix[op] }
	prefixEnded := make([]bool, len(earlier.Machines)) // by machine: some operation there is not in the prefix
	for _, a := range earlier.Sequence {
		op := &earlier.Operations[a.Operation]
		machine := earlier.Mode(a).Machine
		// The release of an operation with a fixed start is that start. Free work is work that is not in the prefix.
		followsFreeWork := prefixEnded[machine] && op.Release >= earlier.Settings.Now
		if !op.FixedStart || followsFreeWork || slices.ContainsFunc(op.Predecessors, notInPrefix) {
			prefixEnded[machine] = true
			continue
		}
		inPrefix[a.Operation] = true
		prefix.sequence = append(prefix.sequence, a)
		prefix.slots[a.Operation] = earlier.Slots(a)
	}
	return prefix
}

// addTo appends an assignment to a schedule. An assignment that continues the prefix gets the slots that it had there.
func (prefix pinnedPrefix) addTo(s *work.Schedule, a work.Assignment) {
	// The whole assignment must match: rescheduling around pins may have given the operation a mode with other requests.
	if next := len(s.Sequence); next < len(prefix.sequence) && prefix.sequence[next] == a {
		const noTargetEnd = 0
		s.AddOn(a, prefix.slots[a.Operation], noTargetEnd)
	} else {
		s.Add(a)
	}
}
