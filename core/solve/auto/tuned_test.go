package auto

import (
	"context"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"prazo/internal/core/papers/flowshop"
	"prazo/internal/core/papers/parallel"
	"prazo/internal/core/search/general"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

func generated(t testing.TB, g solve.Generator, jobs, machines int, seed uint64) *shop.Problem {
	t.Helper()
	params := []solve.Setting{{Name: "jobs", Value: strconv.Itoa(jobs)}, {Name: "machines", Value: strconv.Itoa(machines)}}
	p, err := g.Generate(solve.Options{Seed: seed, Params: params})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// generalOnly is auto without its tuned searches.
func generalOnly() solve.Method {
	m := Method()
	m.Solve = func(ctx context.Context, run *solve.Run) error {
		inst := work.New(run.Problem)
		start, _ := firstPlan(run, inst)
		general.Improve(ctx, run, start, run.Threads)
		return nil
	}
	return m
}

// solve.Do fails a run whose plan breaks a rule, or whose bound is above its plan.
func TestSeededPlansKeepWhatTheTunedSearchDoesNotSee(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 0))
		p := generated(t, []solve.Generator{parallel.Generator(), flowshop.Generator()}[seed%2], 6+r.IntN(14), 2+r.IntN(3), seed)
		if seed%4 == 1 {
			p = p.WithObjective(shop.Makespan)
		}
		some := st.H(float64(1 + r.IntN(200)))
		switch r.IntN(4) {
		case 0:
			p.Lines[1].Release = some
		case 1:
			p.Downtime = []shop.Downtime{{Span: shop.Span{From: some, To: 2 * some}}}
		case 2:
			p = p.WithPin(shop.OperationID{Line: 2}, 0, some)
		case 3:
			p.Settings.Now = some
		}
		seeded, general := mustSolve(t, Method(), p, solve.Options{Iterations: 3000, Threads: 1}), mustSolve(t, generalOnly(), p, quick)
		if general.Measures.Value.Below(seeded.Bound) {
			t.Errorf("seed %d: bound %v, but there is a plan of %v", seed, seeded.Bound, general.Measures.Value)
		}
	}
}

// A tuned search that sees tools keeps them in its plain shop, and any other goes without.
func TestSeededPlansKeepTools(t *testing.T) {
	for seed := range uint64(12) {
		p := generated(t, []solve.Generator{parallel.Generator(), flowshop.Generator()}[seed%2], 8, 3, seed).WithObjective(shop.Makespan)
		p.Settings.SameSequence, p.Tools = false, []shop.Tool{{Name: "Operator", Count: 2}}
		for _, product := range p.Products {
			for _, step := range product.Steps {
				for o := range step.Options {
					step.Options[o].Tool = 1
				}
			}
		}
		p.Lines[1].Release = st.H(float64(10 * (seed % 3)))
		if inst := work.New(p); isPoolShop(inst) != (seed%2 == 1) || isPoolShop(inst) != (plainShop(inst).ScarceToolCopies() != nil) {
			t.Errorf("seed %d: the wrong search, or the wrong tools for it", seed)
		}
		if r := mustSolve(t, Method(), p, solve.Options{Iterations: 3000, Threads: 1}); r.Notes != nil {
			t.Errorf("seed %d: %v", seed, r.Notes)
		}
	}
}

func TestOnePinKeepsTheTunedSearch(t *testing.T) {
	p := generated(t, parallel.Generator(), 100, 10, 1).WithPin(shop.OperationID{}, 0, st.H(30))
	o := solve.Options{Iterations: 100_000, Threads: 1}
	if seeded, general := mustSolve(t, Method(), p, o), mustSolve(t, generalOnly(), p, o); seeded.Measures.Value >= general.Measures.Value {
		t.Errorf("%v with the tuned search, %v without", seeded.Measures.Value, general.Measures.Value)
	}
}

func BenchmarkTenSecondsOf100000Lots(b *testing.B) {
	p := st.Large(100_000, 500, 1)
	for b.Loop() {
		var first solve.Result
		last, err := solve.Do(b.Context(), Method(), p, solve.Options{Time: 10 * time.Second}, func(r solve.Result) {
			if !first.HasPlan() {
				first = r
			}
		})
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(first.Elapsed.Seconds(), "s-to-first-plan")
		b.ReportMetric(100*float64(1-last.Measures.Value/first.Measures.Value), "%-gained")
	}
}
