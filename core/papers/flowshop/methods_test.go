package flowshop

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
)

func methodNamed(name string) solve.Method {
	methods := Methods()
	return methods[slices.IndexFunc(methods, func(m solve.Method) bool { return m.Name == name })]
}

func mustSolve(t testing.TB, name string, p *shop.Problem, params ...solve.Setting) solve.Result {
	t.Helper()
	r, err := solve.Do(t.Context(), methodNamed(name), p, solve.Options{Params: params}, nil)
	if err != nil || !r.HasPlan() {
		t.Fatalf("%s: status %s, %v", name, r.Status, err)
	}
	return r
}

func generateProblem(seed uint64, jobs, machines, due int) *shop.Problem {
	p, _ := generate(solve.Options{Seed: seed, Params: []solve.Setting{
		{Name: "jobs", Value: strconv.Itoa(jobs)}, {Name: "machines", Value: strconv.Itoa(machines)}, {Name: "due", Value: strconv.Itoa(due)}}})
	return p
}

const ta001, ta091 = 873654221, 471503978

func TestTaillardsSeedGivesHisTimes(t *testing.T) {
	inst := NewInstance(generateProblem(ta001, 20, 5, 1))
	if want := []shop.Time{54, 79, 16, 66, 58}; !slices.EqualFunc(inst.ProcessingTimes(0), want, func(a, b shop.Time) bool { return a == b*shop.Hour }) {
		t.Errorf("J1 takes %v, want %v hours", inst.ProcessingTimes(0), want)
	}
	if inst := NewInstance(generateProblem(0, 20, 5, 1)); slices.Min(inst.Times) < shop.Hour || slices.Max(inst.Times) < 50*shop.Hour || slices.Max(inst.Times) > 99*shop.Hour {
		t.Errorf("seed 0 gives %v", inst.Times)
	}
}

func TestTa091(t *testing.T) {
	for i, want := range []struct {
		due   shop.Time
		value shop.Cost
	}{{1888, 735722}, {3515, 534853}, {5142, 393871}, {6769, 330680}} {
		p := generateProblem(ta091, 200, 10, i+1)
		if due, value := p.Lines[0].Due, mustSolve(t, "she-r6", p).Measures.Value; due != want.due*shop.Hour || value != want.value {
			t.Errorf("due %v costs %v, want %v", due.In(shop.Hour), value, want)
		}
	}
}

func BenchmarkSHER6OnTa091(b *testing.B) {
	for p := generateProblem(ta091, 200, 10, 2); b.Loop(); {
		mustSolve(b, "she-r6", p)
	}
}

func TestRulesOfTable32(t *testing.T) {
	inst := NewInstance(table23())
	for i, want := range [][]int{{1, 2, 0, 3, 4}, {0, 3, 4, 1, 2}, {0, 4, 1, 2, 3}, {4, 3, 0, 2, 1}, {2, 1, 4, 3, 0}, {3, 2, 1, 4, 0}} {
		if got := inst.sortedJobs(sortRules[i].time, sortRules[i].sign); !slices.Equal(got, want) {
			t.Errorf("rule %d gives %v, want %v", i+1, got, want)
		}
	}
}

func TestNeighbourhoodsHaveThePapersSizes(t *testing.T) {
	for want, nb := range map[int]neighbourhood{9: insertions, 6: swaps} {
		distinct, moves := map[[4]int]bool{}, 0
		for from, to := range nb.moves(4, 0, 4) {
			s := [4]int{0, 1, 2, 3}
			nb.move(s[:], from, to)
			distinct[s], moves = true, moves+1
		}
		if len(distinct) != want || moves != want {
			t.Errorf("%d moves give %d sequences, want %d", moves, len(distinct), want)
		}
	}
}

func TestLocalSearchesEndInALocalOptimum(t *testing.T) {
	for seed := range uint64(10) {
		inst := NewInstance(randomProblem(shoptest.NewDice(seed), 9, 3, 9))
		for _, search := range improvements[2:] {
			d := localSearch{neighbourhood: search.moves, evaluator: newEvaluator(inst), sequence: shoptest.NewDice(seed).Perm(inst.Jobs)}
			search.strategy(&d, t.Context())
			least := bestTiming(inst, d.sequence)
			for pair := range inst.Jobs * inst.Jobs {
				other := slices.Clone(d.sequence)
				search.moves.move(other, pair/inst.Jobs, pair%inst.Jobs)
				if bestTiming(inst, other) < least {
					t.Fatalf("seed %d: %s stops at %v, but %v is better", seed, search.prefix, d.sequence, other)
				}
			}
		}
	}
}

