package filter

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Dates are the span of time that a filter keeps. The span is either relative to Now or fixed. The zero value keeps all time.
type Dates struct {
	Relative RelativeSpan // zero for a fixed span
	from, to time.Time    // of a fixed span; they are calendar dates, so that they stay put when the problem's Start changes
}

// RelativeSpan is a span of time that is relative to the problem's Now.
type RelativeSpan int

// The relative spans.
const (
	Today    RelativeSpan = iota + 1
	Tomorrow              // the next day on which any machine is open
	ThisWeek
	NextWeek
)

// RelativeSpans returns the relative spans that a user can choose. A problem without dates has none.
func RelativeSpans(s shop.Settings) []RelativeSpan {
	if !s.Dated() {
		return nil
	}
	return []RelativeSpan{Today, Tomorrow, ThisWeek, NextWeek}
}

// Between returns the Dates of a fixed span.
func Between(s shop.Settings, span shop.Span) Dates {
	return Dates{from: s.Date(span.From), to: s.Date(span.To)}
}

// allTime is the span of the zero Dates. It reaches back before time zero, where work that is under way may have begun.
var allTime = shop.Span{From: -shop.Never, To: shop.Never}

// In returns the span of the dates in a problem's time. It returns allTime for a fixed span that is empty, and for a relative span
// in a problem without dates.
func (d Dates) In(p *shop.Problem) shop.Span {
	s := p.Settings
	switch {
	case d.Relative == 0 && d.to.After(d.from):
		return shop.Span{From: s.At(d.from), To: s.At(d.to)}
	case d.Relative == 0 || !s.Dated():
		return allTime
	case d.Relative == Today:
		return DayOf(s, s.Now)
	case d.Relative == Tomorrow:
		return nextWorkingDay(p)
	case d.Relative == ThisWeek:
		return WeekOf(s, s.Now)
	}
	return WeekOf(s, s.Now+shop.Week) // NextWeek
}

// DayOf returns the day that a time lies in, from midnight to midnight.
func DayOf(s shop.Settings, t shop.Time) shop.Span {
	midnight := s.At(s.Date(t).Truncate(24 * time.Hour))
	return shop.Span{From: midnight, To: midnight + shop.Day}
}

// WeekOf returns the week that a time lies in, from Monday to Sunday.
func WeekOf(s shop.Settings, t shop.Time) shop.Span {
	daysSinceMonday := (s.Date(t).Weekday() - time.Monday + 7) % 7
	monday := DayOf(s, t).From - shop.Time(daysSinceMonday)*shop.Day
	return shop.Span{From: monday, To: monday + shop.Week}
}

// nextWorkingDay returns the first day after the day of Now on which any machine is open.
// If there is none within a month, it returns the day after Now.
func nextWorkingDay(p *shop.Problem) shop.Span {
	const maxDaysAhead = 31
	hours := p.Hours()
	for days := shop.Time(1); days <= maxDaysAhead; days++ {
		day := DayOf(p.Settings, p.Settings.Now+days*shop.Day)
		if slices.ContainsFunc(hours, func(h shop.Hours) bool { return h.OpenTime(day) > 0 }) {
			return day
		}
	}
	return DayOf(p.Settings, p.Settings.Now+shop.Day)
}

// Say returns the name of a relative span, or the dates of a fixed one.
func (d Dates) Say(p *shop.Problem) i18n.Phrase {
	span := d.In(p)
	switch {
	case span == allTime:
		return i18n.Say("All dates")
	case d.Relative == 0:
		return SaySpan(p.Settings, span)
	case d.Relative == Tomorrow && span.From > p.Settings.Now+shop.Day: // the shop is closed tomorrow, so the span is a later day
		return i18n.Say("Next working day")
	}
	return [...]i18n.Phrase{
		Today:    i18n.Say("Today"),
		Tomorrow: i18n.Say("Tomorrow"),
		ThisWeek: i18n.Say("This week"),
		NextWeek: i18n.Say("Next week"),
	}[d.Relative]
}

// SaySpan formats a span of time. A span of whole days is given by its first and last days, without times.
func SaySpan(s shop.Settings, span shop.Span) i18n.Phrase {
	return saySpan(s, span, i18n.Say("Mon 2 Jan"))
}

// SaySpanBriefly is SaySpan without the days of the week.
func SaySpanBriefly(s shop.Settings, span shop.Span) i18n.Phrase {
	return saySpan(s, span, i18n.Say("2 Jan"))
}

// saySpan formats a span of time, and uses dayLayout if the span consists of whole days.
func saySpan(s shop.Settings, span shop.Span, dayLayout i18n.Phrase) i18n.Phrase {
	wholeDays := s.Dated() && DayOf(s, span.From).From == span.From && span.Length()%shop.Day == 0
	if !wholeDays {
		return i18n.Say("{1} to {2}", s.SayPoint(span.From), s.SayPoint(span.To))
	}
	day := func(t shop.Time) i18n.Date { return i18n.Date{At: s.Date(t), Layout: dayLayout} }
	if span.Length() == shop.Day {
		return i18n.Say("{1}", day(span.From))
	}
	return i18n.Say("{1} to {2}", day(span.From), day(span.To-shop.Day))
}
