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

// A matchedPlan is a plan with the lot for each operation of a netting.
type matchedPlan struct {
	Plan
	shop.Netting
	lotOf []int // by operation: its first lot, or NoLot
}

// matchOperations finds each operation's lot. To spare a map of all lots, it gives each step of each work order an index in
// one array. A line's first work order for its own product is found by the line, and only the others by a map.
func (pl Plan) matchOperations(p *shop.Problem, net shop.Netting) matchedPlan {
	firstIndexOfLine, size := make([]int, len(p.Lines)), 0
	for line := range p.Lines {
		firstIndexOfLine[line] = size
		size += len(p.Products[p.Lines[line].Product].Steps)
	}
	isLinesOwn := func(id shop.OperationID) bool { return id.WorkOrder == 0 && id.Product == p.Lines[id.Line].Product }
	firstIndexOfOther := map[shop.OperationID]int{} // by the work order's step 0
	for _, w := range net.WorkOrders {
		if id := (shop.OperationID{Line: w.Line, Product: w.Product, WorkOrder: w.Number}); !isLinesOwn(id) {
			firstIndexOfOther[id] = size
			size += len(p.Products[w.Product].Steps)
		}
	}
	indexOf := func(id shop.OperationID) (int, bool) {
		if isLinesOwn(id) {
			return firstIndexOfLine[id.Line] + id.Step, true
		}
		first, known := firstIndexOfOther[shop.OperationID{Line: id.Line, Product: id.Product, WorkOrder: id.WorkOrder}]
		return first + id.Step, known
	}
	lots := slices.Repeat([]int{NoLot}, size)
	for i := range pl.Lots {
		if index, known := indexOf(pl.Lots[i].OperationID()); known && lots[index] == NoLot {
			lots[index] = i
		}
	}
	matched := matchedPlan{Plan: pl, Netting: net, lotOf: make([]int, len(net.Operations))}
	for n := range net.Operations {
		index, _ := indexOf(net.Operations[n].OperationID) // every operation's work order is known, as both come from the netting
		matched.lotOf[n] = lots[index]
	}
	return matched
}

// lineFinishes is when each line is finished: when its stock is there, and its last lots and their waits are over.
func (matched matchedPlan) lineFinishes() []shop.Time {
	finishes := slices.Clone(matched.StockReady)
	for n, i := range matched.lotOf {
		if op := &matched.Operations[n]; op.FinishesLine && i != NoLot {
			finishes[op.Line] = max(finishes[op.Line], matched.Lots[i].End+op.Tail)
		}
	}
	return finishes
}
