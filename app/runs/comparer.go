package runs

import (
	"context"
	"slices"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A Comparer runs several methods on a document's problem, and keeps their plans until its tables change.
type Comparer struct {
	runner  *Runner
	doc     *project.Document
	worker  *background.Worker
	latest  *Comparison
	edition project.Edition // that latest is of
}

// NewComparer compares on the runner's document.
func NewComparer(r *Runner) *Comparer {
	cr := &Comparer{runner: r, doc: r.doc, worker: r.worker}
	r.doc.Watch(func() {
		if cr.edition != r.doc.Data().Edition() {
			cr.latest = nil
		}
	})
	return cr
}

// Latest is nil until methods have been compared on these tables.
func (cr *Comparer) Latest() *Comparison { return cr.latest }

// Comparing reports whether the run under way is a comparison's.
func (cr *Comparer) Comparing() bool { return cr.runner.comparison != nil }

// WillShowPlan reports whether the comparison under way has found a plan, and there is none on show yet.
func (cr *Comparer) WillShowPlan() bool {
	return cr.doc.Project().Shown() == nil && cr.Comparing() && slices.ContainsFunc(cr.latest.Contenders, Contender.HasPlan)
}

// Compare gives each method the time limit in turn. The plan on show stays; if there is none, the best is shown at the end.
func (cr *Comparer) Compare(methods []solve.Method) {
	if cr.doc.Project().Problem() == nil || cr.doc.Planning() || len(methods) == 0 {
		return
	}
	c := &Comparison{Problem: cr.doc.Project().Problem()}
	for _, m := range methods {
		c.Contenders, c.options = append(c.Contenders, Contender{Title: m.Title, method: m}), append(c.options, cr.runner.options(m))
	}
	cr.latest, cr.edition, cr.runner.comparison = c, cr.doc.Data().Edition(), c
	cr.takeTurn(cr.runner.begin(func() { cr.conclude(c) }), c)
}

func (cr *Comparer) takeTurn(ctx context.Context, c *Comparison) {
	now := &c.Contenders[c.turn]
	cr.worker.Status = i18n.Say("Running method {1} of {2}: {3}. Stop keeps the plans so far.", i18n.Count(c.turn+1), i18n.Count(len(c.Contenders)), now.Title)
	cr.runner.launch(ctx, job{method: now.method, problem: c.Problem, options: c.options[c.turn]}, func(u update) {
		now.Trial = u.Trial
		if u.board != nil && u.last {
			now.Board = u.board
		}
		if !u.last {
			return
		}
		now.stopped = ctx.Err() != nil
		c.turn++
		if c.turn < len(c.Contenders) && !now.stopped {
			cr.takeTurn(ctx, c)
		} else {
			cr.conclude(c)
		}
	})
}

func (cr *Comparer) conclude(c *Comparison) {
	cr.runner.abandon()
	c.turn = len(c.Contenders)
	var best *Contender
	for i, each := range c.Contenders {
		if each.Board != nil && (best == nil || each.Measures.Beats(best.Measures, c.Problem)) {
			best = &c.Contenders[i]
		}
	}
	if best == nil {
		cr.worker.Status = i18n.Say("No method found a plan in that time.")
		return
	}
	if cr.doc.Project().Shown() == nil {
		project.NewPlans(cr.doc).Add(best.Board)
	}
	cr.worker.Status = i18n.Say("The best plan of the comparison is by “{1}”.", best.Title)
}
