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
	opened := r.doc.Opened()
	r.doc.Watch(func() {
		if opened != r.doc.Opened() {
			opened, pl.live = r.doc.Opened(), compare.Trial{}
		}
	})
	return pl
}

// Plan starts a run. Its plans replace the one on show, as one step to undo.
func (pl *Planner) Plan() {
	if pl.doc.Data() != nil && pl.doc.Data().Checking {
		pl.doc.WhenChecked(pl.Plan)
		return
	}
	p, before := pl.doc.Project().Problem(), pl.doc.Board()
	if p == nil || pl.doc.Planning() {
		return
	}
	pl.worker.Status, pl.live = i18n.Say("Planning… Stop keeps the best plan so far."), compare.Trial{}
	o := pl.runner.options(pl.doc.Method)
	if before != nil {
		o.Known = &before.Plan
	}
	pl.runner.launch(pl.runner.begin(pl.runner.abandon), pl.doc.Method, p, o, func(u update) { pl.hear(u, before) })
}

// Course charts the best value and the bound of the run under way, or else of the plan on show.
func (pl *Planner) Course() draw.Progress {
	t, p := pl.live, pl.doc.Project().Problem()
	if b := pl.doc.Board(); b != nil && (!pl.doc.Planning() || pl.runner.comparison != nil) {
		t, p = compare.Trial{Result: b.Result, Trace: b.Trace}, b.Problem
	}
	return draw.Progress{Title: draw.ValueName(p.Settings), Length: t.Elapsed, Curves: []draw.Curve{
		{Name: i18n.Say("Best plan so far"), Trace: t.Trace, End: t.Elapsed},
		{Name: i18n.Say("Proven bound"), Trace: t.Trace, End: t.Elapsed, Bound: true},
	}, Legend: true, Short: t.Status == solve.Shortfall}
}

func (pl *Planner) hear(u update, before *report.Board) {
	if pl.live = u.Trial; u.board != nil {
		if pl.doc.Board() == before {
			pl.plans.Add(u.board)
		} else {
			pl.plans.Improve(u.board)
		}
	}
	if !u.last {
		return
	}
	pl.runner.abandon()
	switch pl.worker.Status = pl.outcome(before); {
	case u.Unfit != nil:
		pl.worker.Failed(i18n.Say("This method does not apply"), u.Remarks()[0])
	case u.Err != nil && u.HasPlan():
		pl.worker.Failed(i18n.Say("Planning ended early, with a plan that keeps every rule"), crashlog.Explain(u.Err))
	case u.Err != nil:
		pl.worker.Failed(i18n.Say("Planning went wrong"), crashlog.Explain(u.Err))
	}
}

func (pl *Planner) outcome(before *report.Board) i18n.Phrase {
	switch b := pl.doc.Board(); {
	case b == before:
		return report.WithNotes(i18n.Say("No plan was found in that time. Allow more time, or choose another method."), pl.live.Notes)
	case before != nil && before.Problem.Settings.Objective == b.Problem.Settings.Objective && before.BetterThan(b):
		return i18n.Say("{1} The previous plan was better: Undo brings it back.", b.Origin())
	default:
		return b.Origin()
	}
}
