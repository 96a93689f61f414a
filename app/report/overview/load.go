package overview

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Load is work against open time, from Now to the end of the plan. It counts all the work of the selection's machines,
// since other orders fill them too. Unlimited machines have nothing to fill, and are left out.
type Load struct {
	Title   i18n.Phrase  // by week, by day, by period or over time
	Buckets []Bucket     // none if the selection's dates miss the plan
	Shop    []plan.Usage // by bucket
	Groups  []Row        // all groups, and the machines that are in none; the fullest first
}

// A Bucket is a week, or else a day of a short plan, a period, or a stretch of a plan with no dates.
type Bucket struct {
	shop.Span
	Name i18n.Value // short
}

// A Row is the load of one thing.
type Row struct {
	filter.Term
	Loads []plan.Usage // by bucket
}

// usage is the load of everything, finely enough to say when it is full.
type usage struct {
	spans     []shop.Span
	machines  [][]plan.Usage
	resources []plan.ResourceUsage
}

const mostBuckets = 16

func (s subject) usage() (u usage) {
	limit := mostBuckets
	if s.p.Settings.Dated() {
		limit = 4000 // days
	}
	for _, span := range plan.Buckets(s.p, s.plan, limit) {
		span = s.only.Within(span.Within(s.plan.Remaining(s.p)))
		if span.Length() > 0 {
			u.spans = append(u.spans, span)
		}
	}
	u.machines, u.resources = plan.MachineUsage(s.p, s.plan, u.spans), plan.CrewAndToolUsage(s.p, s.plan, u.spans)
	return u
}

// of adds up some machines.
func (u usage) of(machines []int) []plan.Usage {
	sum := make([]plan.Usage, len(u.spans))
	for _, m := range machines {
		addTo(sum, u.machines[m])
	}
	return sum
}

func addTo(sum, loads []plan.Usage) {
	for k, load := range loads {
		sum[k] = plan.TotalUsage([]plan.Usage{sum[k], load})
	}
}

// groupOf is the machine itself if it is in no group.
func (s subject) groupOf(machine int) filter.Term {
	if m := s.p.Machines[machine]; m.Group != "" {
		return filter.Term{Kind: filter.Group, Name: m.Group}
	}
	return filter.Term{Kind: filter.Machine, Name: s.p.Machines[machine].Name}
}

// groups has a row for each, by the usage's spans. One with a single machine in the selection goes by that machine's name.
func (s subject) groups(u usage) (rows []Row) {
	members := map[filter.Term][]int{}
	for k, m := range s.p.Machines {
		if group := s.groupOf(k); !m.Unlimited && s.only.Machine(k) {
			members[group] = append(members[group], k)
			if len(members[group]) == 1 {
				rows = append(rows, Row{Term: group})
			}
		}
	}
	for i, row := range rows {
		machines := members[row.Term]
		rows[i].Loads = u.of(machines)
		if len(machines) == 1 {
			rows[i].Term = filter.Term{Kind: filter.Machine, Name: s.p.Machines[machines[0]].Name}
		}
	}
	return fullestFirst(rows)
}

// fullestFirst goes by how long each is full, and not by a mean over the plan, in which a fortnight's jam would vanish.
func fullestFirst(rows []Row) []Row {
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(peakOf(b.Loads).height, peakOf(a.Loads).height) })
	return rows
}

func (s subject) load(u usage) Load {
	title, bucketOf := s.bucketing(u.spans)
	l, groups := Load{Title: title}, s.groups(u)
	var firsts []int
	for k, span := range u.spans {
		if k == 0 || bucketOf(span) != bucketOf(u.spans[k-1]) {
			firsts, l.Buckets = append(firsts, k), append(l.Buckets, Bucket{span, s.sayStart(span)})
		}
		l.Buckets[len(l.Buckets)-1].To = span.To
	}
	firsts = append(firsts, len(u.spans))
	l.Shop = make([]plan.Usage, len(l.Buckets))
	for _, group := range groups {
		row := Row{Term: group.Term}
		for b := range l.Buckets {
			row.Loads = append(row.Loads, plan.TotalUsage(group.Loads[firsts[b]:firsts[b+1]]))
		}
		addTo(l.Shop, row.Loads)
		l.Groups = append(l.Groups, row)
	}
	return l
}

// bucketing gives the spans of one bucket the same number.
func (s subject) bucketing(spans []shop.Span) (title i18n.Phrase, bucketOf func(shop.Span) shop.Time) {
	const mostDays = 14
	apart, set := func(span shop.Span) shop.Time { return span.From }, s.p.Settings
	switch {
	case s.p.SizesLots():
		return i18n.Say("Load by period"), apart
	case !set.Dated():
		return i18n.Say("Load over time"), apart
	case len(spans) <= mostDays:
		return i18n.Say("Load by day"), apart
	}
	monday := filter.WeekOf(set, spans[0].From).From
	weeks := (spans[len(spans)-1].To-1-monday)/(mostBuckets*shop.Week) + 1
	title = i18n.Say("Load by week")
	if weeks > 1 {
		title = i18n.Say("Load, {1} weeks at a time", i18n.Count(weeks))
	}
	return title, func(span shop.Span) shop.Time { return (span.From - monday) / (weeks * shop.Week) }
}

func (s subject) sayStart(span shop.Span) i18n.Value {
	if s.p.SizesLots() {
		return i18n.Name(s.periodAt(span.From).Name)
	}
	if set := s.p.Settings; set.Dated() {
		return i18n.Date{At: set.Date(span.From), Layout: i18n.Say("2 Jan")}
	}
	return s.p.Settings.SayDuration(span.From)
}

func (s subject) periodAt(t shop.Time) shop.Period {
	return s.p.Periods[slices.IndexFunc(s.p.Periods, func(period shop.Period) bool { return t < period.To })]
}
