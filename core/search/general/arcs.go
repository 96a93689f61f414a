package general

import (
	"iter"

	"prazo/internal/core/shop"
)

// An arc of the schedule's graph is one thing that an operation waits for: a predecessor, the previous operation on one
// of its slots, or its release. Critical paths and time prices follow the arcs.
type arc struct {
	from   int32     // the operation that is waited for, or the sentinel
	ready  shop.Time // when the wait is over
	length shop.Time // the working time from when the waiting operation needs this until its end
}

// slack is the working time by which the arc could be ready later without delaying the operation that waits for it.
func (a arc) slack(waiting *operationState) shop.Time {
	return waiting.clock.Worked(waiting.end) - a.length - waiting.clock.Worked(a.ready)
}

// slotArc is the arc by which a link's operation waits for the link's slot. It reports false if the operation never has
// to wait for that slot.
func (s *state) slotArc(link int32) (arc, bool) {
	op := s.links[link].op
	o := &s.ops[op]
	if s.timings == nil { // With simple timing, every slot is held for the whole setup and run.
		from := s.links[s.links[link].prev].op
		return arc{from: from, ready: s.ops[from].end, length: o.setup + o.run}, true
	}
	// With detailed timing, the wait depends on the kind of slot.
	timing := &s.timings[op]
	prev := s.prevLinkOfOtherOp(link) // On a machine, a link's index is also its operation's.
	isMachineLink := link == op
	switch {
	case isMachineLink && o.batchLeader != op: // A member of a batch ends together with the member before it.
		return arc{from: prev, ready: o.end, length: 0}, true
	case isMachineLink:
		waits := !s.Machines[o.mode.Machine].Unlimited
		return arc{from: prev, ready: s.ops[prev].end, length: o.workUntilEnd(timing.SetupStart)}, waits
	default: // The link is for a tool or a person.
		needed := timing.AcquiresAt(o.requestOf(link))
		return arc{from: s.links[prev].op, ready: s.freeAfter[prev], length: o.workUntilEnd(needed)}, s.occupiesSlot(link)
	}
}

// predecessorArc is the arc by which op waits for its predecessor s.ops[op].predecessors[index]. With the setting Setup
// before arrival only op's run waits for the predecessor, and otherwise op's setup waits too.
func (s *state) predecessorArc(op int32, index int) arc {
	o := &s.ops[op]
	from := o.predecessors[index]
	switch {
	case s.timings != nil: // detailed timing
		needed := s.timings[op].SetupStart
		if s.Settings.SetupBeforeArrival {
			needed = s.timings[op].Start
		}
		// A predecessor with transfers may end after op has started. The min makes it ready just when op needs it.
		ready := min(needed, s.ops[from].end+s.Operations[op].Precedences[index].Lag)
		return arc{from: from, ready: ready, length: o.workUntilEnd(needed)}
	case s.Settings.SetupBeforeArrival:
		return arc{from: from, ready: s.ops[from].end, length: o.run}
	}
	return arc{from: from, ready: s.ops[from].end, length: o.setup + o.run}
}

// releaseArc is the arc by which an operation waits for its release.
func (s *state) releaseArc(op int32) arc {
	o := &s.ops[op]
	if s.timings != nil {
		return arc{from: s.none, ready: o.release, length: o.workUntilEnd(s.timings[op].SetupStart)}
	}
	return arc{from: s.none, ready: o.release, length: o.setup + o.run}
}

// arcsInto yields the arcs by which an operation waits for its slots and its predecessors.
func (s *state) arcsInto(op int32) iter.Seq[arc] {
	return func(yield func(arc) bool) {
		for link := range s.linksOf(op) {
			a, waits := s.slotArc(link)
			if waits && !yield(a) {
				return
			}
		}
		for i := range s.ops[op].predecessors {
			if !yield(s.predecessorArc(op, i)) {
				return
			}
		}
	}
}

// arcsFrom yields each operation that waits for op, with the arc by which it waits.
func (s *state) arcsFrom(op int32) iter.Seq2[int32, arc] {
	return func(yield func(int32, arc) bool) {
		for link := range s.linksOf(op) {
			next := s.links[link].next
			// If op has the next link too, the arc is yielded when the loop reaches that link.
			if next == s.none || s.links[next].op == op {
				continue
			}
			// Every link but the one with op's own index is for a request. With detailed timing, such a link may leave its
			// slot free (see occupiesSlot). No arc then starts from it, and an arc that would end at it goes on to the next
			// link.
			if link != op && s.timings != nil {
				if !s.occupiesSlot(link) {
					continue
				}
				for !s.occupiesSlot(next) && s.links[next].next != s.none {
					next = s.links[next].next
				}
			}
			a, waits := s.slotArc(next)
			if waits && !yield(s.links[next].op, a) {
				return
			}
		}
		for _, successor := range s.ops[op].successors {
			// predecessorArc needs op's index among the successor's predecessors, where it is sure to be.
			index := 0
			for s.ops[successor].predecessors[index] != op {
				index++
			}
			if !yield(successor, s.predecessorArc(successor, index)) {
				return
			}
		}
	}
}
