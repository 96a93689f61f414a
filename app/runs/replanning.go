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
)

// Replannable says why there can be no replanning just now, or is nil.
func (pl *Planner) Replannable() error {
	if pl.doc.Board() != nil && pl.doc.Board().Problem.SizesLots() {
		return i18n.Say("with periods, lots belong to no order, so none can be kept as started; enter today's stock and the demand that is left, and plan again")
	}
	return pl.doc.Changeable()
}

// Replan writes the news into the tables and plans on from the plan on show, as one step to undo.
// It calls taken when the run starts, or with the reason why nothing has been changed.
func (pl *Planner) Replan(news replan.News, taken func(error)) {
	if why := pl.Replannable(); why != nil {
		taken(why)
		return
	}
	data, before, objective := pl.doc.Data(), pl.doc.Board(), pl.doc.Project().Objective
	var updated project.Amendment
	var refusal error
	pl.worker.Chore(i18n.Say("Replanning…"), i18n.Say("Cannot replan"), func() error {
		refusal = crashlog.Guard(func() (err error) {
			updated, err = data.After(before, news)
			return err
		})
		return nil
	}, func() {
		if refusal == nil && (pl.doc.Data() != data || pl.doc.Board() != before || pl.doc.Project().Objective != objective || pl.doc.Planning()) {
			refusal = i18n.Say("the work was changed meanwhile; try again")
		}
		if pl.worker.Status = i18n.Say("Nothing has been changed."); refusal == nil {
			pl.plans.Amend(i18n.Say("replanning"), updated)
			pl.planOn(before.Plan)
		}
		taken(refusal)
	})
}

// planOn improves the plan on show, within the step that has been recorded. Only the automatic method starts from an earlier plan.
func (pl *Planner) planOn(earlier plan.Plan) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	p, o := pl.doc.Project().Problem(), pl.runner.options(auto)
	o.Earlier = &earlier
	notes := pl.doc.Board().Notes
	pl.worker.Status, pl.live = i18n.Say("Replanning… Stop keeps the best plan so far."), compare.Trial{}
	pl.runner.launch(pl.runner.begin(pl.runner.abandon), auto, p, o, func(u update) {
		if u.board != nil {
			u.board.Notes = slices.Concat(notes, u.board.Notes)
		}
		if pl.hear(u, nil); u.last {
			pl.worker.Status = i18n.Say("Replanned from {1}. Lots moved or new: {2} of {3}.",
				p.Settings.SayPoint(p.Settings.Now), i18n.Count(len(pl.doc.Board().Changes)), i18n.Count(len(pl.doc.Board().Plan.Lots)))
		}
	})
}
