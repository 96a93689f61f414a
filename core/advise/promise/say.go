package promise

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// SayNoEarliestDate tells why an answer has no earliest date.
func SayNoEarliestDate(p *shop.Problem) i18n.Phrase {
	if p.SizesLots() {
		return i18n.Say("In that time no plan was found that makes it by {1}, when the periods end, and leaves no other order short. Look for longer, add the next periods, or ask for less.", p.Settings.SayPoint(p.PeriodsEnd()))
	}
	return i18n.Say("No plan was found that harms no other order. Give a wanted date to see which would slip.")
}

// SayWanted tells whether the wanted date can be met, and at what cost. The request must have had such a date.
func (a Answer) SayWanted() i18n.Phrase {
	o := a.ByWanted
	harmed := i18n.Count(len(o.Delays))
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
	return i18n.Say("No plan was found that meets it. The nearest is {1}, if {2} {2|order slips|orders slip}.", o.Problem.Settings.SayPoint(o.Finish), harmed)
}

// MeetsWanted reports whether all of the order can be had by the wanted date. The request must have had such a date.
func (a Answer) MeetsWanted() bool { return a.ByWanted.Finish <= a.Wanted && a.ByWanted.Short == 0 }

// SayMayImprove tells that a longer search may do better.
func SayMayImprove() i18n.Phrase {
	return i18n.Say("This is the best that was found in the time. It can be kept, but a longer search may do better.")
}

// SayChanges says how many lots of the present plan the offer moves to another machine or to another place in the sequence.
func (o *Offer) SayChanges(present plan.Plan) i18n.Phrase {
	changes := plan.CountChanges(o.Problem, present, o.Plan)
	if changes.Machine+changes.Sequence == 0 {
		return i18n.Say("No other lot changes machine or sequence.")
	}
	return i18n.Say("{1} other {1|lot changes|lots change} machine, and {2} {2|changes|change} sequence.", i18n.Count(changes.Machine), i18n.Count(changes.Sequence))
}

// SayDelay says by how much time, or by how many pieces, an order slips.
func (o *Offer) SayDelay(d Delay) i18n.Phrase {
	if d.Short > 0 {
		return i18n.Say("{1} more {1|piece|pieces} short", i18n.Number(d.Short.Pieces()))
	}
	return i18n.Say("by {1}", spoken.Elapsed(o.Problem.Settings, d.By))
}

// SayLimits returns a line of text for each limit, or one line that says that the order is in stock.
func (o *Offer) SayLimits() (lines []i18n.Phrase) {
	for _, l := range o.Limits {
		lines = append(lines, l.Say(o.Problem.Settings))
	}
	if lines == nil {
		return []i18n.Phrase{i18n.Say("Nothing: it is in stock.")}
	}
	return lines
}

// SayPurchases returns a line of text for each material to buy, with the date by which to order it.
func (o *Offer) SayPurchases() (lines []i18n.Phrase) {
	p := o.Problem
	for _, purchase := range o.Purchases() {
		what := i18n.Say("{1} × {2}", i18n.Number(purchase.Quantity.Pieces()), i18n.Name(p.Materials[purchase.Material].Name))
		if purchase.OrderBy <= p.Settings.Now {
			lines = append(lines, i18n.Say("{1}: order at once", what))
		} else {
			lines = append(lines, i18n.Say("{1}: order by {2}", what, spoken.Day(p.Settings, purchase.OrderBy)))
		}
	}
	return lines
}

// SayComponents returns a line of text for each component that is made, with the date on which it is ready.
func (o *Offer) SayComponents() (lines []i18n.Phrase) {
	for _, c := range o.Components() {
		lines = append(lines, i18n.Say("{1}: ready {2}", i18n.Name(o.Problem.Products[c.Product].Name), spoken.Day(o.Problem.Settings, c.Ready)))
	}
	return lines
}

// UnusedOrderName suggests a name for a new order that no existing order has.
func UnusedOrderName(p *shop.Problem) string {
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
