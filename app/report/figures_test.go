package report

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func TestTheGapIsRoundedUp(t *testing.T) {
	r := solve.Result{Status: solve.Feasible, HasBound: true, Bound: 9999, Measures: plan.Measures{Value: 10000}}
	if _, got := judge(r, shop.Makespan.Aim()); got.String() != "Within 0.1 %" {
		t.Error(got)
	}
}
