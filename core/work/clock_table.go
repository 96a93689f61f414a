package work

import (
	"math/bits"
	"sort"

	"prazo/internal/core/shop"
)

// A lookupTable has a clock's first open stretches, indexed so that a conversion takes no search and no division.
type lookupTable struct {
	open           []stretch // in wall-clock time, and then a sentinel
	until, worked  shop.Time // the wall-clock time and the working time that the table covers
	byTime, byWork bucketIndex
}

// A bucketIndex cuts times into buckets of equal length, and gives for each the first stretch that may hold its times.
type bucketIndex struct {
	first []uint16
	shift uint8 // a time's bucket is time >> shift
}

// buildTable fills the lookup table with at most so many open stretches. It stops early at a stretch that never closes. The
// number must fit in the uint16 of a bucketIndex.
func (c *Clock) buildTable(stretches int) {
	var t lookupTable
	for len(t.open) < stretches {
		from := c.Latest(t.worked)
		to := c.nextClosing(from)
		if to >= shop.Horizon {
			break
		}
		t.open = append(t.open, stretch{shop.Span{From: from, To: to}, t.worked})
		t.until, t.worked = to, t.worked+to-from
	}
	// A last stretch that never begins is the sentinel at which searches of the table stop.
	t.open = append(t.open, stretch{shop.Span{From: shop.Never, To: shop.Never}, t.worked})
	t.byTime = t.index(t.until, func(s stretch) shop.Time { return s.To })
	t.byWork = t.index(t.worked, func(s stretch) shop.Time { return s.before + s.Length() })
	c.lookupTable = t
}

// index makes a bucketIndex for the times up to a limit. The function end tells where a stretch ends, in the same
// kind of time: wall-clock or working. A bucket's length is a power of two, so that a shift finds a time's bucket.
func (t *lookupTable) index(limit shop.Time, end func(stretch) shop.Time) bucketIndex {
	const bucketsPerStretch = 8 // at most; enough that a look-up seldom has to step past a stretch
	x := bucketIndex{shift: uint8(bits.Len64(uint64(limit) / uint64(bucketsPerStretch*len(t.open))))}
	for from, i := shop.Time(0), 0; from < limit; from += 1 << x.shift {
		for end(t.open[i]) <= from {
			i++
		}
		x.first = append(x.first, uint16(i))
	}
	return x
}

// workedBy is Clock.Worked for a time that the table covers. Masking the shift spares the compiler's check of its range.
func (t *lookupTable) workedBy(at shop.Time) shop.Time {
	i := t.byTime.first[at>>(t.byTime.shift&63)]
	for t.open[i].To <= at {
		i++
	}
	return t.open[i].before + max(0, at-t.open[i].From)
}

// latest is Clock.Latest for a working time that the table covers. The sentinel ends the loop, and masking the shift spares the
// compiler's check of its range.
func (t *lookupTable) latest(work shop.Time) shop.Time {
	i := t.byWork.first[work>>(t.byWork.shift&63)]
	for t.open[i+1].before <= work {
		i++
	}
	return t.open[i].From + work - t.open[i].before
}

// nextClosing is when the stretch that is open at t ends, or shop.Never. The clock must be open at t. The result may be a moment
// at which another open stretch begins at once, such as overtime after a shift.
func (c *Clock) nextClosing(t shop.Time) shop.Time {
	if overtime := c.lastOvertime(func(overtime *overtimeStretch) bool { return overtime.From <= t }); overtime != nil && t < overtime.To {
		return overtime.To
	}
	// Outside overtime, the stretch ends with the weekly shift, or earlier where a Closed span begins.
	end := shop.Never
	for _, s := range c.shifts {
		if s.To > t%shop.Week {
			end = t - t%shop.Week + s.To
			break
		}
	}
	closed := c.hours.Closed
	if i := sort.Search(len(closed), func(i int) bool { return closed[i].From > t }); i < len(closed) {
		end = min(end, closed[i].From)
	}
	return end
}
