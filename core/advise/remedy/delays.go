package remedy

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A delay is the weighted waiting time that is attributed to one machine, crew, tool or item. Its span covers the lead times
// of all the orders that wait.
type delay struct {
	weight float64
	shop.Span
}

// add increases the weight, and widens the span to cover another. A delay without weight has no span yet.
func (d *delay) add(weight float64, when shop.Span) {
	if d.weight == 0 {
		d.Span = when
	}
	d.weight += weight
	d.From = min(d.From, when.From)
	d.To = max(d.To, when.To)
}

// delayTotals attributes the lateness of a plan to the things that its late orders wait for.
type delayTotals struct {
	queue, closed []delay           // by machine: waiting for other work or downtime, and waiting outside its hours
	busy, away    map[string]*delay // by the name of a tool, crew or skill: used by other lots, and off duty or down
	supply        map[string]*delay // by the name of an item: not yet delivered
}

// These constants shape only the order in which remedies are tried. All are rules of thumb.
const (
	// Only this many orders are explained, the costliest first. Explaining more takes longer and seldom changes the order.
	maxExplainedOrders = 400

	// For the objective makespan, the time from Now to the plan's end is cut into this many equal parts. The orders that finish
	// in the last part count as delayed.
	makespanParts = 5

	// A queue counts this many times against another eligible machine, scaled by the share of hours that the machine lacks.
	shortHoursFactor = 2
)

// A delayedOrder is an order whose earlier finish would improve the objective.
type delayedOrder struct {
	order   int
	weight  float64   // the gain for each unit of time
	maxGain shop.Time // finishing earlier by more than this gains nothing further
}

// gainFromAvoiding is the gain if the order were spared a wait of some length.
func (o delayedOrder) gainFromAvoiding(wait shop.Time) float64 {
	return o.weight * float64(min(wait, o.maxGain))
}

// delayedOrders lists the orders that cost the plan most, the costliest first.
func (f *finder) delayedOrders() (orders []delayedOrder) {
	objective, makespan := f.p.Settings.Objective, f.measures.Makespan
	lastPartStart := makespan - (makespan-f.p.Settings.Now)/makespanParts
	for order, delivery := range f.measures.Orders {
		delayed := delayedOrder{order: order, weight: f.p.Orders[order].Weight, maxGain: delivery.Lateness}
		if objective == shop.Makespan {
			delayed.weight = 1
			// Due dates do not count here. An order that ends near the end of the plan is treated as late by that much.
			delayed.maxGain = delivery.Finish - lastPartStart
		}
		if delayed.maxGain <= 0 {
			continue
		}
		if objective == shop.LateOrders { // Being late costs the same at any lateness, so an hour is worth more to an order that is nearly on time.
			delayed.weight = delayed.weight * float64(shop.Hour) / float64(delivery.Lateness)
		}
		orders = append(orders, delayed)
	}
	slices.SortStableFunc(orders, func(a, b delayedOrder) int {
		return cmp.Compare(b.gainFromAvoiding(b.maxGain), a.gainFromAvoiding(a.maxGain))
	})
	return orders[:min(len(orders), maxExplainedOrders)]
}

// attributeDelays explains each delayed order, and adds up its waits by what it waits for. With periods no order can be
// followed, so the machines that limit the short products are weighted by their utilisation instead.
func (f *finder) attributeDelays() delayTotals {
	delays := delayTotals{
		queue:  make([]delay, len(f.p.Machines)),
		closed: make([]delay, len(f.p.Machines)),
		busy:   map[string]*delay{},
		away:   map[string]*delay{},
		supply: map[string]*delay{},
	}
	explainer := whylate.New(f.p, f.plan)
	if explainer == nil { // The problem has periods.
		for _, bottleneck := range plan.Bottlenecks(f.p, f.plan, f.measures.Shortages) {
			delays.queue[bottleneck.Machine].add(bottleneck.Utilisation, f.remaining)
		}
		return delays
	}
	for _, delayed := range f.delayedOrders() {
		explanation := explainer.ExplainOrder(delayed.order)
		// A remedy could help this order at any time from its release, or from Now, to its finish.
		when := shop.Span{From: max(f.p.Settings.Now, f.p.Lines[explanation.Line].Release), To: explanation.Finish}
		for _, holdup := range explainer.Holdups(explanation) {
			if total := delays.delayFor(holdup.Hindrance); total != nil {
				total.add(delayed.gainFromAvoiding(holdup.Length), when)
			}
		}
		// The holdups share the nights and weekends among the other waits, so the closed time is taken from the chain.
		for _, link := range explanation.Chain {
			switch link.Cause {
			case whylate.Closed:
				delays.closed[f.plan.Lots[link.Lot].Machine].add(delayed.gainFromAvoiding(link.Length), when)
			case whylate.Queue:
				f.attributeToAlternatives(delays, f.plan.Lots[link.Lot], delayed.gainFromAvoiding(link.Length), when)
			default: // The holdups have covered the other causes.
			}
		}
	}
	return delays
}

// delayFor returns the total to which a hindrance is added, creating it if need be. It is nil if no remedy could help.
// Waiting for enough open time to run without a pause counts as closed time, since longer hours would cure it.
func (d delayTotals) delayFor(hindrance whylate.Hindrance) *delay {
	var byName map[string]*delay
	switch hindrance.Cause {
	case whylate.Queue, whylate.Batch, whylate.Closed: // In a hindrance, Closed is only the machine's downtime.
		return &d.queue[hindrance.Machine]
	case whylate.CannotPause:
		return &d.closed[hindrance.Machine]
	case whylate.Crew, whylate.Tool:
		byName = d.busy
	case whylate.Away:
		byName = d.away
	case whylate.Purchase, whylate.Stock:
		byName = d.supply
	default:
		return nil
	}
	if byName[hindrance.What] == nil {
		byName[hindrance.What] = &delay{}
	}
	return byName[hindrance.What]
}

// attributeToAlternatives also attributes a lot's time in a queue to the other machines that could do it, if they are open
// for fewer hours than the lot's machine. A plan avoids such a machine, so no order is seen to wait there. The weight and the
// span are as in delay.add.
func (f *finder) attributeToAlternatives(delays delayTotals, lot plan.Lot, weight float64, when shop.Span) {
	ownOpenTime := float64(f.openTime[lot.Machine])
	for _, option := range f.p.Products[lot.Product].Steps[lot.Step].Options {
		lackingShare := 1 - float64(f.openTime[option.Machine])/ownOpenTime
		if lackingShare > 0 {
			delays.queue[option.Machine].add(shortHoursFactor*lackingShare*weight, when)
		}
	}
}

// totalDelay adds up the delays of some names.
func totalDelay(byName map[string]*delay, names ...string) (total delay) {
	for _, name := range names {
		if one := byName[name]; one != nil {
			total.add(one.weight, one.Span)
		}
	}
	return total
}
