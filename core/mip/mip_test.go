package mip

import (
	"context"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// knapsack is a model whose best value is also found by trying every subset.
func knapsack(seed uint64) (m *Model, best float64) {
	var items []Var
	random, m := rand.New(rand.NewPCG(seed, 0)), &Model{}
	var cost, weight Expr
	for i := range 10 {
		items = append(items, m.Binary("x", i))
		cost, weight = cost.Plus(-float64(1+random.IntN(30)), items[i]), weight.Plus(float64(1+random.IntN(30)), items[i])
	}
	m.AtMost(weight, 60)
	m.Minimise(cost, 1000)
	for subset := range 1 << len(items) {
		var c, w float64
		for i := range items {
			if subset>>i&1 != 0 {
				c, w = c+cost[i].Coefficient, w+weight[i].Coefficient
			}
		}
		if w <= 60 {
			best = min(best, c)
		}
	}
	return m, 1000 + best
}

func TestSolveMatchesEnumeration(t *testing.T) {
	for seed := range uint64(20) {
		m, want := knapsack(seed)
		improvements := 0
		r, err := m.Solve(t.Context(), Options{Improved: func(Values) { improvements++ }})
		if err != nil || !r.Optimal || math.Abs(r.Cost-want) > 1e-6 || math.Abs(r.Bound-want) > 1e-4 || improvements == 0 {
			t.Fatalf("seed %d: %+v, %v; want %v", seed, r, err, want)
		}
	}
}

func smallModel() (*Model, Var) {
	m := &Model{}
	x, y := m.Integer(0, 5, "x", 1, -2), m.Real(0, Unlimited, "y")
	m.AtLeast(Sum(x, Absent, y, x), 3) // 2x + y ≥ 3
	m.Equal(Sum(y).Plus(-1, x), 0.5)
	m.Minimise(Sum(x, y), 7)
	return m, x
}

func TestRelaxingAndFixing(t *testing.T) {
	m, x := smallModel()
	for _, c := range []struct {
		change func()
		want   float64
	}{
		{func() {}, 9.5},
		{func() { m.SetInteger(x, false) }, 7.5 + 5.0/3},
		{func() { m.Fix(x, 2) }, 11.5},
	} {
		c.change()
		if r, err := m.Solve(t.Context(), Options{}); err != nil || !r.Optimal || math.Abs(r.Cost-c.want)+math.Abs(r.Bound-c.want) > 1e-5 {
			t.Errorf("got %+v, %v; want %v", r, err, c.want)
		}
	}
	m.Fix(x, 0)
	if r, err := m.Solve(t.Context(), Options{}); err != nil || !r.Infeasible || r.Values != nil {
		t.Errorf("an infeasible model gave %+v, %v", r, err)
	}
}

// marketSplit is small, but takes any solver hours to prove (Cornuéjols & Dawande 1999).
func marketSplit() (m *Model, x []Var) {
	random, m := rand.New(rand.NewPCG(1, 0)), &Model{}
	for j := range 60 {
		x = append(x, m.Binary("x", j))
	}
	var missed Expr
	for i := range 7 {
		over, under := m.Real(0, Unlimited, "over", i), m.Real(0, Unlimited, "under", i)
		share := Sum(under).Plus(-1, over)
		for _, v := range x {
			share = share.Plus(float64(random.IntN(100)), v)
		}
		m.Equal(share, 1500)
		missed = missed.Plus(1, over, under)
	}
	m.Minimise(missed, 0)
	return m, x
}

func TestStopKeepsTheBestSolution(t *testing.T) {
	m, _ := marketSplit()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	if r, err := m.Solve(ctx, Options{Improved: func(Values) { stop() }}); err != nil || r.Values == nil || r.Optimal {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTheStartIsTheFirstSolution(t *testing.T) {
	m, x := marketSplit()
	start := m.Zeros()
	start.Set(x[3], 1)
	start.Set(x[17], 1)
	var first Values
	_, err := m.Solve(t.Context(), Options{Start: start, Nodes: 1, Improved: func(found Values) {
		if first == nil {
			first = found
		}
	}})
	for _, v := range x {
		if err != nil || first.IsOne(v) != start.IsOne(v) {
			t.Fatalf("the first solution is %v, %v", first, err)
		}
	}
}

func TestWrittenModels(t *testing.T) {
	m, _ := smallModel()
	var lp, mps strings.Builder
	err := m.WriteLP(&lp)
	if err != nil || strings.Join(strings.Fields(lp.String()), " ") != "Minimize cost: +1 x_1_n2 +1 y +7 "+
		"Subject To r0: +2 x_1_n2 +1 y >= 3 r1: -1 x_1_n2 +1 y = 0.5 Bounds 0 <= x_1_n2 <= 5 0 <= y <= +Inf General x_1_n2 End" {
		t.Errorf("%v\n%s", err, &lp)
	}
	err = m.WriteMPS(&mps)
	if err != nil || strings.Join(strings.Fields(mps.String()), " ") != "NAME prazo FREE ROWS N cost G r0 E r1 "+
		"COLUMNS marker 'MARKER' 'INTORG' x_1_n2 cost 1 x_1_n2 r0 2 x_1_n2 r1 -1 marker 'MARKER' 'INTEND' y cost 1 y r0 1 y r1 1 "+
		"RHS rhs cost -7 rhs r0 3 rhs r1 0.5 BOUNDS LO bound x_1_n2 0 UP bound x_1_n2 5 LO bound y 0 PL bound y ENDATA" {
		t.Errorf("%v\n%s", err, &mps)
	}
}

func TestAModelTooLargeIsRefusedWithItsSize(t *testing.T) {
	if err := Fits(1_250_000, 10); err == nil || !strings.Contains(err.Error(), "1,250,000") {
		t.Error(err)
	}
}

func TestNoTuningOrCutoffChangesTheOptimum(t *testing.T) {
	bare := Tuning{NoRestarts: true, NoHeuristics: true, NoSubMIPs: true, NoJump: true, NoStrongBranching: true, NoSymmetry: true, NoNodeCuts: true}
	for seed := range uint64(20) {
		m, want := knapsack(seed)
		o := Options{Start: m.Zeros(), Complete: true, Cutoff: new(want + 0.5)}
		o.Tuning = []Tuning{{}, bare, {DepthFirst: true}}[seed%3]
		if r, err := m.Solve(t.Context(), o); err != nil || !r.Optimal || math.Abs(r.Cost-want) > 1e-6 {
			t.Fatalf("seed %d: %+v, %v; want %v", seed, r, err, want)
		}
		o.Cutoff = new(want - 0.5)
		if r, err := m.Solve(t.Context(), o); err != nil || !r.Infeasible || r.Optimal || r.Values != nil || r.Bound > want {
			t.Fatalf("seed %d: below the optimum %v there is %+v, %v", seed, want, r, err)
		}
	}
}

func TestASolveThatFailsSaysSoAndProvesNothing(t *testing.T) {
	for want, build := range map[string]func(*Model){
		"no lower limit": func(m *Model) { // presolve alone calls this "unbounded or infeasible"
			x, y := m.Integer(0, Unlimited, "x"), m.Integer(0, Unlimited, "y")
			m.AtLeast(Sum(x).Plus(-2, y), 1)
			m.Minimise(Expr{}.Plus(-1, x), 0)
		},
		"refused": func(m *Model) { m.AtMost(Expr{}.Plus(1e30, m.Binary("x")), 1) },
	} {
		m := &Model{}
		build(m)
		if r, err := m.Solve(t.Context(), Options{}); err == nil || !strings.Contains(err.Error(), want) || r.Infeasible || r.Optimal {
			t.Errorf("%s: %+v, %v", want, r, err)
		}
		sound, _ := smallModel()
		if r, err := sound.Solve(t.Context(), Options{}); err != nil || !r.Optimal {
			t.Errorf("after %q: %+v, %v", want, r, err)
		}
	}
}
