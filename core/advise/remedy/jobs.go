package remedy

import (
	"cmp"
	"context"
	"sync"
	"time"

	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
)

// runJobs calls do for each job from 0 to count-1, in order, on some worker goroutines. It starts no more jobs once one has
// failed or the context has ended, and returns the first error. A panic in a job counts as its error.
func runJobs(ctx context.Context, workers, count int, do func(job int) error) error {
	queue := jobQueue{count: count}
	var group guard.Group
	for range workers {
		group.Go(func() { queue.work(ctx, do) })
	}
	group.Wait()
	return queue.firstErr
}

// A jobQueue hands out job numbers to the workers of runJobs.
type jobQueue struct {
	mu          sync.Mutex
	next, count int
	firstErr    error
}

// work does jobs until there are none left. It also stops if a job as long as its last one would pass the context's deadline.
func (q *jobQueue) work(ctx context.Context, do func(job int) error) {
	var lastTook time.Duration
	for hasTimeFor(ctx, lastTook) {
		job, found := q.take()
		if !found {
			return
		}
		began := time.Now()
		guard.Do(func() { q.recordError(do(job)) }, q.recordPanic)
		lastTook = time.Since(began)
	}
}

// hasTimeFor reports whether the context is still live, and its deadline, if any, is more than a duration away.
func hasTimeFor(ctx context.Context, duration time.Duration) bool {
	deadline, limited := ctx.Deadline()
	return ctx.Err() == nil && (!limited || duration < time.Until(deadline))
}

// take returns the next job. It reports false if all are taken or one has failed.
func (q *jobQueue) take() (job int, found bool) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if q.next == q.count || q.firstErr != nil {
		return 0, false
	}
	q.next++
	return q.next - 1, true
}

// recordError keeps the first error that is not nil.
func (q *jobQueue) recordError(err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.firstErr = cmp.Or(q.firstErr, err)
}

// recordPanic records a job's panic as an error for the planner.
func (q *jobQueue) recordPanic(cause error) {
	q.recordError(i18n.Say("a fault in Prazo stopped the search for remedies: {1}", i18n.Name(cause.Error())))
}
