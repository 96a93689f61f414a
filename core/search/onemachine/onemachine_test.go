package onemachine

import (
	"math"
	"math/rand/v2"
	"slices"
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

func randomShop(jobs int, seed uint64) *work.Instance {
	r, b := rand.New(rand.NewPCG(seed, 0)), st.Build(shop.Tardiness, "M")
	for j := range jobs {
		b.Job(strconv.Itoa(j), st.H(float64(r.IntN(8*jobs))), st.Step(st.On(0, float64(1+r.IntN(9)), float64(r.IntN(2)))))
		b.Orders[j].Weight = float64(r.IntN(5))
	}
	for pair := range jobs * jobs {
		b.Changeover(0, pair/jobs, pair%jobs, float64(r.IntN(9)))
	}
	return work.New(b.Problem)
}

func TestPredictedRiseIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(20) {
		inst := randomShop(12, seed)
		s := newSearcher(newMatrixInstance(inst), anneal.NewRandom(seed, 0), dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Sequence)
		measure := func() float64 {
			s.best.set(s.jobs, 0)
			pl, _ := s.Plan()
			return float64(plan.Measure(inst.Problem, pl).Value) * float64(shop.Hour)
		}
		for range 300 {
			cuts := []int{1 + s.IntN(s.width), 1 + s.IntN(s.width), 1 + s.IntN(s.width), 1 + s.IntN(s.width)}
			slices.Sort(cuts)
			x := exchange{a: cuts[0], b: cuts[1], c: cuts[2], d: cuts[3]}
			if x.a == x.b || x.c == x.d {
				continue
			}
			before := measure()
			predicted, bound := s.costChange(x, math.Inf(1)), s.costChange(x, math.Inf(-1))
			s.apply(x)
			if math.Abs(measure()-before-predicted) > 1 || bound > predicted+1 {
				t.Fatalf("seed %d, %v: predicted %v and at least %v, recomputed %v", seed, x, predicted, bound, measure()-before)
			}
		}
	}
}

func TestSearchMatchesEnumeration(t *testing.T) {
	for seed := range uint64(40) {
		inst := randomShop(4+int(seed%3), seed)
		_, want := st.Optimum(inst.Problem)
		got := searchtest.Run(t, inst, Search, 5000).Measures.Value
		if got != want {
			t.Errorf("seed %d: the optimum is %v", seed, want)
		}
	}
}
