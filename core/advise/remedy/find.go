package remedy

import (
	"cmp"
	"slices"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A finder proposes the remedies for one plan.
type finder struct {
	p           *shop.Problem
	plan        plan.Plan
	measures    plan.Measures
	remaining   shop.Span
	hours       []shop.Hours
	openTime    []shop.Time // by machine, ahead
	weeklyHours []shop.Time // by calendar
	peers       [][]int
	crewsAt     []map[int]bool // by machine: the crews that work there in the plan
	found       []candidate
}

type candidate struct {
	Remedy
	delay, utilisation float64 // use ranks what no order is seen to wait for
}

// Find lists the remedies for a plan, the likeliest first: where the late orders wait longest, and then where the shop is fullest.
func Find(p *shop.Problem, pl plan.Plan) (remedies []Remedy) {
	f := finder{p: p, plan: pl, measures: plan.Measure(p, pl), remaining: pl.Remaining(p), hours: p.Hours(), peers: peersOf(p)}
	for m := range p.Machines {
		f.openTime = append(f.openTime, f.hours[m].OpenTime(f.remaining))
		f.crewsAt = append(f.crewsAt, map[int]bool{})
	}
	for c := range p.Calendars {
		f.weeklyHours = append(f.weeklyHours, weeklyOpenTime(p, c))
	}
	for _, l := range pl.Lots {
		for _, place := range l.CrewUnits {
			f.crewsAt[l.Machine][place.Crew] = true
		}
	}
	b := f.attributeDelays()
	f.proposeForMachines(b)
	f.proposeForCrewsAndTools(b)
	f.proposeForSupplies(b)
	slices.SortStableFunc(f.found, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.delay, a.delay), cmp.Compare(b.utilisation, a.utilisation))
	})
	for _, found := range f.found {
		remedies = append(remedies, found.Remedy)
	}
	return remedies
}

// rankFactor makes the smaller remedies at one place wait for the larger at the next.
func (r Remedy) rankFactor() float64 {
	if r.Kind != Overtime {
		return 1
	}
	return [...]float64{FullHours: 1.01, SecondShift: 0.7, Saturday: 0.8, Sunday: 0.6, LongerDays: 0.4}[r.Rota]
}

func (f *finder) propose(blame, use float64, remedies ...Remedy) {
	for _, r := range remedies {
		f.found = append(f.found, candidate{Remedy: r, delay: blame * r.rankFactor(), utilisation: use * r.rankFactor()})
	}
}

// overtimeWindow is when overtime could help with a fault. Work that is done up to a week before it shortens the queue.
func (f *finder) overtimeWindow(of delay) shop.Span {
	const longest = 13 * shop.Week
	span := f.remaining
	if of.weight > 0 {
		span = shop.Span{From: max(span.From, of.From-shop.Week), To: of.To}
	}
	span.To = min(span.To, span.From+longest)
	if s := f.p.Settings; s.Dated() { // to the end of the day
		span.To = s.At(s.Date(span.To).Truncate(24*time.Hour)) + shop.Day
	}
	return span
}

func (f *finder) proposeForMachines(b delays) {
	loads := plan.MachineUsage(f.p, f.plan, []shop.Span{f.remaining})
	able := make([]bool, len(f.p.Machines))
	for _, l := range f.plan.Lots {
		for _, o := range f.p.Products[l.Product].Steps[l.Step].Options {
			able[o.Machine] = true
		}
	}
	for _, short := range f.measures.Shortages {
		for _, step := range f.p.Products[short.Product].Steps {
			for _, o := range step.Options {
				able[o.Machine] = true
			}
		}
	}
	use := func(m int) float64 { return loads[m][0].Utilisation() }
	strain := func(m int) float64 { return b.queue[m].weight / float64(1+f.openTime[m]) }
	for m, machine := range f.p.Machines {
		if !able[m] {
			continue
		}
		hours := b.queue[m]
		if closed := b.closed[m]; closed.weight > 0 {
			hours.add(closed.weight/4, closed.Span) // much of it is nights in a queue, which have been counted
		}
		f.propose(hours.weight, use(m), f.machineOvertimes(m, f.overtimeWindow(hours))...)
		if m != slices.MaxFunc(f.peers[m], func(x, y int) int { return cmp.Or(cmp.Compare(strain(x), strain(y)), cmp.Compare(use(x), use(y))) }) {
			continue
		}
		var queues delay
		for _, peer := range f.peers[m] {
			if of := b.queue[peer]; of.weight > 0 {
				queues.add(of.weight, of.Span)
			}
		}
		if !machine.Unlimited {
			f.propose(queues.weight, use(m), extraMachine(f.p, m, f.peers[m]))
		}
		if b.queue[m].weight < 0.6*queues.weight || f.p.SizesLots() { // no one machine is at fault
			f.propose(queues.weight, use(m), f.groupOvertimes(m, f.overtimeWindow(queues))...)
		}
	}
}

func (f *finder) proposeForCrewsAndTools(b delays) {
	for _, load := range plan.CrewAndToolUsage(f.p, f.plan, []shop.Span{f.remaining}) {
		name, use := f.p.ResourceName(load.Resource), load.BySpan[0].Utilisation()
		names := []string{name}
		if load.Kind == shop.ToolKind {
			if use > 0 {
				f.propose(totalDelay(b.busy, names).weight, use, Remedy{Kind: Tool, Name: name, Tool: load.Index})
			}
			continue
		}
		crew := f.p.Crews[load.Index]
		for _, skill := range crew.Skills {
			names = append(names, f.p.Skills[skill])
		}
		busy, away := totalDelay(b.busy, names), totalDelay(b.away, names)
		if use == 0 && busy.weight+away.weight == 0 {
			continue
		}
		for i, duty := range crew.Shifts {
			if !slices.ContainsFunc(crew.Shifts[:i], func(d shop.CrewShift) bool { return d.Calendar == duty.Calendar }) {
				f.propose(busy.weight+away.weight/4, use, Remedy{Kind: Crew, Name: name, Crews: []int{load.Index}, Calendar: duty.Calendar})
			}
		}
		if away.weight > 0 {
			f.propose(away.weight, use, f.crewOvertimes(load.Index, f.overtimeWindow(away))...)
		}
	}
}

func totalDelay(faults map[string]*delay, names []string) (total delay) {
	for _, name := range names {
		if of := faults[name]; of != nil {
			total.add(of.weight, of.Span)
		}
	}
	return total
}

func (f *finder) proposeForSupplies(b delays) {
	if f.p.SizesLots() {
		return
	}
	now, buys := f.p.Settings.Now, map[shop.Item]bool{}
	var awaited []shop.Item
	await := func(item shop.Item, purchase bool) {
		bought, known := buys[item]
		buys[item] = bought || purchase
		if !known {
			awaited = append(awaited, item)
		}
	}
	for _, d := range f.p.Net().Allocations {
		if d.At > now {
			await(d.Item, d.Purchase)
		}
	}
	for i, product := range f.p.Products {
		if b.supply[product.Name] != nil { // half-made pieces are not among the draws
			await(shop.Item{Index: i}, false)
		}
	}
	const halfFull = 0.5
	for _, item := range awaited {
		name := f.p.ItemName(item)
		f.propose(totalDelay(b.supply, []string{name}).weight, halfFull, Remedy{Kind: Material, Name: name, Item: item, By: now, Buys: buys[item]})
	}
}
