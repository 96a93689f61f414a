package excel

import (
	"math"
	"time"

	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// pointCell is a point in time as a date, or as a number of time units if the problem has no dates.
func (w planWriter) pointCell(t shop.Time) cell {
	settings := &w.Problem.Settings
	switch {
	case !settings.Dated():
		return w.durationCell(t)
	case w.Compact:
		return date(settings.Date(t), shortDateTimeFormat())
	}
	return date(settings.Date(t), dateTimeFormat())
}

// dayCell is the day in which a time lies.
func (w planWriter) dayCell(t shop.Time) cell {
	return date(w.Problem.Settings.Date(t).Truncate(24*time.Hour), dayFormat())
}

// dueCell is pointCell for a due date, and is blank for shop.Never. It shows a due date at midnight as the last second of the day
// before, since it would otherwise read as one day later. A compact workbook shows only the day of such a date.
func (w planWriter) dueCell(t shop.Time) cell {
	if t == shop.Never {
		return cell{}
	}
	settings := &w.Problem.Settings
	if !settings.Dated() || w.timeOfDay(t) != 0 {
		return w.pointCell(t)
	}
	if w.Compact {
		return date(settings.Date(t-shop.Second), shortDateFormat())
	}
	return w.pointCell(t - shop.Second)
}

// timeOfDay is the time since midnight, in whole seconds.
func (w planWriter) timeOfDay(t shop.Time) shop.Time {
	hour, minute, second := w.Problem.Settings.Date(t).Clock()
	return shop.Time(hour)*shop.Hour + shop.Time(minute)*shop.Minute + shop.Time(second)*shop.Second
}

// durationUnit is the problem's time unit, which scripts expect. A compact workbook with dates is for people, and uses hours.
func (w planWriter) durationUnit() shop.Time {
	if w.Compact && w.Problem.Settings.Dated() {
		return shop.Hour
	}
	return w.Problem.Settings.TimeUnit
}

// durationCell is a length of time as a number of the durationUnit.
func (w planWriter) durationCell(t shop.Time) cell { return number(t.In(w.durationUnit()), asDecimal) }

// durationHeading adds the unit of durationCell to a heading.
func (w planWriter) durationHeading(heading i18n.Phrase) i18n.Phrase {
	return headingWithUnit(heading, w.durationUnit())
}

// pointHeading adds the unit of pointCell to a heading, if the problem has no dates.
func (w planWriter) pointHeading(heading i18n.Phrase) i18n.Phrase {
	if w.Problem.Settings.Dated() {
		return heading
	}
	return w.durationHeading(heading)
}

// headingWithUnit adds the symbol of a time unit to a heading. The unit is a second, a minute, an hour or a day.
func headingWithUnit(heading i18n.Phrase, unit shop.Time) i18n.Phrase {
	switch unit {
	case shop.Second:
		return i18n.Say("{1} (s)", heading)
	case shop.Minute:
		return i18n.Say("{1} (min)", heading)
	case shop.Day:
		return i18n.Say("{1} (d)", heading)
	}
	return i18n.Say("{1} (h)", heading)
}

// timeColumns are the buckets of time for which the sheets of stock, production and capacity have a column each.
type timeColumns struct {
	spans    []shop.Span
	headings []cell      // by span
	meaning  i18n.Phrase // says what the headings are
}

// timeColumns are the periods, or else the days, weeks or round lengths of time, that overlap the filter's dates.
func (w planWriter) timeColumns() (columns timeColumns) {
	p := w.Problem
	switch w.BucketKind {
	case overview.PeriodBuckets:
		columns.meaning = i18n.Say("At the end of")
		for _, period := range w.KeptPeriods() {
			columns.spans = append(columns.spans, p.Periods[period].Span)
			columns.headings = append(columns.headings, text(p.Periods[period].Name).styled(style{align: "right"}))
		}
	case overview.DateBuckets:
		columns.meaning = i18n.Say("Up to the end of the day")
		columns.spans = w.keptBuckets()
		for _, span := range columns.spans {
			columns.headings = append(columns.headings, w.dayCell(span.To-1)) // the span ends at midnight, after its last day
		}
	case overview.PlainBuckets:
		columns.meaning = w.durationHeading(i18n.Say("Up to time"))
		columns.spans = w.keptBuckets()
		for _, span := range columns.spans {
			columns.headings = append(columns.headings, amount(span.To.In(p.Settings.TimeUnit)))
		}
	}
	return columns
}

// keptBuckets cuts a plan without periods into buckets, and trims them to the filter's dates. The buckets are long enough for the
// whole plan to fit in maxColumns, except that a filter of no more than maxColumns days gets single days.
func (w planWriter) keptBuckets() (spans []shop.Span) {
	const maxColumns = 21
	limit := maxColumns
	// Clipping all of time leaves just the filter's dates. With no dates, the length is all but endless.
	filterLength := w.Selection.ClipToDates(shop.Span{To: shop.Never}).Length()
	if w.Problem.Settings.Dated() && filterLength <= maxColumns*shop.Day {
		limit = math.MaxInt32 // cut the whole plan into days; the filter then keeps few enough
	}
	for _, span := range plan.Buckets(w.Problem, w.Plan, limit) {
		if w.Selection.OverlapsDates(span) {
			spans = append(spans, w.Selection.ClipToDates(span))
		}
	}
	return spans
}
