package report

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func TestTheGapIsRoundedUp(t *testing.T) {
	r := solve.Result{Status: solve.Feasible, HasBound: true, Bound: 9999, Measures: plan.Measures{Value: 10000}}
	if _, got := sayQuality(&shop.Problem{}, r); got.String() != "Within 0.1 %" {
		t.Error(got)
	}
}

func TestAWideGapGivesWayToTheGain(t *testing.T) {
	for _, c := range []struct {
		objective        shop.Objective
		bound, byDueDate shop.Cost
		want             string
	}{
		{shop.Tardiness, 1, 399, "74 % less lateness"},
		{shop.Tardiness, 70, 1e9, "99 % less lateness"},
		{shop.LateOrders, 1, 200, "50 % better"},
		{shop.Tardiness, 90, 399, "Within 10 %"},
		{shop.Tardiness, 70, 100, "Within 30 %"},
		{shop.Tardiness, 1, 90, "Keeps every rule"},
		{shop.Tardiness, 1, 0, "Keeps every rule"},
		{shop.Makespan, 1, 399, "Keeps every rule"},
	} {
		r := solve.Result{Status: solve.Feasible, HasBound: true, Bound: c.bound, ByDueDate: c.byDueDate, Measures: plan.Measures{Value: 100}}
		if _, got := sayQuality(&shop.Problem{Settings: shop.Settings{Objective: c.objective}}, r); got.String() != c.want {
			t.Errorf("%+v: %v", c, got)
		}
	}
}
