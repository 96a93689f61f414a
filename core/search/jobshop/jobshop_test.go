package jobshop

import (
	"context"
	"math/rand/v2"
	"reflect"
	"strconv"
	"testing"

	"prazo/internal/core/papers/dispatch"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/searchtest"
	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// randomShop has routes that come back to a machine, and short times, so that many paths tie.
func randomShop(jobs, steps int, seed uint64) *work.Instance {
	r, b := rand.New(rand.NewPCG(seed, 0)), st.Build(shop.Makespan, "A", "B", "C")
	for j := range jobs {
		route := make([]shop.Step, steps)
		for s := range route {
			for _, m := range r.Perm(3)[:1+r.IntN(2)] {
				route[s].Options = append(route[s].Options, st.On(m, float64(1+r.IntN(4)), float64(r.IntN(2))))
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, route...)
	}
	return work.New(b.Problem)
}

func earliestDueSolution(t *testing.T, inst *work.Instance) *solution {
	return solutionOf(dispatch.EarliestDue(inst).Schedule(t.Context(), inst).Sequence)
}

// A move that closed a cycle would put an operation before its predecessor.
func TestPredictedMakespanIsTheRecomputedOne(t *testing.T) {
	for seed := range uint64(60) {
		inst := randomShop(5, 4, seed)
		s := newSearcher(newGraph(inst, Lengths(inst)), anneal.NewRandom(seed, 0), &elitePool{}, earliestDueSolution(t, inst))
		for move := range 400 {
			s.TryMoves(1, 0, 0)
			pl := inst.ScheduleSequence(s.sequence()).Plan()
			if violations := plan.Check(inst.Problem, pl); violations != nil || plan.Measure(inst.Problem, pl).Makespan != s.makespan {
				t.Fatalf("seed %d, move %d: the plan does not end at %v: %v", seed, move, s.makespan, violations)
			}
		}
	}
}

func TestSearchMatchesEnumeration(t *testing.T) {
	for seed := range uint64(40) {
		inst := randomShop(3, 2, seed)
		_, want := st.Optimum(inst.Problem)
		got := searchtest.Run(t, inst, Search, 3000).Measures.Value
		if got != want {
			t.Errorf("seed %d: the optimum is %v", seed, want)
		}
	}
}

// With few operations there are many restarts, so the threads use the elite pool that they share.
func TestOneSeedGivesOnePlan(t *testing.T) {
	inst := randomShop(8, 4, 1)
	method := solve.Method{Scope: solve.AnyProblem, Solve: func(ctx context.Context, run *solve.Run) error {
		Search(ctx, run, inst, earliestDueSolution(t, inst).sequence())
		return nil
	}}
	var plans [2]plan.Plan
	for i := range plans {
		r, err := solve.Do(t.Context(), method, inst.Problem, solve.Options{Iterations: 20_000, Threads: 2}, nil)
		plans[i] = r.Plan
		if err != nil {
			t.Fatal(err)
		}
	}
	if !reflect.DeepEqual(plans[0], plans[1]) {
		t.Error("the plans differ")
	}
}

// fullShop is cut from a plan in which no machine and no line ever waits: in each period, every line is on some machine.
func fullShop(size, periods int, seed uint64) (inst *work.Instance, optimum shop.Time) {
	r := rand.New(rand.NewPCG(seed, 0))
	machines, routes := make([]string, size), make([][]shop.Step, size)
	for range periods {
		hours := float64(1 + r.IntN(20))
		for line, m := range r.Perm(size) {
			machines[m], routes[line] = strconv.Itoa(m), append(routes[line], st.Step(st.On(m, hours, 0)))
		}
		optimum += st.H(hours)
	}
	b := st.Build(shop.Makespan, machines...)
	for line, route := range routes {
		for len(route) > periods-line%3 { // some lines join late, so that their places are not plain to see
			route = route[1:]
		}
		b.Job(strconv.Itoa(line), shop.Never, route...)
	}
	return work.New(b.Problem), optimum
}

func TestADMMFindsThePlanOfAFullShop(t *testing.T) {
	for seed := range uint64(5) {
		inst, optimum := fullShop(20, 40, seed)
		s := earliestDueSolution(t, inst)
		newGraph(inst, Lengths(inst)).improveByADMM(t.Context(), s)
		if got := plan.Measure(inst.Problem, inst.ScheduleSequence(s.sequence()).Plan()).Makespan; got != s.makespan || got > optimum+optimum/50 {
			t.Errorf("seed %d: predicted %v and got %v, where the optimum is %v", seed, s.makespan, got, optimum)
		}
	}
}
