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
	Reserved func(Lane) shop.Time

	loads     []Load // by machine: its last
	latest    turn   // the last that was added, which others may yet join
	candidate turn
}

// A turn is a Turn with what it takes to time it again once its load has grown.
type turn struct {
	Turn
	load, before Load
	first        bool  // on its machine
	misses       int   // of the schedule before it
	holders      []int // of its machine, then of its lanes
}

// CanJoin reports whether a choice would share the load that was added last.
func (s *Schedule) CanJoin(c Choice) bool {
	_, can := s.considerJoining(c, nil)
	return can
}

// consider makes a choice the candidate, and times it.
func (s *Schedule) consider(c Choice, lanes []Lane, hold shop.Span) Timing {
	if timing, joins := s.considerJoining(c, lanes); joins {
		return timing
	}
	t, way := &s.candidate, s.Way(c)
	m := way.Machine
	t.set(&turn{Turn{Way: way, Free: max(s.free[m], hold.From), Until: hold.To}, Load{Way: *way}, s.loads[m], s.last[m] == nil, len(s.Missed), nil})
	if s.Machines[m].Capacity > 0 {
		t.load = s.NewLoad(c.Task, way)
	}
	t.holders = append(t.holders, s.holder[m])
	timing := s.seatIn(t, c, lanes)
	if timing.Stuck && len(t.Claims) > 0 {
		timing = s.Unstick(&t.Turn, s.Timings, s.gap)
	}
	s.noteHolders(t)
	return timing
}

// considerJoining makes the load that was added last, with a choice in it, the candidate. It reports false if that cannot be.
func (s *Schedule) considerJoining(c Choice, lanes []Lane) (Timing, bool) {
	t, way := &s.candidate, s.Way(c)
	feeds := func(input int32) bool { return slices.Contains(s.latest.Tasks, input) }
	if !way.Joins || len(s.latest.Tasks) == 0 || slices.ContainsFunc(s.Tasks[c.Task].Inputs, feeds) {
		return Timing{}, false
	}
	load := s.latest.load
	if !s.Admit(&load, c.Task, way) {
		return Timing{}, false
	}
	t.set(&s.latest)
	t.load = load
	timing := s.seatIn(t, c, lanes)
	s.noteHolders(t)
	return timing, !timing.Stuck
}

// set copies a turn into this one's memory.
func (t *turn) set(to *turn) {
	tasks, claims, lanes, free, holders := t.Tasks[:0], t.Claims[:0], t.Lanes[:0], t.LanesFree[:0], t.holders[:0]
	*t = *to
	t.Tasks, t.Claims, t.holders = append(tasks, to.Tasks...), append(claims, to.Claims...), append(holders, to.holders...)
	t.Lanes, t.LanesFree = append(lanes, to.Lanes...), append(free, to.LanesFree...)
}

// seatIn adds a choice and its claims to a turn, on the lanes given as far as the turn does not hold them already, and times it.
func (s *Schedule) seatIn(t *turn, c Choice, lanes []Lane) Timing {
	t.Tasks = append(t.Tasks, int32(c.Task))
	for i, claim := range s.Way(c).Claims {
		if len(t.Tasks) > 1 && !claim.Tool {
			continue
		}
		lane := NoLane
		if lanes != nil && !holdsDuring(t.Lanes, t.Claims, lanes[i], claim.During) {
			lane = lanes[i]
		}
		t.Claims, t.Lanes = append(t.Claims, claim), append(t.Lanes, lane)
	}
	if s.size(t); len(t.Lanes) > len(t.LanesFree) {
		s.Seat(&t.Turn, max(t.Free, s.Arrival(c.Task)), s.gap)
	}
	return s.Time(&t.Turn, s.Timings)
}

func (s *Schedule) noteHolders(t *turn) {
	for _, lane := range t.Lanes[len(t.holders)-1:] {
		t.holders = append(t.holders, s.holder[lane])
	}
}

func (s *Schedule) size(t *turn) {
	if t.Run = t.load.Run; t.first {
		t.Setup = s.SetupAfter(nil, &t.load.Way)
	} else {
		t.Setup = s.SetupAfter(&t.before.Way, &t.load.Way)
	}
}

func (s *Schedule) gap(lane Lane) shop.Span {
	if s.Reserved != nil {
		return shop.Span{From: s.free[lane], To: s.Reserved(lane)}
	}
	return shop.Span{From: s.free[lane], To: shop.Never}
}

func (s *Schedule) addDetailed(c Choice, lanes []Lane, hold shop.Span) {
	timing := s.consider(c, lanes, hold)
	s.latest, s.candidate = s.candidate, s.latest
	t, m := &s.latest, s.Way(c).Machine
	if len(t.Tasks) == 1 {
		c = s.Leading(c)
	}
	s.Sequence, s.Missed, s.Timings[c.Task].Way = append(s.Sequence, c), s.Missed[:t.misses], s.Way(c)
	if t.misses == 0 {
		s.Missed = nil
	}
	for _, x := range t.Tasks {
		timing.Way = s.Timings[x].Way
		s.Timings[x], s.Ends[x], s.setups[x] = timing, timing.End, t.Setup
		if task := &s.Tasks[x]; timing.Stuck || task.Fixed && timing.Ready > task.Release {
			s.Missed = append(s.Missed, s.miss(int(x), t))
		}
	}
	s.used[t.Tasks[0]] = t.Setup + t.Run
	s.loads[m], s.last[m] = t.load, s.Way(c)
	if !s.Machines[m].Unlimited {
		s.free[m], s.holder[m] = timing.End, c.Task
	}
	s.noteLanes(c, t)
	for i, claim := range t.Claims {
		if !claim.Idle(t.Setup) {
			s.free[t.Lanes[i]], s.holder[t.Lanes[i]] = timing.Frees(claim), c.Task
		}
	}
}

// noteLanes gives the last task of a turn its load's people, and the tools that it has brought.
func (s *Schedule) noteLanes(c Choice, t *turn) {
	own, claims, person, tool := s.Lanes(c), s.Way(c).Claims, -1, len(t.Claims)
	for i := nextPerson(claims, 0); i < len(claims); i = nextPerson(claims, i+1) {
		person = nextPerson(t.Claims, person+1)
		own[i] = t.Lanes[person]
	}
	for i, claim := range slices.Backward(claims) {
		if claim.Tool {
			for tool--; !t.Claims[tool].Tool; {
				tool--
			}
			own[i] = t.Lanes[tool]
		}
	}
}

// miss finds what a task of a turn waits for.
func (s *Schedule) miss(task int, t *turn) Miss {
	timing := &s.Timings[task]
	miss := Miss{Task: task, Behind: None, Until: timing.Ready, Stuck: timing.Stuck}
	if t.Free == miss.Until {
		miss.Behind = t.holders[0]
	}
	for i, free := range t.LanesFree {
		if free == miss.Until {
			miss.Behind = t.holders[1+i]
		}
	}
	for _, feed := range s.Tasks[task].Feeds {
		if s.Arrives(&feed, 1, s.Timings) == miss.Until {
			miss.Behind = feed.From
		}
	}
	return miss
}

// placesOf lists the crews' places that a choice holds.
func (s *Schedule) placesOf(c Choice) (places []plan.Place) {
	for i, claim := range s.Way(c).Claims {
		place := s.PlaceOf(s.Lanes(c)[i])
		if place.Kind == shop.CrewKind && !claim.Same && !claim.Idle(s.setups[c.Task]) {
			places = append(places, plan.Place{Crew: place.Index, Number: place.Number, During: claim.During})
		}
	}
	return places
}
