package overview

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Bottleneck is the machine, group, crew or tool for which the late orders wait longest, or else the fullest.
// It has no name if nothing has any work.
type Bottleneck struct {
	filter.Term
	LateOrders    int  // all the late orders that the filter keeps
	OrdersDelayed int  // the late orders whose longest wait is for it; zero with periods
	MakesShort    bool // with periods, it is the busiest of the machines that can make what is short

	When        i18n.Phrase // its peak, as in "from 2 Mar to 13 Mar"
	Utilisation float64     // during the peak
}

// NearlyFull is the utilisation above which queues build up, by a rule of thumb. Raising it makes peaks shorter and rarer.
// Only capacity.Full is called full.
const NearlyFull = 0.85

// Say words when the bottleneck is full, and what it delays. It leaves the bottleneck's name to a heading.
func (b Bottleneck) Say() (sentences []i18n.Phrase) {
	percent := i18n.Say("{1} %", i18n.Number(math.Round(100*b.Utilisation)))
	switch {
	case b.Name == "":
		return []i18n.Phrase{i18n.Say("No machine has any work here.")}
	case b.Utilisation >= capacity.Full:
		sentences = append(sentences, i18n.Say("Full {1}, at {2} of its open time.", b.When, percent))
	case b.Utilisation >= NearlyFull:
		sentences = append(sentences, i18n.Say("Nearly full {1}, at {2} of its open time.", b.When, percent))
	case b.Utilisation > 0:
		sentences = append(sentences, i18n.Say("Never full: busiest {1}, at {2} of its open time.", b.When, percent))
	}
	switch {
	case b.OrdersDelayed > 0:
		return append(sentences, i18n.Say("Late orders that wait longest for it: {1} of {2}.", i18n.Count(b.OrdersDelayed), i18n.Count(b.LateOrders)))
	case b.MakesShort:
		return append(sentences, i18n.Say("It is the busiest of the machines that can make what is short."))
	case b.LateOrders == 0:
		return append(sentences, i18n.Say("It is the fullest, and makes no order late."))
	}
	return append(sentences, i18n.Say("It is the fullest, but not the main reason why any order is late."))
}

// bottleneck names what limits the plan: the busiest machine that can make a product that is short, or else the group, crew or
// tool for which the late orders wait longest, or else the one with the highest utilisation. Only a plan with periods has
// shortages, and only a plan without them has waits, so the first two never compete. late is the late orders that the filter
// keeps.
func (b builder) bottleneck(late []LateOrder, usage detailedUsage) Bottleneck {
	row, ordersDelayed := b.mostAwaited(late, usage)
	machine, makesShort := b.busiestMakerOfShortage()
	if makesShort {
		row = b.machineRow(machine, usage)
	} else if ordersDelayed == 0 {
		row = b.fullestRow(usage)
	}
	bottleneck := Bottleneck{Term: row.Term, OrdersDelayed: ordersDelayed, LateOrders: len(late), MakesShort: makesShort}
	if peak := findPeak(row.ByBucket); peak.score > 0 { // the row has some work
		bottleneck.When = b.saySpan(shop.Span{From: usage.spans[peak.first].From, To: usage.spans[peak.last].To})
		bottleneck.Utilisation = plan.TotalUsage(row.ByBucket[peak.first : peak.last+1]).Utilisation()
	} else if ordersDelayed == 0 && !makesShort {
		bottleneck.Term = filter.Term{} // nothing has any work
	}
	return bottleneck
}

// busiestMakerOfShortage is the busiest of the machines that can make a product that is short, and that the filter keeps.
func (b builder) busiestMakerOfShortage() (machine int, found bool) {
	shortages := slices.DeleteFunc(slices.Clone(b.measures.Shortages), func(s plan.Shortage) bool { return !b.selection.KeepsProduct(s.Product) })
	if len(shortages) == 0 {
		return 0, false
	}
	busiest := plan.Bottlenecks(b.p, b.plan, shortages)
	if len(busiest) == 0 {
		return 0, false
	}
	return busiest[0].Machine, true
}

// fullestRow is the group, crew or tool with the greatest peak. It is the zero Row if the filter keeps none.
func (b builder) fullestRow(usage detailedUsage) Row {
	rows := b.groupRows(usage)
	for _, resource := range usage.resources {
		if b.selection.KeepsResource(resource.Resource) {
			rows = append(rows, b.resourceRow(resource))
		}
	}
	if len(rows) == 0 {
		return Row{}
	}
	sortFullestFirst(rows)
	return rows[0]
}

// machineRow is the Row of one machine, by span.
func (b builder) machineRow(machine int, usage detailedUsage) Row {
	return Row{Term: b.machineTerm(machine), ByBucket: usage.machines[machine]}
}

// resourceRow is the Row of one crew or tool, by span.
func (b builder) resourceRow(usage plan.ResourceUsage) Row {
	term := filter.Term{Kind: filter.Crew, Name: b.p.ResourceName(usage.Resource)}
	if usage.Kind == shop.ToolKind {
		term.Kind = filter.Tool
	}
	return Row{Term: term, ByBucket: usage.BySpan}
}

// waitTotals adds up the late orders' waits by what they wait for. A machine counts under its group.
type waitTotals struct {
	byTerm    map[filter.Term]shop.Time
	byMachine []shop.Time
	// longestWaits has an entry for each order whose longest wait is for the term: the machine of that wait, or shop.NoMachine.
	longestWaits map[filter.Term][]int
}

