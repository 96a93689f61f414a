package orders

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func TestPaperExample(t *testing.T) {
	for _, warm := range []string{"warm=yes", "warm=no"} {
		if r := mustSolve(t, "orders-milp", paperExample.problem(), warm); r.Measures.Value != 16 || r.Status != solve.Optimal {
			t.Errorf("%s: %v, %s; want 16, optimal", warm, r.Measures.Value, r.Status)
		}
	}
}

// Property 3.1. Each machine has one cheap direction, and they are opposed.
func TestSeparateSequencesCanWin(t *testing.T) {
	p := paperTables{p: [][]float64{{1, 1}, {1, 1}}, s: [][][]float64{{{0, 0}, {10, 0}}, {{0, 10}, {0, 0}}}, d: []float64{2, 2}}.problem()
	if got := mustSolve(t, "orders-milp", p).Measures.Value; got != 0 {
		t.Errorf("orders-milp: %v, want 0", got)
	}
	for _, name := range []string{"spam", "jpo-spam"} {
		if r := mustSolve(t, name, p); r.Measures.Value != 10 || r.HasBound || r.Status != solve.Feasible {
			t.Errorf("%s: %v, %s, bound %v; want 10 and no proof", name, r.Measures.Value, r.Status, r.HasBound)
		}
	}
}

func TestMILPMatchesEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		p := irregularProblem(seed, 3, 5)
		if seed%6 == 1 {
			p = randomTables(seed, 3, 2).problem()
		}
		_, want := shoptest.Optimum(p)
		if r := mustSolve(t, "orders-milp", p, "warm=no"); r.Measures.Value != want || r.Status != solve.Optimal {
			t.Errorf("seed %d: %v, %s; want %v", seed, r.Measures.Value, r.Status, want)
		}
	}
}

func TestMILPBoundHoldsWhenMachinesClose(t *testing.T) {
	for seed := range uint64(15) {
		p := irregularProblem(seed, 3, 4)
		p.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: 3 * shop.Hour, To: 7 * shop.Hour}}}
		_, want := shoptest.Optimum(p)
		if r := mustSolve(t, "orders-milp", p, "warm=no"); !r.HasBound || want.Below(r.Bound) {
			t.Errorf("seed %d: bound %v, optimum %v", seed, r.Bound, want)
		}
	}
}

// leastOverPermutations is the lowest cost over all the ways to arrange s[from:].
func leastOverPermutations(s sequence, from int, cost func(sequence) float64) float64 {
	if from == len(s) {
		return cost(s)
	}
	lowest := math.Inf(1)
	for j := from; j < len(s); j++ {
		s[from], s[j] = s[j], s[from]
		lowest = min(lowest, leastOverPermutations(s, from+1, cost))
		s[from], s[j] = s[j], s[from]
	}
	return lowest
}

func TestSPAMFindsTheBestSequenceThatItIsAllowed(t *testing.T) {
	for seed := range uint64(45) {
		p := irregularProblem(seed, 6, 9)
		if seed%7 == 1 {
			p = randomTables(seed, 6, 2).problem()
		}
		inst := newInstance(work.New(p), withSetups)
		free := []positionWindow{{0, 6, 1}, {0, 6, 2}, {1, 4, 1}, {0, 3, 2}, {2, 6, 3}, {1, 5, 2}, {0, 6, 1}, {3, 6, 1}, allPositions(6)}[seed%9]
		withArcs := seed%4 > 0
		m := buildSPAM(t.Context(), inst, inst.inputSequence(), free, withArcs)
		cost := func(s sequence) float64 {
			for j, order := range s {
				if !free.allows(order, j) {
					return math.Inf(1)
				}
			}
			return m.scale.Cost(plan.Measure(p, inst.plan(s)))
		}
		r, err := m.Solve(t.Context(), m.formulation(nil).Options)
		if err != nil || !r.Optimal {
			t.Fatalf("seed %d: %+v, %v", seed, r, err)
		}
		if found, want := m.x.decode(r.Values), leastOverPermutations(inst.inputSequence(), 0, cost); cost(found) != want {
			t.Errorf("seed %d: %v costs %v, want %v", seed, found, cost(found), want)
		}
		if variables, _ := spamSize(measureProblem(p), free, withArcs); float64(len(r.Values)) > variables {
			t.Errorf("seed %d: %d variables, estimated as %v", seed, len(r.Values), variables)
		}
	}
}

