package replan

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// News is what has happened since a plan was made.
type News struct {
	Now        shop.Time
	Freeze     shop.Time // lots that start within so long after Now stay as they are, if they can
	Breakdowns []shop.Downtime
	Absences   []Absence
	Rush       []RushOrder
	Reports    []shop.Report // from the floor, each with its work order; they win over the plan
	AsPlanned  bool          // whatever else was to start before Now has gone to plan
	Ordered    bool          // what the plan had to order before Now has been ordered

	Stability *shop.Stability // or nil, to keep that of Settings
}

// An Absence is a crew that is away, or a tool that is down.
type Absence struct {
	Of shop.Resource
	shop.Absence
}

// An Update is the problem to plan next, with the earlier plan as solve.Options.Earlier.
type Update struct {
	Problem *shop.Problem
	Plan    plan.Plan          // the earlier plan, put right for the news but not improved
	Earlier plan.Plan          // its unfinished lots as they were, numbered as in the problem
	Freed   []shop.OperationID // lots that were frozen or pinned, and that the news keeps from their start
	Remarks []Remark
	Overdue []Overdue // with News.Ordered they are now stock on its way, and otherwise still to be bought
}

// Replan records what has been done, pins what is frozen, and adds the news. A lot that is under way when its machine
// breaks down pauses until it is mended.
func Replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	if p.SizesLots() {
		return replanPeriods(p, pl, news, news.pooledReports(p, pl))
	}
	overdue := overduePurchases(p, pl, news.Now)
	from, past, expired := pinnedPastAsReports(p, pl, news.Now)
	from.Settings.Now = news.Now
	if news.Ordered { // first, so that the finished lots use their deliveries up
		from.Materials = withReceipts(p.Materials, overdue)
	}
	next, earlier := Advance(from, pl, news.Now, news.reports(p, pl, past))
	news.addTo(next)
	next.Pins = withFrozenPins(next, earlier, news)
	unpinBegun(next)
	update := Update{Earlier: earlier, Overdue: overdue}
	pins := next.PinsByOperation()
	update.Freed = slices.DeleteFunc(expired, func(at shop.OperationID) bool { _, pinned := pins[at]; return !pinned })
	update.Problem, update.Remarks = Settle(next, earlier)
	acceptOverruledPins(update.Problem)
	for {
		next := update.Problem
		inst := work.New(next)
		s := inst.Repaired(earlier)
		if s.Conflicts == nil {
			update.Plan = s.Plan()
			return update, nil
		}
		if i := slices.IndexFunc(s.Conflicts, func(m work.Conflict) bool { return !inst.Operations[m.Operation].FixedStart }); i >= 0 {
			return Update{}, s.Conflicts[i].Say(inst)
		}
		// Later misses may only follow from the first, so it alone is freed. Each turn frees one, so this ends.
		missed := slices.MinFunc(s.Conflicts, func(a, b work.Conflict) int {
			return cmp.Compare(inst.Operations[a.Operation].Release, inst.Operations[b.Operation].Release)
		})
		at := inst.Operations[missed.Operation].OperationID
		update.Freed = append(update.Freed, at)
		next.Pins[slices.IndexFunc(next.Pins, func(pin shop.Pin) bool { return pin.OperationID == at })].Start = shop.Never
	}
}

// reports are the floor's, and for the steps that those neither name nor follow, the plan's: all, or only its pinned past.
func (news News) reports(p *shop.Problem, pl plan.Plan, assumed []shop.Report) []shop.Report {
	if news.AsPlanned {
		assumed = AsPlanned(p, pl, news.Now)
	}
	doubtful, needs := map[shop.OperationID]bool{}, p.Operations()
	for _, r := range news.Reports {
		doubtful[r.OperationID] = true
	}
	for _, need := range needs {
		if slices.ContainsFunc(need.Precedences, func(precedence shop.Precedence) bool { return doubtful[needs[precedence.From].OperationID] }) {
			doubtful[need.OperationID] = true
		}
	}
	assumed = slices.DeleteFunc(assumed, func(r shop.Report) bool { return doubtful[r.OperationID] })
	return slices.DeleteFunc(append(assumed, news.Reports...), isEmptyReport)
}

