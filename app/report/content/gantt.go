package content

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// LegibleBarWidth is the width, in a picture's points, at which a bar has room for an order's number.
const LegibleBarWidth = 32

// A Gantt is the chart of a PDF or a picture. It can be cut into spans of time that are short enough for its bars to be read.
type Gantt struct {
	Whole     *ganttchart.Gantt // before the filter
	Colouring ganttchart.Colouring

	report *Report
	lots   []plan.Lot // those that the filter keeps
}

// Gantt returns the report's chart, with a row for each machine, or with byOrder for each order. A bar usually has its order's colour,
// and a pooled lot has its product's. If there are due dates, and the orders have rows of their own or are too many to be told apart
// by colour, the colours show which orders are late instead.
func (r *Report) Gantt(byOrder bool) Gantt {
	const maxOrderColours = 60 // a rule of thumb
	p := r.Problem
	g := Gantt{Whole: ganttchart.New(p, r.Plan, r.Measures), Colouring: ganttchart.ByOrder, report: r}
	for _, lot := range r.KeptLots() {
		g.lots = append(g.lots, r.Plan.Lots[lot])
	}
	if byOrder {
		g.Whole = g.Whole.ByOrder()
	}
	switch {
	case r.Pooled != nil:
		g.Colouring = ganttchart.ByProduct
	case p.HasDueDates() && (byOrder || len(p.Orders) > maxOrderColours):
		g.Colouring = ganttchart.ByLateness
	}
	return g
}

// IsEmpty reports whether the filter keeps no lot.
func (g Gantt) IsEmpty() bool { return len(g.lots) == 0 }

// HasChosenDates reports whether the user has asked for certain dates.
func (g Gantt) HasChosenDates() bool { return g.report.Filter.Dates != filter.Dates{} }

// Uncut is the chart of all that the filter keeps.
func (g Gantt) Uncut() *ganttchart.Gantt { return g.Whole.Filtered(g.report.Selection) }

// During is the chart of what the filter keeps in one span of time.
func (g Gantt) During(span shop.Span) *ganttchart.Gantt {
	dates := filter.Between(g.report.Problem.Settings, span)
	return g.Whole.Filtered(g.report.selectionWithDates(dates))
}

// SayCut tells the reader that the chart leaves out the work after a time.
func (g Gantt) SayCut(end shop.Time) i18n.Phrase {
	return i18n.Say("So that its bars can be read, the chart ends with {1}. Export other dates to see the rest.", wording.ShortDue(g.report.Problem.Settings, end))
}

// LegibleSpans cuts the time that has work into the longest spans whose bars can be read at a picture's width. It returns nil
// if the uncut chart can be read, or has no work. It tries all the weeks in one span, and then halves the weeks in a span until
// the bars are wide enough. People plan by the week, so weeks give way to days only where hardly a bar would have a name.
func (g Gantt) LegibleSpans(picture *chart.Picture) []shop.Span {
	weeks := g.bucketsWithWork(shop.Week)
	if len(weeks) == 0 || g.Uncut().MedianBarWidth(picture) >= LegibleBarWidth {
		return nil
	}
	// Every span is drawn at the picture's width, so the longest span has the smallest scale, and only that one is measured.
	barWidth := func(spans []shop.Span) float32 {
		longest := slices.MaxFunc(spans, func(a, b shop.Span) int { return cmp.Compare(a.Length(), b.Length()) })
		return g.During(longest).MedianBarWidth(picture)
	}
	for weeksPerSpan := len(weeks); weeksPerSpan > 1; weeksPerSpan = (weeksPerSpan + 1) / 2 {
		spans := joinSpans(weeks, weeksPerSpan)
		if barWidth(spans) >= LegibleBarWidth {
			return spans
		}
	}
	// Even single weeks are too long. They are still used unless their bars have less than half the legible width.
	if barWidth(weeks) < LegibleBarWidth/2 {
		return g.bucketsWithWork(shop.Day)
	}
	return weeks
}

// bucketsWithWork lists the weeks or days in which the filter keeps any work, cut to the filter's dates. length is shop.Week or
// shop.Day. With periods or without dates, length is ignored, and the buckets are the periods or at most maxBuckets equal
// spans.
func (g Gantt) bucketsWithWork(length shop.Time) (buckets []shop.Span) {
	const maxBuckets = 32
	r := g.report
	candidates := plan.Buckets(r.Problem, r.Plan, maxBuckets)
	if r.BucketKind == overview.DateBuckets {
		candidates = g.calendarBuckets(length)
	}
	for _, span := range candidates {
		span = r.Selection.ClipToDates(span)
		overlaps := func(lot plan.Lot) bool { return lot.SetupStart < span.To && lot.End > span.From }
		if span.Length() > 0 && slices.ContainsFunc(g.lots, overlaps) {
			buckets = append(buckets, span)
		}
	}
	return buckets
}

// calendarBuckets cuts the whole days that have the filter's lots, from Now on, into spans of one length: a day or a week.
// The spans are counted from a Monday, and trimmed to those days. So the days of the first week that come before the first lot give
// spans of no length, which the caller must drop.
func (g Gantt) calendarBuckets(length shop.Time) (buckets []shop.Span) {
	settings := g.report.Problem.Settings
	workSpan := shop.Span{From: g.report.Plan.Makespan()} // starts inside out, and the loop widens it to the lots
	for _, lot := range g.lots {
		workSpan.From = min(workSpan.From, max(settings.Now, lot.SetupStart))
		workSpan.To = max(workSpan.To, lot.End)
	}
	days := shop.Span{From: filter.DayOf(settings, workSpan.From).From, To: filter.DayOf(settings, workSpan.To-1).To}
	for from := filter.WeekOf(settings, workSpan.From).From; from < workSpan.To; from += length {
		buckets = append(buckets, days.Within(shop.Span{From: from, To: from + length}))
	}
	return buckets
}

// joinSpans joins each group of size consecutive spans into one.
func joinSpans(spans []shop.Span, size int) (joined []shop.Span) {
	for group := range slices.Chunk(spans, size) {
		joined = append(joined, shop.Span{From: group[0].From, To: group[len(group)-1].To})
	}
	return joined
}
