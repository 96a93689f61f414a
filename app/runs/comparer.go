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
	return cr.doc.Project().Shown() == nil && cr.Comparing() && slices.ContainsFunc(cr.latest.Entries, Entry.HasPlan)
}

// Compare gives each method the time limit in turn. The plan on show stays; if there is none, the best is shown at the end.
func (cr *Comparer) Compare(methods []solve.Method) {
	if cr.doc.Project().Problem() == nil || cr.doc.Planning() || len(methods) == 0 {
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
	cr.runNextEntry(cr.runner.begin(func() { cr.finishComparison(c) }), c)
}

func (cr *Comparer) runNextEntry(ctx context.Context, c *Comparison) {
	entry := &c.Entries[c.running]
	cr.worker.Status = i18n.Say("Running method {1} of {2}: {3}. Stop keeps the plans so far.", i18n.Count(c.running+1), i18n.Count(len(c.Entries)), entry.Title)
	cr.runner.launch(ctx, runRequest{
		method:  entry.method,
		problem: c.Problem,
		options: c.options[c.running],
	}, func(update runUpdate) {
		entry.Trial = update.Trial
		if update.board != nil && update.isFinal {
			entry.Board = update.board
		}
		if !update.isFinal {
			return
		}
		entry.stopped = ctx.Err() != nil
		c.running++
		if c.running < len(c.Entries) && !entry.stopped {
			cr.runNextEntry(ctx, c)
		} else {
			cr.finishComparison(c)
		}
	})
}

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
	if cr.doc.Project().Shown() == nil {
		project.NewPlans(cr.doc).Add(best.Board)
	}
	cr.worker.Status = i18n.Say("The best plan of the comparison is by “{1}”.", best.Title)
}
