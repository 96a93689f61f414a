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

// A bench runs the replans, several at a time and each on one thread.
type bench struct {
	present, start Outcome // all replans begin from the same start
	short          bool
	seed           uint64
	threads        int
	moves          int64
	found          int

	mu      sync.Mutex
	control Outcome
	values  []shop.Cost // of the controls
	trials  []Trial     // without a problem until they are finished
	laid    map[int]laid
}

// each does some jobs in order, until one fails or the context ends. It begins none that would not be through in time.
func (b *bench) each(ctx context.Context, jobs int, do func(job int) error) (failure error) {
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
	for range b.threads {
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

func (b *bench) value(o Outcome) shop.Cost { return Advice{Short: b.short}.ValueOf(o) }

// warmUp improves the start while it finds how many moves there is time for. The better the start, the less is left to luck.
func (b *bench) warmUp(ctx context.Context) error {
	const share, margin = 0.03, 0.85
	lots := int64(len(b.present.Plan.Lots))
	ample := 30_000 + 3000*lots
	deadline, limited := ctx.Deadline()
	if !limited {
		b.moves = ample
		return nil
	}
	long := time.Duration(share * float64(time.Until(deadline)))
	for b.moves = 500 + 3*lots; ; b.moves = min(ample, 3*b.moves) {
		began := time.Now()
		err := b.each(ctx, b.threads, func(job int) error { return b.runControl(ctx, uint64(b.moves)+uint64(job)) })
		took := time.Since(began)
		b.start, b.values = b.control, nil
		if err == nil && took < long && b.moves < ample && ctx.Err() == nil && b.value(b.start) > 0 {
			continue
		}
		each := margin * time.Until(deadline).Seconds() * float64(b.threads) / float64(max(usualReplans, controls+2*b.threads))
		b.moves = min(ample, int64(max(1, each/max(1e-6, took.Seconds()))*float64(b.moves)))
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
