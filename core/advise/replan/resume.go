package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// An ElapsedTime is the time up to a new Now, in which all the work and all the purchases are assumed to have gone to plan.
type ElapsedTime struct {
	Now          shop.Time
	Start        shop.Time // Time zero of the next plan. No report can give a start before it.
	StockCounted bool      // The problem's stock was counted after that work, so what the work used is off it already.
}

// Resume advances a problem on the assumption that everything went to plan. The problem may have newer data than the plan
// was made for. It returns the advanced problem, the unfinished lots, and the purchases that it takes as ordered.
func Resume(p *shop.Problem, pl plan.Plan, elapsed ElapsedTime) (next *shop.Problem, unfinished plan.Plan, ordered []OverduePurchase) {
	return replannerFor(p).resume(p, pl, elapsed)
}

// resume takes the overdue purchases as ordered, unless the stock has been counted. A lot that began before the next plan's
// time zero is reported by its pieces, since its start cannot be stored.
func (workOrderReplanner) resume(
	p *shop.Problem, pl plan.Plan, elapsed ElapsedTime,
) (next *shop.Problem, unfinished plan.Plan, ordered []OverduePurchase) {
	reports := AssumedReports(p, pl, elapsed.Now)
	prepared := new(*p)
	prepared.Settings.Now = elapsed.Now
	// A count of the stock already shows what has come in, so adding receipts could count it twice.
	if !elapsed.StockCounted && len(p.Materials) > 0 {
		ordered = overduePurchases(withoutNewLines(p, pl), pl, elapsed.Now)
		prepared.Materials = withReceipts(p.Materials, ordered)
	}
	// A report with no start has shop.Never there, and so is never too early.
	startsTooEarly := func(report shop.ProgressReport) bool { return report.Started < elapsed.Start }
	if slices.ContainsFunc(reports, startsTooEarly) {
		reports = startsAsPieces(p, pl, reports, startsTooEarly)
	}
	next, unfinished = advanceWorkOrders(prepared, pl, elapsed.Now, reports, elapsed.StockCounted)
	next.Progress = slices.DeleteFunc(next.Progress, startsTooEarly) // Older rows may have such starts too.
	return next, unfinished, ordered
}

// withoutNewLines copies a problem, and sets the quantity of each line that has no lot in the plan to zero. Such a line came
// after the plan was made, so nothing can have been ordered for it. The lines stay in the list, so that their indexes hold.
func withoutNewLines(p *shop.Problem, pl plan.Plan) *shop.Problem {
	planned := new(*p)
	planned.Lines = slices.Clone(p.Lines)
	for i := range planned.Lines {
		planned.Lines[i].Quantity = 0
	}
	for _, lot := range pl.Lots {
		planned.Lines[lot.Line].Quantity = p.Lines[lot.Line].Quantity
	}
	return planned
}

// startsAsPieces rewrites the chosen reports of lots under way, so that each gives the whole pieces made so far instead of
// a start. A chosen report is dropped if its lot is still being set up.
func startsAsPieces(
	p *shop.Problem, pl plan.Plan, reports []shop.ProgressReport, isChosen func(shop.ProgressReport) bool,
) (rewritten []shop.ProgressReport) {
	remaining := newWorkOrderTree(p).remainingSteps()
	hours := p.Hours()
	lots := map[shop.OperationID]plan.Lot{}
	for _, lot := range pl.Lots {
		lots[lot.OperationID()] = lot
	}
	for _, report := range reports {
		if isChosen(report) {
			lot, quantities := lots[report.OperationID], remaining[report.OperationID]
			// The run has not begun, so there are no pieces to report.
			if lot.Start > report.At {
				continue
			}
			run := max(1, lot.Run(p))                                                       // The 1 avoids a division by zero.
			runLeft := hours[lot.Machine].OpenTime(shop.Span{From: report.At, To: lot.End}) // The report is at the new Now.
			// This is the share of the lot's run that is over. The max is for a lot that pauses, whose runLeft may exceed its run.
			shareOfLot := max(0, float64(run-runLeft)/float64(run))
			shareOfStep := shareOfLot * min(1, lot.Quantity.Pieces()/quantities.Started.Pieces()) // The order may have grown.
			report.Started = shop.Never
			report.Done = reconcile.WholePieces(shop.QuantityOf(shareOfStep * quantities.Good.Pieces()))
		}
		rewritten = append(rewritten, report)
	}
	return rewritten
}

// BeforeStockCount prepares a problem for a new count of its stock. With periods, the pieces that are assumed to have been made are
// stock, so they are cleared and not counted twice. A problem without periods is returned as it is.
func BeforeStockCount(p *shop.Problem) *shop.Problem { return replannerFor(p).beforeStockCount(p) }

// beforeStockCount has nothing to do, since without periods the reported pieces belong to their work orders and not to stock.
func (workOrderReplanner) beforeStockCount(p *shop.Problem) *shop.Problem { return p }
