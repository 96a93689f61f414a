package runs

import (
	"prazo/internal/app/background"
	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/progresschart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Planner makes the project's plan, and replans it when news comes from the shop floor.
type Planner struct {
	runner      *Runner
	doc         *project.Document
	worker      *background.Worker
	plans       project.Plans
	latestTrial compare.Trial // the progress of the run that is under way or was last made
}

// NewPlanner returns a planner for the runner's document.
func NewPlanner(r *Runner) *Planner {
	pl := &Planner{runner: r, doc: r.doc, worker: r.worker, plans: project.NewPlans(r.doc)}
	r.onOtherProject(func() { pl.latestTrial = compare.Trial{} })
	return pl
}

// Plan starts a run of the chosen method. The automatic method continues from the current plan, and never makes it worse; any
// other method starts afresh. All the plans of one run are one step to undo.
func (pl *Planner) Plan() { pl.plan(false) }

// PlanAfresh is Plan that ignores the current plan.
func (pl *Planner) PlanAfresh() { pl.plan(true) }

// plan starts the run, once any edited tables have been checked. With afresh, even the automatic method does not continue from
// the current plan. The run's first plan adds a step to undo, and its later plans replace the first within that step. Nothing
// happens while the tables have errors or another run is under way.
func (pl *Planner) plan(afresh bool) {
	if pl.doc.Data() != nil && pl.doc.Data().Checking {
		pl.doc.WhenChecked(func() { pl.plan(afresh) })
		return
	}
	before := pl.doc.Project()
	request := runRequest{
		method:        pl.doc.Method,
		problem:       before.Problem(),
		options:       pl.runner.options(pl.doc.Method),
		changesFrom:   before.EarlierPlan(),
		previousBoard: before.Board,
		unrepaired:    before.PlanBeforeRepair(),
	}
	if request.problem == nil || pl.doc.IsPlanning() {
		return
	}
	pl.worker.Status = i18n.Say("Planning… Stop keeps the best plan so far.")
	pl.latestTrial = compare.Trial{}
	// show puts a new plan into the project. Add and Continue begin a step to undo, and Improve replaces the plan within that
	// step.
	show := pl.plans.Add
	request.options.Known = request.changesFrom // even a fresh start gives pinned lots the people and tools that they had
	if !afresh && request.changesFrom != nil && request.method.Name == catalogue.Automatic {
		request = request.continuing(before.AppliesStability())
		show = pl.plans.Continue
	}
	pl.runner.startMethod(request, func(update runUpdate) {
		pl.handleUpdate(update, show)
		if update.board != nil {
			show = pl.plans.Improve
		}
		if update.isFinal && update.HasPlan() {
			pl.worker.Status = request.sayOutcome(pl.doc.Board(), before.InUse())
		}
	})
}

// ProgressChart charts the best value and the bound over time, for the run under way or else for the run that made the current
// plan. A comparison does not count as a run here. The project must have a plan or a problem.
func (pl *Planner) ProgressChart() progresschart.Progress {
	trial := pl.latestTrial
	p := pl.doc.Project().Problem()
	planning := pl.doc.IsPlanning() && pl.runner.comparison == nil
	if b := pl.doc.Project().ShownBoard(); b != nil && !planning {
		trial = compare.Trial{Result: b.Result, Trace: b.Trace}
		p = b.Problem
	}
	return progresschart.Progress{
		Title:    wording.ObjectiveName(p.Settings),
		Settings: p.Settings,
		Length:   trial.Elapsed,
		Legend:   true,
		Short:    trial.Status == solve.Shortfall,
		Curves: []progresschart.Curve{
			{Name: i18n.Say("Best plan so far"), Trace: trial.Trace, End: trial.Elapsed},
			{Name: i18n.Say("Proven bound"), Trace: trial.Trace, End: trial.Elapsed, Bound: true},
		},
	}
}

// handleUpdate passes any new plan to show. After the final update it ends the run, and tells the user if there is no plan or
// an error. A runUpdate is a report on the run's progress, and has nothing to do with an update from an export. show puts a
// plan into the project.
func (pl *Planner) handleUpdate(update runUpdate, show func(*report.Board)) {
	pl.latestTrial = update.Trial
	if update.board != nil {
		show(update.board)
	}
	if !update.isFinal {
		return
	}
	pl.runner.finish()
	if !update.HasPlan() {
		pl.worker.Status = report.WithNotes(i18n.Say("No plan was found in that time. Allow more time, or choose another method."), update.Notes)
	}
	switch {
	case update.NotApplicable != nil: // the reason is then the first remark
		pl.worker.Failed(i18n.Say("This method does not apply"), update.Remarks()[0])
	case update.Err != nil && update.HasPlan():
		pl.worker.Failed(i18n.Say("Planning ended early, with a plan that keeps every rule"), crashlog.LogAndSay(update.Err))
	case update.Err != nil:
		pl.worker.Failed(i18n.Say("Planning went wrong"), crashlog.LogAndSay(update.Err))
	}
}
