package work

import "prazo/internal/core/shop"

// A Timing is when a task is done on a Detailed floor. The tasks of a load have the same, but for their ways.
type Timing struct {
	Ready                            shop.Time // when its setup could start; a fixed task misses its start if that is later
	SetupStart, SetupEnd, Start, End shop.Time
	Way                              *Way
	Clock                            *Clock // of its run
	Stuck                            bool   // what it needs is never open together for long enough, and its times mean nothing
}

// A Turn is all that a task's timing depends on, beside its inputs'.
type Turn struct {
	Tasks      []int32 // the task, and any others of its load
	Way        *Way
	Setup, Run shop.Time
	Free       shop.Time   // when the machine is
	Claims     []Claim     // the way's, and those for the tools of the rest of its load
	Lanes      []Lane      // by claim
	LanesFree  []shop.Time // by claim
	Until      shop.Time   // it is held back to end as near to this as it can without passing it
}

// Idle reports whether a claim holds nothing, as there is no setup for it to serve.
func (c Claim) Idle(setup shop.Time) bool { return c.During == shop.DuringSetup && setup == 0 }

// Frees is when a claim that is not idle lets its lane go.
func (t *Timing) Frees(c Claim) shop.Time {
	if c.During == shop.DuringSetup {
		return t.SetupEnd
	}
	return t.End
}

// Takes is when a claim takes its lane.
func (t *Timing) Takes(c Claim) shop.Time {
	if c.During == shop.DuringRun {
		return t.Start
	}
	return t.SetupStart
}

// A timer places a setup and a run in open time.
type timer struct {
	*Turn
	closed                   shop.WhenClosed
	machine                  *Clock
	setting, running, begins *Clock // that of the setup, that of the run, and that in whose open time the run may begin
	from, runFrom            shop.Time
	fixed                    bool
	setter                   bool // someone comes only for the setup, so it cannot be put off for nothing
}

// stuckFor is how long a task that is stuck is said to take.
const stuckFor = 4 * shop.Week

// Time works out the earliest timing of a turn, given those of the tasks before it.
func (f *Floor) Time(turn *Turn, timings []Timing) Timing {
	t := f.timerFor(turn)
	for _, x := range turn.Tasks {
		task, material := &f.Tasks[x], f.material(&f.Tasks[x], timings)
		t.from, t.fixed = max(t.from, task.Release), t.fixed || task.Fixed
		if t.runFrom = max(t.runFrom, material); !f.Settings.SetupBeforeArrival && !task.Underway {
			t.from = max(t.from, material)
		}
	}
	stuck := Timing{t.from, t.from, t.from, t.from, min(shop.Horizon, t.from+stuckFor), turn.Way, nil, true}
	if t.begins == never || t.setting == never && turn.Setup > 0 {
		return stuck
	}
	if turn.Setup == 0 {
		t.setting = nil
	}
	for _, x := range turn.Tasks {
		t.runFrom = max(t.runFrom, f.neverDry(&f.Tasks[x], turn.Way, t.running, timings))
	}
	limit := max(t.from, t.runFrom, turn.Until, f.lastException) + 2*shop.Week
	early, fits := t.fit(limit)
	if !fits {
		return stuck
	}
	if !t.fixed && turn.Until > early.End {
		t.runFrom = max(t.runFrom, t.running.Latest(t.running.Worked(turn.Until)-turn.Run))
		if turn.Run == 0 {
			t.runFrom = turn.Until
		}
		if late, fits := t.fit(limit); fits && late.End <= turn.Until {
			return late
		}
	}
	return early
}

func (f *Floor) timerFor(turn *Turn) timer {
	m := turn.Way.Machine
	clock := f.Clocks[m]
	t := timer{Turn: turn, closed: f.Machines[m].WhenClosed, machine: clock, setting: clock, running: f.RunClocks[m], begins: clock, from: turn.Free}
	for i, claim := range turn.Claims {
		if claim.Idle(turn.Setup) {
			continue
		}
		place := f.PlaceOf(turn.Lanes[i]).Clock
		if claim.During != shop.DuringRun {
			t.setting, t.from = t.setting.and(place), max(t.from, turn.LanesFree[i])
		}
		if claim.During != shop.DuringSetup {
			t.running, t.begins, t.runFrom = t.running.and(place), t.begins.and(place), max(t.runFrom, turn.LanesFree[i])
		}
		t.setter = t.setter || claim.During == shop.DuringSetup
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
			t.runFrom = t.running.reopens(at.Start)
		case at.SetupEnd-at.SetupStart != t.Setup:
			t.from = t.setting.reopens(at.SetupStart)
		case t.machine.Worked(at.End)-t.machine.Worked(at.SetupStart) != at.End-at.SetupStart:
			t.from = t.machine.reopens(at.SetupStart)
		default:
			return at, true
		}
	}
	return Timing{}, false
}

func (t *timer) earliest() Timing {
	at := Timing{Ready: t.from, SetupStart: t.from, SetupEnd: t.setting.Finish(t.from, 0, t.Setup, 0), Way: t.Way, Clock: t.running}
	at.Start = max(at.SetupEnd, t.runFrom)
	runsOn := t.closed == shop.RunOn && t.Setup > 0 && at.Start == at.SetupEnd && t.running.opens(at.Start) == at.Start
	if t.Run > 0 && !runsOn {
		at.Start = t.begins.opens(at.Start)
	}
	switch at.End = t.running.Finish(at.Start, 0, 0, t.Run); {
	case t.fixed:
	case t.Setup == 0:
		at.SetupStart, at.SetupEnd = at.Start, at.Start
	case t.setter:
		at.SetupStart = t.setting.opens(t.from)
	default:
		worked := t.setting.Worked(at.Start)
		at.SetupStart, at.SetupEnd = t.setting.Latest(worked-t.Setup), t.setting.Earliest(worked)
	}
	return at
}
