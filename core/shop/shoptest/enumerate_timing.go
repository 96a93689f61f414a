package shoptest

import (
	"slices"

	"prazo/internal/core/shop"
)

// A window bounds the times of a job.
type window struct {
	setup, run shop.Time // the earliest
	pinned     shop.Time // or Never
	latest     shop.Time // waiting any longer changes nothing
}

// time puts a job as early as it can be behind those so far, and reports whether it can be anywhere.
func (e *factoryEnumeration) time(j *job) bool {
	w, possible := e.window(j)
	if w.pinned != shop.Never {
		return possible && w.pinned >= w.setup && e.timeFrom(j, w.pinned, w) == timed
	}
	for from := w.setup; from < w.latest; from += shop.Hour {
		if result := e.timeFrom(j, from, w); result != tooSoon {
			return result == timed
		}
	}
	return false
}

func (e *factoryEnumeration) window(j *job) (w window, possible bool) {
	w.pinned, possible = shop.Never, true
	if last := e.lastOn(j.machine); last != nil {
		w.setup = last.end
	}
	for _, part := range j.parts {
		need := &e.needs[part.need]
		w.setup = max(w.setup, e.p.Lines[need.Line].Release)
		w.run = max(w.run, need.MaterialReady)
		for _, precedence := range need.Precedences {
			w.run = max(w.run, e.arrival(precedence, 1))
			w.latest = max(w.latest, e.placed[precedence.From].end+precedence.Lag)
		}
		if pin, pinned := e.pins[need.OperationID]; pinned && pin.Timed() {
			possible = possible && (w.pinned == shop.Never || w.pinned == pin.Start)
			w.pinned = pin.Start
		} else {
			w.setup = max(w.setup, e.p.Settings.Now)
		}
	}
	if !e.p.Settings.SetupBeforeArrival {
		w.setup = max(w.setup, w.run)
	}
	for _, c := range j.claims {
		w.setup = max(w.setup, e.free(c.spot, claimed(j.claims, c.spot, shop.DuringSetup)))
		w.run = max(w.run, e.free(c.spot, claimed(j.claims, c.spot, shop.DuringRun)))
	}
	w.latest = max(w.latest, w.setup, w.run, w.pinned%shop.Never) + patience
	return w, possible
}

// free is when the jobs so far leave so much of a spot for good.
func (e *factoryEnumeration) free(at spot, count shop.Quantity) (t shop.Time) {
	for _, j := range e.jobs {
		t = max(t, j.end)
	}
	for ; t > 0; t -= shop.Hour {
		taken, hour := count, t-shop.Hour
		for _, j := range e.jobs {
			spans := [...]shop.Span{shop.Throughout: {From: j.setupStart, To: j.end}, shop.DuringSetup: {From: j.setupStart, To: j.setupEnd}, shop.DuringRun: {From: j.start, To: j.end}}
			for _, c := range j.claims {
				if span := spans[c.during]; c.spot == at && span.From <= hour && hour < span.To {
					taken += c.count
				}
			}
		}
		if taken > e.room(at) {
			break
		}
	}
	return t
}

type outcome int

const (
	timed   outcome = iota
	tooSoon         // the setup would pause, or be cut off from its run, on a machine that avoids that
	nowhere
)

// timeFrom begins the setup at a time, and the run as soon as it can be.
func (e *factoryEnumeration) timeFrom(j *job, from shop.Time, w window) outcome {
	machine, avoid := e.machines[j.machine], e.p.Machines[j.machine].WhenClosed == shop.Avoid
	setting, done := e.hours(machine, j.claims, shop.DuringSetup).work(from, j.setup)
	if !done {
		return nowhere
	}
	j.setupStart, j.setupEnd = from, endOf(setting, from)
	if avoid && j.setupEnd != from+j.setup {
		return tooSoon
	}
	latest := max(w.latest, j.setupEnd+patience)
	for j.start = max(j.setupEnd, w.run); j.start < latest; j.start += shop.Hour {
		if j.setup == 0 && w.pinned == shop.Never {
			j.setupStart, j.setupEnd = j.start, j.start
		}
		if avoid && machine.OpenTime(shop.Span{From: j.setupStart, To: j.start}) != j.start-j.setupStart {
			return tooSoon
		}
		if !e.run(j) {
			return nowhere
		}
		if (!avoid || j.end == j.start+j.run) && !slices.ContainsFunc(j.parts, func(p part) bool { return e.runsOut(j, p) }) {
			return timed
		}
	}
	return nowhere
}

// run works out the run from its start.
func (e *factoryEnumeration) run(j *job) (done bool) {
	hours := e.hours(e.machines[j.machine], j.claims, shop.DuringRun)
	from := j.start
	if e.p.Machines[j.machine].WhenClosed == shop.RunOn {
		if j.setup == 0 || j.start > j.setupEnd {
			first, opens := hours.work(j.start, shop.Hour)
			if !opens {
				return false
			}
			from = first[0]
		}
		hours[0] = e.p.HoursWithoutCalendar(j.machine)
	}
	j.running, done = hours.work(from, j.run)
	j.end = endOf(j.running, j.start)
	return done
}

func endOf(hours []shop.Time, start shop.Time) shop.Time {
	if len(hours) == 0 {
		return start
	}
	return hours[len(hours)-1] + shop.Hour
}

// arrival is that of a feed's batch, counted from 1.
func (e *factoryEnumeration) arrival(precedence shop.Precedence, batch shop.Quantity) shop.Time {
	j := e.placed[precedence.From]
	if o := j.parts[0].option; precedence.TransferSize > 0 && batch*precedence.TransferSize < precedence.Good && e.p.PieceByPiece(o) {
		work := e.p.RunTime(o, e.needs[precedence.From].Quantity*batch*precedence.TransferSize/precedence.Good)
		return endOf(j.running[:work/shop.Hour], j.start) + precedence.Lag
	}
	return j.end + precedence.Lag
}

// runsOut goes through a lot's pieces one by one.
func (e *factoryEnumeration) runsOut(j *job, p part) bool {
	need := &e.needs[p.need]
	for _, precedence := range need.Precedences {
		for piece := shop.Quantity(0); precedence.TransferSize > 0 && piece < need.Quantity; piece += shop.Piece {
			before := piece // the pieces that are finished when it is begun
			if !e.p.PieceByPiece(p.option) {
				before = 0
			} else if p.option.Cycle > 0 {
				before -= piece % p.option.Cycle
			}
			begun := j.running[0]
			if before > 0 {
				begun = j.running[e.p.RunTime(p.option, before)/shop.Hour]
			}
			if piece < precedence.Good && begun < e.arrival(precedence, piece/precedence.TransferSize+1) {
				return true
			}
		}
	}
	return false
}
