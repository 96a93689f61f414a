package whylate

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A graph is what each lot and each line waits for.
type graph struct {
	net      shop.Netting
	lotOf    []int                     // by need
	needOf   []int                     // by lot
	finishes []arrival                 // by line
	draws    map[int][]shop.Allocation // by line: those that are not there at once
}

// An arrival is when pieces are there, a wait after a lot hands them on. With plan.NoLot they come from no lot.
type arrival struct {
	at, wait shop.Time
	lot      int
}

func newGraph(p *shop.Problem, pl plan.Plan) graph {
	g := graph{net: p.Net(), needOf: make([]int, len(pl.Lots)), draws: map[int][]shop.Allocation{}}
	for _, ready := range g.net.StockReady {
		g.finishes = append(g.finishes, arrival{at: ready, lot: plan.NoLot})
	}
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	for n := range g.net.Operations {
		need := &g.net.Operations[n]
		lot := lots[need.OperationID]
		if end := pl.Lots[lot].End + need.Tail; need.FinishesLine && end >= g.finishes[need.Line].at {
			g.finishes[need.Line] = arrival{at: end, wait: need.Tail, lot: lot}
		}
		g.lotOf, g.needOf[lot] = append(g.lotOf, lot), n
	}
	for _, d := range g.net.Allocations {
		if d.At > 0 {
			g.draws[d.Line] = append(g.draws[d.Line], d)
		}
	}
	return g
}

func (g *graph) need(lot int) *shop.Operation { return &g.net.Operations[g.needOf[lot]] }

// arrivalOf is the last of what a lot waits for. Where steps overlap, the earlier counts until the later needs its pieces.
func (e *Explainer) arrivalOf(lot int) arrival {
	need, taken := e.need(lot), e.Lots[lot].SetupStart
	if e.p.Settings.SetupBeforeArrival {
		taken = e.Lots[lot].Start
	}
	last := arrival{at: min(need.MaterialReady, taken), lot: plan.NoLot}
	for _, precedence := range need.Precedences {
		from := e.lotOf[precedence.From]
		if at := min(e.Lots[from].End+precedence.Lag, taken); at >= last.at {
			last = arrival{at: at, wait: precedence.Lag, lot: from}
		}
	}
	return last
}

// supplies claims the wait for the stock or the purchase that makes a line's lot, or the line itself, ready at a time.
// That may have passed through skipped steps, whose Waits are left to claim.
func (a *account) supplies(line int, ready, until shop.Time) {
	var last shop.Allocation
	for _, d := range a.draws[line] {
		if d.At == ready && (last.At < ready || a.takes(d)) || last.At < d.At && d.At < ready && a.skipped(d.For) {
			last = d
		}
	}
	if product, coming := a.unfinishedStock(line, ready); coming && last.At < ready {
		last = shop.Allocation{Item: shop.Item{Index: product}, At: ready}
	}
	if cause := Stock; last.At > 0 {
		if last.Purchase {
			cause = Purchase
		}
		a.add(Link{Cause: cause, What: a.p.ItemName(last.Item)}, a.rest.take([]shop.Span{{To: min(last.At, until)}}))
	}
}

// takes reports whether a draw is for the account's own lot, or with none for the line.
func (a *account) takes(d shop.Allocation) bool {
	if d.For.WorkOrder == shop.NoWorkOrder || a.lot == plan.NoLot {
		return d.For.WorkOrder == shop.NoWorkOrder && a.lot == plan.NoLot
	}
	w := a.net.WorkOrders[d.For.WorkOrder]
	return a.Lots[a.lot].OperationID() == shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: d.For.Step}
}

func (e *Explainer) skipped(t shop.Consumer) bool {
	return t.WorkOrder != shop.NoWorkOrder && e.p.Products[e.net.WorkOrders[t.WorkOrder].Product].Steps[t.Step].Skipped()
}

// unfinishedStock finds the product of which half-made pieces arrive at a time. They are not among the draws.
func (a *account) unfinishedStock(line int, at shop.Time) (product int, found bool) {
	product = a.p.Lines[line].Product
	if a.lot != plan.NoLot {
		product = a.Lots[a.lot].Product
	}
	steps := a.p.Products[product].Steps
	for _, step := range steps[:len(steps)-1] {
		for _, receipt := range step.Receipts {
			found = found || receipt.At == at
		}
	}
	return product, found
}
