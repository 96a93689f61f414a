package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// When earliness counts, a plan may leave machines idle on purpose. Two things give it that:
// the slack of each task, which is free, and delays, which the search sets where one is worth making others late.

// findLate finds, for each task of the window, the latest end that makes no order late, or later than it is.
func (s *state) findLate() {
	for _, x := range slices.Backward(s.list[s.lo:s.hi]) {
		n := &s.ops[x]
		limit := shop.Horizon
		if due := s.Operations[x].Due; n.last && due != shop.Never {
			limit = due + max(0, s.lateness[n.order])
		}
		if s.timings != nil {
			s.late[x] = s.lateInDetail(x, limit)
			continue
		}
		for _, output := range n.outputs {
			setupStart, start := s.lateStarts(output)
			if !s.Settings.SetupBeforeArrival {
				start = setupStart
			}
			limit = min(limit, start)
		}
		for h := range s.linksOf(x) {
			if next := s.links[h].next; next != s.none {
				setupStart, _ := s.lateStarts(s.links[next].task)
				limit = min(limit, setupStart)
			}
		}
		s.late[x] = n.end
		if !n.watched || !s.Operations[x].FixedStart {
			s.late[x] = max(n.end, n.clock.EndBy(limit, n.run))
		}
	}
}

// lateInDetail lets only a line's last task on a plain machine, with nobody to keep waiting, end later for nothing.
func (s *state) lateInDetail(x int32, limit shop.Time) shop.Time {
	n := &s.ops[x]
	machine := &s.Machines[n.way.Machine]
	if n.outputs != nil || len(n.way.Requests) > 0 || machine.Capacity > 0 || machine.WhenClosed != shop.Pause || s.Operations[x].FixedStart || s.Operations[x].Due == shop.Never {
		return n.end
	}
	if next := s.next(x); next != s.none && !machine.Unlimited {
		start := s.timings[next].SetupStart
		if s.late[next] > s.ops[next].end {
			start, _ = s.lateStarts(next)
		}
		limit = min(limit, start)
	}
	return max(n.end, n.clock.EndBy(limit, n.run))
}

func (s *state) lateStarts(x int32) (setupStart, start shop.Time) {
	n := &s.ops[x]
	setupStart, start = s.late[x]-n.run-n.setup, s.late[x]-n.run
	if n.clock != nil {
		setupStart, start = n.clock.Starts(s.late[x], n.setup, n.run)
	}
	if n.watched && s.Operations[x].FixedStart {
		setupStart = n.release
	}
	return setupStart, start
}

func (s *state) chargeEarliness() {
	s.findLate()
	s.earliness = 0
	for _, o := range s.orders {
		lateness := s.ByOrder[o].StockLateness
		for _, x := range s.ByOrder[o].Final {
			if due := s.Operations[x].Due; due != shop.Never {
				lateness = max(lateness, s.late[x]-due)
			}
		}
		if lateness < 0 && lateness != -shop.Never {
			s.earliness += s.Orders[o].EarlinessWeight * float64(-lateness)
		}
	}
}

// justInTime holds the state's schedule back as far as is free.
func (s *state) justInTime(early *work.Schedule) *work.Schedule {
	s.findLate()
	late := early.Postponed(func(x int) shop.Time {
		if op := &s.Operations[x]; op.FinishesLine && op.Due != shop.Never {
			return s.late[x]
		}
		return 0
	})
	late.ShiftRight()
	return late
}

// changeDelay sets, shifts or clears the delay of some line's last task.
func (w *searcher) changeDelay(x int32) {
	for len(w.ops[x].outputs) > 0 {
		x = w.ops[x].outputs[0]
	}
	due := w.Operations[x].Due
	if due == shop.Never || !w.inside(x) {
		return
	}
	step := w.grain * shop.Time(w.distance(int(min(1<<30, 8*shop.Time(w.meanDuration)/w.grain+1))))
	switch w.below(5) {
	case 0:
		w.delayUntil(x, 0)
	case 1:
		w.delayUntil(x, due)
	case 2: // just past the closed time that the due date may fall in
		clock := w.ops[x].clock
		w.delayUntil(x, clock.Latest(clock.Worked(max(0, due)))+w.grain)
	case 3:
		w.delayUntil(x, min(w.ops[x].end, max(0, due)+shop.Week)+step)
	case 4:
		w.delayUntil(x, w.ops[x].end-step)
	}
}
