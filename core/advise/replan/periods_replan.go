package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// checkNow refuses a time at or after the end of the last period.
func (periodReplanner) checkNow(p *shop.Problem, now shop.Time) error {
	if now >= p.PeriodsEnd() {
		return i18n.Say("the periods end at {1}; add the next ones to Periods", p.Settings.SayPoint(p.PeriodsEnd()))
	}
	return nil
}

// replan assumes nothing of a step that the news reports on, or of the later steps of the same product.
func (r periodReplanner) replan(p *shop.Problem, pl plan.Plan, news News) (Update, error) {
	isOffPlan := func(lot plan.Lot) bool {
		return slices.ContainsFunc(news.Reports, func(report shop.ProgressReport) bool { return report.Product == lot.Product && report.Step <= lot.Step })
	}
	assumed := r.assumedReportsExcept(p, pl, news, isOffPlan)
	return r.advanceAndRepair(p, pl, news, append(assumed, news.Reports...))
}

// assumedReportsExcept returns the assumed reports for a replan, leaving out the lots that are known to be off plan. Unless
// the news says that all went to plan, only the lots that began before the old Now are assumed. Of those, a lot that is
// reported as under way and is still running needs no new report.
func (r periodReplanner) assumedReportsExcept(p *shop.Problem, pl plan.Plan, news News, isOffPlan func(plan.Lot) bool) []shop.ProgressReport {
	var assumed plan.Plan
	for _, lot := range pl.Lots {
		beganBefore := lot.SetupStart < p.Settings.Now
		stillUnderWay := beganBefore && lot.End > news.Now && isPinnedByProgress(p, lot)
		if (news.AsPlanned || beganBefore && !stillUnderWay) && !isOffPlan(lot) {
			assumed.Lots = append(assumed.Lots, lot)
		}
	}
	return r.assumedReports(p, assumed, news.Now)
}

// isPinnedByProgress reports whether a lot of a plan with periods is pinned because a report says that it is under way.
func isPinnedByProgress(p *shop.Problem, lot plan.Lot) bool {
	pin := lot.Pin()
	pin.FromProgress = true
	return slices.Contains(p.LotPins, pin)
}

// advanceAndRepair does the stages of a replan that follow the choice of reports. It ignores the news's own Reports.
// With an error, the update has no plan.
func (r periodReplanner) advanceAndRepair(p *shop.Problem, pl plan.Plan, news News, reports []shop.ProgressReport) (Update, error) {
	next, earlier := r.advance(p, pl, news.Now, reports)
	news.addTo(next)
	for _, lot := range earlier.Lots {
		if news.freezes(next, lot) {
			next = next.WithLotPin(lot.Pin())
		}
	}
	update := Update{Earlier: earlier}
	update.Problem, update.Remarks = reconcile.ApplyToPeriods(next, earlier)
	var err error
	update.Plan, err = r.repair(update.Problem, earlier)
	return update, err
}

// repair accepts a plan that leaves demand unmet, but no other violation.
func (periodReplanner) repair(p *shop.Problem, earlier plan.Plan) (plan.Plan, error) {
	pl, conflicts := lotsize.Repair(periodic.New(p), earlier)
	if conflicts != nil {
		return plan.Plan{}, conflicts[0].Say(p)
	}
	if violations := plan.ExceptUnmetDemand(plan.Check(p, pl)); violations != nil {
		return plan.Plan{}, violations[0]
	}
	return pl, nil
}

// underWay is nil, since an OperationID does not identify a lot of a plan with periods.
func (periodReplanner) underWay(*shop.Problem) map[shop.OperationID]bool { return nil }
