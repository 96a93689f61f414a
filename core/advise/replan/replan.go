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
	Rush       []RushOrder
}

// A RushOrder is a new order of one line.
type RushOrder struct {
	shop.Order
	Product  int
	Quantity shop.Quantity
	Due      shop.Time
}

// An Update is the problem to plan next, with the earlier plan as solve.Options.Earlier.
type Update struct {
	Problem *shop.Problem
	Plan    plan.Plan       // the earlier plan, put right for the news but not improved
	Freed   []shop.LineStep // lots that were frozen, started or pinned, and that a breakdown keeps from their start
}

// Replan pins what has started and what is frozen, and adds the news. A lot that is under way when its machine
// breaks down pauses until it is mended.
func Replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	next := *p
	next.Settings.Now, next.Downtime = news.Now, slices.Concat(p.Downtime, news.Breakdowns)
	next.Orders, next.Lines = slices.Clone(p.Orders), slices.Clone(p.Lines)
	for _, rush := range news.Rush {
		next.Lines = append(next.Lines, shop.Line{Order: len(next.Orders), Product: rush.Product, Quantity: rush.Quantity, Due: rush.Due, Release: news.Now})
		next.Orders = append(next.Orders, rush.Order)
	}
	if err := keepsItsStock(p, &next, pl); err != nil {
		return Update{}, err
	}
	next.Pins = pinsUpTo(p, pl, news)
	var freed []shop.LineStep
	for {
		f := work.New(&next)
		s := f.Keeping(pl)
		if s.Missed == nil {
			return Update{&next, s.Plan(), freed}, nil
		}
		// Later misses may only follow from the first, so it alone is freed. Each turn frees one, so this ends.
		missed := slices.MinFunc(s.Missed, func(a, b work.Miss) int { return cmp.Compare(f.Tasks[a.Task].Release, f.Tasks[b.Task].Release) })
		at := f.Tasks[missed.Task].LineStep()
		freed = append(freed, at)
		next.Pins[slices.IndexFunc(next.Pins, func(pin shop.Pin) bool { return pin.LineStep == at })].Start = shop.Never
	}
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
	for _, b := range news.Breakdowns {
		if b.From < news.Now || b.Length() == 0 || b.To > shop.Horizon/4 {
			return i18n.Say("a breakdown must start now or later, and end after it starts")
		}
	}
	for i, rush := range news.Rush {
		taken := slices.ContainsFunc(p.Orders, func(o shop.Order) bool { return o.Name == rush.Name }) ||
			slices.ContainsFunc(news.Rush[:i], func(r RushOrder) bool { return r.Name == rush.Name })
		if rush.Name == "" || taken {
			return i18n.Say("the rush order needs a name that no other order has")
		}
		var slowest shop.Time
		for _, step := range p.Products[rush.Product].Steps {
			for _, o := range step.Options {
				slowest = max(slowest, o.Run(max(0, rush.Quantity)))
			}
		}
		if rush.Quantity <= 0 || slowest > shop.Horizon/10_000 {
			return i18n.Say("the rush order needs a quantity above zero that can be made within some years")
		}
	}
	return nil
}

// keepsItsStock refuses a rush order that would change the size of a lot that has started, by taking the stock that it counted on.
func keepsItsStock(before, after *shop.Problem, pl plan.Plan) error {
	if len(after.Lines) == len(before.Lines) {
		return nil
	}
	needs := map[shop.LineStep]shop.Quantity{}
	for _, need := range after.Needs() {
		needs[need.LineStep()] = need.Quantity
	}
	for _, l := range pl.Lots {
		if l.SetupStart < after.Settings.Now && needs[l.LineStep()] != l.Quantity {
			return i18n.Say("the rush order would take stock that {1} counts on, and that has started; give it a due date after that order's", l.Say(before))
		}
	}
	return nil
}

// pinsUpTo adds a pin for each lot that starts before the frozen time ends, unless its machine will then have broken down.
func pinsUpTo(p *shop.Problem, pl plan.Plan, news News) []shop.Pin {
	pins, known := slices.Clone(p.Pins), map[shop.LineStep]int{}
	for i, pin := range pins {
		known[pin.LineStep] = i
	}
	for _, l := range pl.Lots {
		down := slices.ContainsFunc(news.Breakdowns, func(b shop.Downtime) bool {
			return (b.Machine == l.Machine || b.Machine == shop.EveryMachine) && b.Within(l.Held()).Length() > 0
		})
		if l.SetupStart >= news.Now+news.Freeze || down && l.SetupStart >= news.Now {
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
