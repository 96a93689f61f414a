// Package runs does the long searches of a session in the background. The Runner allows one run at a time, and delivers its
// progress to the host. On top of it, the Planner makes and repairs the plan, the Comparer runs several methods in turn, the
// Promiser finds a date for a new order, and the Adviser looks for remedies for lateness.
package runs

import (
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

// A Runner allows one run at a time on a document's problem, and delivers the run's progress to the host. A run is abandoned
// when the tables change: its goroutine is cancelled, and whatever it still posts is ignored.
type Runner struct {
	Settings   map[string][]solve.Setting // the values of each method's parameters, by the method's name
	TimeLimit  time.Duration              // the time limit for one method
	Iterations int64                      // if not zero, a run makes this many moves on one thread instead, and so is repeatable

	doc        *project.Document
	worker     *background.Worker
	cancel     context.CancelFunc // asks the run under way to stop and send its final result
	abandonRun func()             // abandons the run under way at once
	startedAt  time.Time          // when the method or query under way began
	runLimit   time.Duration      // the time limit of that method or query
	runID      int                // changes when a run begins or ends, so that the posts of an abandoned run can be told apart
	comparison *Comparison        // the comparison that is under way, or nil

	newBoard func(*shop.Problem, solve.Result) *report.Board // report.NewBoard, except in tests
}

// NewRunner returns a runner with the default time limit.
func NewRunner(doc *project.Document, worker *background.Worker) *Runner {
	return &Runner{
		doc:       doc,
		worker:    worker,
		Settings:  map[string][]solve.Setting{},
		TimeLimit: 10 * time.Second,
		newBoard:  report.NewBoard,
	}
}

// Choose sets the method for the next plan, and its parameters for plans and comparisons.
func (r *Runner) Choose(m solve.Method, settings []solve.Setting) {
	r.doc.Method = m
	r.Settings[m.Name] = settings
	r.worker.Changed()
}

// Progress returns the share of its time limit that the run under way has used, from 0 to 1. In a comparison, each method has an
// equal part of that range. The result means nothing while no run is under way.
func (r *Runner) Progress() float64 {
	share := min(1, time.Since(r.startedAt).Seconds()/r.runLimit.Seconds())
	if c := r.comparison; c != nil {
		return (float64(c.running) + share) / float64(len(c.Entries))
	}
	return share
}

// Stop asks the run under way to end early. The run keeps its best plan.
func (r *Runner) Stop() {
	if r.doc.IsPlanning() {
		r.cancel()
	}
}

// options returns the limit and the parameters for a run of a method.
func (r *Runner) options(m solve.Method) solve.Options {
	if r.Iterations > 0 {
		return solve.Options{Iterations: r.Iterations, Threads: 1, Params: r.Settings[m.Name]}
	}
	return solve.Options{Time: r.TimeLimit, Params: r.Settings[m.Name]}
}

// begin marks a run as under way, and returns its context. Abandon is called if the tables change or the run panics, and must
// call finish.
func (r *Runner) begin(abandon func()) (ctx context.Context) {
	ctx, r.cancel = context.WithCancel(context.Background())
	r.runID++
	r.abandonRun = abandon
	r.doc.SetRun(abandon)
	return ctx
}

// finish marks the run as over, and cancels whatever is left of it. Changing runID makes postAndWait drop anything that the
// run's goroutine still posts. Stop must come first, because it acts only while the document has a run.
func (r *Runner) finish() {
	r.Stop()
	r.cancel = nil
	r.abandonRun = nil
	r.comparison = nil
	r.runID++
	r.doc.SetRun(nil)
}

// startMethod begins a run of a single method. Handle must call finish when it gets the final update.
func (r *Runner) startMethod(request runRequest, handle func(runUpdate)) {
	ctx := r.begin(r.finish)
	r.launch(ctx, request, handle)
}

// launch runs a method in the background, within the run that has begun. Handle gets each update on the host's goroutine, unless
// the run has been abandoned.
func (r *Runner) launch(ctx context.Context, request runRequest, handle func(runUpdate)) {
	r.startedAt = time.Now()
	r.runLimit = r.TimeLimit
	request.newBoard = r.newBoard
	r.startInBackground(func(post func(func())) {
		solveAndReport(ctx, request, func(update runUpdate) { post(func() { handle(update) }) })
	})
}

// startInBackground starts the goroutine of the run that has just begun. The work hands its results to the host through post.
// If the work panics, the run is ended and keeps the plans that it has shown.
func (r *Runner) startInBackground(work func(post func(func()))) {
	runID := r.runID
	post := func(handle func()) { r.postAndWait(runID, handle) }
	r.worker.Start(func() { work(post) }, func() {
		if runID == r.runID { // the work has panicked, and its run has not ended yet
			r.abandonRun()
		}
	})
	r.worker.Changed()
}

// postAndWait calls handle on the host's goroutine, unless the run with runID has ended or been abandoned. It waits for the
// host, so that updates never pile up behind a slow window.
func (r *Runner) postAndWait(runID int, handle func()) {
	handled := make(chan struct{})
	r.worker.Post(func() {
		defer close(handled)
		if runID == r.runID {
			handle()
			r.worker.Changed()
		}
	})
	<-handled
}

// SayLimit words a time limit, in seconds or in minutes rounded up to a tenth.
func SayLimit(limit time.Duration) i18n.Phrase {
	if limit < time.Minute {
		return i18n.Say("{1} s", i18n.Number(limit.Seconds()))
	}
	return i18n.Say("{1} min", i18n.Number(math.Ceil(limit.Minutes()*10)/10))
}

// onOtherProject calls forget whenever another project is opened, so that no result keeps the previous project's plans in
// memory.
func (r *Runner) onOtherProject(forget func()) {
	opened := r.doc.OpenCount()
	r.doc.Watch(func() {
		if opened != r.doc.OpenCount() {
			opened = r.doc.OpenCount()
			forget()
		}
	})
}
