package parallel

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"prazo/internal/core/shop"
	st "prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

var cold = solve.Options{Params: []solve.Setting{{Name: "warm", Value: "no"}}}

func wantOptimum(t *testing.T, p *shop.Problem, want shop.Cost) {
	t.Helper()
	for _, m := range Methods()[1:] {
		o := cold
		if m.CheckParams(o.Params) != nil {
			o = solve.Options{}
		}
		if r, err := solve.Do(t.Context(), m, p, o, nil); err != nil || r.Status != solve.Optimal || r.Measures.Value != want {
			t.Errorf("%s: %v plan of %v, bound %v, %v; want %v", m.Name, r.Status, r.Measures.Value, r.Bound, err, want)
		}
	}
}

// Tables 2.1 and 2.2 of Figueiroa (2021).
func TestWorkedExample(t *testing.T) {
	b := st.Build(shop.Makespan, "M1", "M2", "M3")
	for j, times := range [][]float64{{2, 5, 6}, {3, 4, 5}, {7, 3, 2}} {
		b.Job(strconv.Itoa(j+1), shop.Never, st.Step(st.On(0, times[0], 0), st.On(1, times[1], 0), st.On(2, times[2], 0)))
	}
	for m, table := range [][][]float64{
		{{2, 3, 4}, {0, 2, 5}, {5, 0, 3}, {3, 1, 0}},
		{{5, 2, 9}, {0, 8, 3}, {3, 0, 5}, {4, 2, 0}},
		{{1, 1, 1}, {0, 7, 3}, {9, 0, 4}, {6, 5, 0}},
	} {
		for from, row := range table {
			for to, setup := range row {
				b.Changeover(m, from-1, to, setup)
			}
		}
	}
	wantOptimum(t, b.Problem, 6)
}

// tinyProblem has short jobs, changeovers of either nothing or far more than a job, and at times a machine too slow to use.
func tinyProblem(seed uint64, jobs int) *shop.Problem {
	d := st.NewDice(seed)
	b := st.Build(shop.Makespan, []string{"M1", "M2", "M3"}[:d.Between(1, 3)]...)
	b.Settings.StartSetUp = d.OneIn(2)
	slow := d.IntN(8)
	for j := range jobs {
		if j > 0 && d.OneIn(6) {
			b.Line(strconv.Itoa(j), 0, 2, shop.Never)
			continue
		}
		var step shop.Step
		for _, m := range d.Perm(len(b.Machines))[:max(1, len(b.Machines)-d.IntN(2))] {
			step.Options = append(step.Options, st.On(m, float64(d.Between(1, 3)), float64(d.IntN(2))))
			if m == slow {
				step.Options[len(step.Options)-1].Time *= 20
			}
		}
		b.Job(strconv.Itoa(j), shop.Never, step)
	}
	for m := range b.Machines {
		for from := -1; from < len(b.Products) && seed%7 != 0; from++ {
			for to := range b.Products {
				b.Changeover(m, from, to, float64(d.IntN(2)*d.Between(1, 15)))
			}
		}
	}
	if d.OneIn(4) {
		b.Downtime = []shop.Downtime{{Machine: shop.EveryMachine, Span: shop.Span{From: st.H(2), To: st.H(5)}}}
	}
	return b.Problem
}

