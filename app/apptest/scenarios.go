package apptest

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// An ScenarioSummary is the part of a scenario that must survive saving and reopening.
type ScenarioSummary struct {
	Name, Method      string
	Current, Baseline bool
	Problem           *shop.Problem
	Faults            int
	Lots              []plan.Lot
}

// ScenarioSummaries returns the Essence of each scenario.
func (b *Harness) ScenarioSummaries() (all []ScenarioSummary) {
	for _, each := range b.Doc.Snapshot().Scenarios() {
		e := ScenarioSummary{
			Name:     each.Name,
			Method:   each.Method,
			Current:  each.Current,
			Baseline: each.Baseline,
			Faults:   len(each.Data.Faults),
		}
		if each.Data.Problem != nil {
			e.Problem = each.Data.Problem.WithObjective(each.Objective)
		}
		if each.Board != nil {
			e.Lots = each.Board.Plan.Lots
		}
		all = append(all, e)
	}
	return all
}

// WithFiveScenarios returns a bench with an original, a baseline, a scenario with a pin, one with an error in its tables, and a
// current one whose plan has been repaired after an edit.
func WithFiveScenarios(t *testing.T) *Harness {
	b := New(t, TwoOrders)
	b.Plan()
	b.Planner.AddBaseline()
	b.Settle()
	b.Scenarios.Copy(" =Pinned:  O9 first? ")
	b.SetTable("Pins", "Order,Step,Machine,Start|O9,1,M1,0")
	b.Editor.SetObjective(shop.Makespan)
	b.Plan()
	b.Scenarios.Copy("007")
	b.SetOrderCell(1, 2, "x")
	b.Scenarios.SwitchTo("Original")
	b.Settle()
	b.Scenarios.Copy("More")
	b.SetOrderCell(2, 2, "4")
	b.Settle()
	all := b.ScenarioSummaries()
	if len(all) != 5 || all[2].Name != "=Pinned: O9 first?" || len(all[2].Problem.Pins) != 1 || all[2].Lots == nil || all[3].Faults != 1 ||
		!all[1].Baseline || all[1].Method != "edd" || all[0].Problem.Pins != nil || len(all[4].Lots) != 2 {
		t.Fatalf("made %+v", all)
	}
	return b
}
