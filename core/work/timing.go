package work

import "prazo/internal/core/shop"

// A Timing is when an operation is done, in an instance with detailed timing. The operations of a batch differ only in Mode.
type Timing struct {
	Ready                            shop.Time // when its setup could start; a fixed start is missed if this is later
	SetupStart, SetupEnd, Start, End shop.Time
	Mode                             *Mode
	Clock                            *Clock // of its run
	Unschedulable                    bool   // its machine and units are never open together for long enough, and its times mean nothing
}

// An Activity is one setup and one run on a machine, with all that their timing depends on apart from the predecessors' timings.
type Activity struct {
	Operations  []int32 // one operation, or those of a batch
	Mode        *Mode
	Setup, Run  shop.Time
	MachineFree shop.Time
	Requests    []Request   // the mode's, and those for the tools of the rest of the batch
	Slots       []Slot      // by request
	SlotsFree   []shop.Time // by request: when its slot falls free
	TargetEnd   shop.Time   // the activity is postponed to end as near to this as it can without passing it
}

// Unused reports whether a request takes no slot, because it is only for the setup and the setup takes no time.
func (r Request) Unused(setup shop.Time) bool { return r.During == shop.DuringSetup && setup == 0 }

// ReleasesAt is when a request that is used lets its slot go.
func (t *Timing) ReleasesAt(r Request) shop.Time {
	if r.During == shop.DuringSetup {
		return t.SetupEnd
	}
	return t.End
}

// AcquiresAt is when a request takes its slot.
func (t *Timing) AcquiresAt(r Request) shop.Time {
	if r.During == shop.DuringRun {
		return t.Start
	}
	return t.SetupStart
}

// A timer fits one activity's setup and run into the open time of its machine and units.
type timer struct {
	*Activity
	whenClosed    shop.WhenClosed
	machineClock  *Clock
	setupClock    *Clock // open while the machine and the setup's units all are
	runClock      *Clock // the same for the run, but without the machine's shifts if the run goes on after them
	runStartClock *Clock // in whose open time the run may begin
	setupFrom     shop.Time
	runFrom       shop.Time
	fixedStart    bool
	hasSetter     bool // some unit is needed only for the setup, so the setup is done early to free it
}

// unschedulableLength is the length that an unschedulable activity is given. It is long enough to make a search avoid the mode.
const unschedulableLength = 4 * shop.Week

// TimeActivity works out the earliest timing of an activity, or the one nearest to its TargetEnd.
// The timings are by operation, and must include those of its predecessors.
func (inst *Instance) TimeActivity(activity *Activity, timings []Timing) Timing {
	t := inst.timerFor(activity)
	for _, member := range activity.Operations {
		op := &inst.Operations[member]
		material := inst.materialTime(op, timings)
		t.setupFrom = max(t.setupFrom, op.Release)
		t.runFrom = max(t.runFrom, material)
		t.fixedStart = t.fixedStart || op.FixedStart
		if !inst.Settings.SetupBeforeArrival && !op.Underway {
			t.setupFrom = max(t.setupFrom, material)
		}
	}
	if t.runStartClock == neverOpen || t.setupClock == neverOpen && activity.Setup > 0 {
		return t.unschedulable()
	}
	if activity.Setup == 0 {
		t.setupClock = nil // always open, since a setup that takes no time waits for no shift
	}
	for _, member := range activity.Operations {
		t.runFrom = max(t.runFrom, inst.startWithoutStarving(&inst.Operations[member], activity.Mode, t.runClock, timings))
	}

	// After the last exception the weeks repeat, so work that fits nowhere in two more weeks never will.
	limit := max(t.setupFrom, t.runFrom, activity.TargetEnd, inst.lastException) + 2*shop.Week
	early, fits := t.firstFit(limit)
	if !fits {
		return t.unschedulable()
	}
	// Try again with the run starting as late as the target allows, and keep that timing if it ends in time.
	if !t.fixedStart && activity.TargetEnd > early.End {
		t.runFrom = max(t.runFrom, t.runClock.Latest(t.runClock.Worked(activity.TargetEnd)-activity.Run))
		if activity.Run == 0 {
			// A run that takes no time can be at the target itself, even in closed time.
			t.runFrom = activity.TargetEnd
		}
		if late, fits := t.firstFit(limit); fits && late.End <= activity.TargetEnd {
			return late
		}
	}
	return early
}

