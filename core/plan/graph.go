package plan

import (
	"slices"

	"prazo/internal/core/shop"
)

// chainFeatures leave each line one chain of lots of the same quantity, each of which waits for the end of the one before.
const chainFeatures = shop.InitialSetups | shop.Requirements | shop.ToolDowntime | shop.Batches | shop.UnlimitedMachines |
	shop.ShiftEndRules | shop.OptionResources | shop.ResourceChoices | shop.ScarceTools | shop.Pins | shop.LaterNow | shop.LotPins |
	shop.Periods | shop.ClosedLines | shop.TimeBases | shop.Efficiencies | shop.MachineCosts | shop.OvertimeHours | shop.Crews |
	shop.Materials | shop.StatedStability

// hasOnlyChains reports whether a plan's lots tell all about its lines, so that measuring it needs no netting.
func hasOnlyChains(p *shop.Problem) bool { return p.Features().Within(chainFeatures) }

// A matchedPlan is a plan's lots, matched with what the order lines need.
type matchedPlan struct {
	Plan
	shop.Netting
	lotOf []int // by need: its first lot, or NoLot
}

func (pl Plan) matchOperations(p *shop.Problem, net shop.Netting) matchedPlan {
	matched := matchedPlan{Plan: pl, Netting: net, lotOf: make([]int, len(net.Operations))}
	// Each work order has a slot for each step. They are found by line, and those beyond a line's own first in a map.
	first, others := make([]int, len(p.Lines)), map[shop.OperationID]int{}
	byUnit := 0
	for line := range p.Lines {
		first[line], byUnit = byUnit, byUnit+len(p.Products[p.Lines[line].Product].Steps)
	}
	own := func(at shop.OperationID) bool { return at.WorkOrder == 0 && at.Product == p.Lines[at.Line].Product }
	for _, w := range net.WorkOrders {
		if at := (shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number}); !own(at) {
			others[at], byUnit = byUnit, byUnit+len(p.Products[w.Product].Steps)
		}
	}
	slot := func(at shop.OperationID) (int, bool) {
		if own(at) {
			return first[at.Line] + at.Step, true
		}
		from, known := others[shop.OperationID{Line: at.Line, Product: at.Product, WorkOrder: at.WorkOrder}]
		return from + at.Step, known
	}
	lots := slices.Repeat([]int{NoLot}, byUnit)
	for i := range pl.Lots {
		if at, known := slot(pl.Lots[i].OperationID()); known && lots[at] == NoLot {
			lots[at] = i
		}
	}
	for n := range net.Operations {
		at, _ := slot(net.Operations[n].OperationID)
		matched.lotOf[n] = lots[at]
	}
	return matched
}

// lineFinishes are the lines'.
func (matched matchedPlan) lineFinishes() []shop.Time {
	finishes := slices.Clone(matched.StockReady)
	for n, i := range matched.lotOf {
		if op := &matched.Operations[n]; op.FinishesLine && i != NoLot {
			finishes[op.Line] = max(finishes[op.Line], matched.Lots[i].End+op.Tail)
		}
	}
	return finishes
}
