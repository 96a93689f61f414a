package shoptest

import (
	"slices"

	"prazo/internal/core/shop"
)

// A timeWindow bounds the times of a job.
type timeWindow struct {
	earliestSetup, earliestRun shop.Time // the earliest
	pinnedStart                shop.Time // or Never
	giveUpAt                   shop.Time // waiting any longer changes nothing
}

// scheduleEarliest puts a job as early as it can be behind those so far, and reports whether it can be anywhere.
func (e *factoryEnumeration) scheduleEarliest(a *activity) bool {
	w, possible := e.timeWindowOf(a)
	if w.pinnedStart != shop.Never {
		return possible && w.pinnedStart >= w.earliestSetup && e.scheduleFrom(a, w.pinnedStart, w) == scheduled
	}
	for from := w.earliestSetup; from < w.giveUpAt; from += shop.Hour {
		if result := e.scheduleFrom(a, from, w); result != tryLater {
			return result == scheduled
		}
	}
	return false
}

func (e *factoryEnumeration) timeWindowOf(a *activity) (w timeWindow, possible bool) {
	w.pinnedStart, possible = shop.Never, true
	if last := e.lastActivityOn(a.machine); last != nil {
		w.earliestSetup = last.end
	}
	for _, m := range a.members {
		op := &e.ops[m.op]
		w.earliestSetup = max(w.earliestSetup, e.p.Lines[op.Line].Release)
		w.earliestRun = max(w.earliestRun, op.MaterialReady)
		for _, precedence := range op.Precedences {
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
	for _, c := range a.requests {
		w.earliestSetup = max(w.earliestSetup, e.resourceFreeAt(c.provider, totalRequested(a.requests, c.provider, shop.DuringSetup)))
		w.earliestRun = max(w.earliestRun, e.resourceFreeAt(c.provider, totalRequested(a.requests, c.provider, shop.DuringRun)))
	}
	w.giveUpAt = max(w.giveUpAt, w.earliestSetup, w.earliestRun, w.pinnedStart%shop.Never) + maxWait
	return w, possible
}

// resourceFreeAt is when the jobs so far leave so much of a spot for good.
func (e *factoryEnumeration) resourceFreeAt(at provider, count shop.Quantity) (t shop.Time) {
	for _, a := range e.activities {
		t = max(t, a.end)
	}
	for ; t > 0; t -= shop.Hour {
		taken, hour := count, t-shop.Hour
		for _, a := range e.activities {
			spans := [...]shop.Span{shop.Throughout: {From: a.setupStart, To: a.end}, shop.DuringSetup: {From: a.setupStart, To: a.setupEnd}, shop.DuringRun: {From: a.start, To: a.end}}
			for _, c := range a.requests {
				if span := spans[c.during]; c.provider == at && span.From <= hour && hour < span.To {
					taken += c.count
				}
			}
		}
		if taken > e.capacity(at) {
			break
		}
	}
	return t
}

type timingResult int

const (
	scheduled timingResult = iota
	tryLater               // the setup would pause, or be cut off from its run, on a machine that avoids that
	impossible
)

// scheduleFrom begins the setup at a time, and the run as soon as it can be.
func (e *factoryEnumeration) scheduleFrom(a *activity, from shop.Time, w timeWindow) timingResult {
	machine, avoid := e.machines[a.machine], e.p.Machines[a.machine].WhenClosed == shop.Avoid
	setting, done := e.jointHoursFor(machine, a.requests, shop.DuringSetup).workingHours(from, a.setup)
	if !done {
		return impossible
	}
	a.setupStart, a.setupEnd = from, endOfHours(setting, from)
	if avoid && a.setupEnd != from+a.setup {
		return tryLater
	}
	latest := max(w.giveUpAt, a.setupEnd+maxWait)
	for a.start = max(a.setupEnd, w.earliestRun); a.start < latest; a.start += shop.Hour {
		if a.setup == 0 && w.pinnedStart == shop.Never {
			a.setupStart, a.setupEnd = a.start, a.start
		}
		if avoid && machine.OpenTime(shop.Span{From: a.setupStart, To: a.start}) != a.start-a.setupStart {
			return tryLater
		}
		if !e.scheduleRun(a) {
			return impossible
		}
		if (!avoid || a.end == a.start+a.run) && !slices.ContainsFunc(a.members, func(p member) bool { return e.runsOutOfPieces(a, p) }) {
			return scheduled
		}
	}
	return impossible
}

// scheduleRun works out the scheduleRun from its start.
func (e *factoryEnumeration) scheduleRun(a *activity) (done bool) {
	hours := e.jointHoursFor(e.machines[a.machine], a.requests, shop.DuringRun)
	from := a.start
	if e.p.Machines[a.machine].WhenClosed == shop.RunOn {
		if a.setup == 0 || a.start > a.setupEnd {
			first, opens := hours.workingHours(a.start, shop.Hour)
			if !opens {
				return false
			}
			from = first[0]
		}
		hours[0] = e.p.HoursWithoutCalendar(a.machine)
	}
	a.runHours, done = hours.workingHours(from, a.run)
	a.end = endOfHours(a.runHours, a.start)
	return done
}

func endOfHours(hours []shop.Time, start shop.Time) shop.Time {
	if len(hours) == 0 {
		return start
	}
	return hours[len(hours)-1] + shop.Hour
}

// transferArrival is that of a feed's batch, counted from 1.
func (e *factoryEnumeration) transferArrival(precedence shop.Precedence, batch shop.Quantity) shop.Time {
	a := e.activityOf[precedence.From]
	if o := a.members[0].option; precedence.TransferSize > 0 && batch*precedence.TransferSize < precedence.Good && e.p.PieceByPiece(o) {
		work := e.p.RunTime(o, e.ops[precedence.From].Quantity*batch*precedence.TransferSize/precedence.Good)
		return endOfHours(a.runHours[:work/shop.Hour], a.start) + precedence.Lag
	}
	return a.end + precedence.Lag
}

// runsOutOfPieces goes through a lot's pieces one by one.
func (e *factoryEnumeration) runsOutOfPieces(a *activity, p member) bool {
	op := &e.ops[p.op]
	for _, precedence := range op.Precedences {
		for piece := shop.Quantity(0); precedence.TransferSize > 0 && piece < op.Quantity; piece += shop.Piece {
			before := piece // the pieces that are finished when it is begun
			if !e.p.PieceByPiece(p.option) {
				before = 0
			} else if p.option.Cycle > 0 {
				before -= piece % p.option.Cycle
			}
			begun := a.runHours[0]
			if before > 0 {
				begun = a.runHours[e.p.RunTime(p.option, before)/shop.Hour]
			}
			if piece < precedence.Good && begun < e.transferArrival(precedence, piece/precedence.TransferSize+1) {
				return true
			}
		}
	}
	return false
}
