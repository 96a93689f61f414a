package runs

import (
	"context"
	"time"

	"prazo/internal/app/crashlog"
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
	run, ended := r.run, make(chan error, 1)
	go func() { ended <- crashlog.Guard(func() error { return q.work(ctx, o) }) }()
	go func() {
		for {
			select {
			case <-time.After(progressEvery):
				r.post(run, q.tick)
			case err := <-ended:
				r.post(run, func() {
					end()
					q.done(err)
				})
				return
			}
		}
	}()
	r.worker.Changed()
}
