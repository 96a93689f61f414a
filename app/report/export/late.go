package export

import (
	"cmp"
	"runtime"
	"slices"
	"sync"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// lateFirst lists the late orders, the latest first.
func lateFirst(orders []plan.Delivery) (late []int) {
	for o, d := range orders {
		if d.Late() {
			late = append(late, o)
		}
	}
	slices.SortStableFunc(late, func(a, b int) int { return cmp.Compare(orders[b].Lateness, orders[a].Lateness) })
	return late
}

// A delay is an explanation without the long lists that thousands of late orders would have.
type delay struct {
	order, line int
	alone       shop.Time
	hopeless    bool
	bottleneck  string // empty if the order never queues
	chain       []wait
}

// A wait is a link of the chain.
type wait struct {
	cause     whylate.Cause
	order     int
	lot       *plan.Lot // nil where the line itself waits, for stock or the like
	length    shop.Time
	during    shop.Span // from its first moment to its last
	what      string    // the component, crew, skill or tool that it waits for, if any
	lotsAhead int
	justAhead []string // the last few orders that have the machine or the tool, the nearest first
}

// delays explains the late orders, the latest first. With periods lots belong to no order, and there are none.
func delays(p *shop.Problem, pl plan.Plan, m plan.Measures) []delay {
	if p.SizesLots() || m.Late == 0 {
		return nil
	}
	e, late := whylate.New(p, pl), lateFirst(m.Orders)
	all := make([]delay, len(late))
	var workers sync.WaitGroup
	for first, count := 0, runtime.GOMAXPROCS(0); first < count; first++ {
		workers.Go(func() {
			for i := first; i < len(late); i += count {
				all[i] = delayOf(p, e, late[i])
			}
		})
	}
	workers.Wait()
	return all
}

func delayOf(p *shop.Problem, e *whylate.Explainer, order int) delay {
	x := e.Order(order)
	d := delay{order: order, line: x.Line, alone: x.Alone, hopeless: e.Hopeless(x)}
	if x.Bottleneck != whylate.NoMachine {
		d.bottleneck = p.Machines[x.Bottleneck].Name
	}
	d.chain = make([]wait, 0, len(x.Chain))
	for _, link := range x.Chain {
		d.chain = append(d.chain, waitOf(p, e.Plan, order, link))
	}
	return d
}

func waitOf(p *shop.Problem, pl plan.Plan, order int, link whylate.Link) wait {
	const mostNamed = 5
	w := wait{
		cause: link.Cause, order: order, length: link.Length, what: link.What, lotsAhead: len(link.Behind),
		during: shop.Span{From: link.Spans[0].From, To: link.Spans[len(link.Spans)-1].To},
	}
	if link.Lot != plan.NoLot {
		w.lot = &pl.Lots[link.Lot]
	}
	for k := len(link.Behind) - 1; k >= 0 && len(w.justAhead) < mostNamed; k-- {
		if name := orderName(p, pl.Lots[link.Behind[k]]); !slices.Contains(w.justAhead, name) {
			w.justAhead = append(w.justAhead, name)
		}
	}
	return w
}

func (d delay) spentOn(cause whylate.Cause) (total shop.Time) {
	for _, w := range d.chain {
		if w.cause == cause {
			total += w.length
		}
	}
	return total
}
