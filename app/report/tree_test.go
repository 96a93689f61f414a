package report

import (
	"maps"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

func TestTreesAddUpToTheOrdersAndThePurchases(t *testing.T) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	withPurchases := 0
	for seed := range uint64(60) {
		p := shoptest.Factory(6, seed)
		r, err := solve.Do(t.Context(), auto, p, solve.Options{Iterations: 20, Threads: 1}, nil)
		if err != nil || !r.HasPlan() {
			continue
		}
		b, toBuy, bought := NewBoard(p, r), map[int]shop.Quantity{}, map[int]shop.Quantity{}
		for order, lines := range p.LinesByOrder() {
			var owed shop.Quantity
			for _, line := range lines {
				owed += p.Lines[line].Quantity
			}
			for _, part := range plan.Parts(p, r.Plan, order) {
				if part.Depth == 0 {
					owed -= part.Quantity
				} else if part.Source == plan.ToBuy {
					toBuy[part.Index] += part.Quantity
				}
			}
			if owed != 0 {
				t.Errorf("seed %d: the tree of order %d leaves %v", seed, order, owed.Pieces())
			}
		}
		for _, buy := range b.Purchases {
			bought[buy.Material] += buy.Quantity
		}
		withPurchases += min(1, len(bought))
		if !maps.Equal(toBuy, bought) {
			t.Errorf("seed %d: the trees buy %v, and the list %v", seed, toBuy, bought)
		}
	}
	if withPurchases < 5 {
		t.Errorf("only %d factories buy anything", withPurchases)
	}
}
