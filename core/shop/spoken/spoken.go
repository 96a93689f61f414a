// Package spoken words lengths of time as people say them. A shop without dates keeps its plain numbers,
// as its units may stand for anything. What programs read takes Settings.SayDuration instead.
package spoken

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Elapsed words time on the clock, such as lateness or a wait: "15 days 4 h", "3 h 20 min", "45 min".
func Elapsed(s shop.Settings, t shop.Time) i18n.Phrase {
	if !s.Dated() || nearest(t, shop.Minute) < shop.Day {
		return Work(s, t)
	}
	t = nearest(t, shop.Hour)
	if t >= 100*shop.Day {
		t = nearest(t, shop.Day)
	}
	return pair(i18n.Say("{1} {1|day|days}", i18n.Count(t/shop.Day)), t%shop.Day, shop.Hour)
}

// Work words an amount of work or of open time: "178 h", "3 h 20 min". It has no days, which would be read as working days.
func Work(s shop.Settings, t shop.Time) i18n.Phrase {
	switch {
	case !s.Dated():
		return s.SayDuration(t)
	case t == 0:
		return in(0, shop.Hour)
	case t < 10*shop.Second:
		return in(max(shop.Second/10, nearest(t, shop.Second/10)), shop.Second)
	case nearest(t, shop.Second) < 10*shop.Minute:
		return both(t, shop.Minute, shop.Second)
	case nearest(t, shop.Minute) < 100*shop.Hour:
		return both(t, shop.Hour, shop.Minute)
	}
	return in(nearest(t, shop.Hour), shop.Hour)
}

// Day words the day of a point in time, without its year.
func Day(s shop.Settings, t shop.Time) i18n.Value {
	if s.Dated() {
		return i18n.Date{At: s.Date(t), Layout: i18n.Say("Mon 2 Jan")}
	}
	return s.SayPoint(t)
}

// Value words a value of the objective: a length of time, a number of orders, or money.
func Value(s shop.Settings, c shop.Cost) i18n.Value {
	length := shop.TimeOf(min(float64(c), shop.Never.In(s.TimeUnit)), s.TimeUnit)
	switch {
	case !IsTime(s.Objective):
		return amount(c)
	case !s.Dated():
		return i18n.Number(c)
	case s.Objective == shop.MachineTime:
		return Work(s, length)
	}
	return Elapsed(s, length)
}

// IsTime reports whether an objective's value is a length of time.
func IsTime(o shop.Objective) bool { return o != shop.LateOrders && o != shop.TotalCost }

// amount does without the cents of a large sum.
func amount(c shop.Cost) i18n.Number {
	if c >= 1000 {
		return i18n.Number(math.Round(float64(c)))
	}
	return i18n.Number(math.Round(float64(c)*100) / 100)
}

// both words t in a large and a small unit, and leaves out the one that is zero.
func both(t, large, small shop.Time) i18n.Phrase {
	t = nearest(t, small)
	if t < large {
		return in(t, small)
	}
	return pair(in(t-t%large, large), t%large, small)
}

func pair(whole i18n.Phrase, rest, unit shop.Time) i18n.Phrase {
	if rest == 0 {
		return whole
	}
	return i18n.Say("{1} {2}", whole, in(rest, unit))
}

func in(t, unit shop.Time) i18n.Phrase { return shop.Settings{TimeUnit: unit}.SayDuration(t) }

func nearest(t, unit shop.Time) shop.Time { return (t + unit/2) / unit * unit }
