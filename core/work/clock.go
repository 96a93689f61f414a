package work

import (
	"sort"
	"sync/atomic"

	"prazo/internal/core/shop"
)

// A Clock converts between the time of day and a machine's working time, which stands
// still while the machine is closed. The nil Clock is that of a machine that never closes.
type Clock struct {
	shifts   []stretch // of one week; none means all week
	perWeek  shop.Time
	closures []stretch         // downtime, in shift time
	overtime []overtimeStretch // overtime, each within a stop
	lookupTable

	hours         shop.Hours
	number        int                     // among the floor's own clocks
	intersections []atomic.Pointer[Clock] // with each of those
}

// An overtimeStretch is a stretch of overtime, and the working time before it.
type overtimeStretch struct {
	stretch
	worked shop.Time
}

// A stretch is a span, and the total length of the spans before it.
type stretch struct {
	shop.Span
	before shop.Time
}

// NewClock is nil for hours that never close.
func NewClock(h shop.Hours) *Clock {
	if h.AlwaysOpen() {
		return nil
	}
	c := &Clock{hours: h}
	for _, s := range h.Week {
		c.shifts = append(c.shifts, stretch{s, c.perWeek})
		c.perWeek += s.Length()
	}
	var lost shop.Time
	for _, s := range h.Closed {
		stop := shop.Span{From: c.shiftTime(s.From), To: c.shiftTime(s.To)}
		c.closures = append(c.closures, stretch{stop, lost})
		lost += stop.Length()
	}
	var gained shop.Time
	for _, s := range h.Overtime {
		c.overtime = append(c.overtime, overtimeStretch{stretch{s, gained}, c.regularTime(s.From) + gained})
		gained += s.Length()
	}
	return c
}

// Worked is the working time from zero to t.
func (c *Clock) Worked(t shop.Time) shop.Time {
	if c == nil {
		return t
	}
	return c.workedBy(t)
}

func (c *Clock) workedBy(t shop.Time) shop.Time {
	if uint64(t) < uint64(c.until) {
		return c.lookupTable.workedBy(t)
	}
	worked := c.regularTime(t)
	if e := c.lastOvertime(func(e *overtimeStretch) bool { return e.From <= t }); e != nil {
		worked += e.before + min(t, e.To) - e.From
	}
	return worked
}

// regularTime is the working time without overtime.
func (c *Clock) regularTime(t shop.Time) shop.Time {
	t = c.shiftTime(t)
	return t - lengthBefore(c.closures, t)
}

// lastOvertime is the last that has begun, or nil.
func (c *Clock) lastOvertime(begun func(*overtimeStretch) bool) *overtimeStretch {
	if count := sort.Search(len(c.overtime), func(i int) bool { return !begun(&c.overtime[i]) }); count > 0 {
		return &c.overtime[count-1]
	}
	return nil
}

// Earliest is the first moment by which the machine has worked for work: where a run ends.
func (c *Clock) Earliest(work shop.Time) shop.Time {
	if c == nil || work <= 0 {
		return work
	}
	return c.Latest(work-1) + 1
}

// Latest is the last moment by which the machine has worked for work: where a run starts.
func (c *Clock) Latest(work shop.Time) shop.Time {
	if c == nil {
		return work
	}
	if uint64(work) < uint64(c.worked) {
		return c.latest(work)
	}
	if e := c.lastOvertime(func(e *overtimeStretch) bool { return e.worked <= work }); e != nil {
		if work < e.worked+e.Length() {
			return e.From + work - e.worked
		}
		work -= e.before + e.Length()
	}
	passed := 0
	for n := len(c.closures); passed < n; {
		if mid := (passed + n) / 2; c.closures[mid].From-c.closures[mid].before <= work {
			passed = mid + 1
		} else {
			n = mid
		}
	}
	if passed > 0 {
		work += c.closures[passed-1].before + c.closures[passed-1].Length()
	}
	if c.shifts == nil {
		return work
	}
	weeks, rest := work/c.perWeek, work%c.perWeek
	i := len(c.shifts) - 1
	for c.shifts[i].before > rest {
		i--
	}
	return weeks*shop.Week + c.shifts[i].From + rest - c.shifts[i].before
}

func (c *Clock) shiftTime(t shop.Time) shop.Time {
	if c.shifts == nil {
		return t
	}
	return t/shop.Week*c.perWeek + lengthBefore(c.shifts, t%shop.Week)
}

// countStartedBefore is how many of the stretches start before t.
func countStartedBefore(stretches []stretch, t shop.Time) (count int) {
	for n := len(stretches); count < n; {
		if mid := (count + n) / 2; stretches[mid].From < t {
			count = mid + 1
		} else {
			n = mid
		}
	}
	return count
}

// lengthBefore is how much of the stretches lies before t.
func lengthBefore(stretches []stretch, t shop.Time) shop.Time {
	count := countStartedBefore(stretches, t)
	if count == 0 {
		return 0
	}
	s := &stretches[count-1]
	return s.before + min(t, s.To) - s.From
}

// ElapsedPerWorked is the time that passes, in the long run, for each unit of working time.
func (c *Clock) ElapsedPerWorked() float64 {
	if c == nil || c.shifts == nil {
		return 1
	}
	return float64(shop.Week) / float64(c.perWeek)
}

// Finish is the earliest end of a setup that may start at free, and a run that must wait for arrival.
func (c *Clock) Finish(free, arrival, setup, run shop.Time) shop.Time {
	if c == nil {
		return max(free+setup, arrival) + run
	}
	return c.finish(free, arrival, setup, run)
}

func (c *Clock) finish(free, arrival, setup, run shop.Time) shop.Time {
	work := c.Worked(free) + setup
	if arrival > free {
		work = max(work, c.Worked(arrival))
	}
	return max(c.Earliest(work+run), free, arrival)
}

// firstOpen is the first open moment from t on.
func (c *Clock) firstOpen(t shop.Time) shop.Time { return c.Latest(c.Worked(t)) }

// nextOpening is where the first stretch that starts after t does.
func (c *Clock) nextOpening(t shop.Time) shop.Time {
	if open := c.firstOpen(t); open > t {
		return open
	}
	return c.firstOpen(c.nextClosing(t))
}

// Starts is the latest start of a setup and of a run that end at end.
func (c *Clock) Starts(end, setup, run shop.Time) (setupStart, start shop.Time) {
	work := c.Worked(end) - run
	start = min(end, c.Latest(work))
	return min(start, c.Latest(work-setup)), start
}

// EndBy is the latest time, up to limit, at which a run can end.
func (c *Clock) EndBy(limit, run shop.Time) shop.Time {
	if run == 0 {
		return limit
	}
	return c.Earliest(c.Worked(limit))
}