func TestEachCombinationOfAnswersNamesOneMethod(t *testing.T) {
	answers, members := [3]map[string]bool{{}, {}, {}}, map[string]bool{}
	for _, m := range Methods() {
		if m.Variant == nil {
			continue
		}
		for q, c := range m.Variant.Choices {
			answers[q][c.Answer.String()] = true
		}
		members[fmt.Sprint(m.Variant.Choices)] = true
		if value := mustSolve(t, m.Name, table23()).Measures.Value; value < 374 {
			t.Errorf("%s beats the optimum with %v", m.Name, value)
		}
	}
	if combinations := len(answers[0]) * len(answers[1]) * len(answers[2]); combinations != 36 || len(members) != 36 {
		t.Errorf("%d combinations for %d methods", combinations, len(members))
	}
}

func TestAStoppedHeuristicStillPlans(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if r, err := solve.Do(ctx, methodNamed("she-mi1"), generateProblem(1, 500, 5, 1), solve.Options{}, nil); err != nil || !r.HasPlan() || len(r.Notes) != 2 {
		t.Errorf("status %s, notes %v, %v", r.Status, r.Notes, err)
	}
}

func TestRefusals(t *testing.T) {
	setup := func(p *shop.Problem) { p.Products[0].Steps[0].Options[0].Setup = shop.Hour }
	for _, c := range []struct {
		want  string
		spoil func(*shop.Problem)
	}{
		{"common due date", func(p *shop.Problem) { p.Lines[1].Due++ }},
		{"release", func(p *shop.Problem) { p.Lines[1].Release++ }},
		{"equal weights", func(p *shop.Problem) { p.Orders[1].EarlinessWeight++ }},
		{"same times", func(p *shop.Problem) { p.Machines[1].AvailableFrom++ }},
		{"skip a step", func(p *shop.Problem) { p.Products[1].Steps[1].Stock = shop.Piece }},
		{"skip a step", func(p *shop.Problem) { p.Products[1].Steps[1].Options[0].Time = 0 }},
		{"changeovers", func(p *shop.Problem) { shoptest.Builder{Problem: p}.Changeover(0, 0, 1, 1) }},
		{"on the sequence", func(p *shop.Problem) { setup(p); p.Lines[1].Product = 0 }},
		{"on the sequence", func(p *shop.Problem) { setup(p); p.Settings.StartSetUp = true }},
		{"before arrival", func(p *shop.Problem) { setup(p); p.Settings.SetupBeforeArrival = true }},
	} {
		p := table23()
		c.spoil(p)
		if why := Scope.Refusal(p); why == nil || !strings.Contains(why.Error(), c.want) {
			t.Errorf("got %v, want %q", why, c.want)
		}
	}
	if why := milpMethod().Refusal(generateProblem(1, 500, 20, 1)); why == nil {
		t.Error("a model of 500 jobs on 20 machines is not refused")
	}
}

// tinyProblem has fixed setups, zero runs, stock, weights and common downtime at random.
func tinyProblem(seed uint64) *shop.Problem {
	d := shoptest.NewDice(seed)
	jobs := d.Between(1, 4)
	p := randomProblem(d, jobs, d.Between(1, min(3, 8/jobs)), 3)
	weight := float64(d.Between(1, 2))
	for j, product := range p.Products {
		p.Orders[j].Weight, p.Orders[j].EarlinessWeight = weight, weight
		if d.OneIn(3) {
			option := &product.Steps[d.IntN(len(product.Steps))].Options[0]
			option.Time, option.Setup = d.Hours(0, 1), shop.Hour
		}
		if d.OneIn(6) {
			product.Steps[len(product.Steps)-1].Stock = shop.Piece
		}
	}
	from := d.Hours(0, 8)
	if d.OneIn(4) {
		p.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: from, To: from + 2*shop.Hour}}}
	}
	return p
}

func TestTheModelMatchesEnumeration(t *testing.T) {
	if why := mip.Fits(0, 0); why != nil {
		t.Skip(why)
	}
	cold := solve.Setting{Name: "warm", Value: "no"}
	for _, params := range [][]solve.Setting{nil, {cold}} {
		if r := mustSolve(t, "flowshop-milp", table23(), params...); r.Measures.Value != 374 || r.Status != solve.Optimal {
			t.Errorf("table 2.3 gives %v, %s", r.Measures.Value, r.Status)
		}
	}
	for seed := range uint64(80) {
		p := tinyProblem(seed)
		_, want := shoptest.Optimum(p)
		r := mustSolve(t, "flowshop-milp", p, cold)
		exact := r.Measures.Value == want && r.Status == solve.Optimal
		if p.Downtime == nil && !exact || want.Below(r.Bound) || (r.Status == solve.Optimal) != (r.Notes == nil) {
			t.Errorf("seed %d: %v, %s, bound %v; want %v", seed, r.Measures.Value, r.Status, r.Bound, want)
		}
	}
}
