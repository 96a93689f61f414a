package work

import "prazo/internal/core/shop"

// A Timing is when a task is done on a Detailed floor. The tasks of a load have the same, but for their ways.
type Timing struct {
	Ready                            shop.Time // when its setup could start; a fixed task misses its start if that is later
	SetupStart, SetupEnd, Start, End shop.Time
	Mode                             *Mode
	Clock                            *Clock // of its run
	Unschedulable                    bool   // what it needs is never open together for long enough, and its times mean nothing
}

// A Activity is all that a task's timing depends on, beside its inputs'.
type Activity struct {
	Operations  []int32 // the task, and any others of its load
	Mode        *Mode
	Setup, Run  shop.Time
	MachineFree shop.Time   // when the machine is
	Requests    []Request   // the way's, and those for the tools of the rest of its load
	Slots       []Slot      // by claim
	SlotsFree   []shop.Time // by claim
	TargetEnd   shop.Time   // it is held back to end as near to this as it can without passing it
}

// Unused reports whether a claim holds nothing, as there is no setup for it to serve.
func (c Request) Unused(setup shop.Time) bool { return c.During == shop.DuringSetup && setup == 0 }

// ReleasesAt is when a claim that is not idle lets its lane go.
func (t *Timing) ReleasesAt(c Request) shop.Time {
	if c.During == shop.DuringSetup {
		return t.SetupEnd
	}
	return t.End
}

// AcquiresAt is when a claim takes its lane.
func (t *Timing) AcquiresAt(c Request) shop.Time {
	if c.During == shop.DuringRun {
		return t.Start
	}
	return t.SetupStart
}

// A timer places a setup and a run in open time.
type timer struct {
	*Activity
	closed                   shop.WhenClosed
	machine                  *Clock
	setting, running, begins *Clock // that of the setup, that of the run, and that in whose open time the run may begin
	from, runFrom            shop.Time
	fixed                    bool
	setter                   bool // someone comes only for the setup, so it cannot be put off for nothing
}

// stuckFor is how long a task that is stuck is said to take.
const stuckFor = 4 * shop.Week

// TimeActivity works out the earliest timing of a turn, given those of the tasks before it.
func (inst *Instance) TimeActivity(activity *Activity, timings []Timing) Timing {
	t := inst.timerFor(activity)
	for _, x := range activity.Operations {
		op := &inst.Operations[x]
		material := inst.materialTime(&inst.Operations[x], timings)
		t.from, t.fixed = max(t.from, op.Release), t.fixed || op.FixedStart
		t.runFrom = max(t.runFrom, material)
		if !inst.Settings.SetupBeforeArrival && !op.Underway {
			t.from = max(t.from, material)
		}
	}
	stuck := Timing{
		Ready:         t.from,
		SetupStart:    t.from,
		SetupEnd:      t.from,
		Start:         t.from,
		End:           min(shop.Horizon, t.from+stuckFor),
		Mode:          activity.Mode,
		Clock:         nil,
		Unschedulable: true,
	}
	if t.begins == neverOpen || t.setting == neverOpen && activity.Setup > 0 {
		return stuck
	}
	if activity.Setup == 0 {
		t.setting = nil
	}
	for _, x := range activity.Operations {
		t.runFrom = max(t.runFrom, inst.neverDry(&inst.Operations[x], activity.Mode, t.running, timings))
	}
	limit := max(t.from, t.runFrom, activity.TargetEnd, inst.lastException) + 2*shop.Week
	early, fits := t.fit(limit)
	if !fits {
		return stuck
	}
	if !t.fixed && activity.TargetEnd > early.End {
		t.runFrom = max(t.runFrom, t.running.Latest(t.running.Worked(activity.TargetEnd)-activity.Run))
		if activity.Run == 0 {
			t.runFrom = activity.TargetEnd
		}
		if late, fits := t.fit(limit); fits && late.End <= activity.TargetEnd {
			return late
		}
	}
	return early
}

func (inst *Instance) timerFor(activity *Activity) timer {
	m := activity.Mode.Machine
	clock := inst.Clocks[m]
	t := timer{Activity: activity, closed: inst.Machines[m].WhenClosed, machine: clock, setting: clock, running: inst.RunClocks[m], begins: clock, from: activity.MachineFree}
	for i, request := range activity.Requests {
		if request.Unused(activity.Setup) {
			continue
		}
		unit := inst.UnitOf(activity.Slots[i]).Clock
		if request.During != shop.DuringRun {
			t.setting, t.from = t.setting.intersect(unit), max(t.from, activity.SlotsFree[i])
		}
		if request.During != shop.DuringSetup {
			t.running, t.begins, t.runFrom = t.running.intersect(unit), t.begins.intersect(unit), max(t.runFrom, activity.SlotsFree[i])
		}
		t.setter = t.setter || request.During == shop.DuringSetup
	}
	return t
}

// fit moves work that may not pause on from stretch to stretch, until a limit.
func (t timer) fit(limit shop.Time) (Timing, bool) {
	for t.from <= limit && t.runFrom <= limit {
		switch at := t.earliest(); {
		case t.closed != shop.Avoid:
			return at, true
		case at.End-at.Start != t.Run:
			t.runFrom = t.running.nextOpening(at.Start)
		case at.SetupEnd-at.SetupStart != t.Setup:
			t.from = t.setting.nextOpening(at.SetupStart)
		case t.machine.Worked(at.End)-t.machine.Worked(at.SetupStart) != at.End-at.SetupStart:
			t.from = t.machine.nextOpening(at.SetupStart)
		default:
			return at, true
		}
	}
	return Timing{}, false
}

func (t *timer) earliest() Timing {
	at := Timing{Ready: t.from, SetupStart: t.from, SetupEnd: t.setting.Finish(t.from, 0, t.Setup, 0), Mode: t.Mode, Clock: t.running}
	at.Start = max(at.SetupEnd, t.runFrom)
	runsOn := t.closed == shop.RunOn && t.Setup > 0 && at.Start == at.SetupEnd && t.running.firstOpen(at.Start) == at.Start
	if t.Run > 0 && !runsOn {
		at.Start = t.begins.firstOpen(at.Start)
	}
	at.End = t.running.Finish(at.Start, 0, 0, t.Run)
	switch {
	case t.fixed:
	case t.Setup == 0:
		at.SetupStart, at.SetupEnd = at.Start, at.Start
	case t.setter:
		at.SetupStart = t.setting.firstOpen(t.from)
	default:
		worked := t.setting.Worked(at.Start)
		at.SetupStart, at.SetupEnd = t.setting.Latest(worked-t.Setup), t.setting.Earliest(worked)
	}
	return at
}