// unschedulable is the timing of an activity that fits nowhere. Its times are made up, so that its successors can still be
// timed.
func (t *timer) unschedulable() Timing {
	from := t.setupFrom
	end := min(shop.Horizon, from+unschedulableLength)
	return Timing{Ready: from, SetupStart: from, SetupEnd: from, Start: from, End: end, Mode: t.Mode, Unschedulable: true}
}

// timerFor starts a timer with the clocks of an activity's machine and units, and the times at which they fall free.
func (inst *Instance) timerFor(activity *Activity) timer {
	m := activity.Mode.Machine
	clock := inst.Clocks[m]
	t := timer{
		Activity:      activity,
		whenClosed:    inst.Machines[m].WhenClosed,
		machineClock:  clock,
		setupClock:    clock,
		runClock:      inst.RunClocks[m],
		runStartClock: clock,
		setupFrom:     activity.MachineFree,
	}
	for i, request := range activity.Requests {
		if request.Unused(activity.Setup) {
			continue
		}
		unitClock := inst.UnitOf(activity.Slots[i]).Clock
		// A unit that is needed throughout passes both tests, and so limits both the setup and the run.
		if request.During != shop.DuringRun {
			t.setupClock = t.setupClock.intersect(unitClock)
			t.setupFrom = max(t.setupFrom, activity.SlotsFree[i])
		}
		if request.During != shop.DuringSetup {
			t.runClock = t.runClock.intersect(unitClock)
			t.runStartClock = t.runStartClock.intersect(unitClock)
			t.runFrom = max(t.runFrom, activity.SlotsFree[i])
		}
		t.hasSetter = t.hasSetter || request.During == shop.DuringSetup
	}
	return t
}

// firstFit is the earliest timing that the machine's rule for closed time allows. Work that may not pause is moved from one
// open stretch to the next until it fits. It reports false if that takes it past the limit. It works on a copy of the timer, so
// the caller's earliest starts stay as they are.
func (t timer) firstFit(limit shop.Time) (Timing, bool) {
	for t.setupFrom <= limit && t.runFrom <= limit {
		switch timing := t.earliest(); {
		case t.whenClosed != shop.Avoid:
			return timing, true
		case timing.End-timing.Start != t.Run: // the run pauses
			t.runFrom = t.runClock.nextOpening(timing.Start)
		case timing.SetupEnd-timing.SetupStart != t.Setup: // the setup pauses
			t.setupFrom = t.setupClock.nextOpening(timing.SetupStart)
		case t.machineClock.Worked(timing.End)-t.machineClock.Worked(timing.SetupStart) != timing.End-timing.SetupStart: // the machine closes between them
			t.setupFrom = t.machineClock.nextOpening(timing.SetupStart)
		default:
			return timing, true
		}
	}
	return Timing{}, false
}

// earliest is the timing with the earliest end if work may pause. The setup is then moved up to the run, unless
// its start is fixed or a setter is waiting to be freed. A setter is a unit that is needed only for the setup.
func (t *timer) earliest() Timing {
	timing := Timing{Ready: t.setupFrom, SetupStart: t.setupFrom, Mode: t.Mode, Clock: t.runClock}
	timing.SetupEnd = t.setupClock.Finish(t.setupFrom, 0, t.Setup, 0)
	timing.Start = max(timing.SetupEnd, t.runFrom)

	// Where runs go on after the shift, one may also begin at the moment when both its setup and the shift end.
	followsSetup := t.whenClosed == shop.RunOn && t.Setup > 0 && timing.Start == timing.SetupEnd && t.runClock.firstOpen(timing.Start) == timing.Start
	if t.Run > 0 && !followsSetup {
		timing.Start = t.runStartClock.firstOpen(timing.Start)
	}
	timing.End = t.runClock.Finish(timing.Start, 0, 0, t.Run)
	switch {
	case t.fixedStart: // the setup stays at its earliest start
	case t.Setup == 0:
		timing.SetupStart, timing.SetupEnd = timing.Start, timing.Start
	case t.hasSetter:
		timing.SetupStart = t.setupClock.firstOpen(t.setupFrom)
	default:
		worked := t.setupClock.Worked(timing.Start)
		timing.SetupStart, timing.SetupEnd = t.setupClock.Latest(worked-t.Setup), t.setupClock.Earliest(worked)
	}
	return timing
}
