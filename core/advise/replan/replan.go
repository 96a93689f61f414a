package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An Update is the result of a replan: the problem to plan next, and a valid plan from which a search can start.
type Update struct {
	Problem *shop.Problem
	Plan    plan.Plan          // The earlier plan, repaired for the news but not improved.
	Earlier plan.Plan          // The unfinished lots at their old times, numbered as in Problem. It is for solve.Options.Earlier.
	Freed   []shop.OperationID // The frozen or pinned lots that can no longer keep their start.
	Remarks []reconcile.Remark
	Overdue []OverduePurchase // If the news says that these were ordered, they are now receipts. Otherwise they are still to be bought.
}

// Replan records what has been done, adds the news, pins the frozen lots and repairs the plan. A lot that is under way when
// its machine breaks down pauses until the machine is mended. The error is worded for the planner.
func Replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	return replannerFor(p).replan(p, pl, news)
}

// replan goes through the stages that the package comment lists. Before them, it turns the pins that time has passed into
// reports, and finds the purchases that should have been ordered by now.
func (workOrderReplanner) replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	overdue := overduePurchases(p, pl, news.Now)
	prepared, pinnedPast, expiredPins := pinnedPastAsReports(p, pl, news.Now)
	prepared.Settings.Now = news.Now // Advance nets this problem, and which receipts netting uses depends on Now.
	if news.PurchasesOrdered {       // The receipts are added before advancing, so that the finished lots use them up.
		prepared.Materials = withReceipts(p.Materials, overdue)
	}
	next, earlier := Advance(prepared, pl, news.Now, news.allReports(p, pl, pinnedPast))
	news.addTo(next)
	next.Pins = withFrozenPins(next, earlier, news)
	unpinUnderWay(next)

	update := Update{Earlier: earlier, Overdue: overdue}
	pins := next.PinsByOperation()
	// An expired pin that is gone belonged to a lot that has finished or is under way, and that lot has not been freed.
	update.Freed = slices.DeleteFunc(expiredPins, func(id shop.OperationID) bool {
		_, stillPinned := pins[id]
		return !stillPinned
	})
	update.Problem, update.Remarks = reconcile.ApplyProgress(next, earlier)
	acceptOverruledPins(update.Problem)
	if err := update.repairReleasingPins(); err != nil {
		return Update{}, err
	}
	return update, nil
}

// repairReleasingPins sets the update's Plan by repairing the earlier one. While pinned starts cannot be kept, it releases the
// earliest of them and tries again, since the later conflicts may only follow from that one. It fails on a conflict that is
// not a pin's. Each pass releases one start, so the loop ends. The update's pins are changed in place, and must not be shared.
func (u *Update) repairReleasingPins() error {
	for {
		inst := work.New(u.Problem)
		schedule := inst.Repaired(u.Earlier)
		if schedule.Conflicts == nil {
			u.Plan = schedule.Plan()
			return nil
		}
		for _, conflict := range schedule.Conflicts {
			if !inst.Operations[conflict.Operation].FixedStart {
				return conflict.Say(inst)
			}
		}
		earliest := slices.MinFunc(schedule.Conflicts, reconcile.ByPinnedStart(inst))
		id := inst.Operations[earliest.Operation].OperationID
		u.Freed = append(u.Freed, id)
		u.Problem.Pins[reconcile.PinIndex(u.Problem.Pins, id)].Start = shop.Never
	}
}

// allReports joins the reports from the shop floor with the assumed ones. If the news says that all went to plan, the whole
// plan is assumed, and otherwise only pinnedPast. Nothing is assumed of a reported operation, or of any that follows one.
// An empty report in the news serves only that purpose, and is left out of the result. pinnedPast may be overwritten.
func (news News) allReports(p *shop.Problem, pl plan.Plan, pinnedPast []shop.ProgressReport) []shop.ProgressReport {
	assumed := pinnedPast
	if news.AsPlanned {
		assumed = AssumedReports(p, pl, news.Now)
	}
	offPlan := map[shop.OperationID]bool{}
	for _, report := range news.Reports {
		offPlan[report.OperationID] = true
	}
	ops := p.Operations()
	// Each operation comes after its predecessors, so one pass reaches all that follow a reported one.
	for _, op := range ops {
		for _, precedence := range op.Precedences {
			if offPlan[ops[precedence.From].OperationID] {
				offPlan[op.OperationID] = true
			}
		}
	}
	assumed = slices.DeleteFunc(assumed, func(report shop.ProgressReport) bool { return offPlan[report.OperationID] })
	return slices.DeleteFunc(append(assumed, news.Reports...), isEmptyReport)
}

// withFrozenPins returns the problem's pins, with each lot that the news freezes pinned to its start in the plan.
func withFrozenPins(p *shop.Problem, pl plan.Plan, news News) []shop.Pin {
	pins := slices.Clone(p.Pins)
	indexes := reconcile.IndexPins(pins)
	for _, lot := range pl.Lots {
		if lot.Machine == shop.NoMachine || !news.freezes(p, lot) { // work that a correction has undone is on no machine yet
			continue
		}
		if i, pinned := indexes[lot.OperationID()]; pinned {
			pins[i].Start = lot.SetupStart
		} else {
			pins = append(pins, shop.Pin{OperationID: lot.OperationID(), Machine: lot.Machine, Start: lot.SetupStart})
		}
	}
	return pins
}