func TestModelsMatchEnumeration(t *testing.T) {
	for seed := range uint64(40) {
		p := tinyProblem(seed, 2+int(seed%4))
		_, optimum := st.Optimum(p)
		wantOptimum(t, p, optimum)
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func bestOrder(inst *instance, placed, unplaced []int) []int {
	best := slices.Concat(placed, unplaced)
	for position := range unplaced {
		if order := bestOrder(inst, slices.Concat(placed, unplaced[position:position+1]), slices.Concat(unplaced[:position], unplaced[position+1:])); inst.load(0, order) < inst.load(0, best) {
			best = order
		}
	}
	return best
}

func TestCutsNeverOverestimate(t *testing.T) {
	for seed := range uint64(30) {
		inst := newInstance(work.New(tinyProblem(seed, 5)))
		sets := [][]int{nil}
		for j := range inst.realJobs {
			for _, set := range sets {
				if inst.canRun(0, j) {
					sets = append(sets, bestOrder(inst, nil, append(slices.Clone(set), j)))
				}
			}
		}
		for _, cut := range sets {
			for _, other := range sets {
				cutBound := inst.load(0, cut)
				for j, reduction := range inst.maxLoadReductions(0, cut) {
					if slices.Contains(cut, j) != slices.Contains(other, j) {
						cutBound -= reduction
					}
				}
				if cutBound > inst.load(0, other) {
					t.Fatalf("seed %d: the cut of %v claims %d for %v, which takes %d", seed, cut, cutBound, other, inst.load(0, other))
				}
			}
		}
	}
}

func generateProblem(t *testing.T, jobs, machines int) *shop.Problem {
	p, err := generate(solve.Options{Seed: 1, Params: []solve.Setting{
		{Name: "jobs", Value: strconv.Itoa(jobs)}, {Name: "machines", Value: strconv.Itoa(machines)}, {Name: "setup", Value: "9"},
	}})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestASubproblemIsTheSamePlanWithSoManyJobsFree(t *testing.T) {
	inst, random := newInstance(work.New(generateProblem(t, 40, 5))), rand.New(rand.NewPCG(1, 0))
	s := inst.greedy(t.Context(), random)
	for size := 14; size <= 40; size++ {
		sub, known := inst.extractSubproblem(s, nil, size, random)
		free := len(slices.DeleteFunc(slices.Clone(sub.jobs[1:]), func(j job) bool { return j[0] == nil || j[1] == nil }))
		same := slices.Clone(s)
		same.mergeSubproblem(sub, known)
		if !reflect.DeepEqual(same, s) || free != size || sub.load(0, known[0]) != inst.makespan(s) || sub.isWholeShop() != (size == 40) {
			t.Fatalf("a subproblem of %d has %d free jobs and gives back %v for %v", size, free, same, s)
		}
	}
}

func TestFixAndOptimizeImprovesOnGreedy(t *testing.T) {
	p := generateProblem(t, 20, 6)
	greedy, _ := solve.Do(t.Context(), Methods()[0], p, solve.Options{}, nil)
	for _, m := range Methods()[1:3] {
		for _, arcs := range []string{"2", "0"} {
			options := solve.Options{Iterations: 4, Threads: 2, Params: []solve.Setting{{Name: "jobs", Value: "6"}, {Name: "arcs", Value: arcs}}}
			r, err := solve.Do(t.Context(), m, p, options, nil)
			if err != nil || !r.Improved() || r.Start.Value != greedy.Measures.Value || r.HasBound {
				t.Errorf("%s: %v against %v, %v; a subproblem must give no bound: %v", m.Name, r.Measures.Value, greedy.Measures.Value, err, r.HasBound)
			}
			if again, _ := solve.Do(t.Context(), m, p, options, nil); !reflect.DeepEqual(again.Plan, r.Plan) {
				t.Errorf("%s: a second run gives another plan", m.Name)
			}
		}
	}
}

func TestAModelCreditsItsStart(t *testing.T) {
	p := generateProblem(t, 1, 2)
	for _, m := range Methods()[3:] {
		if r, err := solve.Do(t.Context(), m, p, solve.Options{}, nil); err != nil || r.Start == nil || r.Improved() || len(r.Notes) != 1 {
			t.Errorf("%s: start %v, notes %v, %v", m.Name, r.Start, r.Notes, err)
		}
	}
}

func TestGeneratorAndRefusal(t *testing.T) {
	p := generateProblem(t, 180, 10)
	for row := range p.Changeovers.All() {
		if row.Time < st.H(1) || row.Time > st.H(9) {
			t.Fatalf("changeover %+v", row)
		}
	}
	if why := Methods()[4].Refusal(p); why == nil || !strings.Contains(why.Error(), "325,800 variables") {
		t.Errorf("avalos: %v", why)
	}
}
