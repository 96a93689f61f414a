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
func (s *Schedule) consider(c Assignment, lanes []Slot, hold shop.Span) Timing {
	if timing, joins := s.considerJoining(c, lanes); joins {
		return timing
	}
	t, way := &s.candidate, s.Mode(c)
	m := way.Machine
	t.set(&turn{Activity{Mode: way, MachineFree: max(s.free[m], hold.From), TargetEnd: hold.To}, Batch{Mode: *way}, s.loads[m], s.last[m] == nil, len(s.Conflicts), nil})
	if s.Machines[m].Capacity > 0 {
		t.load = s.NewBatch(c.Operation, way)
	}
	t.holders = append(t.holders, s.holder[m])
	timing := s.seatIn(t, c, lanes)
	if timing.Unschedulable && len(t.Requests) > 0 {
		timing = s.TryOtherUnits(&t.Activity, s.Timings, s.gap)
	}
	s.noteHolders(t)
	return timing
}

// considerJoining makes the load that was added last, with a choice in it, the candidate. It reports false if that cannot be.
func (s *Schedule) considerJoining(c Assignment, lanes []Slot) (Timing, bool) {
	t, way := &s.candidate, s.Mode(c)
	feeds := func(input int32) bool { return slices.Contains(s.latest.Operations, input) }
	if !way.JoinsBatch || len(s.latest.Operations) == 0 || slices.ContainsFunc(s.Operations[c.Operation].Predecessors, feeds) {
		return Timing{}, false
	}
	load := s.latest.load
	if !s.AddToBatch(&load, c.Operation, way) {
		return Timing{}, false
	}
	t.set(&s.latest)
	t.load = load
	timing := s.seatIn(t, c, lanes)
	s.noteHolders(t)
	return timing, !timing.Unschedulable
}

// set copies a turn into this one's memory.
func (t *turn) set(to *turn) {
	tasks, claims, lanes, free, holders := t.Operations[:0], t.Requests[:0], t.Slots[:0], t.SlotsFree[:0], t.holders[:0]
	*t = *to
	t.Operations, t.Requests, t.holders = append(tasks, to.Operations...), append(claims, to.Requests...), append(holders, to.holders...)
	t.Slots, t.SlotsFree = append(lanes, to.Slots...), append(free, to.SlotsFree...)
}

// seatIn adds a choice and its claims to a turn, on the lanes given as far as the turn does not hold them already, and times it.
func (s *Schedule) seatIn(t *turn, c Assignment, lanes []Slot) Timing {
	t.Operations = append(t.Operations, int32(c.Operation))
	for i, claim := range s.Mode(c).Requests {
		if len(t.Operations) > 1 && !claim.Tool {
			continue
		}
		lane := NoSlot
		if lanes != nil && !holdsDuring(t.Slots, t.Requests, lanes[i], claim.During) {
			lane = lanes[i]
		}
		t.Requests, t.Slots = append(t.Requests, claim), append(t.Slots, lane)
	}
	if s.size(t); len(t.Slots) > len(t.SlotsFree) {
		s.AssignSlots(&t.Activity, max(t.MachineFree, s.Arrival(c.Operation)), s.gap)
	}
	return s.TimeActivity(&t.Activity, s.Timings)
}

func (s *Schedule) noteHolders(t *turn) {
	for _, lane := range t.Slots[len(t.holders)-1:] {
		t.holders = append(t.holders, s.holder[lane])
	}
}

func (s *Schedule) size(t *turn) {
	if t.Run = t.load.Run; t.first {
		t.Setup = s.SetupAfter(nil, &t.load.Mode)
	} else {
		t.Setup = s.SetupAfter(&t.before.Mode, &t.load.Mode)
	}
}

func (s *Schedule) gap(lane Slot) shop.Span {
	if s.Reserved != nil {
		return shop.Span{From: s.free[lane], To: s.Reserved(lane)}
	}
	return shop.Span{From: s.free[lane], To: shop.Never}
}

func (s *Schedule) addDetailed(c Assignment, lanes []Slot, hold shop.Span) {
	timing := s.consider(c, lanes, hold)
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
		s.Timings[x], s.Ends[x], s.setups[x] = timing, timing.End, t.Setup
		if task := &s.Operations[x]; timing.Unschedulable || task.FixedStart && timing.Ready > task.Release {
			s.Conflicts = append(s.Conflicts, s.miss(int(x), t))
		}
	}
	s.used[t.Operations[0]] = t.Setup + t.Run
	s.loads[m], s.last[m] = t.load, s.Mode(c)
	if !s.Machines[m].Unlimited {
		s.free[m], s.holder[m] = timing.End, c.Operation
	}
	s.noteLanes(c, t)
	for i, claim := range t.Requests {
		if !claim.Unused(t.Setup) {
			s.free[t.Slots[i]], s.holder[t.Slots[i]] = timing.ReleasesAt(claim), c.Operation
		}
	}
}

// noteLanes gives the last task of a turn its load's people, and the tools that it has brought.
func (s *Schedule) noteLanes(c Assignment, t *turn) {
	own, claims, person, tool := s.Slots(c), s.Mode(c).Requests, -1, len(t.Requests)
	for i := nextPerson(claims, 0); i < len(claims); i = nextPerson(claims, i+1) {
		person = nextPerson(t.Requests, person+1)
		own[i] = t.Slots[person]
	}
	for i, claim := range slices.Backward(claims) {
		if claim.Tool {
			for tool--; !t.Requests[tool].Tool; {
				tool--
			}
			own[i] = t.Slots[tool]
		}
	}
}

// miss finds what a task of a turn waits for.
func (s *Schedule) miss(task int, t *turn) Conflict {
	timing := &s.Timings[task]
	miss := Conflict{Operation: task, BlockedBy: None, Until: timing.Ready, Unschedulable: timing.Unschedulable}
	if t.MachineFree == miss.Until {
		miss.BlockedBy = t.holders[0]
	}
	for i, free := range t.SlotsFree {
		if free == miss.Until {
			miss.BlockedBy = t.holders[1+i]
		}
	}
	for _, feed := range s.Operations[task].Precedences {
		if s.TransferArrival(&feed, 1, s.Timings) == miss.Until {
			miss.BlockedBy = feed.From
		}
	}
	return miss
}

// placesOf lists the crews' places that a choice holds.
func (s *Schedule) placesOf(c Assignment) (places []plan.CrewUnit) {
	for i, claim := range s.Mode(c).Requests {
		place := s.UnitOf(s.Slots(c)[i])
		if place.Kind == shop.CrewKind && !claim.SameUnit && !claim.Unused(s.setups[c.Operation]) {
			places = append(places, plan.CrewUnit{Crew: place.Index, Number: place.Number, During: claim.During})
		}
	}
	return places
}
