package general

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A sortKey orders an operation by a time, and then by its old position.
type sortKey struct {
	time    shop.Time
	pos, op int32
}

// sortByTime sorts the list by the operations' times, and rebuilds the state. Moves and windows rely on operations that
// are close in the list being close in time, and accepted moves slowly spoil that. With the setting Same sequence it only
// rebuilds, since sorting would mix the operations of different orders.
func (s *state) sortByTime() {
	if s.Settings.SameSequence {
		s.rebuild(keepSlots)
		return
	}
	s.sortKeys = s.sortKeys[:0]
	for _, op := range s.list[:s.none] {
		s.sortKeys = append(s.sortKeys, sortKey{time: s.sortTime(op), pos: s.pos[op], op: op})
	}
	slices.SortFunc(s.sortKeys, func(a, b sortKey) int {
		if a.time != b.time {
			return cmp.Compare(a.time, b.time)
		}
		return int(a.pos - b.pos)
	})
	for pos, key := range s.sortKeys {
		s.list[pos] = key.op
	}
	// Choosing slots again, in the order of starts, delays nothing only if every operation starts as early as it can. That
	// rules out target ends, and repickSlots does not support detailed timing.
	if s.targetEnds == nil && s.timings == nil {
		s.rebuild(repickSlots)
	} else {
		s.rebuild(keepSlots)
	}
}

// sortTime is the time by which an operation is sorted. It is never before that of an operation which must stay ahead of
// it. s.sortKeys must already have the keys of the earlier positions.
func (s *state) sortTime(op int32) shop.Time {
	o := &s.ops[op]
	if s.timings != nil {
		return s.sortTimeDetailed(op)
	}
	if s.Pools == nil { // There are no slots to choose again.
		// The middle of the run is quick to find, and is never before the end of what the operation waits for.
		return o.end - o.run/2
	}
	// With tools, rebuild chooses their slots again, which needs the order of the setups' starts. The run's start is discarded.
	time, _ := o.clock.Starts(o.end, o.setup, o.run)
	// A setup may start before a predecessor does, so the time is raised to keep op behind all that it must follow.
	for _, predecessor := range o.predecessors {
		time = max(time, s.sortKeys[s.pos[predecessor]].time)
	}
	if prev := s.prevOnMachine(op); prev != s.none {
		time = max(time, s.sortKeys[s.pos[prev]].time)
	}
	return time
}

// sortTimeDetailed is sortTime for detailed timing: the start of the setup, or later if that is needed to stay behind all
// that the operation or its batch waits for. It also gives a batch's leader a mode that starts a batch, so that the new
// order cannot merge two batches.
func (s *state) sortTimeDetailed(op int32) shop.Time {
	o := &s.ops[op]
	time := s.timings[op].SetupStart
	stayBehind := func(other int32) {
		if other != s.none {
			time = max(time, s.sortKeys[s.pos[other]].time)
		}
	}
	for link := range s.linksOf(op) {
		// op stays behind the previous user of each slot, except on an unlimited machine, which has no queue.
		if link != op || !s.Machines[o.mode.Machine].Unlimited {
			stayBehind(s.links[s.prevLinkOfOtherOp(link)].op)
		}
	}
	// The loop visits op and, if op leads a batch, the batch's other members.
	for member := op; member == op || s.ops[member].batchLeader == op; member = s.nextOnMachine(member) {
		for prerequisite := range s.batchPrerequisites(member) {
			stayBehind(prerequisite)
		}
	}
	if o.batchLeader == op {
		s.setMode(op, int32(s.StartingBatch(s.assignmentOf(op)).Mode))
	}
	return time
}
