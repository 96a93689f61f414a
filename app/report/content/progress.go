package content

import (
	"slices"

	"prazo/internal/app/report/filter"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// CompletedWork lists the steps at which some pieces are already done, the latest first. With periods there are none,
// since what is made is stock.
func CompletedWork(p *shop.Problem) []plan.CompletedWork {
	if p.SizesLots() || !p.HasProgress() {
		return nil
	}
	return plan.ListCompletedWork(p)
}

// addProgress records what the shop floor has done by Now, and what is under way.
func (r *Report) addProgress() {
	if !r.Problem.HasProgress() {
		return
	}
	r.Completed = CompletedWork(r.Problem)
	r.underWay = replan.UnderWay(r.Problem)
	r.piecesDone = map[shop.OperationID]shop.Quantity{}
	for _, work := range r.Completed {
		r.piecesDone[work.OperationID] = work.Done
	}
}

// LotOf makes a lot, with no times or quantity, that names the operation and machine of some completed work.
func LotOf(work plan.CompletedWork) plan.Lot {
	return plan.Lot{Line: work.Line, Product: work.Product, WorkOrder: work.WorkOrder, Step: work.Step, Machine: work.Machine}
}

// KeptCompleted lists the completed work whose order, machine and time the filter keeps. The filter's dates apply only to the
// time of the work's last report. Work on an unknown machine passes any filter of machines.
func (r *Report) KeptCompleted() []plan.CompletedWork {
	ignoringDates := r.selectionWithDates(filter.Dates{})
	return slices.DeleteFunc(slices.Clone(r.Completed), func(work plan.CompletedWork) bool {
		keepsOrder := ignoringDates.KeepsOrder(r.Problem.Lines[work.Line].Order)
		keepsMachine := work.Machine == shop.NoMachine || ignoringDates.KeepsMachine(work.Machine)
		return !keepsOrder || !keepsMachine || !r.keepsTime(work.At)
	})
}

// hasEnded reports whether a lot is over by Now. Only a pin can hold a lot in the past. A lot of no length at Now is still to come.
func (r *Report) hasEnded(lot int) bool {
	now := r.Problem.Settings.Now
	return r.Plan.Lots[lot].End <= now && r.Plan.Lots[lot].SetupStart < now
}

// LotStatus says whether a lot is done or under way, and how many pieces were done before it. Those pieces are not part of
// the lot's quantity. The status is empty for a lot that has yet to begin.
func (r *Report) LotStatus(lot int) string {
	op := r.Plan.Lots[lot].OperationID()
	done := i18n.Number(r.piecesDone[op].Pieces())
	beganBeforeNow := r.Plan.Lots[lot].SetupStart < r.Problem.Settings.Now
	resumesAtPin := r.underWay[op] && r.pins[op].Timed() // the operation was begun, and this lot is its rest, with a fixed start
	isUnderWay := beganBeforeNow || resumesAtPin
	switch {
	case r.hasEnded(lot):
		return i18n.Say("Done").String()
	case isUnderWay && done > 0:
		return i18n.Say("Under way; {1} done before", done).String()
	case isUnderWay:
		return i18n.Say("Under way").String()
	case done > 0:
		return i18n.Say("{1} done before", done).String()
	}
	return ""
}

// RemainingQueues lists, by machine, the lots that the filter keeps and that have not ended by Now.
func (r *Report) RemainingQueues() [][]int {
	queues := make([][]int, len(r.Queues))
	for machine, queue := range r.Queues {
		queues[machine] = slices.DeleteFunc(slices.Clone(queue), func(lot int) bool { return r.hasEnded(lot) || !r.Selection.KeepsLot(lot) })
	}
	return queues
}

// SayLastDone names the last few steps that a machine has finished, which are those with no good pieces left to make.
// It is the zero Phrase if there are none.
func (r *Report) SayLastDone(machine int) i18n.Phrase {
	const maxNamed = 3
	p := r.Problem
	var names i18n.List
	isNamed := map[shop.OperationID]bool{}
	for _, work := range r.Completed {
		// The key has no work order, so that a step is named once for all its work orders.
		step := shop.OperationID{Line: work.Line, Product: work.Product, Step: work.Step}
		isFinishedHere := work.Machine == machine && work.Good == 0
		if !isFinishedHere || isNamed[step] || len(names) == maxNamed {
			continue
		}
		isNamed[step] = true
		lot := LotOf(work)
		names = append(names, i18n.Say("{1} · {2} · step {3}",
			i18n.Name(OrderName(p, lot)), i18n.Name(p.Products[lot.Product].Name), i18n.Count(StepOf(p, lot).Number)))
	}
	if names == nil {
		return i18n.Phrase{}
	}
	return i18n.Say("Last done here: {1}", names)
}