// totalWaits adds up what the late orders wait for. resources is the result of resourceRowsByName. Waits for anything but a machine,
// people or a tool, such as for a purchase, are left out. Each wait counts only up to its order's lateness, since ending the wait
// could gain no more than that.
func (b builder) totalWaits(late []LateOrder, resources map[string]Row) waitTotals {
	totals := waitTotals{
		byTerm:       map[filter.Term]shop.Time{},
		byMachine:    make([]shop.Time, len(b.p.Machines)),
		longestWaits: map[filter.Term][]int{},
	}
	for _, order := range late {
		for i, wait := range order.waits {
			length := min(wait.Length, order.Lateness)
			var awaited filter.Term
			switch {
			case wait.Machine != shop.NoMachine:
				awaited = b.groupOf(wait.Machine)
				totals.byMachine[wait.Machine] += length
			case wait.Cause == whylate.Away || wait.Cause == whylate.Crew || wait.Cause == whylate.Tool:
				awaited = resources[wait.What].Term
			default:
				continue
			}
			totals.byTerm[awaited] += length
			if isLongest := i == 0; isLongest {
				totals.longestWaits[awaited] = append(totals.longestWaits[awaited], wait.Machine)
			}
		}
	}
	return totals
}

// mostAwaited finds the group, crew or tool for which the late orders wait longest in total, and counts the orders whose longest
// wait is for it. The candidates are the groups, crews and tools that cause the longest wait of at least one order, and ties go to
// the first name. If one machine has at least three quarters of its group's waiting, and the longest wait of some order, that
// machine is named instead of the group. With no candidate, mostAwaited returns the zero Row and 0.
func (b builder) mostAwaited(late []LateOrder, usage detailedUsage) (row Row, ordersDelayed int) {
	resources := b.resourceRowsByName(usage)
	totals := b.totalWaits(late, resources)
	if len(totals.longestWaits) == 0 {
		return Row{}, 0
	}
	awaited := slices.MaxFunc(slices.Collect(maps.Keys(totals.longestWaits)), func(x, y filter.Term) int {
		// Names and kinds are compared in reverse, so that the first of them is the maximum in a tie.
		return cmp.Or(cmp.Compare(totals.byTerm[x], totals.byTerm[y]), cmp.Compare(y.Name, x.Name), cmp.Compare(y.Kind, x.Kind))
	})
	waitMachines := totals.longestWaits[awaited] // one entry for each order that is delayed
	if awaited.Kind == filter.Crew || awaited.Kind == filter.Tool {
		return resources[awaited.Name], len(waitMachines)
	}
	var members []int
	for machine := range b.p.Machines {
		if b.groupOf(machine) != awaited {
			continue
		}
		members = append(members, machine)
		delayedHere := len(slices.DeleteFunc(slices.Clone(waitMachines), func(other int) bool { return other != machine }))
		hasMostOfTheWaiting := 4*totals.byMachine[machine] >= 3*totals.byTerm[awaited]
		if delayedHere > 0 && hasMostOfTheWaiting {
			return b.machineRow(machine, usage), delayedHere
		}
	}
	return Row{Term: awaited, ByBucket: usage.sumOfMachines(members)}, len(waitMachines)
}

// resourceRowsByName has a row for each crew, tool and skill, under the name that package whylate gives it.
// A skill has the usage of all the crews that have the skill.
func (b builder) resourceRowsByName(usage detailedUsage) map[string]Row {
	rows := map[string]Row{}
	for skill, name := range b.p.Skills {
		row := Row{Term: filter.Term{Kind: filter.Crew, Name: name}, ByBucket: make([]plan.Usage, len(usage.spans))}
		for crew := range b.p.Crews {
			if b.p.CrewProvides(crew, shop.Resource{Kind: shop.SkillKind, Index: skill}) {
				addUsage(row.ByBucket, usage.resources[crew].BySpan) // the resources begin with the crews
			}
		}
		rows[name] = row
	}
	for _, resource := range usage.resources {
		rows[b.p.ResourceName(resource.Resource)] = b.resourceRow(resource)
	}
	return rows
}

// A peak is the run of spans in which a resource is furthest above NearlyFull, or its busiest span if it is never that full.
type peak struct {
	first, last int // indexes of spans
	// score is NearlyFull plus the sum of each span's excess over NearlyFull. For a single span that is its utilisation.
	score float64
}

// findPeak returns the peak of some usage. It uses Kadane's algorithm for the maximum subarray, so that a peak can go on over a
// weekend or a slack day. Closed spans are passed over. If there is no work at all, the peak's score is zero.
func findPeak(bySpan []plan.Usage) (best peak) {
	var current peak
	for i, usage := range bySpan {
		if usage.Open == 0 {
			continue
		}
		utilisation := usage.Utilisation()
		if current.score < NearlyFull { // the spans so far fall short of NearlyFull on balance, so a peak does better without them
			current = peak{first: i, score: NearlyFull}
		}
		current.last = i
		current.score = current.score + utilisation - NearlyFull
		if current.score > best.score && utilisation > 0 { // a peak never ends with an idle span
			best = current
		}
	}
	return best
}
