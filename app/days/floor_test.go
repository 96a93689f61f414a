package days_test

import (
	"slices"
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/shop"
)

// A stepOnMachine is a step of an order together with the machine that works on it.
type stepOnMachine struct {
	orderStep
	machine string
}

// recordWork enters some finished pieces of a lot in the ledger, and issues the components for those that had none yet.
func (sim *simulation) recordWork(l lot, good, scrap int) {
	had := min(good+scrap, sim.inProcess[stepOnMachine{l.orderStep, l.machine}])
	sim.inProcess[stepOnMachine{l.orderStep, l.machine}] -= had
	sim.issueComponents(l.orderStep, good+scrap-had)
	sim.begun[stepOnMachine{l.orderStep, l.machine}] = true
	sim.good[l.orderStep] += good
	sim.processed[l.orderStep] += good + scrap
}

// followPlan works the lots that start before a time. One that has not ended by then has taken all its components,
// unless it has only held its machine since yesterday.
func (sim *simulation) followPlan(lots []lot, until shop.Time) {
	for _, l := range lots {
		switch good := sim.products[l.product].goodPieces(l.step, l.pieces); {
		case l.End <= until:
			sim.recordWork(l, good, l.pieces-good)
		case l.SetupStart < until && (l.Start < until || l.SetupStart > sim.now):
			sim.issueComponents(l.orderStep, l.pieces-sim.inProcess[stepOnMachine{l.orderStep, l.machine}])
			sim.inProcess[stepOnMachine{l.orderStep, l.machine}] = l.pieces
			sim.begun[stepOnMachine{l.orderStep, l.machine}] = true
		}
	}
}

// partOfLot returns the largest part of a lot, of at most limit pieces, after which the rest of the lot still yields the rest of
// its good pieces.
func (sim *simulation) partOfLot(l lot, limit int) (good, scrap int) {
	p := sim.products[l.product]
	all := p.goodPieces(l.step, l.pieces)
	for good = min(all, limit); good > 0; good-- {
		scrap = l.pieces - good - p.piecesToStart(l.step, all-good)
		if good+scrap <= limit {
			return good, scrap
		}
	}
	return 0, 0
}

// addScrap turns one or two good pieces into scrap, and returns the new counts of good pieces and of scrap.
func (sim *simulation) addScrap(l lot, good, scrap int) (int, int) {
	lost := min(good, sim.Between(1, 2))
	sim.surplusAllowed[sim.firstStep(l.orderStep)]++
	sim.eventCounts["scrap"]++
	return good - lost, scrap + lost
}

// alternativeMachine has, for some machines, another that can do the same steps.
var alternativeMachine = map[string]string{"Mill 1": "Mill 2", "Mill 2": "Mill 1", "Bench 1": "Bench 2", "Bench 2": "Bench 1"}

// followPlanExceptOneLot works as planned until the given time, except for one lot on which no other has waited. That lot is not
// started, only partly done, done on another machine, or has extra scrap. It returns the report on that lot, or nil if no
// lot was suitable.
func (sim *simulation) followPlanExceptOneLot(until shop.Time) *replan.LotReport {
	lots := lotsOf(sim.Doc.Board())
	candidates := slices.DeleteFunc(slices.Clone(lots), func(l lot) bool {
		return l.SetupStart >= until || slices.ContainsFunc(lots, func(other lot) bool {
			after := other.SetupStart >= l.SetupStart && other.SetupStart < until && other.OperationID() != l.OperationID()
			return (after || other.End > until && other.SetupStart < l.SetupStart) && (other.order == l.order || other.Machine == l.Machine)
		})
	})
	if len(candidates) == 0 {
		sim.followPlan(lots, until)
		return nil
	}
	l := candidates[sim.IntN(len(candidates))]
	sim.followPlan(slices.DeleteFunc(lots, func(other lot) bool { return other.OperationID() == l.OperationID() }), until)
	report := &replan.LotReport{OperationID: l.OperationID(), Machine: l.Machine, At: until}
	good, scrap := sim.partOfLot(l, l.pieces)
	switch kind := sim.IntN(4); {
	case kind == 0 && !sim.begun[stepOnMachine{l.orderStep, l.machine}]:
		report.State = replan.NotStarted
		good, scrap = 0, 0
		sim.eventCounts["late work"]++
	case kind == 1 && l.pieces > 1:
		good, scrap = sim.partOfLot(l, sim.Between(1, l.pieces-1))
		report.State = replan.Running
		report.Good = shop.Quantity(good) * shop.Piece
		report.Scrap = shop.Quantity(scrap) * shop.Piece
		sim.eventCounts["part done"]++
	case kind == 2 && alternativeMachine[l.machine] != "":
		report.Machine = slices.IndexFunc(sim.Doc.Board().Problem.Machines, func(m shop.Machine) bool { return m.Name == alternativeMachine[l.machine] })
		sim.eventCounts["another machine"]++
	default:
		good, scrap = sim.addScrap(l, good, scrap)
		report.Scrap = shop.Quantity(scrap) * shop.Piece
	}
	sim.recordWork(l, good, scrap)
	sim.log("%+v: %+v", l, *report)
	return report
}

