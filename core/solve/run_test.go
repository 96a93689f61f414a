package solve_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// try runs a method that offers one 2-hour lot ending at each of ends, and then a bound.
func try(t *testing.T, bound shop.Cost, params []solve.Setting, ends ...float64) (solve.Result, error) {
	b := st.Build(shop.Makespan, "M")
	b.Job("A", shop.Never, st.Step(st.On(0, 2, 0)))
	m := solve.Method{Name: "m", Params: []solve.Param{{Name: "size", Min: 1, Max: 9}}, Scope: solve.AnyProblem}
	m.Solve = func(_ context.Context, run *solve.Run) error {
		for _, end := range ends {
			run.Offer(plan.Plan{Lots: []plan.Lot{{Quantity: shop.Piece, SetupStart: st.H(end - 2), Start: st.H(end - 2), End: st.H(end)}}})
		}
		run.RaiseBound(bound)
		return nil
	}
	return solve.Do(t.Context(), m, b.Problem, solve.Options{Params: params}, nil)
}

func TestRunKeepsTheBestPlan(t *testing.T) {
	r, err := try(t, 2, nil, 5, 4, 6)
	if gap, _ := r.Gap(); err != nil || r.Measures.Value != 4 || r.Status != solve.Feasible || gap != 0.5 {
		t.Errorf("got %+v, %v", r, err)
	}
	r, err = try(t, 2, nil, 2)
	if err != nil || r.Status != solve.Optimal {
		t.Errorf("a plan at its bound is %v, %v", r.Status, err)
	}
}

func TestRunRefusesWhatCannotBeTrue(t *testing.T) {
	if r, err := try(t, 0, nil, 5, 1); err == nil || r.Measures.Value != 5 {
		t.Errorf("a plan that starts before zero gave %v, %v", r.Measures.Value, err)
	}
	if r, err := try(t, 6, nil, 5); err == nil || r.HasBound {
		t.Errorf("a bound above the plan gave %+v, %v", r, err)
	}
}

func TestParametersAreChecked(t *testing.T) {
	for want, s := range map[string]solve.Setting{"no parameter": {Name: "x", Value: "1"}, "from 1 to 9": {Name: "size", Value: "NaN"}} {
		if _, err := try(t, 0, []solve.Setting{s}, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gave %v", s, err)
		}
	}
}

func TestAStartThatIsNotImprovedKeepsTheCredit(t *testing.T) {
	b := st.Build(shop.Makespan, "M")
	b.Job("A", shop.Never, st.Step(st.On(0, 2, 0)))
	ending := func(end float64) plan.Plan {
		return plan.Plan{Lots: []plan.Lot{{Quantity: shop.Piece, SetupStart: st.H(end - 2), Start: st.H(end - 2), End: st.H(end)}}}
	}
	for want, goOn := range map[string]func(context.Context, *solve.Run){
		"": func(_ context.Context, run *solve.Run) { run.Offer(ending(3)) },
		"The plan is that of rule. m started from it, and found no better one.":        func(_ context.Context, run *solve.Run) { run.Offer(ending(4)) },
		"The plan is that of rule. m started from it, and proved that none is better.": func(_ context.Context, run *solve.Run) { run.RaiseBound(4) },
		"The plan is that of rule. m started from it, and found no better one. m needs more time for this problem: try 2 min, or the automatic method.": func(ctx context.Context, run *solve.Run) {
			run.NeedsTime(70 * time.Second)
			<-ctx.Done()
		},
	} {
		m := solve.Method{Name: "m", Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
			run.StartFrom(i18n.Name("rule"), ending(4))
			goOn(ctx, run)
			return nil
		}}
		r, err := solve.Do(t.Context(), m, b.Problem, solve.Options{Time: 200 * time.Millisecond}, nil)
		if got := strings.Trim(fmt.Sprint(r.Notes), "[]"); err != nil || r.Start.Value != 4 || got != want {
			t.Errorf("got %q from %v, %v; want %q", got, r.Start, err, want)
		}
	}
}
