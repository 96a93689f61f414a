package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// detail is what a state keeps on a Detailed floor, where work.Floor.Time does the timing.
type detail struct {
	timings []work.Timing // by task; nil on other floors
	untils  []shop.Time   // by link of a claim: when its lane is free again
	turn    work.Turn     // scratch
}

func newDetail(f *work.Floor) detail {
	if !f.Detailed {
		return detail{}
	}
	return detail{timings: make([]work.Timing, len(f.Tasks)+1), untils: make([]shop.Time, len(f.Tasks)+1+f.Holds())}
}

// before is the last link of another task before one. A task may hold a lane for its setup, and again for its run.
func (s *state) before(h int32) int32 {
	prev := s.links[h].prev
	for s.links[prev].task == s.links[h].task {
		prev = s.links[prev].prev
	}
	return prev
}

// machineFree is when a task's machine is.
func (s *state) machineFree(x int32) shop.Time {
	if s.Machines[s.nodes[x].way.Machine].Unlimited {
		return 0
	}
	return s.nodes[s.prev(x)].end
}

func (s *state) timingOf(x int32) work.Timing {
	n, t := &s.nodes[x], &s.turn
	if n.leader != x {
		timing := s.timings[n.leader]
		timing.Way = n.way
		return timing
	}
	*t = work.Turn{Tasks: t.Tasks[:0], Way: n.way, Setup: n.setup, Run: n.run, Free: s.machineFree(x),
		Claims: t.Claims[:0], Lanes: t.Lanes[:0], LanesFree: t.LanesFree[:0]}
	for y := x; y == x || s.HasLoads && s.nodes[y].leader == x; y = s.next(y) {
		t.Tasks = append(t.Tasks, y)
		for i, claim := range s.nodes[y].way.Claims {
			if h := s.nodes[y].firstHold + int32(i); y == x || claim.Tool {
				t.Claims, t.Lanes, t.LanesFree = append(t.Claims, claim), append(t.Lanes, s.links[h].lane), append(t.LanesFree, s.untils[s.before(h)])
			}
		}
	}
	if s.delays != nil {
		t.Until = s.delays[x]
	}
	return s.Time(t, s.timings)
}

// holds reports whether a link of a claim takes its lane. A load needs its people once, and no setup needs nobody.
func (s *state) holds(h int32) bool {
	x := s.links[h].task
	n := &s.nodes[x]
	claim := n.way.Claims[h-n.firstHold]
	return (n.leader == x || claim.Tool) && !claim.Idle(s.nodes[n.leader].setup)
}

// untilOf is when a link's lane is free again, given its task's timing.
func (s *state) untilOf(h int32, timing *work.Timing) shop.Time {
	if !s.holds(h) {
		return s.untils[s.links[h].prev]
	}
	n := &s.nodes[s.links[h].task]
	return timing.Frees(n.way.Claims[h-n.firstHold])
}

// timeInDetail is the part of rebuild that times the tasks, once they are all on their lanes.
func (s *state) timeInDetail() {
	for _, x := range s.list[:s.none] {
		n := &s.nodes[x]
		if s.runsLoads(x) && n.leader == s.none {
			s.gather(x)
		}
		s.timings[x] = s.timingOf(x)
		n.end = s.timings[x].End
		for h := n.firstHold; h < n.lastHold(); h++ {
			s.untils[h] = s.untilOf(h, &s.timings[x])
		}
	}
}

// retimeInDetail marks what waits for anything that has changed, and returns the task's end.
func (s *state) retimeInDetail(x int32) shop.Time {
	n, timing := &s.nodes[x], s.timingOf(x)
	for h := n.firstHold; h < n.lastHold(); h++ {
		if until := s.untilOf(h, &timing); until != s.untils[h] {
			s.set(&s.untils[h], until)
			if next := s.links[s.links[h].next].task; next != x {
				if s.mark(next); n.way.Claims[h-n.firstHold].Tool {
					s.mark(s.nodes[next].leader)
				}
			}
		}
	}
	if was := &s.timings[x]; timing != *was {
		if timing.End != was.End || s.HasLoads && s.nodes[s.next(x)].leader == n.leader {
			s.mark(s.next(x))
		}
		for i := 0; i < len(n.outputs) && (timing.End != was.End || n.transfers); i++ {
			s.mark(s.nodes[n.outputs[i]].leader)
		}
		s.oldTimings, *was = append(s.oldTimings, old[work.Timing]{was, *was}), timing
	}
	return timing.End
}

// seat is put's choice of lanes: those on which the task would end first and delay the next least, or now and then any.
func (w *walker) seat(x int32) {
	n, t, pos := &w.nodes[x], &w.turn, w.pos[x]
	*t = work.Turn{Tasks: t.Tasks, Way: n.way, Setup: w.setupOf(x), Run: n.way.Run, Claims: t.Claims[:0], Lanes: t.Lanes[:0], LanesFree: t.LanesFree[:0]}
	for _, claim := range n.way.Claims {
		t.Claims, t.Lanes = append(t.Claims, claim), append(t.Lanes, work.NoLane)
	}
	from, blind := max(w.machineFree(x), n.release), w.OneIn(16)
	for i := range w.Tasks[x].Feeds {
		from = max(from, w.Arrives(&w.Tasks[x].Feeds[i], 1, w.timings))
	}
	w.Seat(t, from, func(lane work.Lane) shop.Span {
		if blind {
			return shop.Span{From: from + shop.Time(w.Below(1000))*shop.Day, To: shop.Never}
		}
		return w.opening(lane, pos)
	})
	for i, lane := range t.Lanes {
		prev, next := w.gap(lane, pos)
		for w.links[next].task == x {
			prev, next = next, w.links[next].next
		}
		w.link(n.firstHold+int32(i), lane, prev, next)
	}
}

// opening is the time for which a lane is free at a place in the list.
func (s *state) opening(lane work.Lane, pos int32) shop.Span {
	prev, next := s.gap(lane, pos)
	for next != s.none && !s.holds(next) {
		next = s.links[next].next
	}
	if next == s.none {
		return shop.Span{From: s.untils[prev], To: shop.Never}
	}
	y := s.links[next].task
	return shop.Span{From: s.untils[prev], To: s.timings[y].Takes(s.nodes[y].way.Claims[next-s.nodes[y].firstHold])}
}
