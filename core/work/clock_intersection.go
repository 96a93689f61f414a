package work

import (
	"fmt"
	"sync/atomic"

	"prazo/internal/core/shop"
)

// neverOpen is the clock of hours that have no open time in an ordinary week. Only compare with it: it cannot convert times.
var neverOpen = &Clock{}

// A clockCache gives all machines and units with the same hours the same clock.
type clockCache struct {
	known map[string]*Clock // by the printed form of the hours
	all   []*Clock
}

// clockFor returns the clock for some hours, and makes it if those hours are new. It is nil for hours that never close.
func (cache *clockCache) clockFor(h shop.Hours) *Clock {
	if h.AlwaysOpen() {
		return nil
	}
	key := fmt.Sprint(h)
	if cache.known == nil {
		cache.known = map[string]*Clock{}
	}
	if cache.known[key] == nil {
		c := NewClock(h)
		c.number = len(cache.all)
		cache.known[key] = c
		cache.all = append(cache.all, c)
	}
	return cache.known[key]
}

// These limit the memory of the lookup tables, in open stretches. Times beyond a table are still converted, only more slowly.
const (
	maxStretchesInAll    = 1 << 18
	maxStretchesPerClock = 2048 // several years of daily shifts
	minStretchesPerClock = 32
)

// buildTables gives each clock a lookup table, which is longer for a plan of more operations. With intersections, it also
// prepares the clocks for intersect. It returns the end of the last downtime or overtime of any clock.
func (cache *clockCache) buildTables(operations int, intersections bool) (lastException shop.Time) {
	for _, c := range cache.all {
		c.buildTable(min(minStretchesPerClock+operations, maxStretchesPerClock, maxStretchesInAll/len(cache.all)))
		if intersections {
			c.intersections = make([]atomic.Pointer[Clock], len(cache.all))
		}
		if closed := c.hours.Closed; closed != nil {
			lastException = max(lastException, closed[len(closed)-1].To)
		}
	}
	return lastException
}

// intersect is the clock that runs while both do. The other must be a machine's or a unit's own clock.
// Few pairs ever meet, so each intersection is made when it is first asked for, and then kept. Either may be nil, which is
// always open. The result is neverOpen if they share no time in an ordinary week.
func (c *Clock) intersect(other *Clock) *Clock {
	switch {
	case other == nil || other == c || c == neverOpen:
		return c
	case c == nil || other == neverOpen:
		return other
	}
	if known := c.intersections[other.number].Load(); known != nil {
		return known
	}
	var both *Clock
	switch hours, overlap := c.hours.Intersect(other.hours); {
	case !overlap:
		both = neverOpen
	case hours.Equal(c.hours):
		both = c
	case hours.Equal(other.hours):
		both = other
	default:
		both = NewClock(hours)
		both.buildTable(min(len(c.open), maxStretchesPerClock/4)) // shorter, as there may be many intersections
		both.intersections = make([]atomic.Pointer[Clock], len(c.intersections))
	}
	c.intersections[other.number].Store(both)
	return both
}
