package promise

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// SayNone tells why an answer has no earliest date.
func SayNone(p *shop.Problem) i18n.Phrase {
	if p.SizesLots() {
		return i18n.Say("In that time no plan was found that makes it by {1}, when the periods end, and leaves no other order short. Look for longer, add the next periods, or ask for less.", p.Settings.SayPoint(p.PeriodsEnd()))
	}
	return i18n.Say("No plan was found that harms no other order. Give a wanted date to see which would slip.")
}

// SayWanted tells whether the wanted date can be met, and at what cost.
func (a Answer) SayWanted() i18n.Phrase {
	o := a.ByWanted
	s, harmed := o.Problem.Settings, i18n.Count(len(o.Delays))
	switch met := a.MeetsWanted(); {
	case met && o.Delays == nil:
		return i18n.Say("It can be met, and harms no other order.")
	case met:
		return i18n.Say("It can be met if {1} {1|order slips|orders slip}.", harmed)
	case o.Problem.SizesLots():
		return i18n.Say("It does not fit: {1} {1|piece|pieces} of it would be short then. With periods Prazo leaves the least short in all, and does not choose whose.", i18n.Number(o.Short.Pieces()))
	case o.Delays == nil:
		return i18n.Say("No plan was found that meets it, even at the cost of other orders.")
	}
	return i18n.Say("No plan was found that meets it. The nearest is {1}, if {2} {2|order slips|orders slip}.", s.SayPoint(o.Finish), harmed)
}

// MeetsWanted needs a wanted date.
func (a Answer) MeetsWanted() bool { return a.ByWanted.Finish <= a.Wanted && a.ByWanted.Short == 0 }

// SayRough tells that a longer search may do better.
func SayRough() i18n.Phrase {
	return i18n.Say("This is the best that was found in the time. It can be kept, but a longer search may do better.")
}

// SayChanges words how the offer disturbs the plan that it was asked of.
func (o *Offer) SayChanges(present plan.Plan) i18n.Phrase {
	t := plan.CountChanges(o.Problem, present, o.Plan)
	if t.Machine+t.Sequence == 0 {
		return i18n.Say("No other lot changes machine or sequence.")
	}
	return i18n.Say("{1} other {1|lot changes|lots change} machine, and {2} {2|changes|change} sequence.", i18n.Count(t.Machine), i18n.Count(t.Sequence))
}

// SayDelay words by how much an order slips.
func (o *Offer) SayDelay(d Delay) i18n.Phrase {
	if d.Short > 0 {
		return i18n.Say("{1} more {1|piece|pieces} short", i18n.Number(d.Short.Pieces()))
	}
	return i18n.Say("by {1}", spoken.Elapsed(o.Problem.Settings, d.By))
}

// SayLimits has a line for each, or one that says that there is none.
func (o *Offer) SayLimits() (lines []i18n.Phrase) {
	for _, l := range o.Limits {
		lines = append(lines, l.Say(o.Problem.Settings))
	}
	if lines == nil {
		return []i18n.Phrase{i18n.Say("Nothing: it is in stock.")}
	}
	return lines
}

// SayPurchases has a line for each.
func (o *Offer) SayPurchases() (lines []i18n.Phrase) {
	p := o.Problem
	for _, buy := range o.Purchases() {
		what := i18n.Say("{1} × {2}", i18n.Number(buy.Quantity.Pieces()), i18n.Name(p.Materials[buy.Material].Name))
		if buy.OrderBy <= p.Settings.Now {
			lines = append(lines, i18n.Say("{1}: order at once", what))
		} else {
			lines = append(lines, i18n.Say("{1}: order by {2}", what, spoken.Day(p.Settings, buy.OrderBy)))
		}
	}
	return lines
}

// SayComponents has a line for each.
func (o *Offer) SayComponents() (lines []i18n.Phrase) {
	for _, c := range o.Components() {
		lines = append(lines, i18n.Say("{1}: ready {2}", i18n.Name(o.Problem.Products[c.Product].Name), spoken.Day(o.Problem.Settings, c.Ready)))
	}
	return lines
}

// FreeName suggests one for a new order.
func FreeName(p *shop.Problem) string {
	taken := map[string]bool{}
	for _, o := range p.Orders {
		taken[o.Name] = true
	}
	for n := 1; ; n++ {
		if name := i18n.Say("New {1}", i18n.Count(n)).Sense("order").String(); !taken[name] {
			return name
		}
	}
}
