package auto

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func mustSolve(t testing.TB, m solve.Method, p *shop.Problem, o solve.Options) solve.Result {
	t.Helper()
	r, err := solve.Do(t.Context(), m, p, o, nil)
	if err != nil || !r.HasPlan() {
		t.Fatalf("%s: status %v, error %v", m.Name, r.Status, err)
	}
	return r
}

var quick = solve.Options{Iterations: 20_000, Threads: 1}

func TestAutoMatchesEnumeration(t *testing.T) {
	for seed := range uint64(600) {
		p := st.Tiny(seed)
		_, optimum := st.Optimum(p)
		r := mustSolve(t, Method(), p, quick)
		if r.Measures.Value != optimum || !r.HasBound || optimum.Below(r.Bound) {
			t.Errorf("seed %d, %v: value %v and bound %v, but the optimum is %v", seed, p.Settings.Objective, r.Measures.Value, r.Bound, optimum)
		}
	}
}

func TestAutoMatchesEnumerationOnFactories(t *testing.T) {
	for seed := range uint64(500) {
		p := st.TinyFactory(seed)
		p.Settings.SameSequence = false // the search gives tools and crews that sequence too
		_, optimum := st.Optimum(p)
		if r, err := solve.Do(t.Context(), Method(), p, quick, nil); err != nil || !r.HasPlan() ||
			r.Measures.Value != optimum || optimum.Below(r.Bound) {
			t.Errorf("seed %d, %v: value %v and bound %v, %v; the optimum is %v", seed, p.Settings.Objective, r.Measures.Value, r.Bound, err, optimum)
		}
	}
}

func TestAutoMatchesEnumerationWithToolsAndPins(t *testing.T) {
	planned := 0
	for seed := range uint64(600) {
		p := st.AddRandomPins(st.Tiny(seed), seed)
		p.Settings.SameSequence = p.Settings.SameSequence && p.ScarceToolCopies() == nil // the search gives tools that sequence too
		_, optimum := st.Optimum(p)
		r, err := solve.Do(t.Context(), Method(), p, quick, nil)
		if math.IsInf(float64(optimum), 1) {
			if err != nil || r.HasPlan() || !strings.Contains(fmt.Sprint(r.Notes), "is to start at") {
				t.Errorf("seed %d: pins that cannot be kept gave %v, %v, %v", seed, r.Status, r.Notes, err)
			}
		} else if planned++; err != nil || !r.HasPlan() || r.Measures.Value != optimum {
			t.Errorf("seed %d, %v: %v plan of %v, %v; the optimum is %v", seed, p.Settings.Objective, r.Status, r.Measures.Value, err, optimum)
		}
	}
	if planned < 400 {
		t.Errorf("only %d problems have a plan", planned)
	}
}

func TestOneSeedGivesOnePlan(t *testing.T) {
	p, o := st.Large(100, 10, 1).WithObjective(shop.Makespan), solve.Options{Iterations: 20_000, Threads: 3, Seed: 7}
	first := mustSolve(t, Method(), p, o)
	if again := mustSolve(t, Method(), p, o); !reflect.DeepEqual(first.Plan, again.Plan) {
		t.Error("two runs with one seed differ")
	}
	o.Seed++
	if reflect.DeepEqual(first.Plan, mustSolve(t, Method(), p, o).Plan) {
		t.Error("the seed makes no difference")
	}
}

func TestStopKeepsTheLastPlanReported(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var values []shop.Cost
	r, err := solve.Do(ctx, Method(), st.Large(500, 10, 1), solve.Options{}, func(r solve.Result) {
		values = append(values, r.Measures.Value)
		if r.HasBound && r.Measures.Value < values[0] {
			stop()
		}
	})
	if err != nil || r.Measures.Value != values[len(values)-1] || r.Measures.Value >= values[0] {
		t.Errorf("reported %v, returned %v, %v", values, r.Measures.Value, err)
	}
}

func TestAmongEqualPlansLessSetupWins(t *testing.T) {
	b := st.Build(shop.Tardiness, "M")
	products := []int{b.Product("A", st.Step(st.On(0, 1, 1))), b.Product("B", st.Step(st.On(0, 1, 1)))}
	for i := range 8 {
		b.Line(string(rune('a'+i)), products[i%2], 1, st.H(float64(100+100*i)))
	}
	if r := mustSolve(t, Method(), b.Problem, quick); r.Status != solve.Optimal || r.Measures.Makespan != st.H(10) {
		t.Errorf("%v plan with %v h of setup, ending at %v h", r.Status, r.Measures.Setup.In(shop.Hour), r.Measures.Makespan.In(shop.Hour))
	}
}

func BenchmarkFirstPlanOf10000Lots(b *testing.B) {
	p := st.Large(10_000, 50, 1)
	b.ReportAllocs()
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		if r, err := solve.Do(ctx, Method(), p, solve.Options{}, func(solve.Result) { stop() }); err != nil || !r.HasPlan() {
			b.Fatal(r.Status, err)
		}
	}
}

func BenchmarkStopOn10000Lots(b *testing.B) {
	p := st.Large(10_000, 50, 1)
	var longest time.Duration
	for limit := 100 * time.Millisecond; b.Loop(); limit += 130 * time.Millisecond {
		longest = max(longest, mustSolve(b, Method(), p, solve.Options{Time: limit}).Elapsed-limit)
	}
	b.ReportMetric(float64(longest.Milliseconds()), "ms-to-stop")
}
