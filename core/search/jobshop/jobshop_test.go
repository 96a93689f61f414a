package jobshop

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/searchtest"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

// random has routes that come back to a machine, and short times, so that many paths tie.
func random(jobs, steps int, seed uint64) *work.Floor {
	r, b := rand.New(rand.NewPCG(seed, 0)), st.Build(shop.Makespan, "A", "B", "C")
	for j := range jobs {
		route := make([]shop.Step, steps)
		for s := range route {
			for _, m := range r.Perm(3)[:1+r.IntN(2)] {
				route[s].Options = append(route[s].Options, st.On(m, float64(1+r.IntN(4)), float64(r.IntN(2))))
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, route...)
	}
	return work.New(b.Problem)
}

// A move that closed a cycle would leave tasks out of the sequence.
func TestPredictedMakespanIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(60) {
		f := random(5, 4, seed)
		w := newWalker(newGraph(f, lengths(f)), anneal.NewDice(seed, 0), dispatch.EarliestDue(f).Schedule(t.Context(), f).Sequence)
		for move := range 400 {
			w.Walk(1, 0, 0)
			pl := f.Timed(w.save(nil)).Plan()
			if broken := plan.Check(f.Problem, pl); broken != nil || plan.Measure(f.Problem, pl).Makespan != w.makespan {
				t.Fatalf("seed %d, move %d: the plan does not end at %v: %v", seed, move, w.makespan, broken)
			}
		}
	}
}

func TestSearchMatchesEnumeration(t *testing.T) {
	for seed := range uint64(40) {
		f := random(3, 2, seed)
		if _, want := st.Optimum(f.Problem); searchtest.Run(t, f, Search, 3000).Measures.Value != want {
			t.Errorf("seed %d: the optimum is %v", seed, want)
		}
	}
}
