package work

import (
	"sort"
	"sync/atomic"

	"prazo/internal/core/shop"
)

// A Clock converts between wall-clock time and working time, which stands still while a machine or unit is closed.
// The nil Clock never closes.
//
// It converts in three stages: the weekly shifts give shift time, taking out the closures gives regular time, and adding
// the overtime gives working time. A lookup table gives the same result at once for the first weeks.
type Clock struct {
	shifts   []stretch         // of one week; none means all week
	perWeek  shop.Time         // their total length
	closures []stretch         // the hours' Closed spans, in shift time
	overtime []overtimeStretch // in wall-clock time; each lies within a closure
	lookupTable

	hours         shop.Hours
	number        int                     // its index among the clocks of the instance's machines and units
	intersections []atomic.Pointer[Clock] // with each of those clocks, by number; filled when first needed
}

// An overtimeStretch is a stretch of overtime, with the working time before it.
type overtimeStretch struct {
	stretch
	worked shop.Time
}

// A stretch is one of a sorted list of spans, with the total length of the spans before it.
type stretch struct {
	shop.Span
	before shop.Time
}

// NewClock makes the clock for some hours, without a lookup table. It is nil for hours that never close.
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
		closure := shop.Span{From: c.shiftTime(s.From), To: c.shiftTime(s.To)}
		c.closures = append(c.closures, stretch{closure, lost})
		lost += closure.Length()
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

// workedBy is Worked for a clock that is not nil. It is a function of its own so that the compiler inlines Worked.
func (c *Clock) workedBy(t shop.Time) shop.Time {
	if uint64(t) < uint64(c.until) { // within the table; the conversion also sends a negative time past it
		return c.lookupTable.workedBy(t)
	}
	worked := c.regularTime(t)
	if overtime := c.lastOvertime(func(overtime *overtimeStretch) bool { return overtime.From <= t }); overtime != nil {
		worked += overtime.before + min(t, overtime.To) - overtime.From
	}
	return worked
}

// regularTime is the working time from zero to t, without overtime.
func (c *Clock) regularTime(t shop.Time) shop.Time {
	t = c.shiftTime(t)
	return t - lengthBefore(c.closures, t)
}

// lastOvertime is the last stretch of overtime for which begun is true, or nil.
// The function begun must be true up to some stretch, and false after it.
func (c *Clock) lastOvertime(begun func(*overtimeStretch) bool) *overtimeStretch {
	if count := sort.Search(len(c.overtime), func(i int) bool { return !begun(&c.overtime[i]) }); count > 0 {
		return &c.overtime[count-1]
	}
	return nil
}

// Earliest is the first moment by which the clock has run for so much working time. Use it for the end of work: it lies before any pause there.
func (c *Clock) Earliest(work shop.Time) shop.Time {
	if c == nil || work <= 0 {
		return work
	}
	return c.Latest(work-1) + 1 // one microsecond after the last microsecond of work begins
}

// Latest is the last moment by which the clock has run for so much working time. Use it for the start of work: it lies after any pause there.
func (c *Clock) Latest(work shop.Time) shop.Time {
	if c == nil {
		return work
	}
	if uint64(work) < uint64(c.worked) { // within the table; the conversion also sends a negative time past it
		return c.latest(work)
	}

	// From working time to regular time.
	if last := c.lastOvertime(func(o *overtimeStretch) bool { return o.worked <= work }); last != nil {
		if work < last.worked+last.Length() {
			return last.From + work - last.worked
		}
		work -= last.before + last.Length()
	}

	// From regular time to shift time, by a binary search for the closures that have passed.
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

	// From shift time to wall-clock time.
	if c.shifts == nil {
		return work
	}
	weeks, inWeek := work/c.perWeek, work%c.perWeek
	i := len(c.shifts) - 1
	for c.shifts[i].before > inWeek {
		i--
	}
	return weeks*shop.Week + c.shifts[i].From + inWeek - c.shifts[i].before
}

// shiftTime is how much of the time from zero to t lies in the weekly shifts.
func (c *Clock) shiftTime(t shop.Time) shop.Time {
	if c.shifts == nil {
		return t
	}
	return t/shop.Week*c.perWeek + lengthBefore(c.shifts, t%shop.Week)
}

// countStartedBefore is how many of the stretches start before t. It is a binary search, written out because it is called so often.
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

// ElapsedPerWorked is the wall-clock time that passes, in the long run, for each unit of working time.
func (c *Clock) ElapsedPerWorked() float64 {
	if c == nil || c.shifts == nil {
		return 1
	}
	return float64(shop.Week) / float64(c.perWeek)
}

// Finish is the earliest end of a setup and a run, where the setup may start at free and the run no earlier than arrival. free
// and arrival are wall-clock times, and setup and run are working times. An arrival of zero sets no limit.
func (c *Clock) Finish(free, arrival, setup, run shop.Time) shop.Time {
	if c == nil {
		return max(free+setup, arrival) + run
	}
	return c.finish(free, arrival, setup, run)
}

// finish is Finish for a clock that is not nil. It is a function of its own so that the compiler inlines Finish.
func (c *Clock) finish(free, arrival, setup, run shop.Time) shop.Time {
	work := c.Worked(free) + setup
	if arrival > free {
		work = max(work, c.Worked(arrival))
	}
	return max(c.Earliest(work+run), free, arrival) // in closed time, work of no length would otherwise end before it may start
}

// firstOpen is the first open moment from t on.
func (c *Clock) firstOpen(t shop.Time) shop.Time { return c.Latest(c.Worked(t)) }

// nextOpening is the start of the first open stretch that starts after t.
func (c *Clock) nextOpening(t shop.Time) shop.Time {
	if open := c.firstOpen(t); open > t {
		return open
	}
	return c.firstOpen(c.nextClosing(t))
}

// Starts are the latest starts of a setup and of the run after it, if the run is to end at end. Neither is after end, even if
// the work takes no time and end lies in closed time.
func (c *Clock) Starts(end, setup, run shop.Time) (setupStart, start shop.Time) {
	work := c.Worked(end) - run
	start = min(end, c.Latest(work))
	return min(start, c.Latest(work-setup)), start
}

// EndBy is the latest time, up to limit, at which a run can end. A run that takes no time can end in closed time too.
func (c *Clock) EndBy(limit, run shop.Time) shop.Time {
	if run == 0 {
		return limit
	}
	return c.Earliest(c.Worked(limit))
}
