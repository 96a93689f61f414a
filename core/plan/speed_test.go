package plan_test

import (
	"fmt"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/core/solve/randomshop"
)

// BenchmarkOffer times what a search pays for each plan that it offers.
func BenchmarkOffer(b *testing.B) {
	for _, lots := range []int{10_000, 100_000} {
		// An order has 5.5 lots on average.
		size := []solve.Setting{{Name: "machines", Value: "100"}, {Name: "orders", Value: fmt.Sprint(lots * 2 / 11)}}
		p, _ := randomshop.Generator().Generate(solve.Options{Seed: 1, Params: size})
		rule, _ := catalogue.Named("edd")
		r, err := solve.Do(b.Context(), rule, p, solve.Options{}, nil)
		if err != nil {
			b.Fatal(err)
		}
		judge := plan.NewEvaluator(p)
		b.Run(fmt.Sprint("Check/lots=", lots), func(b *testing.B) {
			for b.Loop() {
				judge.Check(r.Plan)
			}
		})
		b.Run(fmt.Sprint("Measure/lots=", lots), func(b *testing.B) {
			for b.Loop() {
				judge.Measure(r.Plan)
			}
		})
	}
}
