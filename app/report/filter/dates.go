package filter

import (
	"slices"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// Dates are a stretch of time: one that moves on with Now, or else a fixed one. The zero value is all time.
type Dates struct {
	Moving   Moving
	from, to time.Time // so that they stay when Start changes
}

// Moving is a stretch that is counted from the plan's Now.
type Moving int

// The stretches.
const (
	Today    Moving = iota + 1
	Tomorrow        // the next day on which any machine is open
	ThisWeek
	NextWeek
)

// Movings are those that make sense for a shop: none without dates.
func Movings(s shop.Settings) []Moving {
	if !s.Dated() {
		return nil
	}
	return []Moving{Today, Tomorrow, ThisWeek, NextWeek}
}

// Between is a fixed stretch.
func Between(s shop.Settings, span shop.Span) Dates {
	return Dates{from: s.Date(span.From), to: s.Date(span.To)}
}

// allTime has room before time zero, where work that was under way may have begun.
var allTime = shop.Span{From: -shop.Never, To: shop.Never}

// In is the stretch in a problem's time.
func (d Dates) In(p *shop.Problem) shop.Span {
	s := p.Settings
	switch {
	case d.Moving == 0 && d.to.After(d.from):
		return shop.Span{From: s.At(d.from), To: s.At(d.to)}
	case d.Moving == 0 || !s.Dated():
		return allTime
	case d.Moving == Today:
		return DayOf(s, s.Now)
	case d.Moving == Tomorrow:
		return nextWorkingDay(p)
	case d.Moving == ThisWeek:
		return WeekOf(s, s.Now)
	}
	return WeekOf(s, s.Now+shop.Week)
}

// DayOf runs from midnight to midnight.
func DayOf(s shop.Settings, t shop.Time) shop.Span {
	midnight := s.At(s.Date(t).Truncate(24 * time.Hour))
	return shop.Span{From: midnight, To: midnight + shop.Day}
}

// WeekOf runs from Monday to Sunday.
func WeekOf(s shop.Settings, t shop.Time) shop.Span {
	monday := DayOf(s, t).From - shop.Time((s.Date(t).Weekday()+6)%7)*shop.Day
	return shop.Span{From: monday, To: monday + shop.Week}
}

func nextWorkingDay(p *shop.Problem) shop.Span {
	const longestBreak = 31
	hours := p.Hours()
	for days := range shop.Time(longestBreak) {
		day := DayOf(p.Settings, p.Settings.Now+(days+1)*shop.Day)
		if slices.ContainsFunc(hours, func(h shop.Hours) bool { return h.OpenTime(day) > 0 }) {
			return day
		}
	}
	return DayOf(p.Settings, p.Settings.Now+shop.Day)
}

// Say is the stretch's name, or its dates if it has none.
func (d Dates) Say(p *shop.Problem) i18n.Phrase {
	span := d.In(p)
	switch {
	case span == allTime:
		return i18n.Say("All dates")
	case d.Moving == 0:
		return SaySpan(p.Settings, span)
	case d.Moving == Tomorrow && span.From > p.Settings.Now+shop.Day:
		return i18n.Say("Next working day")
	}
	return [...]i18n.Phrase{Today: i18n.Say("Today"), Tomorrow: i18n.Say("Tomorrow"), ThisWeek: i18n.Say("This week"), NextWeek: i18n.Say("Next week")}[d.Moving]
}

// SaySpan names whole days by their dates alone.
func SaySpan(s shop.Settings, span shop.Span) i18n.Phrase {
	return saySpan(s, span, i18n.Say("Mon 2 Jan"))
}

// SayBriefly leaves the days of the week out.
func SayBriefly(s shop.Settings, span shop.Span) i18n.Phrase {
	return saySpan(s, span, i18n.Say("2 Jan"))
}

func saySpan(s shop.Settings, span shop.Span, layout i18n.Phrase) i18n.Phrase {
	if !s.Dated() || DayOf(s, span.From).From != span.From || span.Length()%shop.Day != 0 {
		return i18n.Say("{1} to {2}", s.SayPoint(span.From), s.SayPoint(span.To))
	}
	day := func(t shop.Time) i18n.Date { return i18n.Date{At: s.Date(t), Layout: layout} }
	if span.Length() == shop.Day {
		return i18n.Say("{1}", day(span.From))
	}
	return i18n.Say("{1} to {2}", day(span.From), day(span.To-shop.Day))
}
