package draw

import (
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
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

// Length words time on the clock, such as lateness or a wait: "15 days 4 h".
func Length(s shop.Settings, t shop.Time) i18n.Phrase { return spoken.Elapsed(s, t) }

// Work words an amount of work or of open time: "178 h".
func Work(s shop.Settings, t shop.Time) i18n.Phrase { return spoken.Work(s, t) }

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
	switch s.TimeUnit {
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

// ValueName says what the objective's value measures, and in which unit if the value does not.
func ValueName(s shop.Settings) i18n.Phrase {
	name := [...]i18n.Phrase{
		shop.Makespan:           i18n.Say("Time to finish"),
		shop.Tardiness:          i18n.Say("Weighted lateness"),
		shop.EarlinessTardiness: i18n.Say("Weighted earliness and lateness"),
		shop.LateOrders:         i18n.Say("Weighted late orders"),
		shop.MachineTime:        i18n.Say("Machine time"),
		shop.TotalCost:          i18n.Say("Cost of machines and lateness"),
	}[s.Objective]
	if s.Dated() || !spoken.IsTime(s.Objective) {
		return name
	}
	return i18n.Say("{1}, in {2}", name, UnitName(s.TimeUnit))
}

// ValueChange words two values of the objective, which may be too close to differ in words.
func ValueChange(s shop.Settings, was, is shop.Cost) i18n.Phrase {
	from, to := spoken.Value(s, was), spoken.Value(s, is)
	if from.String() == to.String() {
		return i18n.Say("{1}: {2}.", ValueName(s), to)
	}
	return i18n.Say("{1}: from {2} to {3}.", ValueName(s), from, to)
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
