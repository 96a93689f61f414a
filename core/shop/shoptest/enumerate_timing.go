package shoptest

import (
	"slices"

	"prazo/internal/core/shop"
)

// A timeWindow holds the limits that the partial plan and the pins put on an activity's times.
type timeWindow struct {
	earliestSetup, earliestRun shop.Time
	pinnedStart                shop.Time // of the setup, or shop.Never
	giveUpAt                   shop.Time // an activity that cannot start before this time never can
}

// scheduleEarliest gives an activity its pinned times, or else its earliest ones after the activities placed so far. It
// reports whether there are any.
func (e *factoryEnumeration) scheduleEarliest(a *activity) bool {
	w, possible := e.timeWindowOf(a)
	if w.pinnedStart != shop.Never {
		if !possible || w.pinnedStart < w.earliestSetup {
			return false
		}
		return e.scheduleFrom(a, w.pinnedStart, w) == scheduled
	}
	for from := w.earliestSetup; from < w.giveUpAt; from += shop.Hour {
		result := e.scheduleFrom(a, from, w)
		if result != tryLater {
			return result == scheduled
		}
	}
	return false
}

// timeWindowOf gathers the limits on an activity from its machine, releases, materials, predecessors, pins, tools and
// people. possible is false if two members are pinned to different starts.
func (e *factoryEnumeration) timeWindowOf(a *activity) (w timeWindow, possible bool) {
	w.pinnedStart = shop.Never
	possible = true
	if last := e.lastActivityOn(a.machine); last != nil {
		w.earliestSetup = last.end
	}
	for _, m := range a.members {
		op := &e.ops[m.op]
		w.earliestSetup = max(w.earliestSetup, e.p.Lines[op.Line].Release)
		w.earliestRun = max(w.earliestRun, op.MaterialReady)
		for _, precedence := range op.Precedences {
			// The run can begin with transfer 1, the first.
			w.earliestRun = max(w.earliestRun, e.transferArrival(precedence, 1))
			w.giveUpAt = max(w.giveUpAt, e.activityOf[precedence.From].end+precedence.Lag)
		}
		if pin, pinned := e.pins[op.OperationID]; pinned && pin.Timed() {
			possible = possible && (w.pinnedStart == shop.Never || w.pinnedStart == pin.Start)
			w.pinnedStart = pin.Start
		} else {
			w.earliestSetup = max(w.earliestSetup, e.p.Settings.Now)
		}
	}
	if !e.p.Settings.SetupBeforeArrival {
		w.earliestSetup = max(w.earliestSetup, w.earliestRun)
	}
	for _, req := range a.requests {
		forSetup := totalRequested(a.requests, req.provider, shop.DuringSetup)
		forRun := totalRequested(a.requests, req.provider, shop.DuringRun)
		w.earliestSetup = max(w.earliestSetup, e.resourceFreeAt(req.provider, forSetup))
		w.earliestRun = max(w.earliestRun, e.resourceFreeAt(req.provider, forRun))
	}
	// Give up maxWait after the last of all the limits, since only the weekly calendars can still be in the way then.
	w.giveUpAt = max(w.giveUpAt, w.earliestSetup, w.earliestRun)
	if w.pinnedStart != shop.Never {
		w.giveUpAt = max(w.giveUpAt, w.pinnedStart)
	}
	w.giveUpAt += maxWait
	return w, possible
}

// resourceFreeAt returns the earliest time from which the activities placed so far always leave count of a tool or person
// free. It walks backwards from the end of the partial plan.
func (e *factoryEnumeration) resourceFreeAt(source provider, count shop.Quantity) shop.Time {
	var t shop.Time
	for _, a := range e.activities {
		t = max(t, a.end)
	}
	for t > 0 && count+e.usageInHour(source, t-shop.Hour) <= e.capacity(source) {
		t -= shop.Hour
	}
	return t
}

// usageInHour returns how much of a tool or person the activities placed so far use in the hour that starts at the given time.
func (e *factoryEnumeration) usageInHour(source provider, hour shop.Time) (used shop.Quantity) {
	for _, a := range e.activities {
		spans := [...]shop.Span{
			shop.Throughout:  {From: a.setupStart, To: a.end},
			shop.DuringSetup: {From: a.setupStart, To: a.setupEnd},
			shop.DuringRun:   {From: a.start, To: a.end},
		}
		for _, req := range a.requests {
			span := spans[req.during]
			if req.provider == source && span.From <= hour && hour < span.To {
				used += req.count
			}
		}
	}
	return used
}

// A timingResult tells whether an activity can begin its setup at a given time.
type timingResult int

const (
	scheduled  timingResult = iota
	tryLater                // the machine may not pause, and would close during the setup or between the setup and the run
	impossible              // a later start would not help
)

