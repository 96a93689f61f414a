package capacity

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Scale is the length of time that a column stands for.
type Scale int

// The scales. Zero means that none has been chosen.
const (
	Hours Scale = iota + 1
	Days
	Weeks
	Periods
	Buckets // of a round length, for a plan that has no dates or takes many years
)

// Say returns the name of a scale that the user can choose. The other scales have none.
func (s Scale) Say() i18n.Phrase {
	return map[Scale]i18n.Phrase{Hours: i18n.Say("By hour"), Days: i18n.Say("By day"), Weeks: i18n.Say("By week")}[s]
}

// scalesOf returns the scales that suit a plan, the finest first, and the columns of each. The last column ends with the
// plan, because the time after the last lot should not count as idle. A plan with periods has only the scale Periods. A plan
// without dates, or one that is too long for any scale of the calendar, has only Buckets.
func scalesOf(p *shop.Problem, pl plan.Plan) (scales []Scale, columns map[Scale][]shop.Span) {
	const maxBuckets = 20
	onlyScale := Buckets
	if p.SizesLots() {
		onlyScale = Periods
	} else if p.Settings.Dated() {
		scales, columns = calendarScales(p.Settings, pl.Remaining(p))
		if scales != nil {
			return scales, columns
		}
	}
	spans := plan.Buckets(p, pl, maxBuckets)
	last := &spans[len(spans)-1] // there is always a bucket, even for an empty plan
	// The max keeps the last column from having a negative length, should the plan end before that column begins.
	last.To = max(last.From, pl.Horizon(p))
	return []Scale{onlyScale}, map[Scale][]shop.Span{onlyScale: spans}
}

// calendarScales returns the scales, out of Hours, Days and Weeks, that cut a span into a readable number of columns, and the columns.
// The span must begin at Now. A span that is short enough for Hours does not get Weeks, and one of many years gets no scale.
func calendarScales(s shop.Settings, span shop.Span) (scales []Scale, columns map[Scale][]shop.Span) {
	const maxHours, maxColumns = 72, 400 // rules of thumb for the most columns that are worth scrolling through
	span.To = max(span.To, span.From+1)  // so that even an empty plan has a column
	columns = map[Scale][]shop.Span{}
	add := func(scale Scale, firstStart, length shop.Time) {
		scales = append(scales, scale)
		for from := firstStart; from < span.To; from += length {
			columns[scale] = append(columns[scale], shop.Span{From: from, To: from + length}.Within(span))
		}
	}
	midnight := filter.DayOf(s, s.Now).From
	isShort := span.Length() <= maxHours*shop.Hour
	if isShort {
		startOfHour := s.Now - (s.Now-midnight)%shop.Hour
		add(Hours, startOfHour, shop.Hour)
	}
	if span.Length() <= maxColumns*shop.Day {
		add(Days, midnight, shop.Day)
	}
	if !isShort && span.Length() <= maxColumns*shop.Week {
		add(Weeks, filter.WeekOf(s, s.Now).From, shop.Week)
	}
	return scales, columns
}
