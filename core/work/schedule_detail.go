package work

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// detail is what a schedule keeps on a Detailed floor.
type detail struct {
	Timings []Timing // by task

	// Reserved, if not nil, tells until when a lane may be taken without delaying a fixed task.
	Reserved func(Slot) shop.Time

	loads     []Batch // by machine: its last
	latest    turn    // the last that was added, which others may yet join
	candidate turn
}

// A turn is a Turn with what it takes to time it again once its load has grown.
type turn struct {
	Activity
	load, before Batch
	first        bool  // on its machine
	misses       int   // of the schedule before it
	holders      []int // of its machine, then of its lanes
}

// CanJoin reports whether a choice would share the load that was added last.
func (s *Schedule) CanJoin(c Assignment) bool {
	_, can := s.considerJoining(c, nil)
	return can
}

// consider makes a choice the candidate, and times it.
func (s *Schedule) consider(c Assignment, slots []Slot, hold shop.Span) Timing {
	if timing, joins := s.considerJoining(c, slots); joins {
		return timing
	}
	t, mode := &s.candidate, s.Mode(c)
	m := mode.Machine
	t.set(&turn{
		Activity: Activity{Mode: mode, MachineFree: max(s.free[m], hold.From), TargetEnd: hold.To},
		load:     Batch{Mode: *mode},
		before:   s.loads[m],
		first:    s.last[m] == nil,
		misses:   len(s.Conflicts),
		holders:  nil,
	})
	if s.Machines[m].Capacity > 0 {
		t.load = s.NewBatch(c.Operation, mode)
	}
	t.holders = append(t.holders, s.holder[m])
	timing := s.seatIn(t, c, slots)
	if timing.Unschedulable && len(t.Requests) > 0 {
		timing = s.TryOtherUnits(&t.Activity, s.Timings, s.gap)
	}
	s.noteHolders(t)
	return timing
}

// considerJoining makes the load that was added last, with a choice in it, the candidate. It reports false if that cannot be.
func (s *Schedule) considerJoining(c Assignment, slots []Slot) (Timing, bool) {
	t, mode := &s.candidate, s.Mode(c)
	precedences := func(predecessor int32) bool { return slices.Contains(s.latest.Operations, predecessor) }
	if !mode.JoinsBatch || len(s.latest.Operations) == 0 || slices.ContainsFunc(s.Operations[c.Operation].Predecessors, precedences) {
		return Timing{}, false
	}
	batch := s.latest.load
	if !s.AddToBatch(&batch, c.Operation, mode) {
		return Timing{}, false
	}
	t.set(&s.latest)
	t.load = batch
	timing := s.seatIn(t, c, slots)
	s.noteHolders(t)
	return timing, !timing.Unschedulable
}

// set copies a turn into this one's memory.
func (t *turn) set(to *turn) {
	ops := t.Operations[:0]
	requests := t.Requests[:0]
	slots := t.Slots[:0]
	free := t.SlotsFree[:0]
	holders := t.holders[:0]
	*t = *to
	t.Operations = append(ops, to.Operations...)
	t.Requests = append(requests, to.Requests...)
	t.holders = append(holders, to.holders...)
	t.Slots = append(slots, to.Slots...)
	t.SlotsFree = append(free, to.SlotsFree...)
}

// seatIn adds a choice and its claims to a turn, on the lanes given as far as the turn does not hold them already, and times it.
func (s *Schedule) seatIn(t *turn, c Assignment, slots []Slot) Timing {
	t.Operations = append(t.Operations, int32(c.Operation))
	for i, request := range s.Mode(c).Requests {
		if len(t.Operations) > 1 && !request.Tool {
			continue
		}
		slot := NoSlot
		if slots != nil && !takesSlotDuring(t.Slots, t.Requests, slots[i], request.During) {
			slot = slots[i]
		}
		t.Requests, t.Slots = append(t.Requests, request), append(t.Slots, slot)
	}
	s.size(t)
	if len(t.Slots) > len(t.SlotsFree) {
		s.AssignSlots(&t.Activity, max(t.MachineFree, s.Arrival(c.Operation)), s.gap)
	}
	return s.TimeActivity(&t.Activity, s.Timings)
}

