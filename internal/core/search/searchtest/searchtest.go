// Package searchtest runs one tuned search alone, for its tests.
package searchtest

import (
	"context"
	"testing"

	"prazo/internal/core/dispatch"
	"prazo/internal/core/floor"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// Run starts the search from the plan of earliest due date first, on one thread.
func Run(t *testing.T, f *floor.Floor, search func(context.Context, *solve.Run, *floor.Floor, []floor.Choice) bool, iterations int64) solve.Result {
	t.Helper()
	suits := false
	method := solve.Method{Unfit: func(*shop.Problem) error { return nil }, Solve: func(ctx context.Context, run *solve.Run) error {
		suits = search(ctx, run, f, dispatch.EarliestDue(f).Schedule(ctx, f).Sequence)
		return nil
	}}
	r, err := solve.Do(t.Context(), method, f.Problem, solve.Options{Iterations: iterations, Threads: 1}, nil)
	if err != nil || !suits {
		t.Fatalf("the floor suits the search: %v; error: %v", suits, err)
	}
	return r
}