func TestMILPWithoutArcsMatchesEnumeration(t *testing.T) {
	for seed := range uint64(30) {
		p := irregularProblem(seed, 3, 5)
		m := newMILP(t.Context(), newInstance(work.New(p), withSetups), false)
		r, err := m.Solve(t.Context(), mip.Options{})
		if _, want := shoptest.Optimum(p); err != nil || plan.Measure(p, m.decode(r.Values)).Value != want || math.Abs(r.Cost-m.scale.Cost(plan.Measures{Value: want})) > 1e-4 {
			t.Errorf("seed %d: cost %v, want %v; error %v", seed, r.Cost, want, err)
		}
	}
}

func TestOneSequenceMethodsReachTheOptimumOfSameSequence(t *testing.T) {
	for seed := range uint64(8) {
		p := randomTables(seed, 3, 2).problem()
		p.Settings.SameSequence = true
		_, want := shoptest.Optimum(p)
		for _, r := range []solve.Result{mustSolve(t, "spam", p, "warm=no"), mustSolve(t, "jpo-spam", p, "warm=no", "delta=1")} {
			if r.Measures.Value != want {
				t.Errorf("seed %d, %s: %v, want %v", seed, r.Method, r.Measures.Value, want)
			}
		}
	}
}

func TestJPOChoosesWithoutSetups(t *testing.T) {
	for seed := range uint64(10) {
		in := randomTables(seed, 5, 2)
		for k := range in.d {
			in.d[k] /= 4
		}
		p := in.problem()
		r := mustSolve(t, "jpo", p, "delta=1")
		var s sequence
		for _, lot := range r.Plan.Lots {
			s = append(s, p.Lines[lot.Line].Order)
		}
		s = slices.Compact(s)
		want := leastOverPermutations(sequence{0, 1, 2, 3, 4}, 0, func(s sequence) float64 { return in.tardiness(s, false) })
		if in.tardiness(s, false) != want || in.tardiness(s, true) != float64(r.Measures.Value) {
			t.Errorf("seed %d: %v costs %v without setups, want %v", seed, s, in.tardiness(s, false), want)
		}
	}
}

func TestIterationsEndARunAndRepeatIt(t *testing.T) {
	p, options := generateProblem(t, 1, "orders=4", "machines=2"), solve.Options{Iterations: 1, Seed: 3}
	for _, m := range Methods() {
		first, err := solve.Do(context.Background(), m, p, options, nil)
		second, _ := solve.Do(context.Background(), m, p, options, nil)
		if err != nil || !first.HasPlan() || !reflect.DeepEqual(first.Plan, second.Plan) {
			t.Errorf("%s: %v, then %v; error %v", m.Name, first.Measures.Value, second.Measures.Value, err)
		}
	}
}

func TestTheSolverAcceptsTheWarmStart(t *testing.T) {
	ctx := context.Background()
	for seed := range uint64(6) {
		p := irregularProblem(seed, 4, 7)
		inst := newInstance(work.New(p), withSetups)
		start, separate, shared := omdd(ctx, inst), newMILP(ctx, inst, true), newSPAM(ctx, inst, inst.inputSequence(), allPositions(len(inst.ByOrder)))
		want := plan.Measure(p, inst.plan(start)).Value
		for _, f := range []solve.Formulation{separate.formulation(start), shared.formulation(start)} {
			var values []shop.Cost
			f.Nodes, f.Improved = 1, func(x mip.Values) { values = append(values, plan.Measure(p, f.Plan(x)).Value) }
			_, err := f.Solve(ctx, f.Options)
			if err != nil || len(values) == 0 || values[0] > want {
				t.Errorf("seed %d: solutions %v from a start of %v; error %v", seed, values, want, err)
			}
		}
	}
}

// The arcs of these shops would not fit in memory, so SPAM uses the printed rows.
func TestSPAMTakesShopsWhoseArcsWouldNotFit(t *testing.T) {
	for _, c := range []problemSize{
		{orders: 88, ordersByMachine: []int{88}, hasSetups: true}, {orders: 70, ordersByMachine: []int{70, 70}, hasSetups: true},
		{orders: 45, ordersByMachine: slices.Repeat([]int{30}, 12), hasSetups: true},
	} {
		if sizeFits(spamSize(c, allPositions(c.orders), true)) == nil || sizeFits(spamSize(c, allPositions(c.orders), false)) != nil {
			t.Errorf("%+v: %v", c, sizeFits(spamSize(c, allPositions(c.orders), false)))
		}
	}
}
