package export

import (
	"io"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A report is a workbook about one plan. Each of its sheets has a file of its own.
type report struct {
	*book
	outcome
}

func (o outcome) excel(w io.Writer) error {
	return writeBook(w, i18n.Say("Production plan"), func(b *book) {
		r := report{b, o}
		r.summary()
		r.gantt()
		r.schedule()
		r.deliveries()
		r.changedDates()
		r.whatMoved()
		r.workDone()
		r.whyLate()
		r.purchaseList()
		r.deliveriesDue()
		if o.p.SizesLots() {
			r.production()
		}
		r.stock()
		r.capacity()
		r.resourceCapacity()
		r.dispatchLists()
		r.crewLists()
		r.inputs()
	})
}

// point is a date, or a number of time units when the problem has no Start.
func (r report) point(t shop.Time) cell {
	if s := r.p.Settings; s.Dated() {
		return date(s.Date(t), asMoment())
	}
	return r.duration(t)
}

// due shows the end of a day as its last second. Midnight would read as one day later.
func (r report) due(t shop.Time) cell {
	if t == shop.Never {
		return cell{}
	}
	if s := r.p.Settings; s.Dated() && r.sinceMidnight(t) == 0 {
		t -= shop.Second
	}
	return r.point(t)
}

func (r report) sinceMidnight(t shop.Time) shop.Time {
	hour, minute, second := r.p.Settings.Date(t).Clock()
	return shop.Time(hour*3600+minute*60+second) * shop.Second
}

func (r report) duration(t shop.Time) cell { return number(t.In(r.p.Settings.Unit), asDecimal) }

// inUnits is the heading of a duration.
func (r report) inUnits(heading i18n.Phrase) i18n.Phrase {
	switch r.p.Settings.Unit {
	case shop.Second:
		return i18n.Say("{1} (s)", heading)
	case shop.Minute:
		return i18n.Say("{1} (min)", heading)
	case shop.Day:
		return i18n.Say("{1} (d)", heading)
	}
	return i18n.Say("{1} (h)", heading)
}

// when is the heading of a point in time.
func (r report) when(heading i18n.Phrase) i18n.Phrase {
	if r.p.Settings.Dated() {
		return heading
	}
	return r.inUnits(heading)
}

// buckets are the periods, days, weeks or round stretches that Stock levels and Capacity have a column for.
func (r report) buckets() (spans []shop.Span, heads []cell) {
	const mostColumns = 21
	spans = plan.Buckets(r.p, r.Plan, mostColumns)
	for k, span := range spans {
		if s := r.p.Settings; r.p.SizesLots() {
			heads = append(heads, text(r.p.Periods[k].Name).with(look{align: "right"}))
		} else if s.Dated() {
			heads = append(heads, date(s.Date(span.To-shop.Day), asDay()))
		} else {
			heads = append(heads, amount(span.To.In(s.Unit)))
		}
	}
	return spans, heads
}

// bucketAxis says what the buckets' headings mean.
func (r report) bucketAxis() i18n.Phrase {
	if r.p.SizesLots() {
		return i18n.Say("At the end of")
	}
	if r.p.Settings.Dated() {
		return i18n.Say("Up to the end of the day")
	}
	return r.inUnits(i18n.Say("Up to time"))
}
