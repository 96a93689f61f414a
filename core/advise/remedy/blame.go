package remedy

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A delay is how much of what a plan costs is laid to something, and when that happens.
type delay struct {
	weight float64
	shop.Span
}

func (f *delay) add(weight float64, when shop.Span) {
	if f.weight == 0 {
		f.Span = when
	}
	f.weight = f.weight + weight
	f.From = min(f.From, when.From)
	f.To = max(f.To, when.To)
}

// delays lays the lateness of a plan to what its late orders wait for.
type delays struct {
	queue, closed []delay // by machine
	busy, away    map[string]*delay
	supply        map[string]*delay
}

// maxExplainedOrders orders are followed, the costliest first. The rest would not change what is worth a try.
const maxExplainedOrders = 400

// A delayedOrder is an order whose earlier finish would gain something: so much for each unit of time, up to a length.
type delayedOrder struct {
	order   int
	weight  float64
	maxGain shop.Time
}

func (f *finder) delayedOrders() (all []delayedOrder) {
	s := f.p.Settings
	for o, d := range f.measures.Orders {
		switch tail := d.Finish - f.measures.Makespan + (f.measures.Makespan-s.Now)/5; {
		case s.Objective == shop.Makespan && tail > 0:
			all = append(all, delayedOrder{order: o, weight: 1, maxGain: tail})
		case s.Objective == shop.LateOrders && d.Lateness > 0:
			all = append(all, delayedOrder{
				order:   o,
				weight:  f.p.Orders[o].Weight * float64(shop.Hour) / float64(d.Lateness),
				maxGain: d.Lateness,
			})
		case s.Objective != shop.Makespan && d.Lateness > 0:
			all = append(all, delayedOrder{order: o, weight: f.p.Orders[o].Weight, maxGain: d.Lateness})
		}
	}
	slices.SortStableFunc(all, func(a, b delayedOrder) int {
		return cmp.Compare(b.weight*float64(b.maxGain), a.weight*float64(a.maxGain))
	})
	return all[:min(len(all), maxExplainedOrders)]
}

func (f *finder) attributeDelays() delays {
	b := delays{
		queue:  make([]delay, len(f.p.Machines)),
		closed: make([]delay, len(f.p.Machines)),
		busy:   map[string]*delay{},
		away:   map[string]*delay{},
		supply: map[string]*delay{},
	}
	e := whylate.New(f.p, f.plan)
	if e == nil {
		for _, busiest := range plan.Bottlenecks(f.p, f.plan, f.measures.Shortages) {
			b.queue[busiest.Machine].add(busiest.Utilisation, f.remaining)
		}
		return b
	}
	for _, s := range f.delayedOrders() {
		x := e.Order(s.order)
		when := shop.Span{From: max(f.p.Settings.Now, f.p.Lines[x.Line].Release), To: x.Finish}
		for _, h := range e.Holdups(x) {
			if of := b.delayFor(h.Hindrance); of != nil {
				of.add(s.weight*float64(min(h.Length, s.maxGain)), when)
			}
		}
		for _, link := range x.Chain {
			switch weight := s.weight * float64(min(link.Length, s.maxGain)); link.Cause {
			case whylate.Closed:
				b.closed[f.plan.Lots[link.Lot].Machine].add(weight, when)
			case whylate.Queue:
				f.attributeToAlternatives(b, f.plan.Lots[link.Lot], weight, when)
			default:
			}
		}
	}
	return b
}

func (b delays) delayFor(h whylate.Hindrance) *delay {
	var named map[string]*delay
	switch h.Cause {
	case whylate.Queue, whylate.Load, whylate.Closed:
		return &b.queue[h.Machine]
	case whylate.Stretch:
		return &b.closed[h.Machine]
	case whylate.Crew, whylate.Tool:
		named = b.busy
	case whylate.Away:
		named = b.away
	case whylate.Purchase, whylate.Stock:
		named = b.supply
	default:
		return nil
	}
	if named[h.What] == nil {
		named[h.What] = &delay{}
	}
	return named[h.What]
}

// attributeToAlternatives lays a lot's queue also to the machines that could have taken it, had they been open as long as its own.
// A plan avoids a machine that is short of hours, so nothing is seen to wait there.
func (f *finder) attributeToAlternatives(b delays, l plan.Lot, weight float64, when shop.Span) {
	own := float64(f.openTime[l.Machine])
	for _, o := range f.p.Products[l.Product].Steps[l.Step].Options {
		if lacking := 1 - float64(f.openTime[o.Machine])/own; lacking > 0 {
			b.queue[o.Machine].add(2*lacking*weight, when)
		}
	}
}
