package capacity

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Scale is what a column stands for.
type Scale int

// The scales. Zero is none.
const (
	Hours Scale = iota + 1
	Days
	Weeks
	Periods
	Stretches // of a round length, where there are no dates or the plan takes many years
)

// Say is the name of a scale that can be chosen.
func (s Scale) Say() i18n.Phrase {
	return map[Scale]i18n.Phrase{Hours: i18n.Say("By hour"), Days: i18n.Say("By day"), Weeks: i18n.Say("By week")}[s]
}

// scalesOf ends the last column with the plan. The time after the last lot is not idleness.
func scalesOf(p *shop.Problem, pl plan.Plan) (scales []Scale, columns map[Scale][]shop.Span) {
	const mostHours, mostColumns, mostStretches = 72, 400, 20
	s := p.Settings
	ahead := pl.Remaining(p)
	columns = map[Scale][]shop.Span{}
	ahead.To = max(ahead.To, ahead.From+1)
	offer := func(scale Scale, first, length, most shop.Time) {
		if ahead.Length() > most*length {
			return
		}
		for scales = append(scales, scale); first < ahead.To; first += length {
			columns[scale] = append(columns[scale], shop.Span{From: first, To: first + length}.Within(ahead))
		}
	}
	if s.Dated() && !p.SizesLots() {
		midnight := filter.DayOf(s, s.Now).From
		offer(Hours, s.Now-(s.Now-midnight)%shop.Hour, shop.Hour, mostHours)
		offer(Days, midnight, shop.Day, mostColumns)
		if len(columns[Hours]) == 0 {
			offer(Weeks, filter.WeekOf(s, s.Now).From, shop.Week, mostColumns)
		}
	}
	if scales != nil {
		return scales, columns
	}
	scale, spans := Stretches, plan.Buckets(p, pl, mostStretches)
	if p.SizesLots() {
		scale = Periods
	}
	last := &spans[len(spans)-1]
	last.To = max(last.From, pl.Horizon(p))
	return []Scale{scale}, map[Scale][]shop.Span{scale: spans}
}
