package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// SchedulePreferences builds a schedule that takes the operations in the order of their preferences. An operation that would
// delay one with a fixed start goes after it.
func (inst *Instance) SchedulePreferences(preferences []Preference) *Schedule {
	pl := placer{
		Schedule:    inst.NewSchedule(),
		preferences: preferences,
		states:      make([]placementState, len(inst.Operations)),
		fixedOnSlot: make([][]int, inst.SlotCount),
		fixedInPool: make([][]int, len(inst.Pools)),
		visitedIn:   make([]int32, len(inst.Operations)),
	}
	sequence := inst.preferredSequence(preferences)
	if !inst.Settings.SameSequence { // with Same sequence, not even a fixed start may go ahead of its order's turn
		pl.noteFixedStarts(sequence)
	}
	for _, op := range sequence {
		pl.place(op)
	}
	pl.Reserved = nil // the reservations hold only while placing
	return pl.Schedule
}

// A placer adds operations to a schedule by their preferences, and keeps the fixed starts free.
type placer struct {
	*Schedule
	preferences []Preference
	states      []placementState // by operation

	// The operations with fixed starts, sorted by start. Those that are placed are dropped from the front.
	fixedOnSlot, fixedInPool [][]int

	visitedIn []int32 // by operation: the last traversal of the precedences that reached it
	traversal int32
}

type placementState uint8

const (
	unplaced placementState = iota
	placing                 // place has been called for it, and is placing its predecessors
	placed
)

// noteFixedStarts lists the operations with fixed starts by their machines and pools.
func (pl *placer) noteFixedStarts(sequence []int) {
	fixed := slices.DeleteFunc(slices.Clone(sequence), func(op int) bool { return !pl.Operations[op].FixedStart })
	slices.SortStableFunc(fixed, func(a, b int) int { return cmp.Compare(pl.Operations[a].Release, pl.Operations[b].Release) })
	for _, op := range fixed {
		mode := &pl.Operations[op].Modes[0] // the pin leaves only modes on one machine, and the first stands for them
		if !pl.Machines[mode.Machine].Unlimited {
			pl.fixedOnSlot[mode.Machine] = append(pl.fixedOnSlot[mode.Machine], op)
		}
		for _, request := range mode.Requests {
			pl.fixedInPool[request.Pool] = append(pl.fixedInPool[request.Pool], op)
		}
	}
	if pl.DetailedTiming {
		pl.reserveSlots(fixed)
	}
}

// reserveSlots chooses the slots of the operations with fixed starts before any other operation can take them,
// and has the schedule avoid those slots at those times. fixed lists those operations, sorted by start.
func (pl *placer) reserveSlots(fixed []int) {
	pl.preferences = slices.Clone(pl.preferences) // the chosen slots go into a copy, not into the caller's
	// free has, by slot, when the last fixed start that has reserved the slot lets it go.
	free := make([]shop.Time, pl.SlotCount)
	for _, op := range fixed {
		preference, start := &pl.preferences[op], pl.Operations[op].Release
		preference.Mode = max(0, preference.Mode) // None becomes the first mode
		mode := pl.Mode(Assignment{op, preference.Mode})
		activity := Activity{Mode: mode, Setup: mode.Setup, Run: mode.Run, Requests: mode.Requests}
		activity.Slots = slices.Repeat([]Slot{NoSlot}, len(mode.Requests))
		// The slots of the earlier plan are kept, and AssignSlots chooses the rest.
		copy(activity.Slots, preference.Slots)
		pl.AssignSlots(&activity, start, func(slot Slot) shop.Span { return shop.Span{From: free[slot], To: shop.Never} })
		for i, slot := range activity.Slots {
			if preference.Slots != nil && preference.Slots[i] == NoSlot { // in the earlier plan it had no setup, and so no setter
				continue
			}
			run := mode.Run
			if mode.Requests[i].During == shop.DuringSetup {
				run = 0
			}
			free[slot] = pl.Clocks[mode.Machine].Finish(start, 0, mode.Setup, run)
			pl.fixedOnSlot[slot] = append(pl.fixedOnSlot[slot], op)
		}
		preference.Slots = activity.Slots
	}
	// A slot is reserved from the next fixed start on it that could be placed now. The 1 says that a single slot serves the list.
	pl.Reserved = func(slot Slot) shop.Time {
		if op := pl.fixedBefore(shop.Never, &pl.fixedOnSlot[slot], 1); op != None {
			return pl.Operations[op].Release
		}
		return shop.Never
	}
}

