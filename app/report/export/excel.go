package export

import (
	"io"
	"math"
	"time"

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
		if o.Compact {
			r.compactSheets()
		} else {
			r.allSheets()
		}
		r.inputs()
	})
}

// allSheets keep their names, order and columns from one release to the next, since scripts read them.
func (r report) allSheets() {
	if r.only == nil {
		r.summary()
	} else { // that one has figures that only the whole plan has
		r.frontPage(r.overviewPage())
	}
	r.gantt()
	r.schedule()
	r.deliveries()
	r.changedDates()
	r.whatMoved()
	r.workDone()
	r.whyLate()
	r.purchaseList()
	r.deliveriesDue()
	if r.p.SizesLots() {
		r.production()
	}
	r.stock()
	r.capacity()
	r.resourceCapacity()
	r.dispatchLists()
	r.crewLists()
	if r.hasAdvice() {
		r.adviceSheet(r.overviewPage())
	}
}

// list is that of the book, for a sheet of the report.
func (r report) list(l listing) *page {
	l.caption, l.tight = r.sayNarrowed(), r.Compact
	return r.book.list(l)
}

// point is a date, or a number of time units when the problem has no Start.
func (r report) point(t shop.Time) cell {
	if s := r.p.Settings; s.Dated() && r.Compact {
		return date(s.Date(t), asNearMoment())
	} else if s.Dated() {
		return date(s.Date(t), asMoment())
	}
	return r.duration(t)
}

func (r report) day(t shop.Time) cell {
	return date(r.p.Settings.Date(t).Truncate(24*time.Hour), asDay())
}

// due shows the end of a day as its last second. Midnight would read as one day later.
func (r report) due(t shop.Time) cell {
	if t == shop.Never {
		return cell{}
	}
	if s := r.p.Settings; s.Dated() && r.sinceMidnight(t) == 0 {
		t -= shop.Second
		if r.Compact {
			return date(s.Date(t), asNearDate())
		}
	}
	return r.point(t)
}

func (r report) sinceMidnight(t shop.Time) shop.Time {
	hour, minute, second := r.p.Settings.Date(t).Clock()
	return shop.Time(hour*3600+minute*60+second) * shop.Second
}

// unit is that of durations: the problem's for scripts, and for people hours.
func (r report) unit() shop.Time {
	if r.Compact && r.p.Settings.Dated() {
		return shop.Hour
	}
	return r.p.Settings.TimeUnit
}

func (r report) duration(t shop.Time) cell { return number(t.In(r.unit()), asDecimal) }

// inUnits is the heading of a duration.
func (r report) inUnits(heading i18n.Phrase) i18n.Phrase {
	switch r.unit() {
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
	all := plan.Buckets(r.p, r.Plan, mostColumns)
	if r.p.Settings.Dated() && r.only.Within(shop.Span{To: shop.Never}).Length() <= mostColumns*shop.Day {
		all = plan.Buckets(r.p, r.Plan, math.MaxInt32) // days
	}
	for k, span := range all {
		if !r.only.During(span) {
			continue
		} else if !r.p.SizesLots() {
			span = r.only.Within(span)
		}
		spans = append(spans, span)
		if s := r.p.Settings; r.p.SizesLots() {
			heads = append(heads, text(r.p.Periods[k].Name).with(look{align: "right"}))
		} else if s.Dated() {
			heads = append(heads, r.day(span.To-1))
		} else {
			heads = append(heads, amount(span.To.In(s.TimeUnit)))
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
