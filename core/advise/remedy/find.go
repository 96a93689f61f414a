package remedy

import (
	"cmp"
	"slices"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A finder proposes the candidate remedies for one plan.
type finder struct {
	p           *shop.Problem
	plan        plan.Plan
	measures    plan.Measures
	remaining   shop.Span      // from Now to the end of the plan
	hours       []shop.Hours   // by machine
	openTime    []shop.Time    // by machine, within the remaining span
	weeklyHours []shop.Time    // by calendar: the open time in a week
	peers       [][]int        // by machine: the machines that are like it, itself included
	crewsAt     []map[int]bool // by machine: the crews that work there in the plan
	found       []candidate
}

// A candidate is a remedy with the two scores that rank it: first by delay, and then by utilisation.
type candidate struct {
	Remedy
	delay, utilisation float64
}

// These constants decide which remedies are proposed, and in what order. All are rules of thumb.
const (
	// Overtime is proposed from a week before the delay, since work that is done then shortens the queue, and for a quarter
	// of a year at most.
	overtimeLead, maxOvertimeWindow = shop.Week, 13 * shop.Week

	// The share of a machine's closed time that counts for its overtime. The rest is mostly nights in a queue, which the
	// queue's delay includes.
	closedTimeShare = 0.25

	// The share of a crew's time off duty that counts for one more person, who would keep the same hours.
	offDutyShare = 0.25

	// Overtime for a whole group is proposed if its most delayed machine has less than this share of the group's delay.
	dominantShare = 0.6

	// An item has no utilisation, so it ranks with machines that are this busy.
	supplyUtilisation = 0.5
)

// Find lists the candidate remedies for a plan, the likeliest first. They are ranked by how long late orders wait for what
// the remedy adds to, and then by how busy that is.
func Find(p *shop.Problem, pl plan.Plan) (remedies []Remedy) {
	f := newFinder(p, pl)
	delays := f.attributeDelays()
	f.proposeForMachines(delays)
	f.proposeForCrewsAndTools(delays)
	f.proposeForSupplies(delays)
	slices.SortStableFunc(f.found, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.delay, a.delay), cmp.Compare(b.utilisation, a.utilisation))
	})
	for _, found := range f.found {
		remedies = append(remedies, found.Remedy)
	}
	return remedies
}

// newFinder measures a plan, and tabulates the hours and the crews of its machines.
func newFinder(p *shop.Problem, pl plan.Plan) *finder {
	f := &finder{p: p, plan: pl, measures: plan.Measure(p, pl), remaining: pl.Remaining(p), hours: p.Hours(), peers: peersOf(p)}
	for machine := range p.Machines {
		f.openTime = append(f.openTime, f.hours[machine].OpenTime(f.remaining))
		f.crewsAt = append(f.crewsAt, map[int]bool{})
	}
	for calendar := range p.Calendars {
		f.weeklyHours = append(f.weeklyHours, weeklyOpenTime(p, calendar))
	}
	for _, lot := range pl.Lots {
		for _, unit := range lot.CrewUnits {
			f.crewsAt[lot.Machine][unit.Crew] = true
		}
	}
	return f
}

// rankFactor scales a remedy's scores by how much it adds, so that the small remedies for one machine are tried after the
// large ones for the next. The factors are rules of thumb. The factor of FullHours puts that rota just ahead of a
// new machine, whose factor is 1.
func (r Remedy) rankFactor() float64 {
	if r.Kind != Overtime {
		return 1
	}
	return [...]float64{FullHours: 1.01, SecondShift: 0.7, Saturday: 0.8, Sunday: 0.6, LongerDays: 0.4}[r.Rota]
}

// propose adds remedies to the candidates, with the delay and the utilisation of what they add to.
func (f *finder) propose(delay, utilisation float64, remedies ...Remedy) {
	for _, remedy := range remedies {
		factor := remedy.rankFactor()
		f.found = append(f.found, candidate{Remedy: remedy, delay: delay * factor, utilisation: utilisation * factor})
	}
}

// overtimeWindow is the span in which overtime could reduce a delay. Where there is no delay, it is the rest of the plan.
// In a shop with dates, it runs on to the next midnight.
func (f *finder) overtimeWindow(target delay) shop.Span {
	window := f.remaining
	if target.weight > 0 {
		window = shop.Span{From: max(window.From, target.From-overtimeLead), To: target.To}
	}
	window.To = min(window.To, window.From+maxOvertimeWindow)
	if settings := f.p.Settings; settings.Dated() {
		lastMidnight := settings.At(settings.Date(window.To).Truncate(24 * time.Hour))
		window.To = lastMidnight + shop.Day
	}
	return window
}

// proposeForMachines proposes overtime for each machine that could take any of the work. The remedies for a set of peers are
// proposed once, at the peer that has the most delay for its open time.
func (f *finder) proposeForMachines(delays delayTotals) {
	usage := plan.MachineUsage(f.p, f.plan, []shop.Span{f.remaining})
	utilisation := func(machine int) float64 { return usage[machine][0].Utilisation() } // 0 is the only span
	// The 1 avoids a division by zero, for a machine that is never open.
	delayPerOpenTime := func(machine int) float64 { return delays.queue[machine].weight / float64(1+f.openTime[machine]) }
	byDelay := func(a, b int) int {
		return cmp.Or(cmp.Compare(delayPerOpenTime(a), delayPerOpenTime(b)), cmp.Compare(utilisation(a), utilisation(b)))
	}
	for machine, eligible := range f.eligibleMachines() {
		if !eligible {
			continue
		}
		forOvertime := delays.queue[machine]
		if closed := delays.closed[machine]; closed.weight > 0 {
			forOvertime.add(closed.weight*closedTimeShare, closed.Span)
		}
		f.propose(forOvertime.weight, utilisation(machine), f.machineOvertimes(machine, f.overtimeWindow(forOvertime))...)
		if machine == slices.MaxFunc(f.peers[machine], byDelay) {
			f.proposeForPeers(delays, machine, utilisation(machine))
		}
	}
}

