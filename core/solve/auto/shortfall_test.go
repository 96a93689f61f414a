package auto

import (
	"fmt"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func twoShifts(objective shop.Objective) st.Builder {
	b := st.Build(objective, "M", "N")
	b.Periods = []shop.Period{{Name: "1", Span: shop.Span{To: st.H(10)}}, {Name: "2", Span: shop.Span{From: st.H(10), To: st.H(20)}}}
	return b
}

func TestAShortfallNamesTheRuleThatCausesIt(t *testing.T) {
	for want, build := range map[string]func(b st.Builder){
		"Min lot of A, step 1, fits in no period": func(b st.Builder) {
			b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0))), 15, st.H(20))
			b.Products[0].Steps[0].Options[0].MinLot = 12 * shop.Piece
		},
		"held back by its Min lot": func(b st.Builder) {
			b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0))), 2, st.H(5))
			b.Products[0].Steps[0].Options[0].MinLot = 8 * shop.Piece
		},
		"one setup a period": func(b st.Builder) { b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0), st.On(1, 1, 0))), 16, st.H(10)) },
		"within one period":  func(b st.Builder) { b.Line("O", b.Product("A", st.Step(st.On(0, 1, 11))), 3, st.H(20)) },
		"released too late": func(b st.Builder) {
			b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0))), 5, st.H(10))
			b.Lines[0].Release = st.H(8)
		},
		"before Now": func(b st.Builder) {
			b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0))), 5, st.H(10))
			b.Settings.Now = st.H(12)
		},
		"The bottleneck: M": func(b st.Builder) { b.Line("O", b.Product("A", st.Step(st.On(0, 1, 0))), 25, st.H(20)) },
	} {
		b := twoShifts(shop.MachineTime)
		build(b)
		r := mustSolve(t, Method(), b.Problem, solve.Options{Iterations: 2000, Threads: 1})
		for _, said := range []string{fmt.Sprint(r.Shortfall(b.Problem)), fmt.Sprint(solve.Stored(b.Problem, "", r.Plan).Shortfall(b.Problem))} {
			if !strings.Contains(said, want) || strings.Contains(said, "more time") || strings.Contains(said, "bottleneck") != strings.Contains(want, "bottleneck") {
				t.Errorf("want %q in %s", want, said)
			}
		}
	}
}

func TestTheLightestOrderIsTheOneThatFallsShort(t *testing.T) {
	for _, objective := range []shop.Objective{shop.Tardiness, shop.LateOrders, shop.EarlinessTardiness} {
		for light := range 4 {
			b := twoShifts(objective)
			for i, name := range []string{"A", "B", "C", "D"} {
				b.Line(name, b.Product(name, st.Step(st.On(0, 1, 0))), 3, st.H(9))
				b.Orders[i].EarlinessWeight = 0
				if i != light {
					b.Orders[i].Weight = 100
				}
			}
			m := mustSolve(t, Method(), b.Problem, solve.Options{Iterations: 3000, Threads: 1}).Measures
			if m.Short != 3*shop.Piece || m.Value > 3 {
				t.Errorf("%v, light order %d: %v short, at %v", objective, light, m.Short, m.Value)
			}
		}
	}
}
