// Package spoken formats lengths of time as people say them, such as "3 h 20 min". A problem without dates keeps its
// plain numbers, because its time unit may stand for anything. Output for programs uses Settings.SayDuration instead.
package spoken

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Elapsed formats a length of wall-clock time, such as lateness or a wait: "15 days 4 h", "3 h 20 min", "45 min". From 100 days
// on it leaves out the hours.
func Elapsed(settings shop.Settings, t shop.Time) i18n.Phrase {
	if !settings.Dated() || roundTo(t, shop.Minute) < shop.Day {
		return WorkingTime(settings, t)
	}
	t = roundTo(t, shop.Hour)
	if t >= 100*shop.Day {
		t = roundTo(t, shop.Day)
	}
	days := i18n.Say("{1} {1|day|days}", i18n.Count(t/shop.Day))
	return withRemainder(days, t%shop.Day, shop.Hour)
}

// WorkingTime formats an amount of work or of open time: "178 h", "3 h 20 min". The longer it is, the more coarsely it is
// rounded. It never uses days, which would be read as working days.
func WorkingTime(settings shop.Settings, t shop.Time) i18n.Phrase {
	switch {
	case !settings.Dated():
		return settings.SayDuration(t)
	case t == 0:
		return inUnit(0, shop.Hour)
	case t < 10*shop.Second:
		return inUnit(max(shop.Second/10, roundTo(t, shop.Second/10)), shop.Second)
	case roundTo(t, shop.Second) < 10*shop.Minute:
		return inTwoUnits(t, shop.Minute, shop.Second)
	case roundTo(t, shop.Minute) < 100*shop.Hour:
		return inTwoUnits(t, shop.Hour, shop.Minute)
	}
	return inUnit(roundTo(t, shop.Hour), shop.Hour)
}

// Day formats the day of a point in time, without its year.
func Day(settings shop.Settings, t shop.Time) i18n.Value {
	if settings.Dated() {
		return i18n.Date{At: settings.Date(t), Layout: i18n.Say("Mon 2 Jan")}
	}
	return settings.SayPoint(t)
}

// Value formats a value of the objective: a length of time, a number of orders, or money.
func Value(settings shop.Settings, c shop.Cost) i18n.Value {
	// The cap keeps an infinite or huge value from overflowing a shop.Time.
	length := shop.TimeOf(min(float64(c), shop.Never.In(settings.TimeUnit)), settings.TimeUnit)
	switch {
	case !IsTime(settings.Objective):
		return roundAmount(c)
	case !settings.Dated():
		return i18n.Number(c)
	case settings.Objective == shop.MachineTime:
		return WorkingTime(settings, length)
	}
	return Elapsed(settings, length)
}

// IsTime reports whether an objective's value is a length of time.
func IsTime(o shop.Objective) bool { return o != shop.LateOrders && o != shop.TotalCost }

// roundAmount rounds a cost to two decimals, or to a whole number from 1,000 on.
func roundAmount(c shop.Cost) i18n.Number {
	if c >= 1000 {
		return i18n.Number(math.Round(float64(c)))
	}
	return i18n.Number(math.Round(float64(c)*100) / 100)
}

// inTwoUnits formats t in a large and a small unit, and leaves out a part that is zero.
func inTwoUnits(t, large, small shop.Time) i18n.Phrase {
	t = roundTo(t, small)
	if t < large {
		return inUnit(t, small)
	}
	return withRemainder(inUnit(t-t%large, large), t%large, small)
}

// withRemainder appends the rest, in the given unit, to a phrase, unless the rest is zero.
func withRemainder(whole i18n.Phrase, remainder, unit shop.Time) i18n.Phrase {
	if remainder == 0 {
		return whole
	}
	return i18n.Say("{1} {2}", whole, inUnit(remainder, unit))
}

// inUnit formats t as a number of one unit, such as "45 min".
func inUnit(t, unit shop.Time) i18n.Phrase { return shop.Settings{TimeUnit: unit}.SayDuration(t) }

// roundTo rounds t to the nearest multiple of unit.
func roundTo(t, unit shop.Time) shop.Time { return (t + unit/2) / unit * unit }
