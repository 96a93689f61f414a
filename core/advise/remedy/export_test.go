package remedy

import (
	"context"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// AdviseOn is Advise for remedies of a test's own.
func AdviseOn(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, remedies ...Remedy) (Advice, error) {
	return evaluateRemedies(ctx, p, pl, o, func(*shop.Problem, plan.Plan) []Remedy { return remedies }, nil)
}
