package milp

import (
	"context"
	"slices"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// boundGiven runs a prover with a plan to beat, and returns the run's result.
func boundGiven(t *testing.T, p Prover, pl plan.Plan) solve.Result {
	m := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		run.Offer(pl)
		run.RaiseBound(0)
		return p.Prove(ctx, run)
	}}
	r, err := solve.Do(t.Context(), m, p.inst.Problem, solve.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestBoundsAgainstEnumeration(t *testing.T) {
	for seed := range uint64(300) {
		p := shoptest.Tiny(seed)
		if seed%3 == 0 {
			p = shoptest.AddRandomPins(p, seed)
		}
		inst := work.New(p)
		prover := NewProver(inst)
		if !prover.Helps() || len(inst.Operations) == 0 {
			continue
		}
		best, optimum := shoptest.Optimum(p)
		poor := dispatch.EarliestDue(inst).Schedule(t.Context(), inst)
		if poor.Conflicts != nil {
			continue
		}
		for _, models := range []Prover{prover, {inst: inst, useWorkloads: prover.useWorkloads}} {
			r := boundGiven(t, models, poor.Plan())
			if optimum.Below(r.Bound) {
				t.Errorf("seed %d, %v: bound %v, optimum %v", seed, p.Settings.Objective, r.Bound, optimum)
			}
		}
		r := boundGiven(t, prover, best)
		if modelIsExact(inst) && r.Status != solve.Optimal {
			t.Errorf("seed %d, %v: the optimum %v is not proven, only %v", seed, p.Settings.Objective, optimum, r.Bound)
		}
	}
}

// modelIsExact reports whether the model of sequences relaxes nothing in an instance, and so must prove its optimum.
func modelIsExact(inst *work.Instance) bool {
	// Operations that take no time can follow each other in a loop, and so dodge their setup.
	instant := slices.ContainsFunc(inst.Operations, func(op work.Operation) bool { return op.ShortestRun() == 0 })
	objective := inst.Settings.Objective
	return !instant && inst.Tools == nil && !inst.Settings.SameSequence && objective != shop.EarlinessTardiness && (objective != shop.Tardiness || inst.Clocks[0] == nil)
}

func TestBoundsOfFactoriesAgainstEnumeration(t *testing.T) {
	proven := map[shop.Objective]int{}
	for seed := range uint64(400) {
		p := shoptest.TinyFactory(seed)
		inst := work.New(p)
		prover := NewProver(inst)
		if !prover.Helps() || p.Settings.SameSequence {
			continue
		}
		best, optimum := shoptest.Optimum(p)
		poor := dispatch.EarliestDue(inst).Schedule(t.Context(), inst)
		r := boundGiven(t, prover, poor.Plan())
		if optimum.Below(r.Bound) {
			t.Errorf("seed %d, %v: bound %v, optimum %v", seed, p.Settings.Objective, r.Bound, optimum)
		}
		if optimum <= 0 {
			continue
		}
		r = boundGiven(t, prover, best)
		if r.Status == solve.Optimal {
			proven[p.Settings.Objective]++
		}
	}
	if len(proven) < 5 {
		t.Errorf("optima are proven only for %v", proven)
	}
}
