package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// detailedState is what a schedule keeps only with detailed timing.
type detailedState struct {
	Timings []Timing // by operation

	// Reserved, if not nil, tells until when a slot may be taken without delaying a fixed start.
	Reserved func(Slot) shop.Time

	lastBatches []Batch      // by machine
	latest      openActivity // the last that was added, which other operations may still join
	candidate   openActivity // the last that was tried
}

// An openActivity is an Activity with all that it takes to time it again when another operation joins its batch.
type openActivity struct {
	Activity
	batch, previousBatch Batch
	firstOnMachine       bool
	earlierConflicts     int   // how many the schedule had before this activity
	previousUsers        []int // the operation that had its machine before it, and then that for each of its slots
}

// copyFrom makes this a deep copy of another activity, in the memory that it already has.
func (o *openActivity) copyFrom(other *openActivity) {
	ops, requests := o.Operations[:0], o.Requests[:0]
	slots, slotsFree := o.Slots[:0], o.SlotsFree[:0]
	users := o.previousUsers[:0]
	*o = *other
	o.Operations = append(ops, other.Operations...)
	o.Requests = append(requests, other.Requests...)
	o.Slots = append(slots, other.Slots...)
	o.SlotsFree = append(slotsFree, other.SlotsFree...)
	o.previousUsers = append(users, other.previousUsers...)
}

// CanJoin reports whether an assignment would share the batch that was added last.
func (s *Schedule) CanJoin(a Assignment) bool {
	_, joins := s.timeJoinedCandidate(a, nil)
	return joins
}

// timeCandidate times an assignment as if it were added now, and leaves its activity in s.candidate. It takes the given slots
// or, if they are nil, chooses its own. The setup starts no earlier than target.From, and the end is postponed towards
// target.To. An assignment that can join the latest batch does so, and then ignores the target.
func (s *Schedule) timeCandidate(a Assignment, slots []Slot, target shop.Span) Timing {
	if timing, joins := s.timeJoinedCandidate(a, slots); joins {
		return timing
	}
	candidate, mode := &s.candidate, s.Mode(a)
	m := mode.Machine
	candidate.copyFrom(&openActivity{
		Activity:         Activity{Mode: mode, MachineFree: max(s.free[m], target.From), TargetEnd: target.To},
		batch:            Batch{Mode: *mode},
		previousBatch:    s.lastBatches[m],
		firstOnMachine:   s.lastModes[m] == nil,
		earlierConflicts: len(s.Conflicts),
	})
	if s.Machines[m].Capacity > 0 {
		candidate.batch = s.NewBatch(a.Operation, mode)
	}
	candidate.previousUsers = append(candidate.previousUsers, s.lastUser[m])
	timing := s.addAndTime(candidate, a, slots)
	// The units were chosen one by one, so another combination of them may still be open together.
	if timing.Unschedulable && len(candidate.Requests) > 0 {
		timing = s.TryOtherUnits(&candidate.Activity, s.Timings, s.freeSpan)
	}
	s.notePreviousUsers(candidate)
	return timing
}

// timeJoinedCandidate is timeCandidate for an assignment that joins the batch that was added last. It reports false if it cannot
// join. It cannot if one of its predecessors is in that batch, if AddToBatch refuses it, or if the larger batch would be
// unschedulable.
func (s *Schedule) timeJoinedCandidate(a Assignment, slots []Slot) (Timing, bool) {
	candidate, mode := &s.candidate, s.Mode(a)
	inLatest := func(op int32) bool { return slices.Contains(s.latest.Operations, op) }
	if !mode.JoinsBatch || len(s.latest.Operations) == 0 || slices.ContainsFunc(s.Operations[a.Operation].Predecessors, inLatest) {
		return Timing{}, false
	}
	batch := s.latest.batch
	if !s.AddToBatch(&batch, a.Operation, mode) {
		return Timing{}, false
	}
	candidate.copyFrom(&s.latest)
	candidate.batch = batch
	timing := s.addAndTime(candidate, a, slots)
	s.notePreviousUsers(candidate)
	return timing, !timing.Unschedulable
}

// addAndTime puts an assignment and its requests into an activity, and times the activity. Each request gets its given slot,
// unless there is none or the activity has that slot already. slots is by request of the assignment's mode, or nil. AssignSlots
// chooses the slots that are still missing. The activity's batch must already include the assignment.
func (s *Schedule) addAndTime(o *openActivity, a Assignment, slots []Slot) Timing {
	o.Operations = append(o.Operations, int32(a.Operation))
	for i, request := range s.Mode(a).Requests {
		if len(o.Operations) > 1 && !request.Tool { // a batch needs its people only once
			continue
		}
		slot := NoSlot
		if slots != nil && !takesSlotDuring(o.Slots, o.Requests, slots[i], request.During) {
			slot = slots[i]
		}
		o.Requests = append(o.Requests, request)
		o.Slots = append(o.Slots, slot)
	}
	o.Run = o.batch.Run
	if o.firstOnMachine {
		o.Setup = s.SetupAfter(nil, &o.batch.Mode)
	} else {
		o.Setup = s.SetupAfter(&o.previousBatch.Mode, &o.batch.Mode)
	}
	if len(o.Slots) > len(o.SlotsFree) { // there are new requests
		s.AssignSlots(&o.Activity, max(o.MachineFree, s.Arrival(a.Operation)), s.freeSpan)
	}
	return s.TimeActivity(&o.Activity, s.Timings)
}

