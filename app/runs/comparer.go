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
	latest  *Comparison     // nil if there is none for the present tables
	edition project.Edition // the tables that latest was run on
}

// NewComparer returns a comparer for the runner's document.
func NewComparer(r *Runner) *Comparer {
	cr := &Comparer{runner: r, doc: r.doc, worker: r.worker}
	r.doc.Watch(func() {
		if cr.edition != r.doc.Data().Edition() {
			cr.latest = nil
		}
	})
	return cr
}

// Latest returns the comparison that is under way or was last run. It is nil if the tables have changed since.
func (cr *Comparer) Latest() *Comparison { return cr.latest }

// Comparing reports whether a comparison is under way.
func (cr *Comparer) Comparing() bool { return cr.runner.comparison != nil }

// WillShowPlan reports whether the comparison under way has found a plan that will become the project's, because the project has
// none.
func (cr *Comparer) WillShowPlan() bool {
	return cr.doc.Project().ShownBoard() == nil && cr.Comparing() && slices.ContainsFunc(cr.latest.Entries, Entry.HasPlan)
}

// Compare runs the methods one after another, each with the whole time limit. The project keeps its plan; if it has none, it
// gets the best one at the end. Compare does nothing while the tables have errors or another run is under way.
func (cr *Comparer) Compare(methods []solve.Method) {
	if cr.doc.Project().Problem() == nil || cr.doc.IsPlanning() || len(methods) == 0 {
		return
	}
	c := &Comparison{Problem: cr.doc.Project().Problem()}
	for _, m := range methods {
		c.Entries = append(c.Entries, Entry{Title: m.Title, method: m})
		c.options = append(c.options, cr.runner.options(m))
	}
	cr.latest = c
	cr.edition = cr.doc.Data().Edition()
	cr.runner.comparison = c
	ctx := cr.runner.begin(func() { cr.finishComparison(c) })
	cr.runNextEntry(ctx, c)
}

// runNextEntry runs the method whose turn it is. When that ends, it starts the next method, or finishes the comparison after the
// last one or after Stop.
func (cr *Comparer) runNextEntry(ctx context.Context, c *Comparison) {
	entry := &c.Entries[c.running]
	cr.worker.Status = i18n.Say("Running method {1} of {2}: {3}. Stop keeps the plans so far.", i18n.Count(c.running+1),
		i18n.Count(len(c.Entries)), entry.Title)
	request := runRequest{method: entry.method, problem: c.Problem, options: c.options[c.running]}
	cr.runner.launch(ctx, request, func(update runUpdate) {
		entry.Trial = update.Trial
		if !update.isFinal {
			return
		}
		entry.Board = update.board // the final update has a board whenever the method has found a plan
		entry.stopped = ctx.Err() != nil
		c.running++
		if c.running < len(c.Entries) && !entry.stopped {
			cr.runNextEntry(ctx, c)
		} else {
			cr.finishComparison(c)
		}
	})
}

// finishComparison ends the run, and names the best method in the status. A project that has no plan gets the best method's
// plan. It is also called when the comparison is abandoned, and then only the methods that have ended count.
func (cr *Comparer) finishComparison(c *Comparison) {
	cr.runner.finish()
	c.running = len(c.Entries)
	var best *Entry
	for i, each := range c.Entries {
		if each.Board != nil && (best == nil || each.Measures.Beats(best.Measures, c.Problem)) {
			best = &c.Entries[i]
		}
	}
	if best == nil {
		cr.worker.Status = i18n.Say("No method found a plan in that time.")
		return
	}
	if cr.doc.Project().ShownBoard() == nil {
		project.NewPlans(cr.doc).Add(best.Board)
	}
	cr.worker.Status = i18n.Say("The best plan of the comparison is by “{1}”.", best.Title)
}