// addTo gives a problem that is not yet shared the stability, the rush orders, and what is down or away.
func (news News) addTo(next *shop.Problem) {
	if news.Stability != nil {
		next.Settings.Stability = *news.Stability
	}
	next.Orders, next.Lines = slices.Clone(next.Orders), slices.Clone(next.Lines)
	for _, rush := range news.Rush {
		next.Lines = append(next.Lines, shop.Line{Order: len(next.Orders), Product: rush.Product, Quantity: rush.Quantity, Due: rush.Due, Release: news.Now})
		next.Orders = append(next.Orders, rush.Order)
	}
	next.Downtime = slices.Concat(next.Downtime, news.Breakdowns)
	next.Crews, next.Tools = slices.Clone(next.Crews), slices.Clone(next.Tools)
	for _, a := range news.Absences {
		if i := a.Of.Index; a.Of.Kind == shop.ToolKind {
			next.Tools[i].Downtime = append(slices.Clip(next.Tools[i].Downtime), a.Absence)
		} else {
			next.Crews[i].Downtime = append(slices.Clip(next.Crews[i].Downtime), a.Absence)
		}
	}
}

func (news News) check(p *shop.Problem) error {
	s := p.Settings
	switch {
	case p.SizesLots() && news.Now >= p.PeriodsEnd():
		return i18n.Say("the periods end at {1}; add the next ones to Periods", s.SayPoint(p.PeriodsEnd()))
	case news.Now < s.Now:
		return i18n.Say("time cannot go back before {1}", s.SayPoint(s.Now))
	case news.Freeze < 0 || max(news.Now, news.Freeze) > shop.Horizon/4:
		return i18n.Say("the time to freeze must be zero or more, and not thousands of years")
	}
	odd := func(s shop.Span) bool { return s.From < news.Now || s.Length() == 0 || s.To > shop.Horizon/4 }
	if slices.ContainsFunc(news.Breakdowns, func(b shop.Downtime) bool { return odd(b.Span) }) ||
		slices.ContainsFunc(news.Absences, func(a Absence) bool { return odd(a.Span) }) {
		return i18n.Say("a breakdown must start now or later, and end after it starts")
	}
	for i, rush := range news.Rush {
		taken := slices.ContainsFunc(p.Orders, func(o shop.Order) bool { return o.Name == rush.Name }) ||
			slices.ContainsFunc(news.Rush[:i], func(r RushOrder) bool { return r.Name == rush.Name })
		if rush.Name == "" || taken {
			return i18n.Say("the rush order needs a name that no other order has")
		}
		if !CanMake(p, rush.Product, rush.Quantity) {
			return i18n.Say("the rush order needs a quantity above zero that can be made within some years")
		}
	}
	return nil
}

// withFrozenPins adds a pin for each lot that starts within the withFrozenPins time, unless the news will then have stopped it.
func withFrozenPins(p *shop.Problem, pl plan.Plan, news News) []shop.Pin {
	pins, known := slices.Clone(p.Pins), map[shop.OperationID]int{}
	for i, pin := range pins {
		known[pin.OperationID] = i
	}
	for _, l := range pl.Lots {
		if l.SetupStart < news.Now || l.SetupStart >= news.Now+news.Freeze || news.stops(p, l) {
			continue
		}
		if i, ok := known[l.OperationID()]; ok {
			pins[i].Start = l.SetupStart
		} else {
			pins = append(pins, shop.Pin{OperationID: l.OperationID(), Machine: l.Machine, Start: l.SetupStart})
		}
	}
	return pins
}

// stops reports whether a lot would be without its machine, its people or a tool.
func (news News) stops(p *shop.Problem, l plan.Lot) bool {
	down := func(b shop.Downtime) bool {
		return (b.Machine == l.Machine || b.Machine == shop.EveryMachine) && b.Within(l.MachineSpan()).Length() > 0
	}
	away := func(a Absence) bool {
		held := func(place plan.CrewUnit) bool { return a.Of == shop.Resource{Kind: shop.CrewKind, Index: place.Crew} }
		used := func(use shop.Use) bool { return use.Resource == a.Of }
		return a.Within(l.MachineSpan()).Length() > 0 && (slices.ContainsFunc(l.CrewUnits, held) || slices.ContainsFunc(l.Uses(p), used))
	}
	return slices.ContainsFunc(news.Breakdowns, down) || slices.ContainsFunc(news.Absences, away)
}
