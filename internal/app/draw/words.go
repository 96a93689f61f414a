package draw

import (
	"math"
	"time"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

// ShortPoint words a point in time for a narrow place: a date has no year.
func ShortPoint(s shop.Settings, t shop.Time) say.Value {
	if s.Dated() {
		return say.Date{At: s.Date(t), Layout: say.That("Mon 2 Jan 15:04")}
	}
	return s.SayDuration(t)
}

// ShortDue is ShortPoint, but calls midnight the end of the day before, as the planner wrote it.
func ShortDue(s shop.Settings, t shop.Time) say.Value {
	if at := s.Date(t); s.Dated() && at.Equal(at.Truncate(24*time.Hour)) {
		return say.Date{At: at.AddDate(0, 0, -1), Layout: say.That("Mon 2 Jan")}
	}
	return ShortPoint(s, t)
}

// Length words a length of time. Under real dates it takes the unit that reads best.
func Length(s shop.Settings, t shop.Time) say.Phrase {
	switch {
	case !s.Dated() || t == 0:
		return s.SayDuration(t)
	case t >= shop.Hour:
		s.Unit = shop.Hour
	case t >= shop.Minute:
		s.Unit = shop.Minute
	default:
		s.Unit = shop.Second
	}
	t = max(shop.Second/10, shop.TimeOf(math.Round(t.In(s.Unit)*10)/10, s.Unit))
	return s.SayDuration(t)
}

// Percent words a share from 0 to 1.
func Percent(share float64) say.Phrase { return say.That("{1} %", say.Number(math.Round(100*share))) }

// Punctuality says how early or late an order is.
func Punctuality(s shop.Settings, due, lateness shop.Time) say.Phrase {
	switch {
	case due == shop.Never:
		return say.That("No due date")
	case lateness > 0:
		return say.That("{1} late", Length(s, lateness))
	case lateness < 0:
		return say.That("On time, {1} early", Length(s, -lateness))
	}
	return say.That("On time")
}

func unitsFromStart(s shop.Settings) say.Phrase {
	switch s.Unit {
	case shop.Second:
		return say.That("Seconds from the start")
	case shop.Minute:
		return say.That("Minutes from the start")
	case shop.Day:
		return say.That("Days from the start")
	}
	return say.That("Hours from the start")
}

func plain(v say.Value) say.Phrase { return say.That("{1}", v) }

// Seconds words a running time, rounded up so that it is never zero.
func Seconds(d time.Duration) say.Phrase {
	if d < time.Second {
		return say.That("{1} s", say.Number(math.Ceil(d.Seconds()*100)/100))
	}
	return say.That("{1} s", say.Number(math.Round(d.Seconds()*10)/10))
}

// ValueName says what the objective's value measures, and in which unit.
func ValueName(s shop.Settings) say.Phrase {
	switch s.Objective {
	case shop.LateOrders:
		return say.That("Weighted late orders")
	case shop.Makespan:
		return say.That("Time to finish, in {1}", UnitName(s.Unit))
	case shop.Tardiness:
		return say.That("Weighted lateness, in {1}", UnitName(s.Unit))
	case shop.EarlinessTardiness:
		return say.That("Weighted earliness and lateness, in {1}", UnitName(s.Unit))
	default:
		return say.That("Machine time, in {1}", UnitName(s.Unit))
	}
}

// UnitName is in the plural.
func UnitName(unit shop.Time) say.Phrase {
	switch unit {
	case shop.Second:
		return say.That("seconds")
	case shop.Minute:
		return say.That("minutes")
	case shop.Day:
		return say.That("days")
	}
	return say.That("hours")
}
