// Package searchtest runs one search alone, for its tests and benchmarks.
package searchtest

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"prazo/internal/core/guard"
	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A Search is the entry point of a specialised search. It reports whether the instance suits it.
type Search func(ctx context.Context, run *solve.Run, inst *work.Instance, start []work.Assignment) bool

// Run runs a search on one thread for a number of moves, starting from the plan of earliest due date first.
// It fails the test if the search refuses the instance or offers a plan that breaks a rule.
func Run(t *testing.T, inst *work.Instance, search Search, iterations int64) solve.Result {
	t.Helper()
	suits := false
	method := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		suits = search(ctx, run, inst, dispatch.EarliestDue(inst).Schedule(ctx, inst).Sequence)
		return nil
	}}
	r, err := solve.Do(t.Context(), method, inst.Problem, solve.Options{Iterations: iterations, Threads: 1}, nil)
	if err != nil || !suits {
		t.Fatalf("the instance suits the search: %v; error: %v", suits, err)
	}
	return r
}

// ReportSpeedup reports, as the metric x-moves, how many times as many moves two threads make as one.
// The function tryMoves must make a fixed number of moves on the given thread's own searcher.
func ReportSpeedup(b *testing.B, tryMoves func(thread int)) {
	callsInASecond := func(threads int) float64 {
		var count atomic.Int64
		var group guard.Group
		end := time.Now().Add(time.Second)
		for thread := range threads {
			group.Go(func() {
				for time.Now().Before(end) {
					tryMoves(thread)
					count.Add(1)
				}
			})
		}
		group.Wait()
		return float64(count.Load())
	}
	callsInASecond(2) // A warm-up lets both searchers settle at their temperature.
	var onOneThread, onTwoThreads float64
	for b.Loop() {
		onOneThread += callsInASecond(1)
		onTwoThreads += callsInASecond(2)
	}
	b.ReportMetric(onTwoThreads/onOneThread, "x-moves")
}
