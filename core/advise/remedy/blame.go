package remedy

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A fault is how much of what a plan costs is laid to something, and when that happens.
type fault struct {
	weight float64
	shop.Span
}

func (f *fault) add(weight float64, when shop.Span) {
	if f.weight == 0 {
		f.Span = when
	}
	f.weight = f.weight + weight
	f.From = min(f.From, when.From)
	f.To = max(f.To, when.To)
}

// blame lays the lateness of a plan to what its late orders wait for.
type blame struct {
	queue, closed []fault // by machine
	busy, away    map[string]*fault
	supply        map[string]*fault
}

// mostExplained orders are followed, the costliest first. The rest would not change what is worth a try.
const mostExplained = 400

// A sufferer is an order whose earlier finish would gain something: so much for each unit of time, up to a length.
type sufferer struct {
	order  int
	weight float64
	most   shop.Time
}

func (f *finder) sufferers() (all []sufferer) {
	s := f.p.Settings
	for o, d := range f.measures.Orders {
		switch tail := d.Finish - f.measures.Makespan + (f.measures.Makespan-s.Now)/5; {
		case s.Objective == shop.Makespan && tail > 0:
			all = append(all, sufferer{order: o, weight: 1, most: tail})
		case s.Objective == shop.LateOrders && d.Lateness > 0:
			all = append(all, sufferer{
				order:  o,
				weight: f.p.Orders[o].Weight * float64(shop.Hour) / float64(d.Lateness),
				most:   d.Lateness,
			})
		case s.Objective != shop.Makespan && d.Lateness > 0:
			all = append(all, sufferer{order: o, weight: f.p.Orders[o].Weight, most: d.Lateness})
		}
	}
	slices.SortStableFunc(all, func(a, b sufferer) int { return cmp.Compare(b.weight*float64(b.most), a.weight*float64(a.most)) })
	return all[:min(len(all), mostExplained)]
}

func (f *finder) blame() blame {
	b := blame{
		queue:  make([]fault, len(f.p.Machines)),
		closed: make([]fault, len(f.p.Machines)),
		busy:   map[string]*fault{},
		away:   map[string]*fault{},
		supply: map[string]*fault{},
	}
	e := whylate.New(f.p, f.plan)
	if e == nil {
		for _, busiest := range plan.Bottlenecks(f.p, f.plan, f.measures.Shortages) {
			b.queue[busiest.Machine].add(busiest.Utilisation, f.ahead)
		}
		return b
	}
	for _, s := range f.sufferers() {
		x := e.Order(s.order)
		when := shop.Span{From: max(f.p.Settings.Now, f.p.Lines[x.Line].Release), To: x.Finish}
		for _, h := range e.Holdups(x) {
			if of := b.faultOf(h.Hindrance); of != nil {
				of.add(s.weight*float64(min(h.Length, s.most)), when)
			}
		}
		for _, link := range x.Chain {
			switch weight := s.weight * float64(min(link.Length, s.most)); link.Cause {
			case whylate.Closed:
				b.closed[f.plan.Lots[link.Lot].Machine].add(weight, when)
			case whylate.Queue:
				f.blameOthers(b, f.plan.Lots[link.Lot], weight, when)
			default:
			}
		}
	}
	return b
}

func (b blame) faultOf(h whylate.Hindrance) *fault {
	var named map[string]*fault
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
		named[h.What] = &fault{}
	}
	return named[h.What]
}

// blameOthers lays a lot's queue also to the machines that could have taken it, had they been open as long as its own.
// A plan avoids a machine that is short of hours, so nothing is seen to wait there.
func (f *finder) blameOthers(b blame, l plan.Lot, weight float64, when shop.Span) {
	own := float64(f.open[l.Machine])
	for _, o := range f.p.Products[l.Product].Steps[l.Step].Options {
		if lacking := 1 - float64(f.open[o.Machine])/own; lacking > 0 {
			b.queue[o.Machine].add(2*lacking*weight, when)
		}
	}
}