// scheduleFrom starts an activity's setup at from, and its run at the first hour that the rules allow. It writes the times into
// the activity, and they are valid only if the result is scheduled.
func (e *factoryEnumeration) scheduleFrom(a *activity, from shop.Time, w timeWindow) timingResult {
	machineHours := e.machines[a.machine]
	mustNotPause := e.p.Machines[a.machine].WhenClosed == shop.Avoid
	setupHours, finishes := e.jointHoursFor(machineHours, a.requests, shop.DuringSetup).workingHours(from, a.setup)
	if !finishes {
		return impossible
	}
	a.setupStart = from
	a.setupEnd = endOfHours(setupHours, from)
	if mustNotPause && a.setupEnd != from+a.setup {
		return tryLater
	}
	giveUpAt := max(w.giveUpAt, a.setupEnd+maxWait)
	for a.start = max(a.setupEnd, w.earliestRun); a.start < giveUpAt; a.start += shop.Hour {
		if a.setup == 0 && w.pinnedStart == shop.Never { // An empty setup moves with the run.
			a.setupStart, a.setupEnd = a.start, a.start
		}
		beforeRun := shop.Span{From: a.setupStart, To: a.start}
		if mustNotPause && machineHours.OpenTime(beforeRun) != a.start-a.setupStart {
			return tryLater
		}
		if !e.scheduleRun(a) {
			return impossible
		}
		// The run would pause, so the next hour is tried.
		if mustNotPause && a.end != a.start+a.run {
			continue
		}
		if !slices.ContainsFunc(a.members, func(m member) bool { return e.runsOutOfPieces(a, m) }) {
			return scheduled
		}
	}
	return impossible
}

// scheduleRun sets the working hours and the end of a run that starts at a.start, and reports whether the run ever
// finishes.
func (e *factoryEnumeration) scheduleRun(a *activity) (done bool) {
	hours := e.jointHoursFor(e.machines[a.machine], a.requests, shop.DuringRun)
	from := a.start
	if e.p.Machines[a.machine].WhenClosed == shop.RunOn {
		// The run must begin in open time, or straight after its setup. It then ignores the machine's calendar.
		if a.setup == 0 || a.start > a.setupEnd {
			first, opens := hours.workingHours(a.start, shop.Hour)
			if !opens {
				return false
			}
			from = first[0]
		}
		hours[0] = e.p.HoursWithoutCalendar(a.machine) // the first of the joint hours are the machine's
	}
	a.runHours, done = hours.workingHours(from, a.run)
	a.end = endOfHours(a.runHours, a.start)
	return done
}

// endOfHours returns the end of the last of the hours, or start if there are none.
func endOfHours(hours []shop.Time, start shop.Time) shop.Time {
	if len(hours) == 0 {
		return start
	}
	return hours[len(hours)-1] + shop.Hour
}

// transferArrival returns when a transfer from a placed predecessor is available to its successor, lag included. Transfers
// are counted from 1. If the predecessor hands on nothing early, all arrive after its end.
func (e *factoryEnumeration) transferArrival(precedence shop.Precedence, transfer shop.Quantity) shop.Time {
	predecessor := e.activityOf[precedence.From]
	option := predecessor.members[0].option
	isBeforeLast := precedence.TransferSize > 0 && transfer*precedence.TransferSize < precedence.Good
	if !isBeforeLast || !e.p.PieceByPiece(option) {
		return predecessor.end + precedence.Lag
	}
	// With a yield, more pieces must be worked on than are handed on.
	piecesWorked := e.ops[precedence.From].Quantity * transfer * precedence.TransferSize / precedence.Good
	hoursWorked := e.p.RunTime(option, piecesWorked) / shop.Hour
	return endOfHours(predecessor.runHours[:hoursWorked], predecessor.start) + precedence.Lag
}

// runsOutOfPieces reports whether a member of a scheduled activity would begin any piece before the transfer with that
// piece has arrived.
func (e *factoryEnumeration) runsOutOfPieces(a *activity, m member) bool {
	op := &e.ops[m.op]
	for _, precedence := range op.Precedences {
		for piece := shop.Quantity(0); precedence.TransferSize > 0 && piece < op.Quantity; piece += shop.Piece {
			finished := piece // the pieces that are done when this one is begun
			if !e.p.PieceByPiece(m.option) {
				finished = 0
			} else if m.option.Cycle > 0 {
				finished -= piece % m.option.Cycle
			}
			// All times are whole hours, so the run time of the finished pieces is an index into runHours.
			pieceStart := a.runHours[0]
			if finished > 0 {
				pieceStart = a.runHours[e.p.RunTime(m.option, finished)/shop.Hour]
			}
			// piece counts from 0 and transfers from 1. Pieces beyond Good do not come from the predecessor, and wait for no
			// transfer.
			if piece < precedence.Good && pieceStart < e.transferArrival(precedence, piece/precedence.TransferSize+1) {
				return true
			}
		}
	}
	return false
}
