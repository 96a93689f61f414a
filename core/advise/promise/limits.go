package promise

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A Limit is what takes some of the time until the new order is finished.
type Limit struct {
	Cause  whylate.Cause // Run for the order's own work
	Name   string        // of the machine, crew, tool, material or product
	Length shop.Time     // of a wait on the clock, and of work in open time; zero with periods
}

// A wait limits the order before its own work does, if it takes one part in so many of its time.
const notableFraction = 10

// limitsOf follows the last order of a plan back from its finish.
func limitsOf(p *shop.Problem, pl plan.Plan) (limits []Limit) {
	e := whylate.New(p, pl)
	x := e.Order(len(p.Orders) - 1)
	lead := x.Finish - p.Settings.Now
	left := lead
	for _, h := range e.Holdups(x) {
		l := Limit{Cause: h.Cause, Name: h.What, Length: h.Length}
		if h.Machine != shop.NoMachine {
			l.Name = p.Machines[h.Machine].Name
		}
		left -= h.Length
		if l.Name != "" && notableFraction*l.Length >= lead {
			limits = append(limits, l)
		}
	}
	if own := ownWorkLimit(p, pl, x.Chain); own.Name != "" && (limits == nil || notableFraction*left >= lead) {
		limits = append(limits, own)
	}
	return limits
}

// ownWorkLimit is the setups, runs and Waits of a chain, named after the machine that has most of them.
func ownWorkLimit(p *shop.Problem, pl plan.Plan, chain []whylate.Link) Limit {
	own, spent := Limit{Cause: whylate.Run}, map[string]shop.Time{}
	for _, link := range chain {
		if link.Cause >= whylate.Setup && link.Lot != plan.NoLot {
			name := p.Machines[pl.Lots[link.Lot].Machine].Name
			own.Length, spent[name] = own.Length+link.Length, spent[name]+link.Length
			if spent[name] > spent[own.Name] {
				own.Name = name
			}
		}
	}
	return own
}

// LimitedBy names what limits the offer most. It is empty for an order that is in stock.
func (o *Offer) LimitedBy() string {
	if len(o.Limits) == 0 {
		return ""
	}
	return o.Limits[0].Name
}

// Say words a limit, with the time that it takes.
func (l Limit) Say(s shop.Settings) i18n.Phrase {
	name := i18n.Name(l.Name)
	if l.Length == 0 {
		return i18n.Say("The hours of {1}", name)
	}
	if l.Cause == whylate.Run {
		return i18n.Say("{1}: {2}", i18n.Say("Its own work, most of all on {1}", name), spoken.Work(s, l.Length))
	}
	what := whylate.Hindrance{Cause: l.Cause, Machine: shop.NoMachine, What: l.Name}.Say(nil)
	return i18n.Say("{1}: {2}", what, spoken.Elapsed(s, l.Length))
}

// Purchases are those for the new order, the most urgent first.
func (o *Offer) Purchases() (list []plan.Purchase) {
	for _, buy := range plan.PurchasesFor(o.Problem, o.Plan, o.Order()) {
		if i := slices.IndexFunc(list, func(known plan.Purchase) bool { return known.Material == buy.Material }); i >= 0 {
			list[i].Quantity += buy.Quantity
		} else {
			list = append(list, buy)
		}
	}
	return list
}

// A Component is one that is made for the new order.
type Component struct {
	Product int
	Ready   shop.Time // when its last lot ends
}

// Components are the last to be ready first.
func (o *Offer) Components() (made []Component) {
	for _, l := range o.Plan.Lots {
		if l.Line == plan.NoLine || o.Problem.Lines[l.Line].Order != o.Order() || l.Product == o.Problem.Lines[l.Line].Product {
			continue
		}
		if i := slices.IndexFunc(made, func(c Component) bool { return c.Product == l.Product }); i >= 0 {
			made[i].Ready = max(made[i].Ready, l.End)
		} else {
			made = append(made, Component{l.Product, l.End})
		}
	}
	slices.SortStableFunc(made, func(a, b Component) int { return cmp.Compare(b.Ready, a.Ready) })
	return made
}
