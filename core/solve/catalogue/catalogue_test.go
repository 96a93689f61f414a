package catalogue

import (
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func mustSolve(t testing.TB, m solve.Method, p *shop.Problem, o solve.Options) solve.Result {
	t.Helper()
	r, err := solve.Do(t.Context(), m, p, o, nil)
	if err != nil || !r.HasPlan() {
		t.Fatalf("%s, seed %d: status %v, error %v", m.Name, o.Seed, r.Status, err)
	}
	return r
}

func TestEveryMethodKeepsToolsAndPins(t *testing.T) {
	for seed := range uint64(200) {
		for _, p := range []*shop.Problem{st.AddRandomPins(st.PlainShop(3+int(seed%10), seed), seed), st.AddRandomPins(st.TinyPeriods(seed), seed)} {
			for _, m := range All() {
				if m.Refusal(p) != nil || p.SizesLots() && m.Name != Automatic {
					continue
				}
				if _, err := solve.Do(t.Context(), m, p, solve.Options{Iterations: 2000, Threads: 2, Seed: seed}, nil); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		}
	}
}

// solve.Do fails a run whose plan does not pass the checker, or whose bound is above its plan.
func TestEveryMethodKeepsTheRules(t *testing.T) {
	for seed := range uint64(200) {
		for _, p := range []*shop.Problem{st.PlainShop(3+int(seed%10), seed), st.Factory(2+int(seed%8), seed)} {
			for _, m := range All() {
				if m.Refusal(p) == nil {
					mustSolve(t, m, p, solve.Options{Iterations: 2000, Threads: 2, Seed: seed})
				}
			}
		}
	}
}
