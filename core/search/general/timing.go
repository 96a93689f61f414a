package general

import "prazo/internal/core/shop"

// setupOf computes the setup that an operation needs after the previous one on its machine. It ignores batches.
// For a machine's first operation the previous one is the sentinel, whose nil mode stands for the machine's start.
func (s *state) setupOf(op int32) shop.Time {
	return s.SetupAfter(s.ops[s.links[op].prev].mode, s.ops[op].mode)
}

// predecessorsEnd is when the last of an operation's predecessors ends, or zero if it has none.
func (s *state) predecessorsEnd(o *operationState) (end shop.Time) {
	for _, predecessor := range o.predecessors {
		end = max(end, s.ops[predecessor].end)
	}
	return end
}

// readyTime is when an operation's setup could start if it had only its first requestCount requests.
// It is for simple timing only.
func (s *state) readyTime(op int32, requestCount int) shop.Time {
	o := &s.ops[op]
	ready := max(s.ops[s.links[op].prev].end, o.release)
	for link := o.firstRequestLink; link < o.firstRequestLink+int32(requestCount); link++ {
		ready = max(ready, s.previousEndOnSlot(link))
	}
	if s.Settings.SetupBeforeArrival {
		return ready
	}
	return max(ready, s.predecessorsEnd(o))
}

// previousEndOnSlot is the end of the operation that comes before a link in its slot's chain.
func (s *state) previousEndOnSlot(link int32) shop.Time {
	return s.ops[s.links[s.links[link].prev].op].end
}

// computeEnd works out an operation's end from the current times of all that it waits for. It stores nothing.
// An operation that could end before its target end is held back to that target, unless its start is pinned.
func (s *state) computeEnd(op int32) shop.Time {
	if s.timings != nil {
		return s.computeTiming(op).End
	}
	o := &s.ops[op]
	// With simple timing, the setup waits for the machine, the release and the slots. The run also waits for the
	// predecessors.
	ready := max(s.ops[s.links[op].prev].end, o.release)
	arrival := s.predecessorsEnd(o)
	for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
		ready = max(ready, s.previousEndOnSlot(link))
	}
	if !s.Settings.SetupBeforeArrival {
		ready = max(ready, arrival)
	}
	end := o.clock.Finish(ready, arrival, o.setup, o.run)
	if s.targetEnds != nil && s.targetEnds[op] > end && !s.Operations[op].FixedStart {
		return o.clock.EndBy(s.targetEnds[op], o.run)
	}
	return end
}

// setupStart is when an operation's setup starts in the current schedule.
func (s *state) setupStart(op int32) shop.Time {
	if s.timings != nil {
		return s.timings[op].SetupStart
	}
	o := &s.ops[op]
	return o.clock.Latest(max(0, o.clock.Worked(o.end)-o.setup-o.run))
}

// roughStart is when the operation's setup would start if its machine never closed. It is quicker than state.setupStart.
func (o *operationState) roughStart() shop.Time { return o.end - o.run - o.setup }

// workUntilEnd is the working time of the operation's machine from t to the operation's end.
func (o *operationState) workUntilEnd(t shop.Time) shop.Time {
	return o.clock.Worked(o.end) - o.clock.Worked(t)
}
