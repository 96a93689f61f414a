package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// When earliness counts, a good plan may leave machines idle on purpose. It gets idle time in two ways. Each operation is
// costed at its latest end that makes no order later, which is free. A move can also give an operation a target end,
// which holds the operation back even though that delays others.

// findLatestEnds sets, for each operation of the window, the latest end that makes no order late, or later than it is.
// It goes backwards, so the latest ends of all that wait for an operation are known before the operation's own.
// Operations after the window keep the latest ends that they had when the window was last the whole list.
func (s *state) findLatestEnds() {
	for _, op := range slices.Backward(s.list[s.lo:s.hi]) {
		o := &s.ops[op]
		limit := shop.Horizon
		if due := s.Operations[op].Due; o.finishesLine && due != shop.Never {
			// If the order is late already, this line may end as late as the order's latest line at no cost.
			limit = due + max(0, s.lateness[o.order])
		}
		if s.timings != nil { // detailed timing
			s.latestEnds[op] = s.latestEndDetailed(op, limit)
			continue
		}
		for _, successor := range o.successors {
			// The successor needs op's pieces at the start of its setup or, with the setting Setup before arrival, of its
			// run.
			setupStart, needed := s.latestStarts(successor)
			if !s.Settings.SetupBeforeArrival {
				needed = setupStart
			}
			limit = min(limit, needed)
		}
		for link := range s.linksOf(op) {
			if next := s.links[link].next; next != s.none {
				// The next user of a slot needs it from the start of its setup, so the start of its run is discarded.
				setupStart, _ := s.latestStarts(s.links[next].op)
				limit = min(limit, setupStart)
			}
		}
		s.latestEnds[op] = o.end
		if !s.hasFixedStart(op) {
			s.latestEnds[op] = max(o.end, o.clock.EndBy(limit, o.run))
		}
	}
}

// hasFixedStart reports whether an operation is pinned to a start. It tests mayDeviate first, which is quicker to reach.
func (s *state) hasFixedStart(op int32) bool {
	return s.ops[op].mayDeviate && s.Operations[op].FixedStart
}

// latestEndDetailed is findLatestEnds for one operation with detailed timing. limit is the latest end that the operation's
// due date allows, and the result is never before the present end.
//
// With detailed timing, a delay is known to cost nothing only for a line's last operation that has a due date, no pinned
// start and no tools or people, on a machine that runs no batches and pauses when it closes. Any other operation keeps its
// end.
func (s *state) latestEndDetailed(op int32, limit shop.Time) shop.Time {
	o, operation := &s.ops[op], &s.Operations[op]
	machine := &s.Machines[o.mode.Machine]
	mayDelayOthers := o.successors != nil || len(o.mode.Requests) > 0
	isOrdinaryMachine := machine.Capacity <= 0 && machine.WhenClosed == shop.Pause
	if mayDelayOthers || !isOrdinaryMachine || operation.FixedStart || operation.Due == shop.Never {
		return o.end
	}
	if next := s.nextOnMachine(op); next != s.none && !machine.Unlimited {
		nextStart := s.timings[next].SetupStart
		// If next is delayed too, op may run until next's delayed setup starts. latestStarts assumes simple timing, which is
		// right for next: it could only be delayed because it passed the tests above.
		if s.latestEnds[next] > s.ops[next].end {
			nextStart, _ = s.latestStarts(next)
		}
		limit = min(limit, nextStart)
	}
	return max(o.end, o.clock.EndBy(limit, o.run))
}

// latestStarts is when an operation's setup and run start if the operation ends at its latest end. A pinned setup starts
// at the operation's release, which is the time of the pin.
func (s *state) latestStarts(op int32) (setupStart, runStart shop.Time) {
	o := &s.ops[op]
	runStart = s.latestEnds[op] - o.run
	setupStart = runStart - o.setup
	if o.clock != nil { // The machine closes at times.
		setupStart, runStart = o.clock.Starts(s.latestEnds[op], o.setup, o.run)
	}
	if s.hasFixedStart(op) {
		setupStart = o.release
	}
	return setupStart, runStart
}

// updateEarlinessCost sums the weighted earliness of the window's orders, with every operation at its latest end.
func (s *state) updateEarlinessCost() {
	s.findLatestEnds()
	s.earlinessCost = 0
	for _, order := range s.windowOrders {
		// An order is as late as its latest line. The start value is -shop.Never unless stock serves some of its lines.
		lateness := s.ByOrder[order].StockLateness
		for _, op := range s.ByOrder[order].Final {
			if due := s.Operations[op].Due; due != shop.Never {
				lateness = max(lateness, s.latestEnds[op]-due)
			}
		}
		if lateness < 0 && lateness != -shop.Never { // An order with no due date cannot be early.
			s.earlinessCost += s.Orders[order].EarlinessWeight * float64(-lateness)
		}
	}
}

// justInTime returns a copy of early, which must be the schedule of the state's current solution, with the last operation
// of each line delayed to its latest end. It then moves the other operations up to their successors.
func (s *state) justInTime(early *work.Schedule) *work.Schedule {
	s.findLatestEnds()
	late := early.Postponed(func(op int) shop.Time {
		if operation := &s.Operations[op]; operation.FinishesLine && operation.Due != shop.Never {
			return s.latestEnds[op]
		}
		return 0 // no target
	})
	late.ShiftRight()
	return late
}

// changeTargetEnd is the move that sets, shifts or clears the target end of the last operation of op's line.
// Its five cases are equally likely. A shift is a random number of steps of the resolution, and is usually short.
func (s *searcher) changeTargetEnd(op int32) {
	const maxStepInDurations = 8
	const maxStepCount = 1 << 30        // fits an int on any platform
	for len(s.ops[op].successors) > 0 { // Follow the precedences to the end of the line.
		op = s.ops[op].successors[0]
	}
	due := s.Operations[op].Due
	if due == shop.Never || !s.isMovable(op) {
		return
	}
	o := &s.ops[op]
	// The added 1 allows a shift of one step even if the resolution is coarser than the durations.
	maxSteps := min(maxStepCount, maxStepInDurations*shop.Time(s.meanDuration)/s.resolution+1)
	step := s.resolution * shop.Time(s.LogUniform(int(maxSteps)))
	// A due date may lie before time zero, so the cases that count on from it take max(0, due).
	switch s.IntN(5) {
	case 0: // no target
		s.setTargetEnd(op, 0)
	case 1: // on time
		s.setTargetEnd(op, due)
	case 2: // If the machine is closed at the due date, this is just after it opens again.
		s.setTargetEnd(op, o.clock.Latest(o.clock.Worked(max(0, due)))+s.resolution)
	case 3: // later, but from no more than a week past the due date, so that targets cannot drift away
		s.setTargetEnd(op, min(o.end, max(0, due)+shop.Week)+step)
	case 4: // earlier
		s.setTargetEnd(op, o.end-step)
	}
}

// setTargetEnd changes an operation's target end as part of the current move. Zero means no target.
func (s *state) setTargetEnd(op int32, target shop.Time) {
	s.setTime(&s.targetEnds[op], target)
	s.touched = append(s.touched, op)
}
