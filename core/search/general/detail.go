package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// detail is what a state keeps on a Detailed floor, where work.Floor.Time does the timing.
type detail struct {
	timings []work.Timing // by task; nil on other floors
	untils  []shop.Time   // by link of a claim: when its lane is free again
	turn    work.Activity // scratch
}

func newDetail(inst *work.Instance) detail {
	if !inst.DetailedTiming {
		return detail{}
	}
	return detail{timings: make([]work.Timing, len(inst.Operations)+1), untils: make([]shop.Time, len(inst.Operations)+1+inst.RequestCount())}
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
	if s.Machines[s.ops[x].way.Machine].Unlimited {
		return 0
	}
	return s.ops[s.prev(x)].end
}

func (s *state) timingOf(x int32) work.Timing {
	n, t := &s.ops[x], &s.turn
	if n.leader != x {
		timing := s.timings[n.leader]
		timing.Mode = n.way
		return timing
	}
	*t = work.Activity{Operations: t.Operations[:0], Mode: n.way, Setup: n.setup, Run: n.run, MachineFree: s.machineFree(x),
		Requests: t.Requests[:0], Slots: t.Slots[:0], SlotsFree: t.SlotsFree[:0]}
	for y := x; y == x || s.HasBatches && s.ops[y].leader == x; y = s.next(y) {
		t.Operations = append(t.Operations, y)
		for i, request := range s.ops[y].way.Requests {
			if h := s.ops[y].firstHold + int32(i); y == x || request.Tool {
				t.Requests, t.Slots, t.SlotsFree = append(t.Requests, request), append(t.Slots, s.links[h].lane), append(t.SlotsFree, s.untils[s.before(h)])
			}
		}
	}
	if s.delays != nil {
		t.TargetEnd = s.delays[x]
	}
	return s.TimeActivity(t, s.timings)
}

// holds reports whether a link of a claim takes its lane. A load needs its people once, and no setup needs nobody.
func (s *state) holds(h int32) bool {
	x := s.links[h].task
	n := &s.ops[x]
	request := n.way.Requests[h-n.firstHold]
	return (n.leader == x || request.Tool) && !request.Unused(s.ops[n.leader].setup)
}

// untilOf is when a link's lane is free again, given its task's timing.
func (s *state) untilOf(h int32, timing *work.Timing) shop.Time {
	if !s.holds(h) {
		return s.untils[s.links[h].prev]
	}
	n := &s.ops[s.links[h].task]
	return timing.ReleasesAt(n.way.Requests[h-n.firstHold])
}

// timeInDetail is the part of rebuild that times the tasks, once they are all on their lanes.
func (s *state) timeInDetail() {
	for _, x := range s.list[:s.none] {
		n := &s.ops[x]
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
	n, timing := &s.ops[x], s.timingOf(x)
	for h := n.firstHold; h < n.lastHold(); h++ {
		if until := s.untilOf(h, &timing); until != s.untils[h] {
			s.set(&s.untils[h], until)
			if next := s.links[s.links[h].next].task; next != x {
				s.mark(next)
				if n.way.Requests[h-n.firstHold].Tool {
					s.mark(s.ops[next].leader)
				}
			}
		}
	}
	if was := &s.timings[x]; timing != *was {
		if timing.End != was.End || s.HasBatches && s.ops[s.next(x)].leader == n.leader {
			s.mark(s.next(x))
		}
		for i := 0; i < len(n.outputs) && (timing.End != was.End || n.transfers); i++ {
			s.mark(s.ops[n.outputs[i]].leader)
		}
		s.oldTimings, *was = append(s.oldTimings, old[work.Timing]{was, *was}), timing
	}
	return timing.End
}

// seat is put's choice of lanes: those on which the task would end first and delay the next least, or now and then any.
func (w *searcher) seat(x int32) {
	n := &w.ops[x]
	t := &w.turn
	pos := w.pos[x]
	*t = work.Activity{Operations: t.Operations, Mode: n.way, Setup: w.setupOf(x), Run: n.way.Run, Requests: t.Requests[:0], Slots: t.Slots[:0], SlotsFree: t.SlotsFree[:0]}
	for _, request := range n.way.Requests {
		t.Requests, t.Slots = append(t.Requests, request), append(t.Slots, work.NoSlot)
	}
	from, blind := max(w.machineFree(x), n.release), w.OneIn(16)
	for i := range w.Operations[x].Precedences {
		from = max(from, w.TransferArrival(&w.Operations[x].Precedences[i], 1, w.timings))
	}
	w.AssignSlots(t, from, func(slot work.Slot) shop.Span {
		if blind {
			return shop.Span{From: from + shop.Time(w.IntN(1000))*shop.Day, To: shop.Never}
		}
		return w.opening(slot, pos)
	})
	for i, slot := range t.Slots {
		prev, next := w.gap(slot, pos)
		for w.links[next].task == x {
			prev, next = next, w.links[next].next
		}
		w.link(n.firstHold+int32(i), slot, prev, next)
	}
}

// opening is the time for which a lane is free at a place in the list.
func (s *state) opening(slot work.Slot, pos int32) shop.Span {
	prev, next := s.gap(slot, pos)
	for next != s.none && !s.holds(next) {
		next = s.links[next].next
	}
	if next == s.none {
		return shop.Span{From: s.untils[prev], To: shop.Never}
	}
	y := s.links[next].task
	return shop.Span{From: s.untils[prev], To: s.timings[y].AcquiresAt(s.ops[y].way.Requests[next-s.ops[y].firstHold])}
}
