package runs

import (
	"prazo/internal/app/background"
	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Planner makes the plan on show.
type Planner struct {
	runner *Runner
	doc    *project.Document
	worker *background.Worker
	plans  project.Plans
	live   compare.Trial // its latest run
}

// NewPlanner plans the runner's document.
func NewPlanner(r *Runner) *Planner {
	pl := &Planner{runner: r, doc: r.doc, worker: r.worker, plans: project.NewPlans(r.doc)}
	r.onOtherProject(func() { pl.live = compare.Trial{} })
	return pl
}

// Plan goes on from the plan on show, and never makes it worse. Only the automatic method can; any other starts afresh.
// The run's plans are one step to undo.
func (pl *Planner) Plan() { pl.plan(false) }

// PlanAfresh takes no heed of the plan on show.
func (pl *Planner) PlanAfresh() { pl.plan(true) }

func (pl *Planner) plan(afresh bool) {
	if pl.doc.Data() != nil && pl.doc.Data().Checking {
		pl.doc.WhenChecked(func() { pl.plan(afresh) })
		return
	}
	from := pl.doc.Project()
	j := job{method: pl.doc.Method, problem: from.Problem(), options: pl.runner.options(pl.doc.Method), since: from.Earlier(), before: from.Board, unrepaired: from.Unrepaired()}
	if j.problem == nil || pl.doc.Planning() {
		return
	}
	pl.worker.Status = i18n.Say("Planning… Stop keeps the best plan so far.")
	pl.live = compare.Trial{}
	show := pl.plans.Add
	j.options.Known = j.since
	if !afresh && j.since != nil && j.method.Name == catalogue.Automatic {
		j, show = j.goingOn(from.Held()), pl.plans.GoOn
	}
	pl.runner.launch(pl.runner.begin(pl.runner.abandon), j, func(u update) {
		pl.hear(u, show)
		if u.board != nil {
			show = pl.plans.Improve
		}
		if u.last && u.HasPlan() {
			pl.worker.Status = j.outcome(pl.doc.Board(), from.InUse())
		}
	})
}

// Course charts the best value and the bound of the run under way, or else of the plan on show.
func (pl *Planner) Course() draw.Progress {
	t, p := pl.live, pl.doc.Project().Problem()
	if b := pl.doc.Project().Shown(); b != nil && (!pl.doc.Planning() || pl.runner.comparison != nil) {
		t, p = compare.Trial{Result: b.Result, Trace: b.Trace}, b.Problem
	}
	return draw.Progress{Title: draw.ValueName(p.Settings), Settings: p.Settings, Length: t.Elapsed, Curves: []draw.Curve{
		{Name: i18n.Say("Best plan so far"), Trace: t.Trace, End: t.Elapsed},
		{Name: i18n.Say("Proven bound"), Trace: t.Trace, End: t.Elapsed, Bound: true},
	}, Legend: true, Short: t.Status == solve.Shortfall}
}

func (pl *Planner) hear(u update, show func(*report.Board)) {
	pl.live = u.Trial
	if u.board != nil {
		show(u.board)
	}
	if !u.last {
		return
	}
	pl.runner.abandon()
	if !u.HasPlan() {
		pl.worker.Status = report.WithNotes(i18n.Say("No plan was found in that time. Allow more time, or choose another method."), u.Notes)
	}
	switch {
	case u.Unfit != nil:
		pl.worker.Failed(i18n.Say("This method does not apply"), u.Remarks()[0])
	case u.Err != nil && u.HasPlan():
		pl.worker.Failed(i18n.Say("Planning ended early, with a plan that keeps every rule"), crashlog.Explain(u.Err))
	case u.Err != nil:
		pl.worker.Failed(i18n.Say("Planning went wrong"), crashlog.Explain(u.Err))
	}
}
