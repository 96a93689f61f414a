package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

// assumedReports has one report for each lot that starts before now. A lot that is still running is reported with its start
// and its whole quantity.
func (periodReplanner) assumedReports(_ *shop.Problem, pl plan.Plan, now shop.Time) (reports []shop.ProgressReport) {
	for _, lot := range pl.Lots {
		if lot.SetupStart >= now {
			continue
		}
		report := reconcile.FinishedReport(lot, min(now, lot.End))
		switch {
		case lot.End <= now: // The lot is finished, as the report says.
		case lot.SetupStart < 0 || lot.Machine == shop.NoMachine: // A pin needs a machine and a start from time zero on, so only the pieces so far count.
			report = reconcile.PartialReport(lot, now, now-lot.Start, lot.End-lot.Start)
		default:
			report.Started = lot.SetupStart
		}
		reports = append(reports, report)
	}
	return reconcile.SortByTime(reports)
}

// advance adds the reports, and drops the pins of the past and the lots under way that newer reports supersede.
// It leaves the stock alone: with periods, applying the progress derives the stock from the reports.
func (periodReplanner) advance(p *shop.Problem, pl plan.Plan, now shop.Time, reports []shop.ProgressReport) (*shop.Problem, plan.Plan) {
	next := new(*p)
	next.Settings.Now = now
	next.LotPins = slices.DeleteFunc(slices.Clone(p.LotPins), func(pin shop.LotPin) bool { return pin.FromProgress || pin.Start < now })
	// The old reports are divided into those of pieces made, and those of lots that are still under way.
	var made, stillUnderWay []shop.ProgressReport
	for _, old := range p.Progress {
		pin, isUnderWay := reconcile.LotUnderWay(p, old)
		if !isUnderWay {
			made = append(made, old)
			continue
		}
		// A lot is no longer under way once its machine has a newer report, or the shop floor has said what became of it.
		isLaterOnMachine := func(report shop.ProgressReport) bool { return report.Machine == old.Machine && report.At > old.Started }
		if !slices.ContainsFunc(reports, isLaterOnMachine) && !reconcile.IsSuperseded(pin, slices.Concat(p.Progress, reports)) {
			stillUnderWay = append(stillUnderWay, old)
		}
	}
	// Pieces that the old reports only imply are written down first, so that the new reports' pieces add to them. This is
	// needed only if a new report is pooled, which means that it belongs to no order.
	if slices.ContainsFunc(reports, func(report shop.ProgressReport) bool { return report.Line == shop.NoOrder }) {
		made = append(made, reconcile.ImpliedPooledReports(p, made)...)
	}
	next.Progress = mergeAssumedReports(slices.Concat(made, stillUnderWay, reports))

	// A lot leaves the plan only if the reports include the very one that assumedReports gives for it when it is finished.
	isReported := map[shop.ProgressReport]bool{}
	for _, report := range reports {
		isReported[report] = true
	}
	unfinished := slices.DeleteFunc(slices.Clone(pl.Lots), func(lot plan.Lot) bool { return isReported[reconcile.FinishedReport(lot, lot.End)] })
	return next, plan.Plan{Lots: unfinished}
}

// mergeAssumedReports adds up the assumed reports of finished work into one row for each step and machine.
// That keeps the Progress table from growing with each day that goes to plan.
func mergeAssumedReports(reports []shop.ProgressReport) (merged []shop.ProgressReport) {
	type stepOnMachine struct{ product, step, machine int }
	rows := map[stepOnMachine]int{} // indexes into merged
	for _, report := range reports {
		// Real reports, reports for an order and reports of lots under way stay as they are.
		if !report.Assumed || report.Line != shop.NoOrder || reconcile.HasStart(report) {
			merged = append(merged, report)
			continue
		}
		key := stepOnMachine{product: report.Product, step: report.Step, machine: report.Machine}
		row, known := rows[key]
		if !known {
			rows[key] = len(merged)
			merged = append(merged, report)
			continue
		}
		total := &merged[row]
		total.Done += report.Done
		total.Scrap += report.Scrap
		total.At = max(total.At, report.At)
	}
	return merged
}

// resume takes no purchases as ordered, since a plan with periods has none.
func (r periodReplanner) resume(p *shop.Problem, pl plan.Plan, elapsed ElapsedTime) (*shop.Problem, plan.Plan, []OverduePurchase) {
	next, unfinished := r.advance(p, pl, elapsed.Now, r.assumedReports(p, pl, elapsed.Now))
	return next, unfinished, nil
}

// beforeStockCount clears the pieces of the assumed reports of finished work. The rows stay, for the setups that they show.
func (periodReplanner) beforeStockCount(p *shop.Problem) *shop.Problem {
	next := new(*p)
	next.Progress = slices.Clone(p.Progress)
	for i, report := range next.Progress {
		if report.Assumed && !reconcile.HasStart(report) {
			next.Progress[i].Done = 0
			next.Progress[i].Scrap = 0
		}
	}
	return next
}
