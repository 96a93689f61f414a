package whylate

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A precedenceGraph is what each lot and each line waits for.
type precedenceGraph struct {
	net               shop.Netting
	lotOf             []int                     // by need
	operationOf       []int                     // by lot
	finishes          []arrival                 // by line
	futureAllocations map[int][]shop.Allocation // by line: those that are not there at once
}

// An arrival is when pieces are there, a wait after a lot hands them on. With plan.NoLot they come from no lot.
type arrival struct {
	at, wait shop.Time
	lot      int
}

func newPrecedenceGraph(p *shop.Problem, pl plan.Plan) precedenceGraph {
	g := precedenceGraph{net: p.Net(), operationOf: make([]int, len(pl.Lots)), futureAllocations: map[int][]shop.Allocation{}}
	for _, ready := range g.net.StockReady {
		g.finishes = append(g.finishes, arrival{at: ready, lot: plan.NoLot})
	}
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	for n := range g.net.Operations {
		op := &g.net.Operations[n]
		lot := lots[op.OperationID]
		if end := pl.Lots[lot].End + op.Tail; op.FinishesLine && end >= g.finishes[op.Line].at {
			g.finishes[op.Line] = arrival{at: end, wait: op.Tail, lot: lot}
		}
		g.lotOf, g.operationOf[lot] = append(g.lotOf, lot), n
	}
	for _, d := range g.net.Allocations {
		if d.At > 0 {
			g.futureAllocations[d.Line] = append(g.futureAllocations[d.Line], d)
		}
	}
	return g
}

func (g *precedenceGraph) operation(lot int) *shop.Operation {
	return &g.net.Operations[g.operationOf[lot]]
}

// arrivalOf is the last of what a lot waits for. Where steps overlap, the earlier counts until the later needs its pieces.
func (e *Explainer) arrivalOf(lot int) arrival {
	op, taken := e.operation(lot), e.Lots[lot].SetupStart
	if e.p.Settings.SetupBeforeArrival {
		taken = e.Lots[lot].Start
	}
	last := arrival{at: min(op.MaterialReady, taken), lot: plan.NoLot}
	for _, precedence := range op.Precedences {
		from := e.lotOf[precedence.From]
		if at := min(e.Lots[from].End+precedence.Lag, taken); at >= last.at {
			last = arrival{at: at, wait: precedence.Lag, lot: from}
		}
	}
	return last
}

// explainSupplyWait claims the wait for the stock or the purchase that makes a line's lot, or the line itself, ready at a time.
// That may have passed through skipped steps, whose Waits are left to claim.
func (a *timeAccount) explainSupplyWait(line int, ready, until shop.Time) {
	var last shop.Allocation
	for _, d := range a.futureAllocations[line] {
		if d.At == ready && (last.At < ready || a.isOwnAllocation(d)) || last.At < d.At && d.At < ready && a.isSkippedStep(d.For) {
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
		a.add(Link{Cause: cause, What: a.p.ItemName(last.Item)}, a.unexplained.take([]shop.Span{{To: min(last.At, until)}}))
	}
}

// isOwnAllocation reports whether a draw is for the account's own lot, or with none for the line.
func (a *timeAccount) isOwnAllocation(d shop.Allocation) bool {
	if d.For.WorkOrder == shop.NoWorkOrder || a.lot == plan.NoLot {
		return d.For.WorkOrder == shop.NoWorkOrder && a.lot == plan.NoLot
	}
	w := a.net.WorkOrders[d.For.WorkOrder]
	return a.Lots[a.lot].OperationID() == shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number, Step: d.For.Step}
}

func (e *Explainer) isSkippedStep(t shop.Consumer) bool {
	return t.WorkOrder != shop.NoWorkOrder && e.p.Products[e.net.WorkOrders[t.WorkOrder].Product].Steps[t.Step].Skipped()
}

// unfinishedStock finds the product of which half-made pieces arrive at a time. They are not among the draws.
func (a *timeAccount) unfinishedStock(line int, at shop.Time) (product int, found bool) {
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