// eligibleMachines tells, by machine, whether it could do any lot of the plan or any step of a product that is short.
func (f *finder) eligibleMachines() []bool {
	eligible := make([]bool, len(f.p.Machines))
	mark := func(step shop.Step) {
		for _, option := range step.Options {
			eligible[option.Machine] = true
		}
	}
	for _, lot := range f.plan.Lots {
		mark(f.p.Products[lot.Product].Steps[lot.Step])
	}
	for _, shortage := range f.measures.Shortages {
		for _, step := range f.p.Products[shortage.Product].Steps {
			mark(step)
		}
	}
	return eligible
}

// proposeForPeers proposes one more machine like the given one, which must be the most delayed of its peers. If the delay is
// spread over the peers, it also proposes overtime for the whole group. The utilisation is the given machine's.
func (f *finder) proposeForPeers(delays delayTotals, machine int, utilisation float64) {
	var total delay
	for _, peer := range f.peers[machine] {
		if queue := delays.queue[peer]; queue.weight > 0 {
			total.add(queue.weight, queue.Span)
		}
	}
	if !f.p.Machines[machine].Unlimited {
		f.propose(total.weight, utilisation, extraMachine(f.p, machine, f.peers[machine]))
	}
	isSpread := delays.queue[machine].weight < dominantShare*total.weight
	if isSpread || f.p.SizesLots() { // With periods the weights are only utilisations, which do not show how delay is spread.
		f.propose(total.weight, utilisation, f.groupOvertimes(machine, f.overtimeWindow(total))...)
	}
}

// proposeForCrewsAndTools proposes one more copy of each tool that is used, and the remedies for each crew.
func (f *finder) proposeForCrewsAndTools(delays delayTotals) {
	for _, usage := range plan.CrewAndToolUsage(f.p, f.plan, []shop.Span{f.remaining}) {
		utilisation := usage.BySpan[0].Utilisation()
		if usage.Kind != shop.ToolKind {
			f.proposeForCrew(delays, usage.Index, utilisation)
		} else if utilisation > 0 {
			name := f.p.ResourceName(usage.Resource)
			f.propose(totalDelay(delays.busy, name).weight, utilisation, Remedy{Kind: Tool, Name: name, Tool: usage.Index})
		}
	}
}

// proposeForCrew proposes one more person on each of a crew's calendars, and overtime if orders wait while the crew is off
// duty. Waits for any of the crew's skills count too.
//
// utilisation is the crew's over the rest of the plan. A crew that is unused and holds nothing up gets no remedy.
func (f *finder) proposeForCrew(delays delayTotals, crewIndex int, utilisation float64) {
	crew := f.p.Crews[crewIndex]
	names := []string{crew.Name}
	for _, skill := range crew.Skills {
		names = append(names, f.p.Skills[skill])
	}
	busy, away := totalDelay(delays.busy, names...), totalDelay(delays.away, names...)
	if utilisation == 0 && busy.weight+away.weight == 0 {
		return
	}
	proposed := map[int]bool{} // by calendar
	for _, shift := range crew.Shifts {
		if !proposed[shift.Calendar] {
			proposed[shift.Calendar] = true
			person := Remedy{Kind: Crew, Name: crew.Name, Crews: []int{crewIndex}, Calendar: shift.Calendar}
			f.propose(busy.weight+away.weight*offDutyShare, utilisation, person)
		}
	}
	if away.weight > 0 {
		f.propose(away.weight, utilisation, f.crewOvertimes(crewIndex, f.overtimeWindow(away))...)
	}
}

// proposeForSupplies proposes to have each item that arrives after Now delivered at once. A problem with periods
// gets no such remedy.
func (f *finder) proposeForSupplies(delays delayTotals) {
	if f.p.SizesLots() {
		return
	}
	now := f.p.Settings.Now
	var awaited []shop.Item // the keys of needsPurchase, in a repeatable order
	needsPurchase := map[shop.Item]bool{}
	await := func(item shop.Item, isPurchase bool) {
		if _, known := needsPurchase[item]; !known {
			awaited = append(awaited, item)
		}
		needsPurchase[item] = needsPurchase[item] || isPurchase
	}
	for _, allocation := range f.p.Net().Allocations {
		if allocation.At > now {
			await(allocation.Item, allocation.Purchase)
		}
	}
	for i, product := range f.p.Products {
		// A receipt of pieces between two steps of a routing is not among the allocations, and shows only as an order's wait.
		if delays.supply[product.Name] != nil {
			const isPurchase = false
			// An Item that is not Bought is a product.
			await(shop.Item{Index: i}, isPurchase)
		}
	}
	for _, item := range awaited {
		name := f.p.ItemName(item)
		delivery := Remedy{Kind: Material, Name: name, Item: item, By: now, NeedsPurchase: needsPurchase[item]}
		f.propose(totalDelay(delays.supply, name).weight, supplyUtilisation, delivery)
	}
}
