package mip

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDiveAgreesWithTheSolversOwnSearch(t *testing.T) {
	infeasible := 0
	for seed := range uint64(30) {
		random, m := rand.New(rand.NewPCG(seed, 0)), new(Model)
		var vars []Var
		for i := range 8 {
			vars = append(vars, m.Integer(0, float64(random.IntN(4)), "x", i))
		}
		m.SetInteger(vars[0], false)
		randomExpr := func(count int) (e Expr) {
			for range count {
				e = e.Plus(float64(random.IntN(12)-3), vars[random.IntN(len(vars))])
			}
			return e
		}
		m.Minimise(randomExpr(12), 5)
		for count := 1; count <= 5; count++ {
			m.AtLeast(randomExpr(count), float64(random.IntN(3*count))-1.5)
		}
		want, _ := m.Solve(t.Context(), Options{})
		got, err := m.Solve(t.Context(), Options{Tuning: Tuning{Dive: true}})
		if err != nil || got.Optimal != want.Optimal || got.Infeasible != want.Infeasible || math.Abs(got.Cost-want.Cost) > 1e-4 {
			t.Fatalf("seed %d: got %+v, want %+v; %v", seed, got, want, err)
		}
		if want.Infeasible {
			infeasible++
		} else if below, _ := m.Solve(t.Context(), Options{Tuning: Tuning{Dive: true}, Cutoff: &got.Cost}); !below.Infeasible {
			t.Errorf("seed %d: %v is below the optimum %v", seed, below.Cost, got.Cost)
		}
	}
	if infeasible == 0 || infeasible > 25 {
		t.Errorf("%d of the models are infeasible", infeasible)
	}
}
