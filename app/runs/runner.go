// Package runs plans and compares in the background.
package runs

import (
	"cmp"
	"context"
	"math"
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A Runner runs one method at a time on a document's problem.
type Runner struct {
	Settings map[string][]solve.Setting // of each method's parameters, by its name
	Limit    time.Duration
	Moves    int64 // if set, a run makes so many on one thread instead, and is repeatable

	doc        *project.Document
	worker     *background.Worker
	cancel     context.CancelFunc
	endRun     func()                                          // ends the run under way at once
	newBoard   func(*shop.Problem, solve.Result) *report.Board // report.NewBoard, except in tests
	startedAt  time.Time
	runLimit   time.Duration // of the run under way
	runID      int           // counts the runs, so that an abandoned one is ignored
	comparison *Comparison   // that the run under way belongs to, or nil
}

// NewRunner has the usual time limit.
func NewRunner(doc *project.Document, worker *background.Worker) *Runner {
	return &Runner{
		doc:      doc,
		worker:   worker,
		Settings: map[string][]solve.Setting{},
		Limit:    10 * time.Second,
		newBoard: report.NewBoard,
	}
}

// Choose sets the method for the next plan, and its parameters for plans and comparisons.
func (r *Runner) Choose(m solve.Method, settings []solve.Setting) {
	r.doc.Method = m
	r.Settings[m.Name] = settings
	r.worker.Changed()
}

// Progress is the share of the time limit that the run has used, or of all the limits of a comparison.
func (r *Runner) Progress() float64 {
	share := min(1, time.Since(r.startedAt).Seconds()/cmp.Or(r.runLimit, r.Limit).Seconds())
	if c := r.comparison; c != nil {
		return (float64(c.running) + share) / float64(len(c.Entries))
	}
	return share
}

// Stop ends the run, and keeps its best plan.
func (r *Runner) Stop() {
	if r.doc.Planning() {
		r.cancel()
	}
}

func (r *Runner) options(m solve.Method) solve.Options {
	if r.Moves > 0 {
		return solve.Options{Iterations: r.Moves, Threads: 1, Params: r.Settings[m.Name]}
	}
	return solve.Options{Time: r.Limit, Params: r.Settings[m.Name]}
}

// begin takes a function that ends the run at once, and keeps the plans that it has shown.
func (r *Runner) begin(end func()) (ctx context.Context) {
	ctx, r.cancel = context.WithCancel(context.Background())
	r.runID++
	r.endRun = end
	r.doc.SetRun(end)
	return ctx
}

func (r *Runner) finish() {
	r.Stop()
	r.cancel = nil
	r.endRun = nil
	r.comparison = nil
	r.runID++
	r.doc.SetRun(nil)
}

// launch runs a method in the background. Hear is called on the host's goroutine, until the run is abandoned.
func (r *Runner) launch(ctx context.Context, request runRequest, handle func(runUpdate)) {
	r.startedAt = time.Now()
	r.runLimit = r.Limit
	request.newBoard = r.newBoard
	r.startInBackground(func(post func(func())) {
		solveAndReport(ctx, request, func(update runUpdate) { post(func() { handle(update) }) })
	})
}

// startInBackground starts the goroutine of the run that has just begun. The work hands its results to the host through post.
// If the work panics, the run is ended and keeps the plans that it has shown.
func (r *Runner) startInBackground(work func(post func(func()))) {
	run := r.runID
	post := func(handle func()) { r.postAndWait(run, handle) }
	r.worker.Start(func() { work(post) }, func() {
		if run == r.runID {
			r.endRun()
		}
	})
	r.worker.Changed()
}

// postAndWait has the host hear news of a run, unless that has been abandoned. It waits, so that news never piles up behind a slow window.
func (r *Runner) postAndWait(run int, handle func()) {
	taken := make(chan struct{})
	r.worker.Post(func() {
		defer close(taken)
		if run == r.runID {
			handle()
			r.worker.Changed()
		}
	})
	<-taken
}

// SayLimit words a time limit.
func SayLimit(limit time.Duration) i18n.Phrase {
	if limit < time.Minute {
		return i18n.Say("{1} s", i18n.Number(limit.Seconds()))
	}
	return i18n.Say("{1} min", i18n.Number(math.Ceil(limit.Minutes()*10)/10))
}

// onOtherProject calls forget whenever another project is opened, so that no result keeps the plans of the last one.
func (r *Runner) onOtherProject(forget func()) {
	opened := r.doc.Opened()
	r.doc.Watch(func() {
		if opened != r.doc.Opened() {
			opened = r.doc.Opened()
			forget()
		}
	})
}
