package runs

import (
	"context"
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/core/guard"
	"prazo/internal/core/solve"
)

// A query is a run that answers a question and leaves the project unchanged. Like any run it shows its progress, and it ends at
// Stop or when the tables change.
type query struct {
	timeLimit    time.Duration
	work         func(context.Context, solve.Options) error // runs in the background
	showProgress func()                                     // is called on the host's goroutine a few times a second
	done         func(err error)                            // is called on the host's goroutine with the work's error, unless the run was abandoned
	cleanUp      func()                                     // is called before done, and also when the run is abandoned
}

// startQuery begins a run that does the query's work in the background. A panic in the work reaches done as an error. The seed
// is fixed, so that asking again tends to give the same answer. The caller must have checked that no run is under way.
func (r *Runner) startQuery(q query) {
	end := func() {
		r.finish()
		q.cleanUp()
	}
	ctx := r.begin(end)
	options := solve.Options{Time: q.timeLimit, Seed: 1}
	if r.Iterations > 0 { // A fixed number of moves on one thread replaces the time limit, to make the run repeatable.
		options = solve.Options{Iterations: r.Iterations, Threads: 1}
	}
	r.startedAt = time.Now()
	r.runLimit = q.timeLimit
	// post runs a function on the host's goroutine, unless the run has been abandoned. The work gets a second goroutine, so
	// that this one is free to post the progress.
	r.startInBackground(func(post func(func())) {
		ended := make(chan error, 1)
		guard.Go(func() { ended <- q.work(ctx, options) }, func(error) { ended <- crashlog.SayPanic() })
		for {
			select {
			case <-time.After(progressInterval):
				post(q.showProgress)
			case err := <-ended:
				post(func() {
					end()
					q.done(err)
				})
				return
			}
		}
	})
}
