package orders

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func TestEveryMoveLiesInAWindow(t *testing.T) {
	for orders := 1; orders < 25; orders++ {
		for maxShift := 1; maxShift < 14; maxShift++ {
			all := roundWindows(orders, maxShift)
			for from := range orders {
				to := min(from+maxShift, orders-1)
				if !slices.ContainsFunc(all, func(window positionWindow) bool {
					return window.allows(from, to) && window.from >= 0 && window.to <= orders
				}) {
					t.Errorf("%d orders, δ = %d: none of %v moves %d to %d", orders, maxShift, all, from, to)
				}
			}
		}
	}
	if got := roundWindows(40, 20); !slices.Equal(got, []positionWindow{{0, 40, 20}}) {
		t.Errorf("the paper's largest round is cut into %v", got)
	}
}

func TestARoundImprovesAndIsRepeatableOnAnyThreads(t *testing.T) {
	p := generateProblem(t, 1, "orders=12", "machines=2")
	for _, threads := range []int{1, 3} {
		var sequences []sequence
		for range 2 {
			run := &solve.Run{Problem: p, Options: solve.Options{Threads: threads, Iterations: 50}}
			s := newJPOSearch(t.Context(), run, newInstance(work.New(p), withSetups))
			_, err := s.solveRound(t.Context(), 1)
			if err != nil || !run.Best().Improved() {
				t.Errorf("%d threads: %v from %v; error %v", threads, run.Best().Measures.Value, run.Best().Start.Value, err)
			}
			if !slices.Equal(slices.Sorted(slices.Values(s.best)), s.inputSequence()) {
				t.Errorf("%d threads: %v is no sequence of the orders", threads, s.best)
			}
			sequences = append(sequences, s.best)
		}
		if !reflect.DeepEqual(sequences[0], sequences[1]) {
			t.Errorf("%d threads: %v, then %v", threads, sequences[0], sequences[1])
		}
	}
}

func TestTheModelsCreditTheirStart(t *testing.T) {
	p := paperExample.problem()
	want := mustSolve(t, "omdd-s", p).Measures.Value
	for _, name := range []string{"orders-milp", "spam", "jpo", "jpo-spam"} {
		if start := mustSolve(t, name, p).Start; start == nil || start.Value != want || start.By != startRule {
			t.Errorf("%s started from %+v, want omdd-s at %v", name, start, want)
		}
	}
}
