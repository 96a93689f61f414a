package hybrid

import (
	"context"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

var rule, exact = Methods()[0], Methods()[1]

func mustSolve(t *testing.T, m solve.Method, p *shop.Problem, params ...solve.Setting) solve.Result {
	t.Helper()
	r, err := solve.Do(t.Context(), m, p, solve.Options{Params: params}, nil)
	if err != nil || !r.HasPlan() {
		t.Fatalf("%s: status %s, %v", m.Name, r.Status, err)
	}
	return r
}

func generateProblem(seed uint64, jobs int) *shop.Problem {
	p, _ := generate(solve.Options{Seed: seed, Params: []solve.Setting{{Name: "jobs", Value: strconv.Itoa(jobs)}}})
	return p
}

func TestPrioritiesOfTables2And3(t *testing.T) {
	for _, c := range []struct {
		now, ready, length, due shop.Time
		want                    float64
	}{
		{0, 0, 5, 2, 5}, {0, 0, 4, 8, 8}, {0, 0, 8, -2, 8}, {0, 0, 6, 6, 6},
		{4, 5, 6, 4, 16}, {4, 4, 5, 11, 15}, {4, 14, 6, 2, 34}, {4, 13, 5, 12, 31},
	} {
		if got := priority(1, c.ready, c.now, c.length, c.due); got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}

func TestTable2PicksJobs1And4(t *testing.T) {
	b := shoptest.Build(shop.Tardiness, "A1", "A2", "B1", "B2")
	later := []float64{9, 2, 2, 2} // means, by which the orders are due after the table's stage due dates
	for j, job := range []struct{ run, due float64 }{{5, 2}, {4, 8}, {8, -2}, {6, 6}} {
		b.Job(strconv.Itoa(j+1), shoptest.H(job.due+later[j]), shoptest.Step(shoptest.On(0, job.run, 0), shoptest.On(1, job.run, 0)),
			shoptest.Step(shoptest.On(2, later[j]-1, 0), shoptest.On(3, later[j]+1, 0)))
	}
	got := prtta(t.Context(), work.New(b.Problem), 1)[:2]
	if want := []work.Assignment{{Operation: 0, Mode: 0}, {Operation: 6, Mode: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestIdleTimeIsFilledOnlyWhereThatDelaysNothing(t *testing.T) {
	for _, c := range []struct {
		changeover float64
		alpha      string
		want       []shop.Time
	}{{0, "1", []shop.Time{7, 4}}, {2, "1", []shop.Time{7, 11}}, {2, "100", []shop.Time{9, 4}}} {
		b := shoptest.Build(shop.Tardiness, "M")
		b.Job("urgent", shoptest.H(7), shoptest.Step(shoptest.On(0, 2, 0)))
		b.Job("slack", shoptest.H(50), shoptest.Step(shoptest.On(0, 4, 0)))
		b.Lines[0].Release = shoptest.H(5)
		b.Changeover(0, 1, 0, c.changeover)
		got := mustSolve(t, rule, b.Problem, solve.Setting{Name: "alpha", Value: c.alpha}).Measures.Finishes
		if !slices.EqualFunc(got, c.want, func(a, b shop.Time) bool { return a == b*shop.Hour }) {
			t.Errorf("%+v: ends at %v", c, got)
		}
	}
}

func TestThePlannerComputesTheSameTimesAsTheSchedule(t *testing.T) {
	for seed := range uint64(200) {
		inst := work.New(tinyProblem(seed))
		p, sequence := newPlanner(inst, 1), prtta(t.Context(), inst, 1)
		for _, assignment := range sequence {
			p.add(assignment)
		}
		for op, end := range inst.ScheduleSequence(sequence).Ends {
			if inst.WorkingTime(end) != p.ends[op] {
				t.Fatalf("seed %d: operation %d ends at %d, not %d", seed, op, inst.WorkingTime(end), p.ends[op])
			}
		}
	}
}

func TestAStoppedRuleStillPlans(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if r, err := solve.Do(ctx, rule, generateProblem(1, 20), solve.Options{}, nil); err != nil || !r.HasPlan() || len(r.Notes) != 1 {
		t.Errorf("status %s, notes %v, %v", r.Status, r.Notes, err)
	}
}

func TestGeneratorKeepsToThePaper(t *testing.T) {
	p := generateProblem(1, 15)
	if !reflect.DeepEqual(p, generateProblem(1, 15)) || reflect.DeepEqual(p, generateProblem(2, 15)) {
		t.Error("the seed does not decide the instance")
	}
	mustSolve(t, rule, p)
	within := func(what string, time, low, high shop.Time) {
		if time < low*shop.Hour || time > high*shop.Hour {
			t.Errorf("%s is %v, outside %d to %d", what, time.In(shop.Hour), low, high)
		}
	}
	for j, product := range p.Products {
		within("a due date", p.Lines[j].Due, 100, 1200)
		for s, want := range [][4]shop.Time{{12, 20, 3, 12}, {5, 16, 5, 15}, {2, 4, 60, 780}, {130, 151, 5, 33}, {35, 52, 10, 150}} {
			for _, o := range product.Steps[s].Options {
				within("a run", o.Time, want[0], want[1])
				within("a changeover", p.Changeovers.Between(o.Machine, o.Family, (o.Family+1)%15), want[2], want[3])
			}
		}
	}
	for jobs, want := range map[int]int{5: 500, 10: 800, 20: 2000, 25: 2500, 50: 4500, 100: 9000} {
		if got := latestDue(jobs); got != want {
			t.Errorf("%d jobs are due by %d, want %d", jobs, got, want)
		}
	}
	if _, err := generate(solve.Options{Params: []solve.Setting{{Name: "latest-due", Value: "99"}}}); err == nil {
		t.Error("a latest due date before the earliest is accepted")
	}
}
