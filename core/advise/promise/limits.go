package promise

import (
	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// A Limit is something that takes a notable part of the time until the new order is finished.
type Limit struct {
	Cause  whylate.Cause // whylate.Run stands for all the order's own work.
	Name   string        // The machine, crew, tool, material or product.
	Length shop.Time     // Wall-clock time for a wait, and working time for the order's own work. It is zero with periods.
}

// A limit is listed if it takes at least one part in notableFraction of the lead time. A higher value lists more, and smaller,
// limits. It is a rule of thumb.
const notableFraction = 10

// limitsOf explains the lead time of a plan's last order. It lists the notable waits, the longest first, and then the order's
// own work (its setups, runs and routing's Waits) if that is notable or there is nothing else.
func limitsOf(p *shop.Problem, pl plan.Plan) (limits []Limit) {
	explainer := whylate.New(p, pl)
	explanation := explainer.ExplainOrder(len(p.Orders) - 1)
	leadTime := explanation.Finish - p.Settings.Now
	isNotable := func(length shop.Time) bool { return notableFraction*length >= leadTime }
	notWaiting := leadTime
	for _, holdup := range explainer.Holdups(explanation) {
		limit := Limit{Cause: holdup.Cause, Name: holdup.What, Length: holdup.Length}
		if holdup.Machine != shop.NoMachine {
			limit.Name = p.Machines[holdup.Machine].Name
		}
		notWaiting -= holdup.Length
		if limit.Name != "" && isNotable(limit.Length) { // A release, a pin or the plan's own choice has nothing to name.
			limits = append(limits, limit)
		}
	}
	ownWork := ownWorkLimit(p, pl, explanation.Chain)
	if ownWork.Name != "" && (limits == nil || isNotable(notWaiting)) {
		limits = append(limits, ownWork)
	}
	return limits
}

// ownWorkLimit adds up the setups, the runs and the routing's Waits in a chain, and names the machine that has most of them.
// The name is empty if the chain has no such work.
func ownWorkLimit(p *shop.Problem, pl plan.Plan, chain []whylate.Link) Limit {
	limit := Limit{Cause: whylate.Run}
	byMachine := map[string]shop.Time{}
	for _, link := range chain {
		isOwnWork := link.Cause == whylate.Setup || link.Cause == whylate.Run || link.Cause == whylate.Wait
		if !isOwnWork || link.Lot == plan.NoLot {
			continue
		}
		machine := p.Machines[pl.Lots[link.Lot].Machine].Name
		limit.Length += link.Length
		byMachine[machine] += link.Length
		if byMachine[machine] > byMachine[limit.Name] {
			limit.Name = machine
		}
	}
	return limit
}

// LimitedBy names what limits the offer most. It is empty for an order that is in stock.
func (o *Offer) LimitedBy() string {
	if len(o.Limits) == 0 {
		return ""
	}
	return o.Limits[0].Name
}

// Say describes a limit for the planner, with the time that it takes.
func (l Limit) Say(s shop.Settings) i18n.Phrase {
	name := i18n.Name(l.Name)
	if l.Length == 0 { // With periods only the machine is known.
		return i18n.Say("The hours of {1}", name)
	}
	if l.Cause == whylate.Run {
		return i18n.Say("{1}: {2}", i18n.Say("Its own work, most of all on {1}", name), spoken.WorkingTime(s, l.Length))
	}
	// The limit has its machine's name already, so the hindrance needs no machine and no function to look the name up.
	what := whylate.Hindrance{Cause: l.Cause, Machine: shop.NoMachine, What: l.Name}.Say(nil)
	return i18n.Say("{1}: {2}", what, spoken.Elapsed(s, l.Length))
}
