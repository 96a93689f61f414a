package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
)

func (periodReplanner) sayReportedLot(p *shop.Problem, report LotReport) i18n.Phrase {
	return report.PeriodLot.Say(p)
}

// replanWithReport records the reported pieces, and takes them off the reported lot. It assumes nothing of the lots that the
// report contradicts, and forgets that any of them was under way.
func (r periodReplanner) replanWithReport(p *shop.Problem, pl plan.Plan, news News, report LotReport) (Update, error) {
	row := report.pooledProgressRow(news.Now)
	isContradicted := func(lot plan.Lot) bool { return report.contradictsPooledLot(row, lot) }
	reports := r.assumedReportsExcept(p, pl, news, isContradicted)
	if !isEmptyReport(row) {
		reports = append(reports, row)
	}
	// unpin returns a copy, which may be changed.
	next := r.unpin(p, report.PeriodLot)
	next.Progress = slices.DeleteFunc(slices.Clone(p.Progress), func(old shop.ProgressReport) bool {
		pin, isUnderWay := reconcile.LotUnderWay(p, old)
		return isUnderWay && slices.ContainsFunc(pl.Lots, func(lot plan.Lot) bool {
			return reconcile.IsSameLot(lot, plan.PinnedLot(pin)) && isContradicted(lot)
		})
	})
	return r.advanceAndRepair(next, report.withoutReportedPieces(pl, row, news.Now), news, reports)
}

// pooledProgressRow converts the report to a row of Progress, for a problem with periods.
// Such a row is pooled: it names a product and a step, but no order.
func (r LotReport) pooledProgressRow(now shop.Time) shop.ProgressReport {
	id := reconcile.StepWithoutOrder(r.PeriodLot.Product, r.PeriodLot.Step)
	row := shop.ProgressReport{OperationID: id, Done: r.Good, Scrap: r.Scrap, Machine: r.Machine, At: now, Started: shop.Never}
	switch r.State {
	case Done:
		row.Done = max(0, r.PeriodLot.Quantity-r.Scrap)
		row.At = min(r.At, now)
	case SetAside:
		row.Machine = shop.NoMachine
	case NotStarted:
		return emptyReport(id)
	case Running: // Naming the machine is what says that the lot is under way.
	}
	return row
}

// contradictsPooledLot reports whether the report, given also as its row of Progress, shows that a lot did not go to plan.
// That holds for the reported lot, for the lots that were to have its machine meanwhile, and, unless it was done in time and
// without scrap, for the later steps that needed its pieces.
func (r LotReport) contradictsPooledLot(row shop.ProgressReport, lot plan.Lot) bool {
	reported := r.PeriodLot
	wentToPlan := r.State == Done && r.Scrap == 0 && row.At <= reported.End
	needsPieces := lot.Product == reported.Product && lot.Step > reported.Step && lot.Start >= reported.End
	// The reported lot is taken to have had the row's machine from its planned start until the time of the row.
	// The min is for a lot that is reported before its planned start.
	needsMachine := lot.Machine == row.Machine && lot.SetupStart < row.At && lot.End > min(row.At, reported.SetupStart)
	return reconcile.IsSameLot(lot, reported) || needsMachine || needsPieces && !wentToPlan
}

// withoutReportedPieces copies a plan with periods, and takes the pieces of the report's row off the reported lot.
// If the lot is still running, the rest starts before now on the reported machine, so that a repair puts it first there.
func (r LotReport) withoutReportedPieces(pl plan.Plan, row shop.ProgressReport, now shop.Time) plan.Plan {
	pl.Lots = slices.Clone(pl.Lots)
	i := slices.IndexFunc(pl.Lots, func(lot plan.Lot) bool { return reconcile.IsSameLot(lot, r.PeriodLot) })
	if i < 0 {
		return pl
	}
	remainder := &pl.Lots[i]
	remainder.Quantity -= row.Done + row.Scrap
	if remainder.Quantity <= 0 {
		pl.Lots = slices.Delete(pl.Lots, i, i+1)
	} else if r.State == Running {
		remainder.Machine = r.Machine
		// now-1 is the latest time that is before now.
		remainder.SetupStart = min(remainder.SetupStart, now-1)
	}
	return pl
}
