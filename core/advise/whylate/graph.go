package whylate

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A precedenceGraph links a plan's lots to the netted operations, which say what each lot and each line waits for.
type precedenceGraph struct {
	net               shop.Netting
	lotOf             []int                     // by operation
	operationOf       []int                     // by lot
	finishes          []arrival                 // by line: the last of its pieces
	futureAllocations map[int][]shop.Allocation // by line: the stock and purchases that arrive after time zero
}

// An arrival is the moment at which pieces are ready for their next step, or for delivery.
type arrival struct {
	time shop.Time
	lag  shop.Time // the time from the lot's handing the pieces on until their arrival
	lot  int       // the lot that made them, or plan.NoLot for stock and purchases
}

// newPrecedenceGraph nets the problem, matches each operation with its lot, and finds when each line is finished.
func newPrecedenceGraph(p *shop.Problem, pl plan.Plan) precedenceGraph {
	g := precedenceGraph{net: p.Net(), operationOf: make([]int, len(pl.Lots)), futureAllocations: map[int][]shop.Allocation{}}
	for _, ready := range g.net.StockReady {
		g.finishes = append(g.finishes, arrival{time: ready, lot: plan.NoLot})
	}
	lots := make(map[shop.OperationID]int, len(pl.Lots))
	for i := range pl.Lots {
		lots[pl.Lots[i].OperationID()] = i
	}
	for i := range g.net.Operations {
		op := &g.net.Operations[i]
		lot := lots[op.OperationID]
		g.lotOf = append(g.lotOf, lot)
		g.operationOf[lot] = i
		// op.Tail is the lag after the operation. A lot wins a tie with stock, so that the line has a chain of lots to explain.
		if end := pl.Lots[lot].End + op.Tail; op.FinishesLine && end >= g.finishes[op.Line].time {
			g.finishes[op.Line] = arrival{time: end, lag: op.Tail, lot: lot}
		}
	}
	for _, allocation := range g.net.Allocations {
		if allocation.At > 0 {
			g.futureAllocations[allocation.Line] = append(g.futureAllocations[allocation.Line], allocation)
		}
	}
	return g
}

// operation is the netted operation of the lot at an index of the plan.
func (g *precedenceGraph) operation(lot int) *shop.Operation {
	return &g.net.Operations[g.operationOf[lot]]
}

// arrivalOf is the input that a lot gets last. That is a predecessor's pieces, or else its stock and purchases, for which the
// result's lot is plan.NoLot. A predecessor wins a tie, so that the chain of causes goes on.
// Each arrival is capped at the time when the lot needs its inputs, because a predecessor can end after that: it may hand
// its pieces on in transfers, or the lot may have begun without it.
func (e *Explainer) arrivalOf(lot int) arrival {
	op := e.operation(lot)
	needed := e.Lots[lot].SetupStart
	if e.p.Settings.SetupBeforeArrival {
		needed = e.Lots[lot].Start
	}
	last := arrival{time: min(op.MaterialReady, needed), lot: plan.NoLot}
	for _, precedence := range op.Precedences {
		predecessor := e.lotOf[precedence.From]
		if at := min(e.Lots[predecessor].End+precedence.Lag, needed); at >= last.time {
			last = arrival{time: at, lag: precedence.Lag, lot: predecessor}
		}
	}
	return last
}
