package remedy

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A experiment runs the replans, several at a time and each on one thread.
type experiment struct {
	present, start  Outcome // all replans begin from the same start
	countsShortfall bool
	seed            uint64
	threads         int
	moves           int64
	found           int

	mu            sync.Mutex
	control       Outcome
	controlValues []shop.Cost // of the controls
	trials        []Trial     // without a problem until they are finished
	retimed       map[int]retimedControl
}

// runJobs does some jobs in order, until one fails or the context ends. It begins none that would not be through in time.
func (e *experiment) runJobs(ctx context.Context, jobs int, do func(job int) error) (failure error) {
	var workers sync.WaitGroup
	var taking sync.Mutex
	next := 0
	take := func(err error, lastTook time.Duration) (job int, more bool) {
		taking.Lock()
		defer taking.Unlock()
		deadline, limited := ctx.Deadline()
		failure, next = cmp.Or(failure, err), next+1
		return next - 1, next <= jobs && failure == nil && ctx.Err() == nil && (!limited || lastTook < time.Until(deadline))
	}
	for range e.threads {
		workers.Go(func() {
			for job, more := take(nil, 0); more; {
				began := time.Now()
				err := guarded(do, job)
				job, more = take(err, time.Since(began))
			}
		})
	}
	workers.Wait()
	return failure
}

func (e *experiment) value(o Outcome) shop.Cost { return Advice{Short: e.countsShortfall}.ValueOf(o) }

// warmUp improves the start while it finds how many moves there is time for. The better the start, the less is left to luck.
func (e *experiment) warmUp(ctx context.Context) error {
	const share, margin = 0.03, 0.85
	lots := int64(len(e.present.Plan.Lots))
	ample := 30_000 + 3000*lots
	deadline, limited := ctx.Deadline()
	if !limited {
		e.moves = ample
		return nil
	}
	long := time.Duration(share * float64(time.Until(deadline)))
	for e.moves = 500 + 3*lots; ; e.moves = min(ample, 3*e.moves) {
		began := time.Now()
		err := e.runJobs(ctx, e.threads, func(job int) error { return e.runControl(ctx, uint64(e.moves)+uint64(job)) })
		took := time.Since(began)
		e.start, e.controlValues = e.control, nil
		if err == nil && took < long && e.moves < ample && ctx.Err() == nil && e.value(e.start) > 0 {
			continue
		}
		each := margin * time.Until(deadline).Seconds() * float64(e.threads) / float64(max(usualReplans, controlRuns+2*e.threads))
		e.moves = min(ample, int64(max(1, each/max(1e-6, took.Seconds()))*float64(e.moves)))
		return err
	}
}

// guarded turns a fault on a worker into an error, as a run does.
func guarded(do func(int) error, job int) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = i18n.Say("a fault in Prazo stopped the search for remedies: {1}", i18n.Name(fmt.Sprint(cause)))
		}
	}()
	return do(job)
}
