package orders

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

// freeTimes is t_i after a sequence, straight from (3.1).
func (in paperTables) freeTimes(s []int, setups bool) []float64 {
	t := make([]float64, len(in.p))
	for i := range t {
		for j, k := range s {
			t[i] += in.p[i][k]
			if j > 0 && setups {
				t[i] += in.s[i][s[j-1]][k]
			}
		}
	}
	return t
}

func (in paperTables) tardiness(s []int, setups bool) (total float64) {
	for j, k := range s {
		total += max(0, slices.Max(in.freeTimes(s[:j+1], setups))-in.d[k])
	}
	return total
}

// eta is algorithm 1's indicator, for these orders behind the placed ones.
func (in paperTables) eta(placed, behind []int, setups bool) (total float64) {
	ect := in.freeTimes(placed, setups)
	for _, k := range behind {
		for i := range ect {
			ect[i] += in.p[i][k]
			if len(placed) > 0 && setups {
				ect[i] += in.s[i][placed[len(placed)-1]][k]
			}
		}
		total += max(0, slices.Max(ect)-in.d[k])
	}
	return total
}

// applyPrintedRule works a rule out from the paper's tables, with none of the package's code.
func (in paperTables) applyPrintedRule(rule string, setups bool) (s []int) {
	var waiting []int
	for k := range in.d {
		waiting = append(waiting, k)
	}
	if rule != "omdd" {
		slices.SortStableFunc(waiting, func(k, l int) int { return cmp.Compare(in.d[k], in.d[l]) })
	}
	without := func(k int) []int { return slices.DeleteFunc(slices.Clone(waiting), func(l int) bool { return l == k }) }
	index := func(k int) float64 {
		now := slices.Max(in.freeTimes(s, setups))
		switch rule {
		case "omdd":
			return max(slices.Max(in.freeTimes(append(s, k), setups))-now, in.d[k]-now)
		case "fp":
			return in.eta(s, append([]int{k}, without(k)...), setups)
		}
		return in.d[k]
	}
	for len(waiting) > 0 {
		next := slices.MinFunc(waiting, func(k, l int) int { return cmp.Compare(index(k), index(l)) })
		s, waiting = append(s, next), without(next)
	}
	return s
}

func TestRulesAreAsPrinted(t *testing.T) {
	for seed := range uint64(60) {
		in := randomTables(seed, 2+int(seed%9), 1+int(seed%4))
		p := in.problem()
		for name, want := range map[string][]int{
			"edd":  in.applyPrintedRule("edd", false),
			"omdd": in.applyPrintedRule("omdd", false), "omdd-s": in.applyPrintedRule("omdd", true),
			"fp": in.applyPrintedRule("fp", false), "fp-s": in.applyPrintedRule("fp", true),
		} {
			r := mustSolve(t, name, p)
			queues := make([][]int, len(p.Machines))
			for _, lot := range r.Plan.Lots {
				queues[lot.Machine] = append(queues[lot.Machine], p.Lines[lot.Line].Order)
			}
			differs := slices.ContainsFunc(queues, func(got []int) bool { return !slices.Equal(got, want) })
			if differs || float64(r.Measures.Value) != in.tardiness(want, true) {
				t.Errorf("seed %d, %s: %v costs %v, want %v at %v", seed, name, queues, r.Measures.Value, want, in.tardiness(want, true))
			}
		}
	}
}

func TestRulesPutTheOrderWithMoreWeightFirst(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "M1")
	b.Job("Light", 0, shoptest.Step(shoptest.On(0, 2, 0)))
	b.Job("Heavy", 0, shoptest.Step(shoptest.On(0, 3, 0)))
	b.Orders[1].Weight = 10
	for _, name := range []string{"omdd", "omdd-s", "fp", "fp-s"} {
		if got := mustSolve(t, name, b.Problem).Measures.Value; got != 10*3+5 {
			t.Errorf("%s: %v, want 35", name, got)
		}
	}
}

func TestAnInstanceComputesTardinessAsTheCheckerDoes(t *testing.T) {
	for seed := range uint64(300) {
		p := shoptest.PlainShop(6, seed).WithObjective(shop.Tardiness) // with releases and calendars
		for i := range p.Products {
			step := p.Products[i].Steps[0]
			step.Options = step.Options[:1]
			p.Products[i].Steps = []shop.Step{step}
		}
		inst := newInstance(work.New(p), withSetups)
		got := inst.tardiness(fp(context.Background(), inst)) / float64(shop.Hour)
		if want := mustSolve(t, "fp-s", p).Measures.Value; shop.Cost(got) != want {
			t.Errorf("seed %d: %v, want %v", seed, got, want)
		}
	}
}

func BenchmarkFPS200Orders8Machines(b *testing.B) {
	p := generateProblem(b, 1, "orders=200", "machines=8")
	for b.Loop() {
		mustSolve(b, "fp-s", p)
	}
}
