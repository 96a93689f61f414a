package parallel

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
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// randomShop has machines that cannot do every job, and changeovers that break the triangle inequality.
func randomShop(jobs, machines int, seed uint64) *work.Instance {
	r := rand.New(rand.NewPCG(seed, 0))
	b := st.Build(shop.Makespan, []string{"A", "B", "C", "D"}[:machines]...)
	b.Settings.StartSetUp = seed%2 == 0
	for j := range jobs {
		var options []shop.Option
		for m := range machines {
			if m == j%machines || r.IntN(4) > 0 {
				options = append(options, st.On(m, float64(1+r.IntN(9)), float64(r.IntN(2))))
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, st.Step(options...))
	}
	for m := range machines {
		for pair := range jobs * jobs {
			b.Changeover(m, pair/jobs, pair%jobs, float64(r.IntN(12)))
		}
	}
	return work.New(b.Problem)
}

func solveToOptimum(t *testing.T, inst *work.Instance) solve.Result {
	t.Helper()
	r := searchtest.Run(t, inst, Search, 1)
	if r.Status != solve.Optimal {
		t.Fatalf("the plan is %v", r.Status)
	}
	return r
}

func TestDynamicProgrammeMatchesEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		inst := randomShop(5, 1+int(seed%3), seed)
		_, want := st.Optimum(inst.Problem)
		got := solveToOptimum(t, inst).Measures.Value
		if got != want {
			t.Errorf("seed %d: the optimum is %v", seed, want)
		}
	}
}

func TestBoundsStayBelowTheOptimumAndNearIt(t *testing.T) {
	var bounds, optima shop.Cost
	for seed := range uint64(40) {
		inst := randomShop(10, 2+int(seed%3), seed)
		got, want := newMatrixInstance(t.Context(), inst).lowerBound(t.Context(), 200), solveToOptimum(t, inst).Measures.Value
		bounds += got
		optima += want
		if want.Below(got) {
			t.Errorf("seed %d: bound %v, optimum %v", seed, got, want)
		}
	}
	if bounds < 0.9*optima {
		t.Errorf("bounds add up to %v, optima to %v", bounds, optima)
	}
}

func TestPredictedLoadsAreTheRecomputedOnes(t *testing.T) {
	for seed := range uint64(20) {
		inst := randomShop(11, 2+int(seed%3), seed)
		m := newMatrixInstance(t.Context(), inst)
		first, ok := m.partitionOf(dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Sequence)
		if !ok {
			t.Fatalf("seed %d: no first allocation", seed)
		}
		var least [][]ticks
		for machine := range inst.Machines {
			least = append(least, m.workloadsOfSets(machine))
		}
		s := newSearcher(m, anneal.NewRandom(seed, 0), first)
		for move := range 3000 {
			s.TryMoves(1, 0.5, 0)
			for machine, jobs := range s.jobs {
				set := 0
				for _, j := range jobs {
					set |= 1 << (j - 1)
				}
				if s.workloads[machine] != least[machine][set] {
					t.Fatalf("seed %d, move %d: machine %d has load %d, recomputed %d", seed, move, machine, s.workloads[machine], least[machine][set])
				}
			}
		}
		if pl, ok := s.Plan(); !ok || plan.Check(inst.Problem, pl) != nil || plan.Measure(inst.Problem, pl).Value != s.Value() {
			t.Errorf("seed %d: the plan does not have the predicted value %v", seed, s.Value())
		}
	}
}

func BenchmarkThreads(b *testing.B) {
	inst := randomShop(60, 4, 1)
	m := newMatrixInstance(b.Context(), inst)
	first, ok := m.partitionOf(dispatch.EarliestDue(inst).Schedule(b.Context(), inst).Sequence)
	if !ok {
		b.Fatal("no first allocation")
	}
	searchers := []*searcher{newSearcher(m, anneal.NewRandom(1, 0), first), newSearcher(m, anneal.NewRandom(1, 1), first)}
	searchtest.ReportSpeedup(b, func(thread int) { searchers[thread].TryMoves(200, 0.2, 0.5) })
}
