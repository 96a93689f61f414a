package chart

import (
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A tick is a labelled time on the axis. The axis has fine ticks, such as hours, below coarse ticks, such as days.
type tick struct {
	time           shop.Time
	label          i18n.Value
	labelledLength shop.Time // the length of time that the label names: a day for "Mon 2", and an instant for "15:04"
}

// A tickInterval is the distance between ticks with dates. It is either a fixed length or a number of months.
type tickInterval struct {
	length shop.Time
	months int
	layout i18n.Phrase // of the labels, as in package time
}

const (
	instant    shop.Time = 1 // the shortest time there is
	roughMonth           = 30 * shop.Day
)

// ticks returns the ticks for a span. minGap is the time whose width a usual label needs, and so sets how far apart the fine ticks are.
// In a problem without dates the fine ticks are round numbers of time units, and the only coarse tick names the unit.
func ticks(s shop.Settings, span shop.Span, minGap shop.Time) (fine, coarse []tick) {
	if s.Dated() {
		fineInterval, coarseInterval := tickIntervals(minGap)
		return fineInterval.ticks(s, span), coarseInterval.ticks(s, span)
	}
	step := RoundUnits(minGap, s.TimeUnit)
	for k := math.Ceil(max(0, span.From).In(s.TimeUnit) / step); k*step <= span.To.In(s.TimeUnit); k++ {
		fine = append(fine, tick{time: shop.TimeOf(k*step, s.TimeUnit), label: i18n.Number(k * step), labelledLength: instant})
	}
	return fine, []tick{{time: span.From, label: undatedAxisTitle(s), labelledLength: instant}}
}

// RoundUp returns the smallest round number that is at least v, which must be positive.
// The round numbers are 1, 2 and 5 times a power of ten.
func RoundUp(v float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(v)))
	for _, factor := range []float64{1, 2, 5} {
		if v <= factor*decade {
			return factor * decade
		}
	}
	return 10 * decade
}

// RoundUnits converts a length of time to a number of units, and rounds that up as RoundUp does. The result is never zero.
func RoundUnits(length, unit shop.Time) float64 {
	const fewestUnits = 1e-5
	return RoundUp(max(fewestUnits, length.In(unit)))
}

// tickIntervals chooses the shortest usual interval that suits a gap of minGap between fine ticks, and a coarse interval to
// go with it. minGap is the time that one label takes up on the axis. Each layout is a date format of package time,
// translated for the user's language.
func tickIntervals(minGap shop.Time) (fine, coarse tickInterval) {
	days := tickInterval{length: shop.Day, layout: i18n.Say("Mon 2 Jan 2006")}
	months := tickInterval{months: 1, layout: i18n.Say("January 2006")}
	years := tickInterval{months: 12, layout: i18n.Say("2006")}
	for _, seconds := range []shop.Time{1, 5, 15, 30} {
		if minGap <= seconds*shop.Second {
			return tickInterval{length: seconds * shop.Second, layout: i18n.Say("15:04:05")}, days
		}
	}
	for _, minutes := range []shop.Time{1, 5, 15, 30, 60, 120, 180, 360, 720} {
		if minGap <= minutes*shop.Minute {
			return tickInterval{length: minutes * shop.Minute, layout: i18n.Say("15:04")}, days
		}
	}
	switch {
	case minGap <= shop.Day:
		return tickInterval{length: shop.Day, layout: i18n.Say("Mon 2")}, months
	case minGap <= 5*shop.Day/2: // the number of the day is short enough to need less than the whole gap
		return tickInterval{length: shop.Day, layout: i18n.Say("2")}, months
	case minGap <= shop.Week:
		return tickInterval{length: shop.Week, layout: i18n.Say("2 Jan")}, months
	case minGap < roughMonth:
		return tickInterval{months: 1, layout: i18n.Say("Jan")}, years
	case minGap <= 3*roughMonth:
		return tickInterval{months: 3, layout: i18n.Say("Jan")}, years
	}
	// The gap is more than a quarter, so the fine ticks are a round number of years apart.
	years.months *= int(RoundUp(max(1, minGap.In(12*roughMonth))))
	return years, tickInterval{months: 10 * years.months} // with no labels
}

// labelledLength is the length of time that each label names: the whole interval for a date, and an instant for a time of day.
func (interval tickInterval) labelledLength() shop.Time {
	if length := interval.length + shop.Time(interval.months)*roughMonth; length >= shop.Day {
		return length
	}
	return instant
}

// ticks returns the ticks in a span, beginning with the last one at or before its start.
func (interval tickInterval) ticks(s shop.Settings, span shop.Span) (found []tick) {
	date := s.Date(span.From)
	step := time.Duration(interval.length) * time.Microsecond // a shop.Time counts microseconds; zero for an interval of months
	if interval.months == 0 {
		date = date.Truncate(step) // this suits weeks too, since Go's zero time is a Monday at midnight
	} else {
		month := date.Year()*12 + int(date.Month()) - 1 // counted from January of the year 0
		month -= month % interval.months
		date = time.Date(0, time.Month(month+1), 1, 0, 0, 0, 0, time.UTC) // time.Date carries the surplus months over into years
	}
	for s.At(date) <= span.To {
		found = append(found, tick{time: s.At(date), label: i18n.Date{At: date, Layout: interval.layout}, labelledLength: interval.labelledLength()})
		date = date.AddDate(0, interval.months, 0).Add(step)
	}
	return found
}

// undatedAxisTitle says what the numbers on the axis count, in a problem without dates. The only other time unit is the hour.
func undatedAxisTitle(s shop.Settings) i18n.Phrase {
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
