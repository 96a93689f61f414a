package lotsize

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func methodNamed(name string) solve.Method {
	methods := Methods()
	return methods[slices.IndexFunc(methods, func(m solve.Method) bool { return m.Name == name })]
}

// mustSolve runs a method to its end, without a heuristic start.
func mustSolve(t *testing.T, m solve.Method, p *shop.Problem, params ...string) solve.Result {
	t.Helper()
	options := solve.Options{Params: append(settings(params), solve.Setting{Name: "warm", Value: "no"})}
	if m.Name == "glsp-fjs" {
		options.Params = append(options.Params, solve.Setting{Name: "subperiods", Value: "4"})
	}
	r, err := solve.Do(t.Context(), m, p, options, nil)
	if err != nil || r.HasBound || hasNote(r, "rounding") {
		t.Fatalf("%s: %v, status %s, bound %v, notes %v", m.Name, err, r.Status, r.HasBound, r.Notes)
	}
	return r
}

func settings(params []string) (all []solve.Setting) {
	for _, param := range params {
		name, value, _ := strings.Cut(param, "=")
		all = append(all, solve.Setting{Name: name, Value: value})
	}
	return all
}

func hasNote(r solve.Result, words string) bool {
	for _, note := range r.Notes {
		if strings.Contains(note.String(), words) {
			return true
		}
	}
	return false
}

func overPeriods(b st.Builder, hours ...float64) *shop.Problem {
	var end shop.Time
	for i, h := range hours {
		b.Periods = append(b.Periods, shop.Period{Name: numbered("t", i), Span: shop.Span{From: end, To: end + st.H(h)}})
		end += st.H(h)
	}
	return b.Problem
}

// twoSteps needs 4 and then 6 pieces, each 1 h on M1 and 0.5 h on M2, with setups of 2 h and 1 h.
func twoSteps() *shop.Problem {
	b := st.Build(shop.MachineTime, "M1", "M2", "Unused")
	a := b.Product("A", st.Step(st.On(0, 1, 2), st.On(2, 9, 9)), st.Step(st.On(1, 0.5, 1)))
	b.Line("O1", a, 4, st.H(12))
	b.Line("O2", a, 6, st.H(24))
	return overPeriods(b, 12, 12)
}

func TestValuesWorkedByHand(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*shop.Problem)
		want   shop.Cost
	}{
		"setups carry over": {func(*shop.Problem) {}, 18},
		"start set up":      {func(p *shop.Problem) { p.Settings.StartSetUp = true }, 15},
		"stock in progress": {func(p *shop.Problem) { p.Products[0].Steps[0].Stock = 10 * shop.Piece }, 6},
		"stock covers it":   {func(p *shop.Problem) { p.Products[0].Steps[1].Stock = 10 * shop.Piece }, 0},
		"a least lot of seven": {func(p *shop.Problem) {
			p.Lines[1].Quantity = shop.Piece
			p.Products[0].Steps[0].Options[0].MinLot = 7 * shop.Piece
		}, 12.5},
	} {
		p := twoSteps()
		c.change(p)
		for _, m := range Methods() {
			if m.Variant != nil && !strings.HasSuffix(m.Name, "-fo") {
				continue
			}
			if r := mustSolve(t, m, p); !r.HasPlan() || r.Measures.Value != c.want {
				t.Errorf("%s: %s gives %v, want %v; notes %v", name, m.Name, r.Measures.Value, c.want, r.Notes)
			}
		}
	}
}

func TestOnlyThePathModelCountsChangeovers(t *testing.T) {
	b := st.Build(shop.MachineTime, "M")
	b.Job("A", st.H(20), st.Step(st.On(0, 1, 1)))
	b.Job("B", st.H(20), st.Step(st.On(0, 1, 1)))
	b.Changeover(0, 0, 1, 5)
	b.Changeover(0, 1, 0, 2)
	p := overPeriods(b, 10, 10)
	for _, m := range Methods() {
		if fit := m.Refusal(p) == nil; fit != (m.Name == "tsp-fjs") {
			t.Errorf("%s applies: %v", m.Name, fit)
		}
	}
	if value := mustSolve(t, methodNamed("tsp-fjs"), p).Measures.Value; value != 6 {
		t.Errorf("got %v, want 6", value)
	}
}

func TestRefusals(t *testing.T) {
	for words, change := range map[string]func(*shop.Problem){
		"release":               func(p *shop.Problem) { p.Lines[1].Release = shop.Hour },
		"before the first ends": func(p *shop.Problem) { p.Lines[0].Due = st.H(11) },
		"same times":            func(p *shop.Problem) { p.Machines[0].AvailableFrom = shop.Hour },
		"objective":             func(p *shop.Problem) { p.Settings.Objective = shop.Makespan },
	} {
		p := twoSteps()
		change(p)
		for _, m := range Methods() {
			if why := m.Refusal(p); why == nil || !strings.Contains(why.Error(), words) {
				t.Errorf("%s says %v, want %q", m.Name, why, words)
			}
		}
	}
}

