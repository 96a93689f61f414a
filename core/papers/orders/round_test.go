package orders

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func TestEveryMoveLiesInAStretch(t *testing.T) {
	for orders := 1; orders < 25; orders++ {
		for reach := 1; reach < 14; reach++ {
			all := stretches(orders, reach)
			for from := range orders {
				to := min(from+reach, orders-1)
				if !slices.ContainsFunc(all, func(f freedom) bool { return f.allows(from, to) && f.from >= 0 && f.to <= orders }) {
					t.Errorf("%d orders, δ = %d: none of %v moves %d to %d", orders, reach, all, from, to)
				}
			}
		}
	}
	if got := stretches(40, 20); !slices.Equal(got, []freedom{{0, 40, 20}}) {
		t.Errorf("the paper's largest round is cut into %v", got)
	}
}

func TestARoundGainsAndRepeatsOnAnyThreads(t *testing.T) {
	p := generated(t, 1, "orders=12", "machines=2")
	for _, threads := range []int{1, 3} {
		var sequences []sequence
		for range 2 {
			run := &solve.Run{Problem: p, Options: solve.Options{Threads: threads, Iterations: 50}}
			s := newOscillator(t.Context(), run, newView(work.New(p), mindingSetups))
			if _, err := s.round(t.Context(), 1); err != nil || !run.Best().Improved() {
				t.Errorf("%d threads: %v from %v; error %v", threads, run.Best().Measures.Value, run.Best().Start.Value, err)
			}
			if !slices.Equal(slices.Sorted(slices.Values(s.best)), s.inputOrder()) {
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
	want := solved(t, "omdd-s", p).Measures.Value
	for _, name := range []string{"orders-milp", "spam", "jpo", "jpo-spam"} {
		if start := solved(t, name, p).Start; start == nil || start.Value != want || start.By != startRule {
			t.Errorf("%s started from %+v, want omdd-s at %v", name, start, want)
		}
	}
}
