package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// A LotState says how far the shop floor has got with a lot.
type LotState int

// The states of a lot.
const (
	Done     LotState = iota
	Running           // The lot is on its machine.
	SetAside          // The lot is partly done, and is on no machine.
	NotStarted
)

// A LotReport is a report from the shop floor about one lot, as the planner enters it.
type LotReport struct {
	shop.OperationID
	PeriodLot        plan.Lot // With periods a step may have several lots, so this gives the lot itself.
	State            LotState
	Good, Scrap      shop.Quantity // The pieces beyond those already known. A lot that is Done needs no Good: it is all the rest.
	Machine          int
	At               shop.Time // When a lot that is Done ended.
	ReplacesProgress bool      // The report is a correction: it replaces all the known progress of the step and of the steps after it.
}

// Say names the reported lot for the planner.
func (r LotReport) Say(p *shop.Problem) i18n.Phrase { return replannerFor(p).sayReportedLot(p, r) }

func (workOrderReplanner) sayReportedLot(p *shop.Problem, report LotReport) i18n.Phrase {
	return plan.SayOperation(p, report.OperationID)
}

// StepProgress returns what is done and what is left at a step of a work order. It is zero if there is no such work order.
func StepProgress(p *shop.Problem, id shop.OperationID) shop.StepQuantities {
	tree := newWorkOrderTree(p)
	for i, workOrder := range tree.WorkOrders {
		if tree.operationID(i, id.Step) == id {
			return workOrder.Steps[id.Step]
		}
	}
	return shop.StepQuantities{}
}

// ReplanWithReport is Replan with one more report about a lot. Any assumed progress that the report contradicts is dropped.
func ReplanWithReport(p *shop.Problem, pl plan.Plan, news News, report LotReport) (Update, error) {
	if err := news.check(p); err != nil {
		return Update{}, err
	}
	return replannerFor(p).replanWithReport(p, pl, news, report)
}

// replanWithReport settles the overdue purchases first, and then records the report and replans.
func (workOrderReplanner) replanWithReport(p *shop.Problem, pl plan.Plan, news News, report LotReport) (Update, error) {
	// The purchases are taken from the plan as it was, because work that the report adds cannot have been ordered for.
	overdue := overduePurchases(p, pl, news.Now)
	if news.PurchasesOrdered {
		p = new(*p)
		p.Materials = withReceipts(p.Materials, overdue)
		news.PurchasesOrdered = false // Otherwise Replan would add receipts again.
	}
	update, err := report.recordAndReplan(p, pl, news)
	update.Overdue = overdue
	return update, err
}

// recordAndReplan adds the report to a problem without periods, and replans with the rest of the news.
//
// Replan assumes nothing of the steps that follow a step reported in the news. That is right for a lot that is late or
// unfinished, so such a report joins the news. But after a lot that was done in time, the later steps may well have gone to
// plan. That report is therefore stored in the problem beforehand, and Replan does not see it as news.
func (r LotReport) recordAndReplan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	// A correction first takes back what was recorded before.
	if r.ReplacesProgress {
		for _, id := range r.stepsToUndo(p) {
			var err error
			p, pl, err = undoProgress(p, pl, id)
			if err != nil {
				return Update{}, err
			}
		}
	}
	row := r.progressRow(p, news.Now)
	// A correction always joins the news. It has just undone the later steps' progress, which Replan must not assume again.
	if !r.ReplacesProgress && r.isDoneInTime(pl, row.At) {
		// Given the problem's old Now, Advance only stores the row and takes off the stock that it used. Now must stay, because Replan
		// needs both the old Now and the new one.
		p, pl = Advance(p, pl, p.Settings.Now, []shop.ProgressReport{row})
		p, _ = reconcile.ApplyProgress(p, pl) // Only the remarks of the replan itself are passed on.
		return Replan(p, pl, news)
	}
	news.Reports = slices.Concat(news.Reports, []shop.ProgressReport{row}, r.blockedLotReports(p, pl, news.Now))
	return Replan(r.withoutContradicted(p), pl, news)
}

// isDoneInTime reports whether the reported lot is done, and its actual end is no later than its end in a plan.
// It is false if the plan has no lot for the step.
func (r LotReport) isDoneInTime(pl plan.Plan, actualEnd shop.Time) bool {
	lot := reconcile.LotIndex(pl, r.OperationID)
	return r.State == Done && lot >= 0 && actualEnd <= pl.Lots[lot].End
}

