package runs_test

import (
	"reflect"
	"slices"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/remedy"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/work"
)

func runAdviser(b *apptest.Harness) *remedy.Advice {
	b.T.Helper()
	if err := b.Adviser.Advise(); err != nil {
		b.T.Fatal(err)
	}
	b.Settle()
	if b.Adviser.CurrentAdvice() == nil || b.Failures != nil {
		b.T.Fatal(b.Failures)
	}
	return b.Adviser.CurrentAdvice()
}

// makeScenario holds the scenario's tables and plan to the trial's.
func makeScenario(b *apptest.Harness, t remedy.Trial) {
	b.T.Helper()
	made := false
	b.Adviser.MakeScenario(t, func() { made = true })
	b.Settle()
	if !made {
		b.T.Fatal(t.Say(t.Problem), b.Failures)
	}
	p := b.Doc.Project().Problem()
	pl := b.Doc.Board().Plan
	if m := plan.Measure(p, pl); plan.ExceptUnmetDemand(plan.Check(p, pl)) != nil || m.Value.Below(t.Measures.Value) || t.Measures.Value.Below(m.Value) || m.Short != t.Measures.Short {
		b.T.Errorf("%v: the scenario has %v, want %v", t.Say(t.Problem), m.Value, t.Measures.Value)
	}
	if !reflect.DeepEqual(countOptions(p), countOptions(t.Problem)) || p.Changeovers.Len() != t.Problem.Changeovers.Len() {
		b.T.Errorf("%v: the scenario's machines can do other work than the trial's", t.Say(t.Problem))
	}
}

// countOptions counts the steps that each machine can do, by its name.
func countOptions(p *shop.Problem) map[string]int {
	counts := map[string]int{}
	for _, product := range p.Products {
		for _, step := range product.Steps {
			for _, option := range step.Options {
				counts[p.Machines[option.Machine].Name]++
			}
		}
	}
	return counts
}

func TestRemediesBecomeScenariosOneAfterTheOther(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	before := b.Doc.Project()
	advice := runAdviser(b)
	if len(advice.Helpful) != 1 || advice.Helpful[0].Gain != 1 || b.Doc.Board() != before.Board {
		t.Fatal(advice.Verdict())
	}
	makeScenario(b, advice.Helpful[0])
	if kept, of := b.Adviser.Advice(); kept != advice || of.Name != "Original" || b.Adviser.CurrentAdvice() != nil {
		t.Errorf("the advice is on %q", of.Name)
	}
	makeScenario(b, advice.Helpful[0])
	b.SaveAndReopen()
	all := b.ScenarioSummaries()
	if len(all) != 3 || !all[0].Baseline || all[2].Name != "One more machine like M1 (2)" || len(all[2].Problem.Machines) != 2 || len(all[0].Problem.Machines) != 1 {
		t.Errorf("%+v", all)
	}
	if advice, _ := b.Adviser.Advice(); advice != nil {
		t.Error("the advice has outlived its project")
	}
}

func TestEveryKindOfRemedyIsWrittenIntoThePlannersOwnTables(t *testing.T) {
	for _, name := range []string{"bicycle-works", "moulding-plant", "fastener-works"} {
		b := exampleNamed(t, name)
		start := b.Doc.Project()
		p := start.Problem()
		seen := map[remedy.Kind]int{}
		for _, r := range remedy.Find(p, start.Board.Plan) {
			seen[r.Kind]++
			if seen[r.Kind] > 2 {
				continue
			}
			with := r.AppliedTo(p)
			trial := remedy.Trial{Remedy: r, Outcome: remedy.Outcome{Problem: with, Plan: start.Board.Plan}}
			if !p.SizesLots() {
				trial.Plan = work.New(with).Repaired(start.Board.Plan).Plan()
			} else if r.Kind == remedy.Overtime {
				continue
			}
			trial.Measures = plan.Measure(with, trial.Plan)
			remedied, err := start.WithRemedy(trial)
			if err != nil || !edit.SameTable("Orders", remedied.Data.Tables, start.Data.Tables) || !reflect.DeepEqual(countOptions(remedied.Data.Problem), countOptions(with)) ||
				len(remedied.Data.Warnings) > len(start.Data.Warnings) {
				t.Errorf("%s, %v: %v", name, r.Say(p), err)
			}
		}
		if name == "bicycle-works" && len(seen) < 5 {
			t.Errorf("only these kinds were tried: %v", seen)
		}
	}
}

func TestRemediesOfRandomFactoriesBecomeScenarios(t *testing.T) {
	var made int
	for seed := range uint64(12) {
		b := apptest.FromProblem(t, shoptest.Factory(5, seed))
		b.Runner.Iterations = 200
		b.Plan()
		if b.Doc.Board() == nil {
			continue
		}
		advice := runAdviser(b)
		for _, trial := range slices.Concat(advice.Helpful, advice.Useless) {
			makeScenario(b, trial)
			b.History.Undo()
			made++
		}
	}
	if made < 30 {
		t.Errorf("only %d were made", made)
	}
}

func TestThePlanThatNeedsNoRemedyCanBeTaken(t *testing.T) {
	b := newPoorlyPlanned(t)
	b.Runner.Iterations = 500
	poor := b.Doc.Board()
	advice := runAdviser(b)
	b.Adviser.UseControlPlan()
	b.Settle()
	if !advice.GainsByPlanning() || b.Doc.Board().Measures.Value != advice.Value || b.Adviser.CurrentAdvice() == nil || b.Adviser.CurrentAdvice().GainsByPlanning() {
		t.Error(b.Worker.Status)
	}
	b.History.Undo()
	if b.Doc.Board() != poor {
		t.Error(b.Worker.Status)
	}
}

func TestStopEndsTheSearchForRemedies(t *testing.T) {
	b := newPoorlyPlanned(t)
	b.Runner.Iterations = 1 << 40
	if err := b.Adviser.Advise(); err != nil || !b.Adviser.Advising() || b.Adviser.Advise() == nil {
		t.Fatal(err)
	}
	b.Runner.Stop()
	b.Settle()
	if b.Adviser.Advising() || b.Adviser.CurrentAdvice().Tried() != 0 || b.Failures != nil {
		t.Error(b.Worker.Status, b.Failures)
	}
}
