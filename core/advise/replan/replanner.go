package replan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A replanner holds everything that differs between problems with work orders and problems with periods.
// The package's exported functions check their input, call one of these methods, and document what the method does.
type replanner interface {
	// Moving on in time.
	checkNow(p *shop.Problem, now shop.Time) error
	assumedReports(p *shop.Problem, pl plan.Plan, now shop.Time) []shop.ProgressReport
	advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.ProgressReport) (*shop.Problem, plan.Plan)
	resume(p *shop.Problem, pl plan.Plan, elapsed ElapsedTime) (*shop.Problem, plan.Plan, []OverduePurchase)
	beforeStockCount(p *shop.Problem) *shop.Problem
	underWay(p *shop.Problem) map[shop.OperationID]bool
	repair(p *shop.Problem, earlier plan.Plan) (plan.Plan, error)
	replan(p *shop.Problem, pl plan.Plan, news News) (Update, error)
	replanWithReport(p *shop.Problem, pl plan.Plan, news News, report LotReport) (Update, error)
	sayReportedLot(p *shop.Problem, report LotReport) i18n.Phrase

	// The planner's edits.
	prepare(editor Editor)
	pin(p *shop.Problem, lot plan.Lot) *shop.Problem
	unpin(p *shop.Problem, lot plan.Lot) *shop.Problem
	earliestStart(p *shop.Problem, pl plan.Plan, lot int) shop.Time
	checkStart(p *shop.Problem, lot plan.Lot, start shop.Time) error
	move(selection Selection, machine int, start shop.Time) (*shop.Problem, plan.Plan, error)
	shift(selection Selection, machine int, start shop.Time) (*shop.Problem, plan.Plan, error)
}

// workOrderReplanner is the replanner for problems without periods, where each lot is one step of one work order.
type workOrderReplanner struct{}

// periodReplanner is the replanner for problems with periods, where demand is pooled and a lot belongs to no order.
type periodReplanner struct{}

// replannerFor chooses the replanner by whether the problem has periods.
func replannerFor(p *shop.Problem) replanner {
	if p.SizesLots() {
		return periodReplanner{}
	}
	return workOrderReplanner{}
}
