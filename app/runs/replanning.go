package runs

import (
	"slices"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/byname"
)

// CheckReplannable returns the reason why the plan cannot be replanned just now, or nil.
func (pl *Planner) CheckReplannable() error {
	return pl.doc.CheckChangeable()
}

// Replan writes the news into the tables, repairs the plan and searches on from there, all as one step to undo. It calls
// onResult with nil when the search starts, or with the reason why nothing has been changed.
func (pl *Planner) Replan(news replan.News, onResult func(error)) {
	pl.applyNews(i18n.Say("replanning"), news, nil, onResult, pl.improveRepairedPlan)
}

// Report is Replan for a progress report on one lot. It only repairs the plan, with no search, and says what the repair has
// cost, both in the status line and as the plan's first note. news is about the rest of the shop: the new Now, and whether all
// else went to plan. onResult is called last, with nil or the reason for refusing.
func (pl *Planner) Report(news replan.News, lotReport replan.LotReport, onResult func(error)) {
	before := pl.doc.Board()
	if before == nil { // without a plan, CheckReplannable always gives a reason
		onResult(pl.CheckReplannable())
		return
	}
	reportText := lotReport.Say(before.Problem)
	pl.applyNews(i18n.Say("the report on {1}", reportText), news, &lotReport, onResult, func(earlier plan.Plan) {
		b := pl.doc.Board()
		repairSummary := b.SayRepair(before, byname.Earlier{Plan: earlier})
		pl.worker.Status = i18n.Say("Reported: {1}. {2}", reportText, repairSummary)
		b.Notes = slices.Insert(b.Notes, 0, repairSummary)
	})
}

// applyNews writes the news, and lotReport if that is not nil, into the tables, and repairs the plan in the background. If the
// project has not changed meanwhile, the result becomes a step to undo, which undoName names, and afterRepair is called with
// the unfinished lots of the earlier plan. In every case onResult is called last, with nil or the reason for refusing.
func (pl *Planner) applyNews(
	undoName i18n.Phrase, news replan.News, lotReport *replan.LotReport, onResult func(error), afterRepair func(earlier plan.Plan),
) {
	if why := pl.CheckReplannable(); why != nil {
		onResult(why)
		return
	}
	data := pl.doc.Data()
	before := pl.doc.Board()
	objective := pl.doc.Project().Objective
	var updated project.Amendment
	var refusal error
	pl.worker.RunWithStatus(i18n.Say("Replanning…"), i18n.Say("Cannot replan"), func() error {
		refusal = crashlog.Guard(func() (err error) {
			updated, err = data.ApplyNews(before, news, lotReport)
			return err
		})
		return nil // a refusal goes to onResult, and not to the worker's error dialog
	}, func() {
		unchanged := pl.doc.Data() == data && pl.doc.Board() == before && pl.doc.Project().Objective == objective
		if refusal == nil && (!unchanged || pl.doc.IsPlanning()) {
			refusal = i18n.Say("the work was changed meanwhile; try again")
		}
		pl.worker.Status = i18n.Say("Nothing has been changed.")
		if refusal == nil {
			pl.plans.Amend(undoName, updated)
			afterRepair(updated.Earlier)
		}
		onResult(refusal)
	})
}

// improveRepairedPlan searches on from a plan that has just been repaired, within the repair's step to undo. It uses the
// automatic method, because no other can start from an earlier plan. Earlier is the plan from before the repair, against which
// moved lots are counted. The repair's notes are put in front of the notes of each later plan.
func (pl *Planner) improveRepairedPlan(earlier plan.Plan) {
	auto, _ := catalogue.Named(catalogue.Automatic) // the catalogue always has this method
	p := pl.doc.Project().Problem()
	options := pl.runner.options(auto)
	options.Earlier = &earlier
	notes := pl.doc.Board().Notes
	pl.worker.Status = i18n.Say("Replanning… Stop keeps the best plan so far.")
	pl.latestTrial = compare.Trial{}
	request := runRequest{method: auto, problem: p, options: options, changesFrom: &earlier}
	pl.runner.startMethod(request, func(update runUpdate) {
		if update.board != nil {
			update.board.Notes = slices.Concat(notes, update.board.Notes)
		}
		pl.handleUpdate(update, pl.plans.Improve)
		if update.isFinal {
			b := pl.doc.Board()
			pl.worker.Status = i18n.Say("Replanned from {1}. Lots that are new, or change machine or sequence: {2} of {3}.",
				p.Settings.SayPoint(p.Settings.Now), i18n.Count(b.Counts.New+b.Counts.Machine+b.Counts.Sequence), i18n.Count(len(b.Plan.Lots)))
		}
	})
}
