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
	lot       plan.Lot
	length    shop.Time
	during    shop.Span // from its first moment to its last
	tool      string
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
		d.chain = append(d.chain, waitOf(p, e.Plan, link))
	}
	return d
}

func waitOf(p *shop.Problem, pl plan.Plan, link whylate.Link) wait {
	const mostNamed = 5
	w := wait{
		cause: link.Cause, lot: pl.Lots[link.Lot], length: link.Length, lotsAhead: len(link.Behind),
		during: shop.Span{From: link.Spans[0].From, To: link.Spans[len(link.Spans)-1].To},
	}
	if link.Cause == whylate.Tool {
		w.tool = toolName(p, w.lot)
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

func toolName(p *shop.Problem, l plan.Lot) string {
	if tool := l.Tool(p); tool != shop.NoTool {
		return p.Tool(tool).Name
	}
	return ""
}

func orderName(p *shop.Problem, l plan.Lot) string {
	if l.Line == plan.NoLine {
		return ""
	}
	return p.Orders[p.Lines[l.Line].Order].Name
}
