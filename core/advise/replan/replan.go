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
	Ordered    bool // what the plan had to order before Now has been ordered
}

// An Absence is a crew that is away, or a tool that is down.
type Absence struct {
	Of shop.Resource
	shop.Absence
}

// An Update is the problem to plan next, with the earlier plan as solve.Options.Earlier.
type Update struct {
	Problem *shop.Problem
	Plan    plan.Plan       // the earlier plan, put right for the news but not improved
	Freed   []shop.LineStep // lots that were frozen, started or pinned, and that the news keeps from their start
	Overdue []Overdue       // with News.Ordered they are now stock on its way, and otherwise still to be bought
}

// Replan pins what has started and what is frozen, and adds the news. A lot that is under way when its machine
// breaks down pauses until it is mended.
func Replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	before, overdue := news.passed(p), overdueBy(p, pl, news.Now)
	if news.Ordered {
		before.Materials = onOrder(p.Materials, overdue)
	}
	next := *before
	next.Orders, next.Lines = slices.Clone(p.Orders), slices.Clone(p.Lines)
	for _, rush := range news.Rush {
		next.Lines = append(next.Lines, shop.Line{Order: len(next.Orders), Product: rush.Product, Quantity: rush.Quantity, Due: rush.Due, Release: news.Now})
		next.Orders = append(next.Orders, rush.Order)
	}
	if err := keepsItsStock(before, &next, pl); err != nil {
		return Update{}, err
	}
	next.Pins = pinsUpTo(p, pl, news)
	update := Update{Problem: &next, Overdue: overdue}
	for {
		f := work.New(&next)
		s := f.Keeping(pl)
		if s.Missed == nil {
			update.Plan = s.Plan()
			return update, nil
		}
		if i := slices.IndexFunc(s.Missed, func(m work.Miss) bool { return !f.Tasks[m.Task].Fixed }); i >= 0 {
			return Update{}, s.Missed[i].Say(f)
		}
		// Later misses may only follow from the first, so it alone is freed. Each turn frees one, so this ends.
		missed := slices.MinFunc(s.Missed, func(a, b work.Miss) int { return cmp.Compare(f.Tasks[a.Task].Release, f.Tasks[b.Task].Release) })
		at := f.Tasks[missed.Task].LineStep
		update.Freed = append(update.Freed, at)
		next.Pins[slices.IndexFunc(next.Pins, func(pin shop.Pin) bool { return pin.LineStep == at })].Start = shop.Never
	}
}

// passed is the problem at the later time, with what is down or away.
func (news News) passed(p *shop.Problem) *shop.Problem {
	next := *p
	next.Settings.Now, next.Downtime = news.Now, slices.Concat(p.Downtime, news.Breakdowns)
	next.Crews, next.Tools = slices.Clone(p.Crews), slices.Clone(p.Tools)
	for _, a := range news.Absences {
		if i := a.Of.Index; a.Of.Kind == shop.ToolKind {
			next.Tools[i].Downtime = append(slices.Clip(next.Tools[i].Downtime), a.Absence)
		} else {
			next.Crews[i].Downtime = append(slices.Clip(next.Crews[i].Downtime), a.Absence)
		}
	}
	return &next
}

func (news News) check(p *shop.Problem) error {
	s := p.Settings
	switch {
	case p.SizesLots():
		return i18n.Say("with periods, enter today's stock and the demand that is left, and plan again")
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
		if why := rush.feasible(p); why != nil {
			return why
		}
	}
	return nil
}

// pinsUpTo adds a pin for each lot that starts before the frozen time ends, unless the news will then have stopped it.
func pinsUpTo(p *shop.Problem, pl plan.Plan, news News) []shop.Pin {
	pins, known := slices.Clone(p.Pins), map[shop.LineStep]int{}
	for i, pin := range pins {
		known[pin.LineStep] = i
	}
	for _, l := range pl.Lots {
		if l.SetupStart >= news.Now+news.Freeze || l.SetupStart >= news.Now && news.stops(p, l) {
			continue
		}
		if i, ok := known[l.LineStep()]; ok {
			pins[i].Start = l.SetupStart
		} else {
			pins = append(pins, shop.Pin{LineStep: l.LineStep(), Machine: l.Machine, Start: l.SetupStart})
		}
	}
	return pins
}

// stops reports whether a lot would be without its machine, its people or a tool.
func (news News) stops(p *shop.Problem, l plan.Lot) bool {
	down := func(b shop.Downtime) bool {
		return (b.Machine == l.Machine || b.Machine == shop.EveryMachine) && b.Within(l.Held()).Length() > 0
	}
	away := func(a Absence) bool {
		held := func(place plan.Place) bool { return a.Of == shop.Resource{Kind: shop.CrewKind, Index: place.Crew} }
		used := func(use shop.Use) bool { return use.Resource == a.Of }
		return a.Within(l.Held()).Length() > 0 && (slices.ContainsFunc(l.Places, held) || slices.ContainsFunc(l.Uses(p), used))
	}
	return slices.ContainsFunc(news.Breakdowns, down) || slices.ContainsFunc(news.Absences, away)
}
