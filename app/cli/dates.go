package cli

import (
	"strconv"
	"strings"
	"time"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

var relativeDates = map[string]filter.RelativeSpan{"today": filter.Today, "tomorrow": filter.Tomorrow, "this-week": filter.ThisWeek, "next-week": filter.NextWeek}

// parseDates reads a word that counts from Now, or FIRST..LAST, or one of those two alone. The stretch has all of both.
func parseDates(text string, p *shop.Problem) (filter.Dates, error) {
	s := p.Settings
	if moving, ok := relativeDates[strings.ToLower(strings.TrimSpace(text))]; ok && s.Dated() {
		return filter.Dates{Relative: moving}, nil
	}
	first, last, isRange := strings.Cut(text, "..")
	if !isRange {
		last = first
	}
	from, firstKnown := parseSpan(first, p)
	to, lastKnown := parseSpan(last, p)
	switch span := (shop.Span{From: from.From, To: to.To}); {
	case !firstKnown || !lastKnown || !isRange && span.Length() == 0:
		return filter.Dates{}, i18n.Say("--dates: “{1}” is no stretch of time; {2}", i18n.Name(text), datesHint(p))
	case span.Length() <= 0:
		return filter.Dates{}, i18n.Say("--dates: “{1}” does not end after it starts; put the earlier one first", i18n.Name(text))
	case span.To <= s.Now:
		return filter.Dates{}, i18n.Say("--dates: “{1}” is over when the plan starts, at {2}; give later dates", i18n.Name(text), s.SayPoint(s.Now))
	default:
		return filter.Between(s, span), nil
	}
}

// parseSpan is a period, a day, or a moment: a date with its time, or in a shop with no dates a number of time units.
func parseSpan(text string, p *shop.Problem) (_ shop.Span, known bool) {
	text, s := strings.TrimSpace(text), p.Settings
	for _, period := range p.Periods {
		if strings.EqualFold(period.Name, text) {
			return period.Span, true
		}
	}
	if !s.Dated() {
		n, err := strconv.ParseFloat(text, 64)
		if err != nil || !(n >= 0 && n <= shop.Horizon.In(s.TimeUnit)) {
			return shop.Span{}, false
		}
		return shop.Span{From: shop.TimeOf(n, s.TimeUnit), To: shop.TimeOf(n, s.TimeUnit)}, true
	}
	for layout, length := range map[string]shop.Time{time.DateOnly: shop.Day, "2006-01-02 15:04": 0, "2006-01-02T15:04": 0} {
		if date, err := time.Parse(layout, text); err == nil {
			at := s.At(date)
			return shop.Span{From: at, To: at + length}, -shop.Horizon <= at && at <= shop.Horizon
		}
	}
	return shop.Span{}, false
}

func datesHint(p *shop.Problem) i18n.Phrase {
	s := p.Settings
	advice := i18n.Say("this shop has no dates, so give two times in its time unit, as 0..40")
	if s.Dated() {
		day := func(t shop.Time) i18n.Name { return i18n.Name(s.Date(t).Format(time.DateOnly)) }
		advice = i18n.Say("give today, tomorrow, this-week, next-week, a day as {1}, or days as {1}..{2}", day(s.Now), day(s.Now+4*shop.Day))
	}
	if p.SizesLots() {
		return i18n.Say("{1}, or periods as {2}..{3}", advice, i18n.Name(p.Periods[0].Name), i18n.Name(p.Periods[len(p.Periods)-1].Name))
	}
	return advice
}
