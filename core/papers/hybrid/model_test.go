package hybrid

import (
	"strconv"
	"strings"
	"testing"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

var cold = solve.Setting{Name: "warm", Value: "no"}

// tinyProblem has two stages of two machines, with everything that the model honours at random.
func tinyProblem(seed uint64) *shop.Problem {
	d := shoptest.NewDice(seed)
	b := shoptest.Build(shop.Tardiness, "A1", "A2", "B1", "B2")
	b.Settings.StartSetUp, b.Settings.SetupBeforeArrival = d.OneIn(3), d.OneIn(2)
	for j := range 3 {
		steps := make([]shop.Step, 2)
		for s := range steps {
			for _, m := range d.Perm(2)[:d.Between(1, 2)] {
				steps[s].Options = append(steps[s].Options, shoptest.On(2*s+m, float64(d.Between(0, 5)), float64(d.Between(0, 2))))
			}
			if d.OneIn(10) {
				steps[s].Stock = shop.Piece
			}
		}
		b.Job(strconv.Itoa(j), d.Hours(-1, 7), steps...)
		b.Orders[j].Weight = float64(d.Between(1, 3))
		line := &b.Lines[j]
		switch d.IntN(8) {
		case 0:
			line.Due = shop.Never
		case 1, 2:
			line.Release = d.Hours(1, 4)
		case 3, 4:
			line.Product = 0
		}
	}
	for range d.IntN(20) {
		b.Changeover(d.IntN(4), d.Between(int(shop.NoFamily), 2), d.IntN(3), float64(d.Between(0, 9)))
	}
	from := d.Hours(0, 6)
	if d.OneIn(5) {
		b.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: from, To: from + 2*shop.Hour}}}
	}
	return b.Problem
}

func requireSolver(t *testing.T) {
	if why := mip.Fits(0, 0); why != nil {
		t.Skip(why)
	}
}

func TestTheModelMatchesEnumeration(t *testing.T) {
	requireSolver(t)
	for seed := range uint64(100) {
		p := tinyProblem(seed)
		_, want := shoptest.Optimum(p)
		warm := cold
		if seed%5 == 0 {
			warm.Value = "yes"
		}
		r := mustSolve(t, exact, p, warm)
		proven := r.Measures.Value == want && r.Status == solve.Optimal
		if p.Downtime == nil && !proven || want.Below(r.Bound) || (r.Status == solve.Optimal && r.Improved()) != (r.Notes == nil) {
			t.Errorf("seed %d: %v, %s, bound %v; want %v", seed, r.Measures.Value, r.Status, r.Bound, want)
		}
	}
}

func TestCasesWorkedByHand(t *testing.T) {
	requireSolver(t)
	twoOrders := func(options ...shop.Option) *shop.Problem {
		b := shoptest.Build(shop.Tardiness, "M1", "M2")
		product := b.Product("P", shoptest.Step(options...))
		b.Line("A", product, 1, 0)
		b.Line("B", product, 1, 0)
		return b.Problem
	}
	stocked := twoOrders(shoptest.On(0, 2, 0))
	stocked.Products[0].Steps[0].Stock = 2 * shop.Piece
	for name, c := range map[string]struct {
		p    *shop.Problem
		want shop.Cost
	}{
		"a slow machine stays unused":         {twoOrders(shoptest.On(0, 2, 0), shoptest.On(1, 5, 0)), 6},
		"instant lots do not dodge the setup": {twoOrders(shoptest.On(0, 0, 3)), 6},
		"stock covers everything":             {stocked, 0},
	} {
		r := mustSolve(t, exact, c.p, cold)
		if byRule := mustSolve(t, rule, c.p).Measures.Value; r.Measures.Value != c.want || r.Status != solve.Optimal || byRule != c.want {
			t.Errorf("%s: %v, %s, and %v by the rule; want %v", name, r.Measures.Value, r.Status, byRule, c.want)
		}
	}
}

// With values in the millions, a difference of a few is within the solver's tolerance.
func TestOptimalIsSaidOnlyWhereItIsExactlySo(t *testing.T) {
	requireSolver(t)
	tolerated := 0
	for seed := range uint64(25) {
		p, d := tinyProblem(seed), shoptest.NewDice(seed)
		p.Settings.TimeUnit, p.Downtime = shop.Second/100, nil
		for _, product := range p.Products {
			for _, step := range product.Steps {
				for o := range step.Options {
					step.Options[o].Time += shop.Time(d.Between(1, 3)) * p.Settings.TimeUnit
				}
			}
		}
		_, want := shoptest.Optimum(p)
		r := mustSolve(t, exact, p)
		if want.Below(r.Bound) || r.Status == solve.Optimal && want.Below(r.Measures.Value) {
			t.Errorf("seed %d: %s at %f, with the bound %f, but %f exists", seed, r.Status, r.Measures.Value, r.Bound, want)
		}
		if r.Status != solve.Optimal {
			tolerated++
			if len(r.Notes) == 0 || !strings.Contains(r.Notes[0].String(), "in a million") {
				t.Errorf("seed %d: the tolerance is not given: %v", seed, r.Notes)
			}
		}
	}
	if tolerated == 0 {
		t.Error("no value was large enough to try the tolerance")
	}
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*shop.Problem){
		"Same sequence": func(p *shop.Problem) { p.Settings.SameSequence = true },
		"objective":     func(p *shop.Problem) { p.Settings.Objective = shop.Makespan },
		"equal weights": func(p *shop.Problem) { p.Orders[1].Weight++ },
		"same times":    func(p *shop.Problem) { p.Machines[1].AvailableFrom++ },
	} {
		p := generateProblem(1, 3)
		spoil(p)
		if why := rule.Refusal(p); why == nil || !strings.Contains(why.Error(), want) {
			t.Errorf("got %v, want %q", why, want)
		}
	}
	p := generateProblem(1, 1)
	for i := range 300 {
		shoptest.Builder{Problem: p}.Line(strconv.Itoa(i), 0, 1, 0)
	}
	if rule.Refusal(p) != nil || exact.Refusal(p) == nil {
		t.Error("only the model should refuse 300 orders")
	}
}
