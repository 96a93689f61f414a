package shoptest_test

import (
	"math"
	"slices"
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
)

func TestTinyFactoriesHaveAnOptimumAndPutEveryRuleToUse(t *testing.T) {
	met := map[string]int{}
	for seed := range uint64(500) {
		p := st.TinyFactory(seed)
		pl, value := st.Optimum(p)
		if math.IsInf(float64(value), 1) && !p.Settings.SameSequence {
			t.Fatalf("seed %d has no plan", seed)
		}
		for rule, used := range rulesUsed(p, pl) {
			met[rule] += 0 // A rule that is never used must be in the map too.
			if used {
				met[rule]++
			}
		}
	}
	for rule, count := range met {
		if count < 3 {
			t.Errorf("%s: only in %d optima", rule, count)
		}
	}
	t.Log(met)
}

// rulesUsed reports, for each of a factory's rules, whether it affects a lot of the plan.
func rulesUsed(p *shop.Problem, pl plan.Plan) map[string]bool {
	rules := map[string]bool{}
	leaders := pl.BatchLeaders(p)
	hours := p.Hours()
	note := func(rule string, used bool) { rules[rule] = rules[rule] || used }
	for i, l := range pl.Lots {
		machine, step := p.Machines[l.Machine], p.Products[l.Product].Steps[l.Step]
		note("component", l.Product != p.Lines[l.Line].Product)
		note("work order", l.WorkOrder > 0)
		note("alternative", l.Alternative > 0)
		note("shared load", leaders[i] != i)
		note("unlimited", machine.Unlimited)
		note("avoid", machine.WhenClosed == shop.Avoid && !hours[l.Machine].AlwaysOpen())
		note("run on", hours[l.Machine].OpenTime(shop.Span{From: l.Start, To: l.End}) < l.Run(p))
		note("wait", step.Wait > 0)
		note("yield", step.Yield > 0)
		note("side by side", step.After != nil)
		for _, other := range pl.Lots {
			note("overlap", step.Transfer > 0 && other.Line == l.Line && other.Step == l.Step+1 && other.Start < l.End)
		}
		for _, use := range l.Uses(p) {
			note("skill", use.Kind == shop.SkillKind)
			note("share", use.Count < shop.Piece)
			note("several", use.Count > shop.Piece)
			note("for the setup", use.During == shop.DuringSetup && l.Start > l.SetupStart)
		}
	}
	note("purchase", plan.Purchases(p, pl) != nil)
	return rules
}

func TestPinsOnlyMakeAFactoryWorse(t *testing.T) {
	kept := 0
	for seed := range uint64(200) {
		p := st.AddRandomPins(st.TinyFactory(seed), seed)
		pl, tied := st.Optimum(p)
		if pl.Lots == nil || p.Pins == nil {
			continue
		}
		kept++
		free := *p
		free.Pins, free.Settings.Now = nil, 0
		if _, least := st.Optimum(&free); len(free.Operations()) == len(pl.Lots) && noneDone(p) && tied.Below(least) {
			t.Errorf("seed %d: %v with pins, and %v without", seed, tied, least)
		}
	}
	if kept < 40 {
		t.Errorf("only %d factories have pins that can be kept", kept)
	}
}

// noneDone reports whether no pin has pieces done or starts before Now.
func noneDone(p *shop.Problem) bool {
	for _, pin := range p.Pins {
		if pin.Done > 0 || pin.Start < p.Settings.Now {
			return false
		}
	}
	return true
}

func TestFactoriesGrowWithTheirOrders(t *testing.T) {
	for seed := range uint64(30) {
		p := st.Factory(40, seed)
		if lots := len(p.Operations()); lots < 10 || lots > 2000 || !p.HasFactoryRules() {
			t.Errorf("seed %d has %d lots", seed, lots)
		}
	}
}

// A plan that passes the checker and beats the optimum shows a rule that the checker lacks, or plans that are not enumerated.
func TestNoPlanThatPassesTheCheckerBeatsTheOptimum(t *testing.T) {
	passed := 0
	for seed := range uint64(150) {
		p, d := st.TinyFactory(seed), st.NewDice(seed)
		pl, least := st.Optimum(p)
		for range 200 * len(pl.Lots) {
			other := shiftRandomLots(pl, d)
			if plan.Check(p, other) != nil {
				continue
			}
			value := plan.Measure(p, other).Value
			if value.Below(least) {
				t.Fatalf("seed %d: %+v passes, and its %v beats %v", seed, other.Lots, value, least)
			}
			passed++
			if !least.Below(value) {
				pl = other
			}
		}
	}
	if passed < 3000 {
		t.Errorf("only %d plans passed", passed)
	}
}

// shiftRandomLots moves one or more lots by the same few hours: only their ends, their runs, or their setups too. Three draws
// in five move all three times.
func shiftRandomLots(pl plan.Plan, d st.Dice) plan.Plan {
	lots := slices.Clone(pl.Lots)
	by := d.Hours(-3, 2)
	parts := d.Between(1, 5)
	first := d.IntN(len(pl.Lots))
	for i := range lots {
		if l := &lots[i]; i == first || d.OneIn(4) {
			for _, at := range []*shop.Time{&l.End, &l.Start, &l.SetupStart}[:min(3, parts)] {
				*at += by
			}
		}
	}
	return plan.Plan{Lots: lots}
}
