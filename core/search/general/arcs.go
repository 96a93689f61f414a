package general

import (
	"iter"

	"prazo/internal/core/shop"
)

// An arc is one thing that a task waits for.
type arc struct {
	from  int32     // a task, or none
	ready shop.Time // when that lets it go on
	span  shop.Time // the working time from when it needs that to its end
}

// slack is the working time by which an arc could come later.
func (a arc) slack(n *operationState) shop.Time {
	return n.clock.Worked(n.end) - a.span - n.clock.Worked(a.ready)
}

// laneArc is the wait for a link's lane. It reports false if there is none.
func (s *state) laneArc(h int32) (arc, bool) {
	x := s.links[h].task
	n := &s.ops[x]
	if s.timings == nil {
		from := s.links[s.links[h].prev].task
		return arc{from: from, ready: s.ops[from].end, span: n.setup + n.run}, true
	}
	timing := &s.timings[x]
	switch prev := s.before(h); {
	case h == x && n.leader != x:
		return arc{from: prev, ready: n.end, span: 0}, true
	case h == x:
		return arc{from: prev, ready: s.ops[prev].end, span: n.since(timing.SetupStart)}, !s.Machines[n.way.Machine].Unlimited
	default:
		return arc{
			from:  s.links[prev].task,
			ready: s.untils[prev],
			span:  n.since(timing.AcquiresAt(n.way.Requests[h-n.firstHold])),
		}, s.holds(h)
	}
}

// inputArc is the wait for one of a task's inputs. One that hands on batches is taken to hold it up until its setup at most.
func (s *state) inputArc(x int32, input int) arc {
	n, from := &s.ops[x], s.ops[x].inputs[input]
	switch {
	case s.timings != nil:
		needed := s.timings[x].SetupStart
		if s.Settings.SetupBeforeArrival {
			needed = s.timings[x].Start
		}
		return arc{
			from:  from,
			ready: min(needed, s.ops[from].end+s.Operations[x].Precedences[input].Lag),
			span:  n.since(needed),
		}
	case s.Settings.SetupBeforeArrival:
		return arc{from: from, ready: s.ops[from].end, span: n.run}
	}
	return arc{from: from, ready: s.ops[from].end, span: n.setup + n.run}
}

// releaseArc is the wait for the task's release.
func (s *state) releaseArc(x int32) arc {
	n := &s.ops[x]
	if s.timings != nil {
		return arc{from: s.none, ready: n.release, span: n.since(s.timings[x].SetupStart)}
	}
	return arc{from: s.none, ready: n.release, span: n.setup + n.run}
}

func (n *operationState) since(t shop.Time) shop.Time {
	return n.clock.Worked(n.end) - n.clock.Worked(t)
}

// arcsInto yields a task's waits for its lanes and its inputs.
func (s *state) arcsInto(x int32) iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for h := range s.linksOf(x) {
			if a, waits := s.laneArc(h); waits && !yield(a) {
				return
			}
		}
		for i := range s.ops[x].inputs {
			if !yield(s.inputArc(x, i)) {
				return
			}
		}
	}
}

// arcsFrom yields the tasks that wait for one, and how.
func (s *state) arcsFrom(x int32) iter.Seq2[int32, arc] {
	return func(yield func(int32, arc) bool) {
		for h := range s.linksOf(x) {
			if next := s.links[h].next; next != s.none && s.links[next].task != x && (h == x || s.timings == nil || s.holds(h)) {
				for h != x && s.timings != nil && !s.holds(next) && s.links[next].next != s.none {
					next = s.links[next].next
				}
				if a, waits := s.laneArc(next); waits && !yield(s.links[next].task, a) {
					return
				}
			}
		}
		for _, y := range s.ops[x].outputs {
			input := 0
			for s.ops[y].inputs[input] != x {
				input++
			}
			if !yield(y, s.inputArc(y, input)) {
				return
			}
		}
	}
}

// linksOf yields a task's link on its machine, and those on its other lanes.
func (s *state) linksOf(x int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		n := &s.ops[x]
		for more, h := yield(x), n.firstHold; more && h < n.lastHold(); h++ {
			more = yield(h)
		}
	}
}