// tinyProblem is a tiny problem without what all the models refuse.
func tinyProblem(seed uint64) *shop.Problem {
	p := st.TinyPeriods(seed).WithObjective(shop.MachineTime)
	for i := range p.Lines {
		p.Lines[i].Release, p.Lines[i].Due = 0, p.Periods[p.PeriodEnding(p.Deadline(i))].To
	}
	for machine := range p.Machines {
		p.Machines[machine].Calendar, p.Machines[machine].AvailableFrom = p.Machines[0].Calendar, p.Machines[0].AvailableFrom
	}
	if seed%3 != 0 {
		p.Changeovers = shop.Changeovers{}
	}
	return p
}

// The models are restrictions, so each may miss the optimum, but seldom on so small a problem.
func TestModelsAgainstEnumeration(t *testing.T) {
	tried, missed := map[string]int{}, map[string]int{}
	for seed := range uint64(60) {
		p := tinyProblem(seed)
		if paperScope.Refusal(p) != nil {
			continue
		}
		_, best := st.OptimumOverPeriods(p)
		for _, name := range []string{"glsp-fjs", "tsp-fjs", "fjs-ls", "hi1"} {
			if m := methodNamed(name); m.Refusal(p) == nil {
				r := mustSolve(t, m, p)
				if r.Status == solve.Feasible && (best.Short > 0 || r.Measures.Value.Below(best.Value)) {
					t.Errorf("seed %d: %s beats enumeration with %v", seed, name, r.Measures.Value)
				}
				if best.Short == 0 {
					tried[name]++
					if r.Status != solve.Feasible || best.Value.Below(r.Measures.Value) {
						missed[name]++
					}
				}
			}
		}
	}
	t.Log(tried, missed)
	for name, n := range tried {
		if n < 15 || missed[name]*5 > n {
			t.Errorf("%s misses %d optima of %d", name, missed[name], n)
		}
	}
}

func generateProblem(t *testing.T, seed uint64, params ...string) *shop.Problem {
	t.Helper()
	p, err := Generator().Generate(solve.Options{Seed: seed, Params: settings(params)})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestTheConstructedPlanIsASolutionOfEachModel(t *testing.T) {
	for seed := range uint64(4) {
		p := generateProblem(t, seed, "products=2", "machines=3", "periods=2", "lots=2")
		p.Settings.StartSetUp = seed%2 == 0
		inst := newInstance(p, false)
		lots := inst.constructLots(t.Context(), true)
		pl, valid := inst.buildPlan(lots)
		if !valid {
			t.Fatalf("seed %d: %v", seed, plan.Check(p, pl))
		}
		for i, m := range []*model{newGLSP(inst, 10), newTSP(inst), newFJS(inst, subproblem{}).model} {
			x := m.encode(lots)
			for v := mip.Var(1); int(v) <= len(x); v++ {
				if x.IsOne(v) {
					m.Fix(v, x.Of(v))
				}
			}
			r, err := m.Solve(t.Context(), mip.Options{Start: x})
			if want := float64(plan.Measure(p, pl).Value); err != nil || math.Abs(r.Cost-want) > 1e-4 {
				t.Errorf("seed %d, model %d: cost %v, want %v; %v", seed, i, r.Cost, want, err)
			}
		}
	}
}

func TestGenerator(t *testing.T) {
	p, all := generateProblem(t, 1), generateProblem(t, 1, "options=3")
	if !reflect.DeepEqual(p, generateProblem(t, 1)) || reflect.DeepEqual(p, generateProblem(t, 2)) {
		t.Error("a seed must give one instance")
	}
	if len(p.Products) != 6 || len(p.Machines) != 5 || p.PeriodsEnd() != st.H(120) || !reflect.DeepEqual(p.Lines, all.Lines) {
		t.Errorf("got %d products on %d machines until %v", len(p.Products), len(p.Machines), p.PeriodsEnd())
	}
	for i, product := range p.Products {
		for s, step := range product.Steps {
			if len(step.Options) == 0 || len(all.Products[i].Steps[s].Options) != 5 {
				t.Errorf("%s has the wrong machines", step.Name)
			}
			for _, o := range step.Options {
				if o.Time <= 0 || o.Time > st.H(1) || o.Setup <= 0 || o.Setup > st.H(2) || !reflect.DeepEqual(o, all.Products[i].Steps[s].Options[o.Machine]) {
					t.Errorf("%s has %+v", step.Name, o)
				}
			}
		}
	}
	for _, m := range Methods() {
		if why := m.Refusal(p); why != nil {
			t.Errorf("%s %v", m.Name, why)
		}
	}
}
