package dispatcher

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/randomshop"
	"prazo/internal/core/work"
)

func TestAnyRuleExtendsAnyPrefixToAPlanOfThePredictedCost(t *testing.T) {
	checked := 0
	for seed := range uint64(1000) {
		p := shoptest.PlainShop(12, seed)
		if seed%5 >= 2 {
			p = shoptest.Factory(12, seed)
		}
		if seed%2 == 0 {
			p = shoptest.AddRandomPins(p, seed)
		}
		inst, random := work.New(p), rand.New(rand.NewPCG(seed, 0))
		data := newShopData(inst)
		rules, pass := initialRules(p.Settings.Objective, len(data.groupSizes))[0].variants(2, 2, random), newPass(data)
		prefix := pass.extend(t.Context(), rules[0], nil, random.IntN(max(1, len(inst.Operations)))).Sequence
		whole := pass.extend(t.Context(), rules[1], prefix, len(inst.Operations))
		if whole.Conflicts != nil {
			continue
		}
		if violations := plan.Check(p, whole.Plan()); violations != nil {
			t.Fatalf("seed %d: %v", seed, violations)
		}
		if !p.Settings.SameSequence && !inst.HasFixedStarts && !slices.Equal(whole.Sequence[:len(prefix)], prefix) {
			t.Errorf("seed %d: the prefix has changed", seed)
		}
		if p.Settings.Objective == shop.EarlinessTardiness {
			p = p.WithObjective(shop.Tardiness)
		}
		got, want := data.estimateCost(whole, data.byLatestStart), float64(plan.Measure(p, whole.Plan()).Value)
		if p.Settings.Objective != shop.LateOrders {
			got /= float64(p.Settings.TimeUnit)
		}
		checked++
		if math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d, %v: predicted %v, measured %v", seed, p.Settings.Objective, got, want)
		}
	}
	if checked < 700 {
		t.Errorf("only %d plans keep their pins", checked)
	}
}

func randomWorkshop(t testing.TB, orders string, seed uint64) *work.Instance {
	t.Helper()
	p, err := randomshop.Generator().Generate(solve.Options{Seed: seed, Params: []solve.Setting{{Name: "orders", Value: orders}}})
	if err != nil {
		t.Fatal(err)
	}
	return work.New(p)
}

// runStages returns the value of the first plan, the best values after Evolve and after BeamSearch, and the final plan.
func runStages(t *testing.T, inst *work.Instance, threads int) (values [3]shop.Cost, last plan.Plan) {
	t.Helper()
	method := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		s := New(run, inst, nil)
		values[0] = run.Best().Measures.Value
		s.Evolve(ctx, Effort{Passes: 60})
		values[1] = run.Best().Measures.Value
		s.BeamSearch(ctx, Effort{Passes: 200})
		values[2] = run.Best().Measures.Value
		return nil
	}}
	r, err := solve.Do(t.Context(), method, inst.Problem, solve.Options{Iterations: 1, Threads: threads, Seed: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return values, r.Plan
}

func TestEachStageGainsOnWorkshops(t *testing.T) {
	var byDueDate, first, evolved, beamSearched shop.Cost
	for seed := range uint64(4) {
		inst := randomWorkshop(t, "150", seed)
		values, _ := runStages(t, inst, 2)
		byDueDate += plan.Measure(inst.Problem, dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Plan()).Value
		first += values[0]
		evolved += values[1]
		beamSearched += values[2]
	}
	if first > byDueDate || evolved > 0.9*first || beamSearched > 0.9*evolved {
		t.Errorf("earliest due first %v, first rule %v, evolved %v, after the beam search %v", byDueDate, first, evolved, beamSearched)
	}
}

func TestThreadsChangeNothingButTheSpeed(t *testing.T) {
	inst := randomWorkshop(t, "60", 1)
	_, alone := runStages(t, inst, 1)
	_, shared := runStages(t, inst, 3)
	if !reflect.DeepEqual(alone, shared) {
		t.Error("the same effort on three threads gives another plan")
	}
}

func TestAHeapSorts(t *testing.T) {
	var heap minHeap
	keys := rand.New(rand.NewPCG(1, 0)).Perm(200)
	for _, key := range keys {
		heap.push(float64(key), key)
	}
	for want := range keys {
		got := heap.pop()
		if got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}

func BenchmarkPass(b *testing.B) {
	s := newShopData(randomWorkshop(b, "2000", 1))
	p, r := newPass(s), initialRules(shop.Tardiness, len(s.groupSizes))[0]
	for b.Loop() {
		p.extend(b.Context(), r, nil, len(s.Operations))
	}
}