// place adds an operation and the rest of its batch. It first adds their predecessors, and any fixed start that they would delay.
func (pl *placer) place(op int) {
	if pl.states[op] != unplaced {
		return
	}
	batch := pl.beginBatch(op)
	for _, member := range batch {
		for _, predecessor := range pl.Operations[member].Predecessors {
			pl.place(int(predecessor))
		}
	}
	a := pl.StartingBatch(pl.chooseMode(batch[0]))
	for fixed := pl.delayedBy(a); fixed != None; fixed = pl.delayedBy(a) {
		pl.place(fixed)
		a = pl.StartingBatch(pl.chooseMode(batch[0])) // another mode may now end first
	}
	for i, member := range batch {
		if i > 0 {
			a = pl.JoiningBatch(pl.chooseMode(member))
		}
		pl.add(a, pl.preferences[member].Slots, pl.target(member))
		pl.states[member] = placed
	}
}

// beginBatch marks an operation and the unplaced rest of its preferred batch as being placed, and returns them.
// If one of them must follow an operation that is being placed, such as another of them, the batch cannot be placed now, and the
// operation goes alone.
func (pl *placer) beginBatch(op int) []int {
	batch := pl.preferences[op].batchOrAlone(op)
	if len(batch) > 1 {
		batch = slices.DeleteFunc(slices.Clone(batch), func(member int) bool { return pl.states[member] != unplaced })
	}
	for _, member := range batch {
		pl.states[member] = placing
	}
	pl.traversal++ // a new traversal for followsPlacing
	if len(batch) == 1 || !slices.ContainsFunc(batch, pl.followsPlacing) {
		return batch
	}
	for _, member := range batch {
		pl.states[member] = unplaced
	}
	pl.states[op] = placing
	return []int{op}
}

// chooseMode takes the preferred mode or, where the preference leaves a choice, the one that would end first.
func (pl *placer) chooseMode(op int) Assignment {
	switch preference := &pl.preferences[op]; {
	case preference.Mode == None:
		return pl.Soonest(op)
	case preference.AnyAlternative && pl.HasFactoryRules:
		return pl.soonestOn(op, pl.Operations[op].Modes[preference.Mode].Machine)
	default:
		return Assignment{op, preference.Mode}
	}
}

// target is the span to which an operation is postponed: its setup starts no earlier than From, and it ends as near to To as it
// can. Zero sets no limit. An operation that is to keep its earlier end keeps its earlier setup start too, since the setup may
// have a crew of its own.
func (pl *placer) target(op int) shop.Span {
	preference := &pl.preferences[op]
	if preference.TargetEnd > 0 && preference.TargetEnd == preference.End && !pl.Operations[op].FixedStart {
		return shop.Span{From: preference.Start, To: preference.TargetEnd}
	}
	return shop.Span{To: preference.TargetEnd}
}

// delayedBy is an operation whose fixed start would be missed if an assignment were added now, or None.
func (pl *placer) delayedBy(a Assignment) int {
	if pl.DetailedTiming {
		return pl.delayedByDetailed(a)
	}
	op, mode := &pl.Operations[a.Operation], pl.Mode(a)
	_, end := pl.Try(a)
	end = max(end, pl.preferences[a.Operation].TargetEnd)
	if op.FixedStart { // of two fixed starts, the earlier goes first
		end = op.Release
	}
	// Look for a fixed start before that end: on the machine, and then in each pool that has no slot to spare.
	fixed := pl.fixedBefore(end, &pl.fixedOnSlot[mode.Machine], 1)
	for _, request := range mode.Requests {
		if fixed == None {
			fixed = pl.fixedBefore(end, &pl.fixedInPool[request.Pool], pl.Pools[request.Pool].Size())
		}
	}
	return fixed
}

