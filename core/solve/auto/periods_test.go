package auto

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/bound/periods"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

func TestLotSizingAgainstEnumeration(t *testing.T) {
	bounds := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		run.RaiseBound(periods.Quick(periodic.New(run.Problem)))
		return periods.Prove(ctx, run, periodic.New(run.Problem), 0)
	}}
	met, proven, missed := 0, 0, 0
	for seed := range uint64(400) {
		p := st.TinyPeriods(seed)
		if d := st.NewDice(seed); seed%3 == 0 {
			from := d.Hours(0, 12)
			p.Machines[0].Efficiency = 0.5
			p.Downtime = append(p.Downtime, shop.Downtime{Machine: shop.EveryMachine, Span: shop.Span{From: from, To: from + st.H(3)}})
			p.Overtime = []shop.Overtime{{Machine: d.Between(shop.EveryMachine, len(p.Machines)-1), Span: shop.Span{From: from + st.H(1), To: from + st.H(5)}}}
		}
		_, best := st.OptimumOverPeriods(p)
		got := mustSolve(t, Method(), p, solve.Options{Iterations: 10_000, Threads: 2}).Measures
		if best.Short > 0 && got.Short > best.Short {
			missed++ // the least shortfall may take several changes at once, none of which helps alone
		} else if best.Short == 0 && (got.Short > 0 || best.Value.Below(got.Value)) {
			t.Errorf("seed %d, %v: %v with %d short, but enumeration has %v with %d short", seed, p.Settings.Objective, got.Value, got.Short, best.Value, best.Short)
		}
		r, err := solve.Do(t.Context(), bounds, p, solve.Options{}, nil)
		if err != nil || r.ShortfallBound > best.Short || best.Short == 0 && best.Value.Below(r.Bound) {
			t.Errorf("seed %d: bound %v and %d short, %v; enumeration has %v with %d short", seed, r.Bound, r.ShortfallBound, err, best.Value, best.Short)
		}
		if best.Short == 0 {
			met++
		} else if r.ShortfallBound == best.Short {
			proven++
		}
	}
	if met < 100 || proven < 30 || missed > 2 {
		t.Errorf("%d problems can meet their demand; of the others' least shortfalls, %d are proven and %d missed", met, proven, missed)
	}
}

func TestEveryObjectiveOverPeriodsKeepsTheRules(t *testing.T) {
	for seed := range uint64(150) {
		p, d := st.PlainShop(12, seed), st.NewDice(seed)
		p.Settings.SameSequence = false
		for end := shop.Time(0); end < st.H(80); end = p.PeriodsEnd() {
			p.Periods = append(p.Periods, shop.Period{Span: shop.Span{From: end, To: end + d.Hours(5, 40)}})
		}
		for i := range p.Lines {
			p.Lines[i].Quantity += shop.Quantity(d.IntN(6)) * shop.Piece / 2
		}
		for _, product := range p.Products {
			product.Steps[0].Options[0].MinLot = shop.Quantity(d.IntN(6)) * shop.Piece
			product.Steps[len(product.Steps)-1].Options[0].MinLot = shop.Quantity(d.IntN(8)) * shop.Piece / 2
		}
		mustSolve(t, Method(), p, solve.Options{Iterations: 1500, Threads: 2, Seed: seed})
	}
}

// twoWeeks has a quick saw before a press that makes 39 pieces in the first period, after its setup.
func twoWeeks(objective shop.Objective, pieces float64) *shop.Problem {
	b := st.Build(objective, "Saw", "Press")
	b.Periods = []shop.Period{{Name: "W1", Span: shop.Span{To: st.H(41)}}, {Name: "W2", Span: shop.Span{From: st.H(41), To: st.H(80)}}}
	product := b.Product("Bracket", st.Step(st.On(0, 0.1, 0)), st.Step(st.On(1, 1, 2)))
	b.Products[product].Steps[0].Stock = 10 * shop.Piece
	b.Line("first", product, pieces, st.H(41))
	b.Line("second", product, 5, st.H(80))
	return b.Problem
}

func TestAShortfallIsExplained(t *testing.T) {
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	p := twoWeeks(shop.MachineTime, 50)
	r, err := solve.Do(ctx, Method(), p, solve.Options{}, func(r solve.Result) {
		if r.HasPlan() && r.ShortfallBound == r.Measures.Short {
			stop()
		}
	})
	said := fmt.Sprint(r.Shortfall(p))
	for _, want := range []string{"Bracket is short by 11 in period W1", "Press (", "proven that no plan"} {
		if err != nil || r.Status != solve.Shortfall || r.Measures.Unmade != 0 || !strings.Contains(said, want) || strings.Contains(said, "Saw") {
			t.Errorf("%v, %v: %s", r.Status, err, said)
		}
	}
}

func TestJustInTimeOverPeriods(t *testing.T) {
	if r := mustSolve(t, Method(), twoWeeks(shop.EarlinessTardiness, 20), quick); r.Measures.Value != 0 || r.Status != solve.Optimal {
		t.Errorf("%v, with earliness %v", r.Status, r.Measures.Value)
	}
}

func BenchmarkFullPlanOf390Products(b *testing.B) {
	p := st.LargePeriods(390, 160, 1)
	b.ReportAllocs()
	for b.Loop() {
		ctx, stop := context.WithCancel(b.Context())
		r, err := solve.Do(ctx, Method(), p, solve.Options{Time: time.Minute}, func(r solve.Result) {
			if r.Status == solve.Feasible {
				stop()
			}
		})
		stop()
		if err != nil || r.Status != solve.Feasible {
			b.Fatal(r.Status, err)
		}
	}
}
