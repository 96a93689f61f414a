package plan

import (
	"sort"

	"prazo/internal/core/shop"
)

// A Load is how a machine spends its open time.
type Load struct {
	Open, Run, Setup shop.Time
}

// Idle is the open time with no work.
func (l Load) Idle() shop.Time { return l.Open - l.Run - l.Setup }

// Utilisation is the share of the open time, from 0 to 1, that goes to runs and setups.
func (l Load) Utilisation() float64 {
	if l.Open == 0 {
		return 0
	}
	return float64(l.Run+l.Setup) / float64(l.Open)
}

// Total adds loads up.
func Total(loads []Load) Load {
	var total Load
	for _, l := range loads {
		total = Load{total.Open + l.Open, total.Run + l.Run, total.Setup + l.Setup}
	}
	return total
}

// Loads is each machine's load in each of the spans, which are sorted and apart.
func Loads(p *shop.Problem, pl Plan, spans []shop.Span) [][]Load {
	hours := p.Hours()
	loads := make([][]Load, len(p.Machines))
	for m := range loads {
		loads[m] = make([]Load, len(spans))
		for k, span := range spans {
			loads[m][k].Open = hours[m].OpenTime(span)
		}
	}
	for i, setup := range pl.Setups(p) {
		l := pl.Lots[i]
		h := hours[l.Machine]
		setting, running := l.Setting(h, setup), shop.Span{From: l.Start, To: l.End}
		first := sort.Search(len(spans), func(k int) bool { return spans[k].To > l.SetupStart })
		for k := first; k < len(spans) && spans[k].From < l.End; k++ {
			loads[l.Machine][k].Setup += h.OpenTime(setting.Within(spans[k]))
			loads[l.Machine][k].Run += h.OpenTime(running.Within(spans[k]))
		}
	}
	return loads
}

// Setting is when the lot's setup is done, given the time it takes. The run may start later.
func (l Lot) Setting(h shop.Hours, setup shop.Time) shop.Span {
	span := shop.Span{From: l.SetupStart, To: l.SetupStart}
	for open := range h.Open(shop.Span{From: l.SetupStart, To: l.Start}) {
		if setup == 0 {
			break
		}
		part := min(setup, open.Length())
		span.To, setup = open.From+part, setup-part
	}
	return span
}

// Utilisation is the whole shop's, from time zero to the plan's horizon.
func Utilisation(p *shop.Problem, pl Plan) float64 {
	var all []Load
	for _, loads := range Loads(p, pl, []shop.Span{{To: pl.Horizon(p)}}) {
		all = append(all, loads...)
	}
	return Total(all).Utilisation()
}

// Buckets are the periods, if there are any. Otherwise they cut the plan's duration into at most limit
// spans for reporting: whole days or weeks when times are dates, else a round number of time units.
func Buckets(p *shop.Problem, pl Plan, limit int) (spans []shop.Span) {
	for _, period := range p.Periods {
		spans = append(spans, period.Span)
	}
	if spans != nil {
		return spans
	}
	s, end := p.Settings, max(1, pl.Makespan())
	from, length := shop.Time(0), s.Unit
	tooMany := func() bool { return (end-from+length-1)/length > shop.Time(max(2, limit)) }
	if s.Dated() {
		hour, minute, second := s.Start.Clock()
		from, length = -shop.Time(hour*3600+minute*60+second)*shop.Second, shop.Day
		if tooMany() {
			from, length = from-shop.Time((s.Start.Weekday()+6)%7)*shop.Day, shop.Week
		}
		for tooMany() {
			length *= 2
		}
	}
	for k := 0; tooMany(); k++ {
		length = length * [...]shop.Time{4, 5, 4}[k%3] / 2 // 1, 2, 5, 10, 20…
	}
	for ; from < end; from += length {
		spans = append(spans, shop.Span{From: max(0, from), To: from + length})
	}
	return spans
}
