package parallel

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// withRun gives a test a run, which the solvers need.
func withRun(t *testing.T, p *shop.Problem, test func(*solve.Run, *instance)) {
	t.Helper()
	m := solve.Method{Scope: paperScope, Solve: func(_ context.Context, run *solve.Run) error {
		test(run, newInstance(work.New(p)))
		return nil
	}}
	if _, err := solve.Do(t.Context(), m, p, solve.Options{}, nil); err != nil {
		t.Fatal(err)
	}
}

// leastCost tries every way to add job j and those after it.
func leastCost(m *model, s sequences, j int) float64 {
	least := math.Inf(1)
	if j == len(m.jobs) {
		unlisted := func(a arc) bool { return !slices.Contains(m.candidateArcs, a) }
		if slices.ContainsFunc(s.arcs(), unlisted) || m.scale.Length(m.instance.makespan(s)) > m.upper {
			return least
		}
		return m.cost(s)
	}
	for i, original := range s {
		for position := 0; position <= len(original) && m.canRun(i, j); position++ {
			s[i] = slices.Insert(slices.Clone(original), position, j)
			least = min(least, leastCost(m, s, j+1))
		}
		s[i] = original
	}
	return least
}

func TestASubproblemWithCandidateArcsMatchesEnumeration(t *testing.T) {
	for seed := range uint64(20) {
		withRun(t, tinyProblem(seed, 6), func(run *solve.Run, inst *instance) {
			random := rand.New(rand.NewPCG(seed, 0))
			known := inst.greedy(t.Context(), random)
			inst.candidateArcs = inst.chooseCandidateArcs(t.Context(), known, 2, random)
			if inst.candidateArcs == nil {
				t.Errorf("seed %d: nothing is left out", seed)
			}
			m := newMaster(inst, known).model
			want := leastCost(m, make(sequences, len(known)), 1)
			for name, s := range map[string]solver{"avalos": solverOf(avalos), "mpa": mpa} {
				// The check may order a machine by arcs that are not listed, and so do better.
				got, optimal, err := s(t.Context(), run, inst, known, true)
				if cost := m.cost(got); err != nil || !optimal || cost > want*(1+3*subproblemGap) || name == "avalos" && cost < want-1e-6 ||
					len(got.arcs()) != len(inst.Operations) || inst.makespan(got) > inst.makespan(known) {
					t.Errorf("seed %d: %s gives %v at %v, %v, %v; want %v", seed, name, got, cost, optimal, err, want)
				}
			}
		})
	}
}

func TestBothSequencingMethodsMatchEnumeration(t *testing.T) {
	for seed := range uint64(15) {
		withRun(t, tinyProblem(seed, 6), func(run *solve.Run, inst *instance) {
			jobs := slices.DeleteFunc(slices.Collect(inst.realJobs), func(j int) bool { return !inst.canRun(0, j) })
			m, start := inst.sequencingModel(0, jobs)
			formulation := solve.Formulation{Model: &m.Model}
			formulation.Start, formulation.Complete, formulation.Tuning.DepthFirst = start, true, seed%2 == 0
			result, err := run.Optimise(t.Context(), formulation)
			for _, order := range [][]int{m.decode(result.Values)[0], inst.heldKarp(0, jobs)} {
				if want := bestOrder(inst, nil, jobs); err != nil || len(order) != len(jobs) || inst.load(0, order) != inst.load(0, want) {
					t.Errorf("seed %d: %v, %v; want %v", seed, order, err, want)
				}
			}
		})
	}
}

func TestCandidateArcsFindAPlantedPlan(t *testing.T) {
	const jobs, machines = 24, 4
	p, planted := generateProblem(t, jobs, machines), make(sequences, machines)
	for j := range jobs {
		planted[j%machines] = append(planted[j%machines], j+1)
		for i := range machines {
			p.Products[j].Steps[0].Options[i].Time = 40 * shop.Hour
			if i == j%machines {
				p.Products[j].Steps[0].Options[i].Time = 10 * shop.Hour
			}
		}
	}
	withRun(t, p, func(run *solve.Run, inst *instance) {
		random := rand.New(rand.NewPCG(1, 0))
		known := inst.greedy(t.Context(), random)
		inst.candidateArcs = inst.chooseCandidateArcs(t.Context(), known, 2, random)
		got, _, err := solverOf(avalos)(t.Context(), run, inst, known, true)
		if err != nil || len(inst.candidateArcs) > 8*jobs || inst.makespan(got) > inst.makespan(planted) {
			t.Errorf("%d arcs give %v, %v", len(inst.candidateArcs), got, err)
		}
	})
}
