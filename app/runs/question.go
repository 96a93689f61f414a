package runs

import (
	"context"
	"time"

	"prazo/internal/app/crashlog"
	"prazo/internal/core/guard"
	"prazo/internal/core/solve"
)

// A question is a run that changes nothing. Like any other it shows its progress, and ends at Stop or when the tables change.
type question struct {
	length time.Duration
	work   func(context.Context, solve.Options) error
	tick   func()          // on the host's goroutine, a few times a second
	done   func(err error) // likewise, unless it was abandoned
	ended  func()          // before done, or when it is abandoned
}

func (r *Runner) ask(q question) {
	end := func() {
		r.abandon()
		q.ended()
	}
	ctx, o := r.begin(end), solve.Options{Time: q.length, Seed: 1}
	if r.Moves > 0 {
		o = solve.Options{Iterations: r.Moves, Threads: 1}
	}
	r.began, r.length = time.Now(), q.length
	r.startInBackground(func(post func(func())) {
		ended := make(chan error, 1)
		guard.Go(func() { ended <- q.work(ctx, o) }, func(error) { ended <- crashlog.SayPanic() })
		for {
			select {
			case <-time.After(progressEvery):
				post(q.tick)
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
