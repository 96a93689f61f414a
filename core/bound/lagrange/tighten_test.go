package lagrange

import (
	"context"
	"math"
	"strconv"
	"testing"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

// ampleEffort is an effort that does not limit either relaxation in a tiny shop.
const ampleEffort = 10_000_000

var relaxations = map[string]func(*tightening, context.Context){
	"prices":     func(t *tightening, ctx context.Context) { t.relaxCapacity(ctx, ampleEffort) },
	"sequencing": func(t *tightening, ctx context.Context) { t.relaxSequencing(ctx, ampleEffort) },
}

// boundReached is the highest bound of one relaxation alone.
func boundReached(ctx context.Context, relaxation string, inst *work.Instance, best plan.Measures) shop.Cost {
	t := newTightening(inst, func() plan.Measures { return best }, func(shop.Cost) {})
	relaxations[relaxation](t, ctx)
	return t.proven
}

// tightDueShop is a tiny shop of every kind, in which orders are due soon enough to be in each other's way.
func tightDueShop(seed uint64) *shop.Problem {
	p := shoptest.Tiny(seed)
	p.Settings.Objective = []shop.Objective{shop.Tardiness, shop.EarlinessTardiness, shop.LateOrders}[seed%3]
	for i, line := range p.Lines {
		if line.HasDue() && seed%5 > 1 {
			p.Lines[i].Due = line.Due / shop.Hour / 2 * shop.Hour
		}
	}
	if seed%7 == 0 { // so that no rounding up hides or mends anything
		p.Orders[0].Weight = 1.37
	}
	if seed%11 < 2 && p.Lines[0].HasDue() { // a fine resolution, so that buckets and ticks must round
		p.Lines[0].Due += 7 * shop.Second
	}
	if seed%2 == 0 {
		return shoptest.AddRandomPins(p, seed)
	}
	return p
}

// tightDueFactory is tightDueShop for a shop with factory rules.
func tightDueFactory(seed uint64) *shop.Problem {
	p := shoptest.TinyFactory(seed)
	p.Settings.Objective = []shop.Objective{shop.Tardiness, shop.TotalCost, shop.LateOrders}[seed%3]
	for i, line := range p.Lines {
		if line.HasDue() && seed%5 > 1 {
			p.Lines[i].Due = line.Due / shop.Hour / 2 * shop.Hour
		}
	}
	if seed%2 == 0 {
		p.Orders[0].Weight = 1.37
	}
	if seed%7 == 0 {
		return shoptest.AddRandomPins(p, seed)
	}
	return p
}

func TestNoPlanIsBelowTheBounds(t *testing.T) { checkAgainstOptimum(t, tightDueShop, 50) }

func TestNoPlanOfAFactoryIsBelowTheBounds(t *testing.T) { checkAgainstOptimum(t, tightDueFactory, 10) }

// checkAgainstOptimum checks that no relaxation passes the optimum of a random problem, and that each beats the quick
// bound in at least leastHigher problems.
func checkAgainstOptimum(t *testing.T, problem func(seed uint64) *shop.Problem, leastHigher int) {
	higher := map[string]int{}
	for seed := range uint64(500) {
		p := problem(seed)
		pl, optimum := shoptest.Optimum(p)
		inst := work.New(p)
		if math.IsInf(float64(optimum), 1) || len(inst.Operations) == 0 {
			continue
		}
		// Told of the optimum, the ascent would stop there, and never show that it can overshoot.
		poor := plan.Measure(p, pl)
		poor.Value = 2*optimum + 3
		for name := range relaxations {
			got := boundReached(t.Context(), name, inst, poor)
			if optimum.Below(got) {
				t.Errorf("seed %d: %s give %v, but a plan has %v", seed, name, got, optimum)
			}
			if bound.Of(inst).Below(got) {
				higher[name]++
			}
		}
	}
	for name := range relaxations {
		t.Log(name, higher[name])
		if higher[name] < leastHigher {
			t.Errorf("%s beat the quick bound in only %d shops", name, higher[name])
		}
	}
}

// fourOrdersDueAtOnce is four orders of two hours, all due at once.
func fourOrdersDueAtOnce(machines []string, option func(order int) shop.Option) shoptest.Builder {
	b := shoptest.Build(shop.Tardiness, machines...)
	for i := range 4 {
		b.Job(strconv.Itoa(i), 0, shoptest.Step(option(i)))
	}
	return b
}

func TestOrdersThatCompeteRaiseTheBound(t *testing.T) {
	weights := fourOrdersDueAtOnce([]string{"M"}, func(int) shop.Option { return shoptest.On(0, 2, 0) })
	weights.Orders[0].Weight, weights.Orders[1].Weight = 5, 5
	tool := fourOrdersDueAtOnce([]string{"A", "B", "C", "D"}, func(i int) shop.Option { return shop.Option{Machine: i, Time: shoptest.H(2), Tool: 1} })
	tool.Tools = []shop.Tool{{Name: "T", Count: 1}}
	changeovers := fourOrdersDueAtOnce([]string{"M"}, func(int) shop.Option { return shoptest.On(0, 2, 0) })
	for from := range 4 {
		for to := range 4 {
			changeovers.Changeover(0, from, to, float64(1+(from+2*to)%4))
		}
	}
	person := fourOrdersDueAtOnce([]string{"A", "B", "C", "D"}, func(i int) shop.Option {
		return shop.Option{Machine: i, Time: shoptest.H(2), Resources: []shop.Resource{{Kind: shop.CrewKind}}}
	})
	person.Crews = []shop.Crew{{Name: "Ana", Shifts: []shop.CrewShift{{Count: 1, Calendar: shop.AlwaysOpen}}}}
	person.Orders[0].Weight, person.Orders[1].Weight = 5, 5
	for name, b := range map[string]shoptest.Builder{"a person": person, "weights": weights, "a tool": tool, "changeovers": changeovers} {
		pl, optimum := shoptest.Optimum(b.Problem)
		inst, best := work.New(b.Problem), plan.Measure(b.Problem, pl)
		var got shop.Cost
		Tighten(t.Context(), inst, 100*time.Millisecond, func() plan.Measures { return best }, func(c shop.Cost) { got = c })
		if quick := bound.Of(inst); quick > 0.75*optimum || got < 0.95*optimum || optimum.Below(got) {
			t.Errorf("%s: the bound goes from %v to %v, and the optimum is %v", name, quick, got, optimum)
		}
	}
}

func TestAnEndedContextProvesNothingMore(t *testing.T) {
	inst := work.New(fourOrdersDueAtOnce([]string{"M"}, func(int) shop.Option { return shoptest.On(0, 2, 0) }).Problem)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for name := range relaxations {
		if got := boundReached(ctx, name, inst, plan.Measures{Value: 20, Makespan: shoptest.H(8)}); got != 0 {
			t.Errorf("%s went on to %v", name, got)
		}
	}
}
