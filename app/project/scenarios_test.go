package project_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project"
	"prazo/internal/app/project/hours"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func TestAnyWorkOnScenariosUndoesExactly(t *testing.T) {
	b, random := apptest.New(t, apptest.TwoOrders), rand.New(rand.NewPCG(3, 4))
	b.Doc.Method = apptest.Method("edd")
	states := [][]apptest.ScenarioSummary{b.ScenarioSummaries()}
	for range 120 {
		all := b.Doc.Project().Scenarios()
		[]func(){
			b.Planner.Plan, b.Planner.AddBaseline, b.Scenarios.Delete, b.Scenarios.Delete, b.Scenarios.MakeBaseline,
			func() { b.Scenarios.Copy(b.Doc.Project().UnusedScenarioName()) },
			func() { b.Scenarios.Rename(all[0].Name + "+") },
			func() { b.Scenarios.SwitchTo(all[random.IntN(len(all))].Name) },
			func() { b.SetOrderCell(1, 2, []string{"1", "3", "x"}[random.IntN(3)]) },
		}[random.IntN(9)]()
		b.Settle()
		if b.Doc.Steps() == len(states) {
			states = append(states, b.ScenarioSummaries())
		}
		currents, baselines := 0, 0
		for _, each := range b.Doc.Project().Scenarios() {
			if each.Board != nil && plan.ExceptUnmetDemand(plan.Check(each.Data.Problem, each.Board.Plan)) != nil {
				t.Fatalf("%s has a plan that breaks a rule", each.Name)
			}
			currents, baselines = currents+map[bool]int{true: 1}[each.Current], baselines+map[bool]int{true: 1}[each.Baseline]
		}
		if currents != 1 || baselines != 1 {
			t.Fatalf("%d are current, and %d the baseline", currents, baselines)
		}
	}
	for _, want := range slices.Backward(states) {
		if got := b.ScenarioSummaries(); !reflect.DeepEqual(got, want) {
			t.Fatalf("undone to\n%+v, want\n%+v", got, want)
		}
		b.History.Undo()
		b.Settle()
	}
	for b.History.CanRedo() {
		b.History.Redo()
	}
	b.Settle()
	if !reflect.DeepEqual(b.ScenarioSummaries(), states[len(states)-1]) {
		t.Errorf("redone to %+v", b.ScenarioSummaries())
	}
}

func TestExtraHoursAgainstTheBaseline(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,5,2027-01-04\n") // ten hours of work, due on Monday
	b.SetTable("Settings", "Setting,Value|Start,2027-01-04 00:00")
	b.SetTable("Calendars", "Dias,Calendar,From,To|Mon-Fri,Day,08:00,16:00")
	b.SetTable("Machines", "Machine,Calendar|M1,Day|M2,Day")
	b.Plan()
	b.Scenarios.Copy("Overtime")
	p := b.Doc.Data().Problem
	crews := hours.Targets(p, b.Doc.Data().Tables)
	within, _ := crews[0].ExtraShift([]time.Weekday{time.Monday}, "9:00", "12:00")
	if _, err := within.SayGain(p); err == nil {
		t.Error("hours that are open already are a gain")
	}
	b.Editor.AddHours(p, crews[1].Overtime([]time.Weekday{time.Monday, time.Tuesday, time.Sunday}, 2*shop.Hour))
	b.Plan()
	for machine, want := range []shop.Time{44, 40} {
		if got := b.Doc.Project().Problem().Hours()[machine].OpenTime(shop.Span{To: shop.Week}); got != want*shop.Hour {
			t.Errorf("machine %d is open for %v h", machine, got.In(shop.Hour))
		}
	}
	baseline, other := project.ComparisonPair(b.Doc.Project().Scenarios())
	for i, want := range [][2]string{{"+1 better", "−1 worse"}, {"−10 h better", "+10 h worse"}, {"−16 h better", "+16 h worse"}, {"same", "same"}} {
		got := [2]string{report.Contrasts(other.Board, baseline.Board, false)[i].Difference.String(), report.Contrasts(baseline.Board, other.Board, false)[i].Difference.String()}
		if got != want {
			t.Errorf("figure %d: got %q, want %q", i, got, want)
		}
	}
	var told []i18n.Phrase
	b.Scenarios.Differences(baseline, other, func(all []i18n.Phrase) { told = all })
	b.Until(func() bool { return told != nil })
	if len(told) != 3 || told[2].String() != "Machines, M1: Calendar is M1 instead of Day" {
		t.Errorf("differences: %q", told)
	}
}
