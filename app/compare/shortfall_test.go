package compare

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func TestAPlanThatFallsShortNeverTiesWithOneThatDoesNot(t *testing.T) {
	full := solve.Result{Status: solve.Feasible, Measures: plan.Measures{Value: 10}}
	for _, value := range []shop.Cost{5, 10} {
		short := solve.Result{Status: solve.Shortfall, Measures: plan.Measures{Value: value, Short: shop.Piece}}
		scores := Round{Trials: []Trial{{Result: short}, {Result: full}}}.Scores()
		if scores[0] != (Score{RDI: meanOf(100)}) || !scores[1].Best {
			t.Errorf("at a value of %v the scores are %+v", value, scores)
		}
		if Trace(nil).withResult(short)[0].HasValue {
			t.Error("the value of a plan that falls short is charted")
		}
	}
}
