package poolshop

import (
	"slices"
	"strconv"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/jobshop"
	"prazo/internal/core/search/searchtest"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

// shopWithTools has two machines that are alike and two that are not, and tools that some options need.
func shopWithTools(jobs, steps int, seed uint64) *work.Instance {
	d, b := st.NewDice(seed), st.Build(shop.Makespan, "A1", "B", "A2", "C")
	b.Tools = []shop.Tool{{Name: "Mould", Count: 1}, {Name: "Operator", Count: 2}}
	for j := range jobs {
		route := make([]shop.Step, steps)
		for s := range route {
			for _, group := range d.Perm(3)[:d.Between(1, 2)] {
				option := st.On(0, float64(d.Between(1, 6)), float64(d.IntN(2)))
				option.Tool = shop.ToolID(min(2, d.IntN(5)))
				for _, option.Machine = range [][]int{{0, 2}, {1}, {3}}[group] {
					route[s].Options = append(route[s].Options, option)
				}
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, route...)
	}
	return work.New(b.Problem)
}

// hybridFlowShop has stages of two machines, one and three, as far as its steps go.
func hybridFlowShop(jobs, steps int, seed uint64) *work.Instance {
	d, b := st.NewDice(seed), st.Build(shop.Makespan, "A1", "A2", "B", "C1", "C2", "C3")
	for j := range jobs {
		route := make([]shop.Step, steps)
		for s := range route {
			hours := float64(d.Between(1, 9))
			for _, m := range [][]int{{0, 1}, {2}, {3, 4, 5}}[s] {
				route[s].Options = append(route[s].Options, st.On(m, hours, 0))
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, route...)
	}
	return work.New(b.Problem)
}

func mergedAndFirstList(t *testing.T, inst *work.Instance) (*mergedInstance, []int32) {
	m := newMergedInstance(inst, jobshop.Lengths(inst))
	return m, m.listOf(dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Sequence)
}

// checkedMakespan is the makespan of a list's plan, which must keep the rules.
func checkedMakespan(t *testing.T, m *mergedInstance, list []int32) shop.Time {
	t.Helper()
	pl := m.schedule(list).Plan()
	if violations := plan.Check(m.Problem, pl); violations != nil {
		t.Fatal(violations)
	}
	return plan.Measure(m.Problem, pl).Makespan
}

// Laying a list out in the order of its starts may close gaps, but never opens one.
func TestNoPlanEndsLaterThanItsSweep(t *testing.T) {
	for seed := range uint64(60) {
		m, list := mergedAndFirstList(t, []func(int, int, uint64) *work.Instance{shopWithTools, hybridFlowShop}[seed%2](12, 3, seed))
		s := newSearcher(m, anneal.NewRandom(seed, 0), list)
		for sweep := range 20 {
			s.TryMoves(movesPerStop*len(list), 0.3, 0)
			if got := checkedMakespan(t, m, s.forwardList(nil)); got > s.makespan() {
				t.Fatalf("seed %d, sweep %d: predicted %v, got %v", seed, sweep, s.makespan(), got)
			}
		}
	}
}

// The least target that leaves no excess is the makespan of the joined sides.
func TestTheJoinedSidesAreAPlan(t *testing.T) {
	for seed := range uint64(60) {
		m, list := mergedAndFirstList(t, shopWithTools(12, 3, seed))
		s := newSearcher(m, anneal.NewRandom(seed, 0), list)
		s.TryMoves(movesPerStop*(2*len(list)+int(seed)%len(list)), 0.3, 0)
		if s.isDone() {
			s.reverse()
		}
		target := max(slices.Max(s.behind.free), slices.Max(s.ahead.free))
		for s.excess(s.window(), target, shop.Never) > 0 {
			target += shop.Hour
		}
		for !s.isDone() {
			s.advance()
		}
		if got := checkedMakespan(t, m, s.forwardList(nil)); got > target {
			t.Errorf("seed %d: predicted %v, got %v", seed, target, got)
		}
	}
}

func TestNoPlanEndsLaterThanItsEntryOrder(t *testing.T) {
	for seed := range uint64(60) {
		m, list := mergedAndFirstList(t, hybridFlowShop(12, 3, seed))
		s := newEntrySearcher(m, m.findStages(), anneal.NewRandom(seed, 0), list)
		s.best.direction = direction(seed % 2)
		if got := checkedMakespan(t, m, s.bestList()); got > s.best.makespan || got != s.best.makespan && s.best.direction == forward {
			t.Errorf("seed %d: predicted %v, got %v", seed, s.best.makespan, got)
		}
	}
}

func TestSearchMatchesEnumeration(t *testing.T) {
	for seed := range uint64(40) {
		inst := []func(int, int, uint64) *work.Instance{shopWithTools, hybridFlowShop}[seed%2](3, 2, seed)
		if !Suits(inst) {
			continue // no tool is scarce
		}
		_, want := st.Optimum(inst.Problem)
		got := searchtest.Run(t, inst, Search, 5000).Measures.Value
		if got != want {
			t.Errorf("seed %d: the optimum is %v", seed, want)
		}
	}
}
