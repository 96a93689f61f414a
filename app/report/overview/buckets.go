package overview

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A BucketKind is how the reports of a problem divide time.
type BucketKind int

// The kinds of bucket.
const (
	PeriodBuckets BucketKind = iota // the problem's own periods, which go by their names
	DateBuckets                     // days or weeks, which go by their dates
	PlainBuckets                    // round numbers of time units, for a problem with no dates
)

// BucketKindOf is the kind of the buckets that plan.Buckets makes for a problem.
func BucketKindOf(p *shop.Problem) BucketKind {
	switch {
	case p.SizesLots():
		return PeriodBuckets
	case p.Settings.Dated():
		return DateBuckets
	}
	return PlainBuckets
}

// A Bucket is the time of one column of the chart of usage.
type Bucket struct {
	shop.Span
	Name i18n.Value // short enough for an axis
}

// maxBuckets is how many columns the chart of usage has room for.
const maxBuckets = 16

// chooseBuckets chooses how the chart merges the spans of a detailedUsage into buckets, and gives the chart's title. bucketKey
// gives the same number for all the spans of one bucket. Only days are merged, into as few weeks at a time as keep the number of
// buckets within maxBuckets.
func (b builder) chooseBuckets(spans []shop.Span) (title i18n.Phrase, bucketKey func(shop.Span) shop.Time) {
	const maxDays = 14 // a longer plan is shown by week
	bucketPerSpan := func(span shop.Span) shop.Time { return span.From }
	switch {
	case b.bucketKind == PeriodBuckets:
		return i18n.Say("Load by period"), bucketPerSpan
	case b.bucketKind == PlainBuckets:
		return i18n.Say("Load over time"), bucketPerSpan
	case len(spans) <= maxDays:
		return i18n.Say("Load by day"), bucketPerSpan
	}
	monday := filter.WeekOf(b.p.Settings, spans[0].From).From
	// This is the time from that Monday to the end, divided by maxBuckets weeks and rounded up.
	weeksPerBucket := (spans[len(spans)-1].To-1-monday)/(maxBuckets*shop.Week) + 1
	title = i18n.Say("Load by week")
	if weeksPerBucket > 1 {
		title = i18n.Say("Load, {1} weeks at a time", i18n.Count(weeksPerBucket))
	}
	return title, func(span shop.Span) shop.Time { return (span.From - monday) / (weeksPerBucket * shop.Week) }
}

// bucketName names a time by its period, by its day, or by its distance from the start. With periods, t must lie before their end.
func (b builder) bucketName(t shop.Time) i18n.Value {
	switch b.bucketKind {
	case PeriodBuckets:
		period := slices.IndexFunc(b.p.Periods, func(period shop.Period) bool { return t < period.To })
		return i18n.Name(b.p.Periods[period].Name)
	case DateBuckets:
		return i18n.Date{At: b.p.Settings.Date(t), Layout: i18n.Say("2 Jan")}
	default:
		return b.p.Settings.SayDuration(t)
	}
}

// saySpan words a span of whole buckets, as in "on 2 Mar" or "from 2 Mar to 13 Mar".
func (b builder) saySpan(span shop.Span) i18n.Phrase {
	settings := b.p.Settings
	first := b.bucketName(span.From)
	last := b.bucketName(span.To - 1) // span.To itself is the start of the next bucket
	switch {
	case b.bucketKind == PeriodBuckets && first == last:
		return i18n.Say("in {1}", first)
	case b.bucketKind == DateBuckets && settings.SameDay(span.From, span.To-1):
		return i18n.Say("on {1}", first)
	case b.bucketKind == PlainBuckets:
		last = settings.SayDuration(span.To) // A plain number names a moment and not a bucket, so the span's own end is given.
	}
	return i18n.Say("from {1} to {2}", first, last)
}
