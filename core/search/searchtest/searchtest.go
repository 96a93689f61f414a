// Package searchtest runs one search alone, for its tests and benchmarks.
package searchtest

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// Run starts the search from the plan of earliest due date first, on one thread.
func Run(t *testing.T, inst *work.Instance, search func(context.Context, *solve.Run, *work.Instance, []work.Assignment) bool, iterations int64) solve.Result {
	t.Helper()
	suits := false
	method := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		suits = search(ctx, run, inst, dispatch.EarliestDue(inst).Schedule(ctx, inst).Sequence)
		return nil
	}}
	r, err := solve.Do(t.Context(), method, inst.Problem, solve.Options{Iterations: iterations, Threads: 1}, nil)
	if err != nil || !suits {
		t.Fatalf("the floor suits the search: %v; error: %v", suits, err)
	}
	return r
}

// ReportSpeedup reports how many times the moves of one thread two make in a second. walk makes a batch of moves on a thread's own walker.
func ReportSpeedup(b *testing.B, walk func(thread int)) {
	batches := func(threads int) float64 {
		var count atomic.Int64
		var group sync.WaitGroup
		end := time.Now().Add(time.Second)
		for thread := range threads {
			group.Go(func() {
				for ; time.Now().Before(end); count.Add(1) {
					walk(thread)
				}
			})
		}
		group.Wait()
		return float64(count.Load())
	}
	batches(2) // both walkers settle at their temperature
	var one, two float64
	for b.Loop() {
		one, two = one+batches(1), two+batches(2)
	}
	b.ReportMetric(two/one, "x-moves")
}