// workWithDisruptions works through the plan until the given time, with random delays, scrap and changes of machine, as far as
// there are pieces to work on. A machine that leaves a lot unfinished does nothing more. It returns the rows for Progress.
func (sim *simulation) workWithDisruptions(until shop.Time) (rows [][]edit.Field) {
	p := sim.Doc.Board().Problem
	lots := lotsOf(sim.Doc.Board())
	stalled := map[string]bool{} // the machines that have left a lot unfinished
	allotted, _, _ := sim.audit(lots)
	numbered := map[string]bool{} // the orders whose reports name work orders; Prazo warns of later rows that do not
	for _, r := range p.Progress {
		if r.WorkOrder != shop.AnyWorkOrder {
			numbered[p.Orders[p.Lines[r.Line].Order].Name] = true
		}
	}
	for _, l := range lots {
		if l.SetupStart >= until || stalled[l.machine] {
			continue
		}
		limit := min(l.pieces, sim.availablePieces(l.orderStep, allotted)+sim.inProcess[stepOnMachine{l.orderStep, l.machine}]*oneIf(l.step == firstStepNumber))
		machine := l.machine
		if sim.waitsForPredecessor(l, lots) {
			limit = 0
		} else if l.End > until || sim.OneIn(8) {
			limit = min(limit, sim.IntN(l.pieces))
		}
		good, scrap := sim.partOfLot(l, limit)
		stalled[l.machine] = good+scrap < l.pieces
		if good == 0 || stalled[l.machine] && l.machine == "Oven" {
			sim.eventCounts["late work"]++
			continue
		}
		switch {
		case stalled[l.machine]:
			sim.eventCounts["part done"]++
		case sim.OneIn(8):
			good, scrap = sim.addScrap(l, good, scrap)
		case sim.OneIn(3) && alternativeMachine[machine] != "":
			machine = alternativeMachine[machine]
			sim.eventCounts["another machine"]++
		}
		sim.recordWork(l, good, scrap)
		sim.completedToday[l.OperationID()] = good == sim.products[l.product].goodPieces(l.step, l.pieces)
		row := fields("Order", l.order, "Product", l.product, "Step", strconv.Itoa(l.step), "Done", strconv.Itoa(good), "Scrap", strconv.Itoa(scrap),
			"Machine", machine, "At", date(min(until, l.End)))
		if sim.reportsWorkOrders || sim.hasSeveralWorkOrders[sim.firstStep(l.orderStep)] && numbered[l.order] {
			row = append(row, fields("Work order", strconv.Itoa(l.WorkOrder+1))...)
		}
		rows = append(rows, row)
	}
	clear(sim.completedToday)
	return rows
}

// waitsForPredecessor reports whether an earlier step of the lot's work order, or a component for its order, is still unfinished.
// The ledger does not tell work orders apart, so this keeps one from going on with the pieces of another.
func (sim *simulation) waitsForPredecessor(l lot, lots []lot) bool {
	return slices.ContainsFunc(lots, func(other lot) bool {
		feeds := other.product == l.product && other.WorkOrder == l.WorkOrder && other.step < l.step || sim.products[l.product].uses[other.product] > 0
		return other.order == l.order && feeds && other.SetupStart <= l.SetupStart && !sim.completedToday[other.OperationID()]
	})
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
