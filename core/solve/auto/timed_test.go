package auto

import (
	"context"
	"slices"
	"testing"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/bound/milp"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// These tests run with a time limit, as users do, and so with HiGHS and the Lagrangian bound beside the search.
// They assert only what holds on a machine of any speed.

// solveUntilProven has a limit that is never reached, and stops the run when its plan is proven optimal.
func solveUntilProven(t *testing.T, p *shop.Problem, threads int) solve.Result {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	r, err := solve.Do(ctx, Method(), p, solve.Options{Time: 3 * time.Minute, Threads: threads}, func(r solve.Result) {
		if r.Status == solve.Optimal {
			stop()
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// modelIsExact leaves out what the model only relaxes: closed time, earliness, tools, Same sequence, and lots that take no time.
func modelIsExact(inst *work.Instance) bool {
	closes := slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil })
	instant := slices.ContainsFunc(inst.Operations, func(op work.Operation) bool { return op.ShortestRun() == 0 })
	relaxed := closes || instant || inst.Tools != nil || inst.Settings.SameSequence || inst.Settings.Objective == shop.EarlinessTardiness
	return milp.NewProver(inst).SolvesWholeProblem() && !relaxed
}

func TestATimedRunProvesWhatTheQuickBoundCannot(t *testing.T) {
	const wanted = 6
	tried := 0
	for seed := uint64(0); tried < wanted; seed++ {
		if seed == 1000 {
			t.Fatalf("only %d problems need a proof", tried)
		}
		p := st.Tiny(seed)
		inst := work.New(p)
		_, optimum := st.Optimum(p)
		if !modelIsExact(inst) || !bound.Of(inst).Below(optimum) {
			continue
		}
		tried++
		threads := 1 + tried%2
		if r := solveUntilProven(t, p, threads); r.Status != solve.Optimal || r.Measures.Value != optimum {
			t.Errorf("seed %d, %d threads: a %v plan of %v, with notes %v; the optimum is %v", seed, threads, r.Status, r.Measures.Value, r.Notes, optimum)
		}
	}
}

func TestWheneverTheTimeEndsThePlanIsValidAndTheBoundHolds(t *testing.T) {
	for seed := range uint64(12) {
		p := st.Tiny(seed)
		if seed%2 == 1 {
			p = st.TinyFactory(seed)
		}
		_, optimum := st.Optimum(p)
		for _, limit := range []time.Duration{time.Nanosecond, time.Millisecond, 30 * time.Millisecond} {
			r := mustSolve(t, Method(), p, solve.Options{Time: limit, Threads: 1 + int(seed/2%2)})
			if broken := plan.Check(p, r.Plan); broken != nil || r.Measures.Value.Below(optimum) || optimum.Below(r.Bound) {
				t.Errorf("seed %d, %v: value %v, bound %v and violations %v; the optimum is %v", seed, limit, r.Measures.Value, r.Bound, broken, optimum)
			}
		}
	}
}

func TestATimedReplanIsNoWorseThanThePlanThatItGoesOnFrom(t *testing.T) {
	for _, stability := range shop.Stabilities() {
		p := st.Large(60, 5, 1)
		earlier := mustSolve(t, Method(), p, quick)
		p.Settings.Stability = stability
		r := mustSolve(t, Method(), p, solve.Options{Time: 50 * time.Millisecond, Threads: 2, Earlier: &earlier.Plan})
		if earlier.Measures.Value.Below(r.Measures.Value) {
			t.Errorf("%v: the value rose from %v to %v", stability, earlier.Measures.Value, r.Measures.Value)
		}
	}
}
