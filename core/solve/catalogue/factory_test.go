package catalogue

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

// papersShops makes a small problem for each paper's methods.
func papersShops() []func() *shop.Problem {
	build := func(objective shop.Objective, steps func(job float64) []shop.Step, finish func(st.Builder)) func() *shop.Problem {
		return func() *shop.Problem {
			b := st.Build(objective, "M1", "M2")
			for i, name := range []string{"A", "B", "C"} {
				b.Line(name, b.Product(name, steps(float64(i+1))...), 3, st.H(20))
			}
			finish(b)
			return b.Problem
		}
	}
	one := func(job float64) []shop.Step { return []shop.Step{st.Step(st.On(int(job)%2, 2*job, 1))} }
	either := func(job float64) []shop.Step { return []shop.Step{st.Step(st.On(0, job, 1), st.On(1, 4-job, 1))} }
	both := func(job float64) []shop.Step {
		return []shop.Step{st.Step(st.On(0, job, 0)), st.Step(st.On(1, 4-job, 0))}
	}
	asItIs := func(st.Builder) {}
	return []func() *shop.Problem{
		build(shop.Tardiness, one, asItIs),
		build(shop.Makespan, either, asItIs),
		build(shop.Tardiness, both, asItIs),
		build(shop.EarlinessTardiness, both, func(b st.Builder) { b.Settings.SameSequence = true }),
		build(shop.MachineTime, either, func(b st.Builder) {
			b.Periods = []shop.Period{{Span: shop.Span{To: st.H(10)}}, {Span: shop.Span{From: st.H(10), To: st.H(20)}}}
		}),
	}
}

// published lists the papers' methods that accept a problem, without the dispatching rules.
func published(p *shop.Problem) []solve.Method {
	return slices.DeleteFunc(All(), func(m solve.Method) bool {
		isRule := slices.ContainsFunc(dispatch.Methods(), func(rule solve.Method) bool { return rule.Name == m.Name })
		return m.Name == Automatic || isRule || m.Refusal(p) != nil
	})
}

func TestAPublishedMethodNamesWhatItCannotHonour(t *testing.T) {
	crew := shop.Resource{Kind: shop.CrewKind}
	additions := map[string]func(*shop.Problem, *shop.Step){
		"components": func(_ *shop.Problem, s *shop.Step) {
			s.Components = []shop.Component{{Item: shop.Item{Index: 1}, Quantity: shop.Piece}}
		},
		"on its way": func(_ *shop.Problem, s *shop.Step) {
			s.Receipts = []shop.Receipt{{Quantity: shop.Piece, At: shop.Hour}}
		},
		"wait after":  func(_ *shop.Problem, s *shop.Step) { s.Wait = shop.Hour },
		"overlap":     func(_ *shop.Problem, s *shop.Step) { s.Transfer = shop.Piece },
		"crews":       func(_ *shop.Problem, s *shop.Step) { s.Options[0].Resources = []shop.Resource{crew} },
		"choose":      func(_ *shop.Problem, s *shop.Step) { s.Options = append(s.Options, s.Options[0]) },
		"work orders": func(p *shop.Problem, _ *shop.Step) { p.Products[0].MaxLot = shop.Piece },
		"Needs": func(p *shop.Problem, _ *shop.Step) {
			p.Requirements = []shop.Requirement{{Use: shop.Use{Resource: crew, Count: shop.Piece}}}
		},
		"loads":    func(p *shop.Problem, _ *shop.Step) { p.Machines[0].Capacity = shop.Piece },
		"no queue": func(p *shop.Problem, _ *shop.Step) { p.Machines[0].Unlimited = true },
		"pause":    func(p *shop.Problem, _ *shop.Step) { p.Machines[0].WhenClosed = shop.RunOn },
		"is down": func(p *shop.Problem, _ *shop.Step) {
			p.Tools = []shop.Tool{{Count: 9, Downtime: make([]shop.Absence, 1)}}
		},
	}
	offered := map[string]bool{Automatic: true}
	for _, problem := range papersShops() {
		for _, m := range published(problem()) {
			offered[m.Name] = true
			for words, add := range additions {
				p := problem()
				add(p, &p.Products[0].Steps[0])
				if why := m.Refusal(p); !strings.Contains(fmt.Sprint(why), words) {
					t.Errorf("%s says %v, which lacks %q", m.Name, why, words)
				}
			}
		}
	}
	if len(offered)+len(dispatch.Methods()) != len(All()) {
		t.Errorf("only these were tried: %v", offered)
	}
}

// solve.Do checks the plans, and the bounds are held to the automatic plan.
func TestPublishedMethodsHonourOvertimeAndEveryWayToStateARun(t *testing.T) {
	for _, problem := range papersShops() {
		p := problem()
		p.Machines[0].Efficiency = 2
		p.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: st.H(2), To: st.H(8)}}}
		p.Overtime = []shop.Overtime{{Machine: shop.EveryMachine, Span: shop.Span{From: st.H(3), To: st.H(7)}}}
		if !p.SizesLots() {
			a, b, c := &p.Products[0].Steps[0], &p.Products[1].Steps[0], &p.Products[2].Steps[0]
			a.Yield, a.Options[0].Per, b.Options[0].Cycle, c.Options[0].PerLot = shop.Piece*3/4, 2*shop.Piece, 2*shop.Piece, true
		}
		methods, o := published(p), solve.Options{Iterations: 200, Threads: 1}
		if len(methods) != len(published(problem())) {
			t.Errorf("%v: only %d methods still apply", p.Shape().Name(), len(methods))
		}
		best := mustSolve(t, All()[0], p, solve.Options{Iterations: 5000, Threads: 1}).Measures.Value
		for _, m := range methods {
			if r := mustSolve(t, m, p, o); r.Measures.Short > 0 || best.Below(r.Bound) {
				t.Errorf("%s falls %d short, with a bound of %v on a plan of %v", m.Name, r.Measures.Short, r.Bound, best)
			}
		}
	}
}

func TestTheAutomaticMethodSupportsEveryFeature(t *testing.T) {
	if missing := shop.AllFeatures &^ All()[0].Features; missing != 0 {
		t.Errorf("no search declares the features %b", missing)
	}
}

func TestAMethodIsRefusedAFeatureThatItDoesNotDeclare(t *testing.T) {
	p, m := papersShops()[0](), All()[0]
	p.Products[0].Steps[0].Wait = shop.Hour
	m.Features &^= shop.Waits
	r, err := solve.Do(t.Context(), m, p, solve.Options{Iterations: 1}, nil)
	if r.HasPlan() || !strings.Contains(fmt.Sprint(err), "cannot wait after a step") {
		t.Errorf("got the status %s and the error %v", r.Status, err)
	}
}
