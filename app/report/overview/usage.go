package overview

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// UsageChart is the chart of work against open time, from Now to the end of the plan. It counts all the work of the machines that the
// filter keeps, since other orders fill them too. Unlimited machines cannot be full, and are left out.
type UsageChart struct {
	Title   i18n.Phrase  // by week, by day, by period or over time
	Buckets []Bucket     // none if the filter's dates miss the plan
	Shop    []plan.Usage // by bucket
	Groups  []Row        // all groups, and the machines that are in none; the fullest first
}

// IsEmpty reports whether the chart has nothing to show.
func (c UsageChart) IsEmpty() bool { return len(c.Buckets) == 0 || len(c.Groups) == 0 }

// A Row is the usage over time of one machine, group, crew or tool.
type Row struct {
	filter.Term
	ByBucket []plan.Usage // by the buckets of a UsageChart or, before those are merged, by the spans of a detailedUsage
}

// detailedUsage is the usage of every machine and resource, in spans that are short enough to say when each is full.
type detailedUsage struct {
	spans     []shop.Span
	machines  [][]plan.Usage       // by machine and span
	resources []plan.ResourceUsage // the crews, and then the tools
}

// detailedUsage measures what is left of the plan within the filter's dates: by day if the problem has dates, and otherwise by bucket.
func (b builder) detailedUsage() (usage detailedUsage) {
	const maxDays = 4000 // so many that a plan with dates is cut into single days
	maxSpans := maxBuckets
	if b.bucketKind == DateBuckets {
		maxSpans = maxDays
	}
	for _, span := range plan.Buckets(b.p, b.plan, maxSpans) {
		span = b.selection.ClipToDates(span.Within(b.plan.Remaining(b.p)))
		if span.Length() > 0 {
			usage.spans = append(usage.spans, span)
		}
	}
	usage.machines = plan.MachineUsage(b.p, b.plan, usage.spans)
	usage.resources = plan.CrewAndToolUsage(b.p, b.plan, usage.spans)
	return usage
}

// sumOfMachines adds up the usage of some machines, span by span.
func (u detailedUsage) sumOfMachines(machines []int) []plan.Usage {
	sum := make([]plan.Usage, len(u.spans))
	for _, machine := range machines {
		addUsage(sum, u.machines[machine])
	}
	return sum
}

// addUsage adds each element of more to the same element of sum.
func addUsage(sum, more []plan.Usage) {
	for i, usage := range more {
		sum[i] = plan.TotalUsage([]plan.Usage{sum[i], usage})
	}
}

// groupOf names a machine's group, or the machine itself if it is in none.
func (b builder) groupOf(machine int) filter.Term {
	if group := b.p.Machines[machine].Group; group != "" {
		return filter.Term{Kind: filter.Group, Name: group}
	}
	return b.machineTerm(machine)
}

// machineTerm names one machine.
func (b builder) machineTerm(machine int) filter.Term {
	return filter.Term{Kind: filter.Machine, Name: b.p.Machines[machine].Name}
}

// groupRows has a row for each group of machines, and for each machine that is in none, the fullest first. Unlimited machines are
// left out. If the filter keeps only one machine of a group, the row has that machine's name.
func (b builder) groupRows(usage detailedUsage) (rows []Row) {
	members := map[filter.Term][]int{}
	for machine := range b.p.Machines {
		if b.p.Machines[machine].Unlimited || !b.selection.KeepsMachine(machine) {
			continue
		}
		group := b.groupOf(machine)
		if members[group] == nil {
			rows = append(rows, Row{Term: group})
		}
		members[group] = append(members[group], machine)
	}
	for i, row := range rows {
		machines := members[row.Term]
		rows[i].ByBucket = usage.sumOfMachines(machines)
		if len(machines) == 1 {
			rows[i].Term = b.machineTerm(machines[0])
		}
	}
	sortFullestFirst(rows)
	return rows
}

// sortFullestFirst ranks rows by their peaks. A mean over the whole plan would hide a jam of a week or two.
func sortFullestFirst(rows []Row) {
	slices.SortStableFunc(rows, func(x, y Row) int { return cmp.Compare(findPeak(y.ByBucket).score, findPeak(x.ByBucket).score) })
}

// usageChart merges the detailed spans into the chart's buckets.
func (b builder) usageChart(usage detailedUsage) UsageChart {
	title, bucketKey := b.chooseBuckets(usage.spans)
	chart := UsageChart{Title: title}
	var firstSpan []int // by bucket, with one more entry for the end
	for i, span := range usage.spans {
		if i == 0 || bucketKey(span) != bucketKey(usage.spans[i-1]) {
			firstSpan = append(firstSpan, i)
			chart.Buckets = append(chart.Buckets, Bucket{Span: span, Name: b.bucketName(span.From)})
		}
		chart.Buckets[len(chart.Buckets)-1].To = span.To
	}
	firstSpan = append(firstSpan, len(usage.spans))

	chart.Shop = make([]plan.Usage, len(chart.Buckets))
	for _, group := range b.groupRows(usage) {
		row := Row{Term: group.Term}
		for bucket := range chart.Buckets {
			row.ByBucket = append(row.ByBucket, plan.TotalUsage(group.ByBucket[firstSpan[bucket]:firstSpan[bucket+1]]))
		}
		addUsage(chart.Shop, row.ByBucket)
		chart.Groups = append(chart.Groups, row)
	}
	return chart
}