// delayedByDetailed is delayedBy with detailed timing, where each fixed start has reserved particular slots.
func (pl *placer) delayedByDetailed(a Assignment) int {
	op, mode := &pl.Operations[a.Operation], pl.Mode(a)
	preferredSlots := pl.preferences[a.Operation].Slots
	if op.FixedStart {
		// Of two fixed starts that share a slot or the machine, the earlier goes first.
		for _, slot := range preferredSlots {
			if slot == NoSlot {
				continue
			}
			if fixed := pl.needsSlotToStart(slot, op.Release); fixed != None {
				return fixed
			}
		}
		return pl.fixedBefore(op.Release, &pl.fixedOnSlot[mode.Machine], 1)
	}
	// Any other operation delays a fixed start that comes before the operation lets go of its machine or of one of its slots.
	// timeCandidate leaves the setup and the slots in pl.candidate.
	timing := pl.timeCandidate(a, preferredSlots, pl.target(a.Operation))
	fixed := pl.fixedBefore(timing.End, &pl.fixedOnSlot[mode.Machine], 1)
	for i, request := range mode.Requests {
		if fixed == None && !request.Unused(pl.candidate.Setup) {
			fixed = pl.needsSlotToStart(pl.candidate.Slots[i], timing.ReleasesAt(request))
		}
	}
	return fixed
}

// needsSlotToStart is the next operation that has reserved a slot, if its fixed start is before a time, or None.
// It is None too if only that operation's run needs the slot, since its setup can then start on time without.
func (pl *placer) needsSlotToStart(slot Slot, before shop.Time) int {
	op := pl.fixedBefore(before, &pl.fixedOnSlot[slot], 1)
	if op == None {
		return None
	}
	preference := &pl.preferences[op]
	request := pl.Mode(Assignment{op, preference.Mode}).Requests[slices.Index(preference.Slots, slot)]
	if request.During == shop.DuringRun {
		return None
	}
	return op
}

// fixedBefore looks at the operations of a list of fixed starts that could be placed now. If at least count of them start
// before a time, it returns the first, and otherwise None. count is how many slots serve the list: 1 for a single slot, or a
// pool's size, since fewer fixed starts than that leave a slot to spare. It drops the placed operations from the front of the
// list.
func (pl *placer) fixedBefore(before shop.Time, fixed *[]int, count int) int {
	for len(*fixed) > 0 && pl.states[(*fixed)[0]] == placed {
		*fixed = (*fixed)[1:]
	}
	first := None
	for _, op := range *fixed {
		if pl.Operations[op].Release >= before {
			break
		}
		pl.traversal++ // a new traversal for dependsOnPlacing
		if pl.states[op] == placed || pl.dependsOnPlacing(op) {
			continue
		}
		if first == None {
			first = op
		}
		count--
		if count == 0 {
			return first
		}
	}
	return None
}

// dependsOnPlacing reports whether an operation cannot be placed now, because it is being placed or must follow one that is.
// The caller first increases pl.traversal. An operation that this traversal has already visited then counts as false, since a
// true answer would have ended the search.
func (pl *placer) dependsOnPlacing(op int) bool {
	if pl.states[op] != unplaced || pl.visitedIn[op] == pl.traversal {
		return pl.states[op] == placing
	}
	pl.visitedIn[op] = pl.traversal
	return pl.followsPlacing(op) || slices.ContainsFunc(pl.preferences[op].Batch, pl.dependsOnPlacing)
}

// followsPlacing reports whether one of an operation's predecessors dependsOnPlacing.
func (pl *placer) followsPlacing(op int) bool {
	return slices.ContainsFunc(pl.Operations[op].Predecessors, func(before int32) bool { return pl.dependsOnPlacing(int(before)) })
}