// notePreviousUsers extends the activity's previousUsers to the slots that it has just taken. The list's first entry is for the
// machine, so it is one longer than the slots that it covers.
func (s *Schedule) notePreviousUsers(o *openActivity) {
	for _, slot := range o.Slots[len(o.previousUsers)-1:] {
		o.previousUsers = append(o.previousUsers, s.lastUser[slot])
	}
}

// freeSpan is the time from when a slot falls free until it is reserved.
func (s *Schedule) freeSpan(slot Slot) shop.Span {
	if s.Reserved != nil {
		return shop.Span{From: s.free[slot], To: s.Reserved(slot)}
	}
	return shop.Span{From: s.free[slot], To: shop.Never}
}

// addDetailed is add with detailed timing. An operation that joins a batch changes the times of the whole batch.
func (s *Schedule) addDetailed(a Assignment, slots []Slot, target shop.Span) {
	timing := s.timeCandidate(a, slots, target)
	s.latest, s.candidate = s.candidate, s.latest // a swap, so that the next candidate reuses the old memory
	activity, m := &s.latest, s.Mode(a).Machine
	if len(activity.Operations) == 1 { // it has joined no batch, whatever its mode asked for
		a = s.StartingBatch(a)
	}
	s.Sequence = append(s.Sequence, a)
	s.Timings[a.Operation].Mode = s.Mode(a)
	s.recordTiming(activity, timing)

	s.lastBatches[m], s.lastModes[m] = activity.batch, s.Mode(a)
	if !s.Machines[m].Unlimited {
		s.free[m], s.lastUser[m] = timing.End, a.Operation
	}
	s.recordSlots(a, activity)
	for i, request := range activity.Requests {
		if slot := activity.Slots[i]; !request.Unused(activity.Setup) {
			s.free[slot], s.lastUser[slot] = timing.ReleasesAt(request), a.Operation
		}
	}
}

// recordTiming gives every operation of the latest activity its timing, and lists their conflicts anew.
func (s *Schedule) recordTiming(o *openActivity, timing Timing) {
	// Drop the conflicts that the activity had before its last operation joined it.
	s.Conflicts = s.Conflicts[:o.earlierConflicts]
	if o.earlierConflicts == 0 {
		s.Conflicts = nil // callers test for nil
	}
	for _, member := range o.Operations {
		timing.Mode = s.Timings[member].Mode // each member keeps its own mode
		s.Timings[member] = timing
		s.Ends[member], s.setups[member] = timing.End, o.Setup
		if op := &s.Operations[member]; timing.Unschedulable || op.FixedStart && timing.Ready > op.Release {
			s.Conflicts = append(s.Conflicts, s.conflictOf(int(member), o))
		}
	}
	// A batch takes its machine only once, so its time counts for its first operation alone.
	s.machineTimes[o.Operations[0]] = o.Setup + o.Run
}

// recordSlots notes the slots of the operation that was last put into an activity: the batch's people, and its own tools.
func (s *Schedule) recordSlots(a Assignment, o *openActivity) {
	slots, requests := s.Slots(a), s.Mode(a).Requests
	person := -1 // an index into the activity's requests, whose people are in the same order as the mode's
	for i := nextPerson(requests, 0); i < len(requests); i = nextPerson(requests, i+1) {
		person = nextPerson(o.Requests, person+1)
		slots[i] = o.Slots[person]
	}
	tool := len(o.Requests) // its tools are the activity's last, so both lists are read from the end
	for i, request := range slices.Backward(requests) {
		if !request.Tool {
			continue
		}
		tool--
		for !o.Requests[tool].Tool {
			tool--
		}
		slots[i] = o.Slots[tool]
	}
}

// conflictOf describes an operation of an activity that cannot start on time, with the operation that it waits for if there is
// one. That is the one which frees the machine, frees a slot or hands on material just when the operation can start. If several do
// so at the same moment, a predecessor is named rather than a slot's user, and that rather than the machine's user.
func (s *Schedule) conflictOf(op int, o *openActivity) Conflict {
	timing := &s.Timings[op]
	conflict := Conflict{Operation: op, BlockedBy: None, Until: timing.Ready, Unschedulable: timing.Unschedulable}
	if o.MachineFree == conflict.Until {
		conflict.BlockedBy = o.previousUsers[0]
	}
	for i, free := range o.SlotsFree {
		if free == conflict.Until {
			// The first of previousUsers is for the machine.
			conflict.BlockedBy = o.previousUsers[1+i]
		}
	}
	for _, precedence := range s.Operations[op].Precedences {
		// The operation needs only transfer 1, the first, to start.
		if s.TransferArrival(&precedence, 1, s.Timings) == conflict.Until {
			conflict.BlockedBy = precedence.From
		}
	}
	return conflict
}

// crewUnitsOf lists the people that a scheduled assignment has, as its lot names them. A person is listed once, however many of
// their slots it takes.
func (s *Schedule) crewUnitsOf(a Assignment) (units []plan.CrewUnit) {
	for i, request := range s.Mode(a).Requests {
		unit := s.UnitOf(s.Slots(a)[i])
		if unit.Kind == shop.CrewKind && !request.SameUnit && !request.Unused(s.setups[a.Operation]) {
			units = append(units, plan.CrewUnit{Crew: unit.Index, Number: unit.Number, During: request.During})
		}
	}
	return units
}