// occupiesMachine reports whether the reported lot is running on a machine that can do nothing else meanwhile.
func (r LotReport) occupiesMachine(p *shop.Problem) bool {
	return r.State == Running && reconcile.RunsOneLotAtATime(p, r.Machine)
}

// blockedLotReports returns an empty report for each lot that cannot have gone to plan, because the reported lot occupies its
// machine. Those are the lots that end after now there, and the lots that were to follow the reported one. An empty report
// stops Replan from assuming any progress for its lot.
func (r LotReport) blockedLotReports(p *shop.Problem, pl plan.Plan, now shop.Time) (reports []shop.ProgressReport) {
	if !r.occupiesMachine(p) {
		return nil
	}
	plannedStart := shop.Never // No lot was to follow the reported one if that was planned on another machine.
	if i := reconcile.LotIndex(pl, r.OperationID); i >= 0 && pl.Lots[i].Machine == r.Machine {
		plannedStart = pl.Lots[i].SetupStart
	}
	for _, lot := range pl.Lots {
		if lot.Machine == r.Machine && (lot.End > now || lot.SetupStart > plannedStart) {
			reports = append(reports, emptyReport(lot.OperationID()))
		}
	}
	return reports
}

// progressRow converts the report to a row of Progress, for a problem without periods.
func (r LotReport) progressRow(p *shop.Problem, now shop.Time) shop.ProgressReport {
	// Started is shop.Never, because the planner's report gives no start.
	row := shop.ProgressReport{OperationID: r.OperationID, Done: r.Good, Scrap: r.Scrap, Machine: r.Machine, At: now, Started: shop.Never}
	switch r.State {
	case Done:
		// remaining.Started is the pieces that are still to be started, and remaining.Good the good pieces that they should give.
		remaining := StepProgress(p, r.OperationID)
		row.Done = max(0, min(remaining.Good, remaining.Started-r.Scrap)) // All the rest, less any scrap beyond the yield.
		row.At = min(r.At, now)
		if r.Scrap == 0 { // With no scrap stated, the step has had the scrap that its yield allows for.
			row.Scrap = remaining.Started - remaining.Good
		}
	case SetAside:
		row.Machine = shop.NoMachine
	case NotStarted:
		return emptyReport(r.OperationID)
	case Running: // Naming the machine is what says that the lot is under way.
	}
	return row
}

// withoutContradicted drops the progress that the report contradicts: that the reported lot is on a machine when it is not,
// and the assumed starts of the lots that need its pieces or its machine. Such a row only loses its machine, so that its
// step keeps the components that it has taken.
//
// A row that says nothing once it has lost its machine is removed. The result is a copy of the problem.
func (r LotReport) withoutContradicted(p *shop.Problem) *shop.Problem {
	tree := newWorkOrderTree(p)
	downstream := tree.downstreamOf(r.OperationID)
	isContradicted := func(row shop.ProgressReport) bool {
		id := tree.resolve(row.OperationID)
		if id == r.OperationID {
			return r.State == SetAside || r.State == NotStarted
		}
		lacksPieces := r.State != Done && downstream[id]
		lacksMachine := row.Machine == r.Machine && r.occupiesMachine(p)
		return isAssumedStart(row) && (lacksPieces || lacksMachine)
	}
	next := new(*p)
	next.Progress = nil
	for _, row := range p.Progress {
		if isContradicted(row) {
			row.Machine = shop.NoMachine
		}
		if !isEmptyReport(row) {
			next.Progress = append(next.Progress, row)
		}
	}
	return next
}

// stepsToUndo lists the steps whose progress a correcting report replaces. The first is the reported step. If its lot still
// occupies the machine, the steps that were assumed to have been done there after it follow.
func (r LotReport) stepsToUndo(p *shop.Problem) []shop.OperationID {
	steps := []shop.OperationID{r.OperationID}
	if !r.occupiesMachine(p) {
		return steps
	}
	tree := newWorkOrderTree(p)
	recordedEnd := shop.Never // the recorded end of the reported step on this machine, if there is one
	for _, row := range p.Progress {
		if tree.resolve(row.OperationID) == r.OperationID && row.Machine == r.Machine {
			recordedEnd = row.At
		}
	}
	for _, row := range p.Progress {
		if row.Assumed && row.Line != shop.NoOrder && row.Machine == r.Machine && row.At > recordedEnd {
			steps = append(steps, tree.resolve(row.OperationID))
		}
	}
	return steps
}
