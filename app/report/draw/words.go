package draw

import (
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// ShortPoint words a point in time for a narrow place: a date has no year.
func ShortPoint(s shop.Settings, t shop.Time) i18n.Value {
	if s.Dated() {
		return i18n.Date{At: s.Date(t), Layout: i18n.Say("Mon 2 Jan 15:04")}
	}
	return s.SayDuration(t)
}

// ShortDue is ShortPoint, but calls midnight the end of the day before, as the planner wrote it.
func ShortDue(s shop.Settings, t shop.Time) i18n.Value {
	if at := s.Date(t); s.Dated() && at.Equal(at.Truncate(24*time.Hour)) {
		return i18n.Date{At: at.AddDate(0, 0, -1), Layout: i18n.Say("Mon 2 Jan")}
	}
	return ShortPoint(s, t)
}

// Length words a length of time. Under real dates it takes the unit that reads best.
func Length(s shop.Settings, t shop.Time) i18n.Phrase {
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
func Percent(share float64) i18n.Phrase { return i18n.Say("{1} %", i18n.Number(math.Round(100*share))) }

// Punctuality says how early or late an order is.
func Punctuality(s shop.Settings, due, lateness shop.Time) i18n.Phrase {
	switch {
	case due == shop.Never:
		return i18n.Say("No due date")
	case lateness > 0:
		return i18n.Say("{1} late", Length(s, lateness))
	case lateness < 0:
		return i18n.Say("On time, {1} early", Length(s, -lateness))
	}
	return i18n.Say("On time")
}

func unitsFromStart(s shop.Settings) i18n.Phrase {
	switch s.Unit {
	case shop.Second:
		return i18n.Say("Seconds from the start")
	case shop.Minute:
		return i18n.Say("Minutes from the start")
	case shop.Day:
		return i18n.Say("Days from the start")
	}
	return i18n.Say("Hours from the start")
}

func plain(v i18n.Value) i18n.Phrase { return i18n.Say("{1}", v) }

// Seconds words a running time, rounded up so that it is never zero.
func Seconds(d time.Duration) i18n.Phrase {
	if d < time.Second {
		return i18n.Say("{1} s", i18n.Number(math.Ceil(d.Seconds()*100)/100))
	}
	return i18n.Say("{1} s", i18n.Number(math.Round(d.Seconds()*10)/10))
}

// ValueName says what the objective's value measures, and in which unit.
func ValueName(s shop.Settings) i18n.Phrase {
	switch s.Objective {
	case shop.LateOrders:
		return i18n.Say("Weighted late orders")
	case shop.Makespan:
		return i18n.Say("Time to finish, in {1}", UnitName(s.Unit))
	case shop.Tardiness:
		return i18n.Say("Weighted lateness, in {1}", UnitName(s.Unit))
	case shop.EarlinessTardiness:
		return i18n.Say("Weighted earliness and lateness, in {1}", UnitName(s.Unit))
	case shop.TotalCost:
		return i18n.Say("Cost of machines and lateness")
	default:
		return i18n.Say("Machine time, in {1}", UnitName(s.Unit))
	}
}

// UnitName is in the plural.
func UnitName(unit shop.Time) i18n.Phrase {
	switch unit {
	case shop.Second:
		return i18n.Say("seconds")
	case shop.Minute:
		return i18n.Say("minutes")
	case shop.Day:
		return i18n.Say("days")
	}
	return i18n.Say("hours")
}
