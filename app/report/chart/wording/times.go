// Package wording puts the times, figures and lots of a plan into short phrases.
// Charts, lists and dialogs all use it, so that they say the same thing in the same way.
package wording

import (
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// ShortTime formats a point in time for a narrow place. A date is given without its year.
func ShortTime(s shop.Settings, t shop.Time) i18n.Value {
	if s.Dated() {
		return i18n.Date{At: s.Date(t), Layout: i18n.Say("Mon 2 Jan 15:04")}
	}
	return s.SayDuration(t)
}

// ShortDue formats a due date for a narrow place. A due date at midnight is given as the day that ends then, as the planner wrote it.
func ShortDue(s shop.Settings, t shop.Time) i18n.Value {
	date := s.Date(t)
	isMidnight := date.Equal(date.Truncate(24 * time.Hour))
	if s.Dated() && isMidnight {
		return i18n.Date{At: date.AddDate(0, 0, -1), Layout: i18n.Say("Mon 2 Jan")}
	}
	return ShortTime(s, t)
}

// Punctuality says how early or late an order is. lateness is negative for an order that is early.
func Punctuality(s shop.Settings, due, lateness shop.Time) i18n.Phrase {
	switch {
	case due == shop.Never:
		return i18n.Say("No due date")
	case lateness > 0:
		return i18n.Say("{1} late", spoken.Elapsed(s, lateness))
	case lateness < 0:
		return i18n.Say("On time, {1} early", spoken.Elapsed(s, -lateness))
	}
	return i18n.Say("On time")
}

// LeadTime says how long a material takes to arrive after it is ordered.
func LeadTime(s shop.Settings, material shop.Material) i18n.Phrase {
	if !material.HasLead {
		return i18n.Say("Not given")
	}
	return spoken.Elapsed(s, material.LeadTime)
}

// Seconds formats a running time. Below a second it rounds up to a hundredth, so that a short run does not show as zero.
func Seconds(d time.Duration) i18n.Phrase {
	if d < time.Second {
		return i18n.Say("{1} s", i18n.Number(math.Ceil(d.Seconds()*100)/100))
	}
	return i18n.Say("{1} s", i18n.Number(math.Round(d.Seconds()*10)/10))
}

// UnitName returns the name of a time unit, in the plural. The unit is a second, a minute, an hour or a day.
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
