package cli

import (
	"strconv"
	"strings"
	"time"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// relativeDates has the words of --dates that count from Now.
var relativeDates = map[string]filter.RelativeSpan{
	"today":     filter.Today,
	"tomorrow":  filter.Tomorrow,
	"this-week": filter.ThisWeek,
	"next-week": filter.NextWeek,
}

// parseDates parses the value of --dates: one of relativeDates, a single day or period, or FIRST..LAST. Such a range runs from
// the start of FIRST to the end of LAST, and each may be anything that parseSpan accepts.
func parseDates(text string, p *shop.Problem) (filter.Dates, error) {
	s := p.Settings
	if relative, ok := relativeDates[strings.ToLower(strings.TrimSpace(text))]; ok && s.Dated() {
		return filter.Dates{Relative: relative}, nil
	}
	firstText, lastText, isRange := strings.Cut(text, "..")
	if !isRange {
		lastText = firstText
	}
	first, firstOK := parseSpan(firstText, p)
	last, lastOK := parseSpan(lastText, p)
	span := shop.Span{From: first.From, To: last.To}
	isSingleMoment := !isRange && span.Length() == 0 // such as 2026-03-02T14:00, which can only be one end of a range
	switch {
	case !firstOK || !lastOK || isSingleMoment:
		return filter.Dates{}, i18n.Say("--dates: “{1}” is no stretch of time; {2}", i18n.Name(text), datesHint(p))
	case span.Length() <= 0:
		return filter.Dates{}, i18n.Say("--dates: “{1}” does not end after it starts; put the earlier one first", i18n.Name(text))
	case span.To <= s.Now:
		return filter.Dates{}, i18n.Say("--dates: “{1}” is over when the plan starts, at {2}; give later dates", i18n.Name(text), s.SayPoint(s.Now))
	default:
		return filter.Between(s, span), nil
	}
}

// parseSpan parses the name of a period, a day, or a moment, which is a span of no length. A moment is a date with a time or,
// in a shop with no dates, a number of time units. It reports false for any other text, and for times beyond shop.Horizon.
func parseSpan(text string, p *shop.Problem) (_ shop.Span, ok bool) {
	text = strings.TrimSpace(text)
	for _, period := range p.Periods {
		if strings.EqualFold(period.Name, text) {
			return period.Span, true
		}
	}
	s := p.Settings
	if !s.Dated() {
		units, err := strconv.ParseFloat(text, 64)
		isInRange := units >= 0 && units <= shop.Horizon.In(s.TimeUnit) // false for NaN too
		if err != nil || !isInRange {
			return shop.Span{}, false
		}
		moment := shop.TimeOf(units, s.TimeUnit)
		return shop.Span{From: moment, To: moment}, true
	}
	// A text can match at most one of the layouts, so their order does not matter.
	lengthByLayout := map[string]shop.Time{time.DateOnly: shop.Day, "2006-01-02 15:04": 0, "2006-01-02T15:04": 0}
	for layout, length := range lengthByLayout {
		if date, err := time.Parse(layout, text); err == nil {
			from := s.At(date)
			return shop.Span{From: from, To: from + length}, -shop.Horizon <= from && from <= shop.Horizon
		}
	}
	return shop.Span{}, false
}

// datesHint tells the user which forms of --dates this problem accepts, with examples from its own dates and periods.
func datesHint(p *shop.Problem) i18n.Phrase {
	s := p.Settings
	hint := i18n.Say("this shop has no dates, so give two times in its time unit, as 0..40")
	if s.Dated() {
		day := func(t shop.Time) i18n.Name { return i18n.Name(s.Date(t).Format(time.DateOnly)) }
		hint = i18n.Say("give today, tomorrow, this-week, next-week, a day as {1}, or days as {1}..{2}", day(s.Now), day(s.Now+4*shop.Day))
	}
	if p.SizesLots() {
		return i18n.Say("{1}, or periods as {2}..{3}", hint, i18n.Name(p.Periods[0].Name), i18n.Name(p.Periods[len(p.Periods)-1].Name))
	}
	return hint
}