func (s *Schedule) noteHolders(t *turn) {
	for _, slot := range t.Slots[len(t.holders)-1:] {
		t.holders = append(t.holders, s.holder[slot])
	}
}

func (s *Schedule) size(t *turn) {
	t.Run = t.load.Run
	if t.first {
		t.Setup = s.SetupAfter(nil, &t.load.Mode)
	} else {
		t.Setup = s.SetupAfter(&t.before.Mode, &t.load.Mode)
	}
}

func (s *Schedule) gap(slot Slot) shop.Span {
	if s.Reserved != nil {
		return shop.Span{From: s.free[slot], To: s.Reserved(slot)}
	}
	return shop.Span{From: s.free[slot], To: shop.Never}
}

func (s *Schedule) addDetailed(c Assignment, slots []Slot, hold shop.Span) {
	timing := s.consider(c, slots, hold)
	s.latest, s.candidate = s.candidate, s.latest
	t, m := &s.latest, s.Mode(c).Machine
	if len(t.Operations) == 1 {
		c = s.StartingBatch(c)
	}
	s.Sequence, s.Conflicts, s.Timings[c.Operation].Mode = append(s.Sequence, c), s.Conflicts[:t.misses], s.Mode(c)
	if t.misses == 0 {
		s.Conflicts = nil
	}
	for _, x := range t.Operations {
		timing.Mode = s.Timings[x].Mode
		s.Timings[x] = timing
		s.Ends[x] = timing.End
		s.setups[x] = t.Setup
		if op := &s.Operations[x]; timing.Unschedulable || op.FixedStart && timing.Ready > op.Release {
			s.Conflicts = append(s.Conflicts, s.miss(int(x), t))
		}
	}
	s.used[t.Operations[0]] = t.Setup + t.Run
	s.loads[m], s.last[m] = t.load, s.Mode(c)
	if !s.Machines[m].Unlimited {
		s.free[m], s.holder[m] = timing.End, c.Operation
	}
	s.noteLanes(c, t)
	for i, request := range t.Requests {
		if !request.Unused(t.Setup) {
			s.free[t.Slots[i]] = timing.ReleasesAt(request)
			s.holder[t.Slots[i]] = c.Operation
		}
	}
}

// noteLanes gives the last task of a turn its load's people, and the tools that it has brought.
func (s *Schedule) noteLanes(c Assignment, t *turn) {
	own := s.Slots(c)
	requests := s.Mode(c).Requests
	person := -1
	tool := len(t.Requests)
	for i := nextPerson(requests, 0); i < len(requests); i = nextPerson(requests, i+1) {
		person = nextPerson(t.Requests, person+1)
		own[i] = t.Slots[person]
	}
	for i, request := range slices.Backward(requests) {
		if request.Tool {
			for tool--; !t.Requests[tool].Tool; {
				tool--
			}
			own[i] = t.Slots[tool]
		}
	}
}

// miss finds what a task of a turn waits for.
func (s *Schedule) miss(op int, t *turn) Conflict {
	timing := &s.Timings[op]
	conflict := Conflict{Operation: op, BlockedBy: None, Until: timing.Ready, Unschedulable: timing.Unschedulable}
	if t.MachineFree == conflict.Until {
		conflict.BlockedBy = t.holders[0]
	}
	for i, free := range t.SlotsFree {
		if free == conflict.Until {
			conflict.BlockedBy = t.holders[1+i]
		}
	}
	for _, precedence := range s.Operations[op].Precedences {
		if s.TransferArrival(&precedence, 1, s.Timings) == conflict.Until {
			conflict.BlockedBy = precedence.From
		}
	}
	return conflict
}

// placesOf lists the crews' places that a choice holds.
func (s *Schedule) placesOf(c Assignment) (places []plan.CrewUnit) {
	for i, request := range s.Mode(c).Requests {
		unit := s.UnitOf(s.Slots(c)[i])
		if unit.Kind == shop.CrewKind && !request.SameUnit && !request.Unused(s.setups[c.Operation]) {
			places = append(places, plan.CrewUnit{Crew: unit.Index, Number: unit.Number, During: request.During})
		}
	}
	return places
}
