package work

import (
	"fmt"
	"sync/atomic"

	"prazo/internal/core/shop"
)

// neverOpen is the clock of what is not open in an ordinary week. It cannot be read.
var neverOpen = &Clock{}

// A clockCache gives those who keep the same hours one clock.
type clockCache struct {
	known map[string]*Clock
	all   []*Clock
}

func (m *clockCache) clockFor(h shop.Hours) *Clock {
	if h.AlwaysOpen() {
		return nil
	}
	key := fmt.Sprint(h)
	if m.known == nil {
		m.known = map[string]*Clock{}
	}
	if m.known[key] == nil {
		c := NewClock(h)
		c.number, m.known[key], m.all = len(m.all), c, append(m.all, c)
	}
	return m.known[key]
}

// Clocks may have so many stretches in their tables together, and so many each.
const allTabulated, mostTabulated = 1 << 18, 2048

// buildTables gives each clock a table that is long enough for so many tasks. It returns the end of the last exception to their weeks.
func (m *clockCache) buildTables(ops int, joinable bool) (last shop.Time) {
	for _, c := range m.all {
		c.buildTable(min(32+ops, mostTabulated, allTabulated/len(m.all)))
		if joinable {
			c.intersections = make([]atomic.Pointer[Clock], len(m.all))
		}
		if closed := c.hours.Closed; closed != nil {
			last = max(last, closed[len(closed)-1].To)
		}
	}
	return last
}

// intersect is the clock that runs while both do. The other is a machine's or a place's. Few pairs ever meet, so each is made when first asked for.
func (c *Clock) intersect(other *Clock) *Clock {
	switch {
	case other == nil || other == c || c == neverOpen:
		return c
	case c == nil || other == neverOpen:
		return other
	}
	if joint := c.intersections[other.number].Load(); joint != nil {
		return joint
	}
	joint := neverOpen
	switch hours, meet := c.hours.Intersect(other.hours); {
	case meet && hours.Equal(c.hours):
		joint = c
	case meet && hours.Equal(other.hours):
		joint = other
	case meet:
		joint = NewClock(hours)
		joint.buildTable(min(len(c.open), mostTabulated/4))
		joint.intersections = make([]atomic.Pointer[Clock], len(c.intersections))
	}
	c.intersections[other.number].Store(joint)
	return joint
}
