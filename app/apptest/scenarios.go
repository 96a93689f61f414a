package apptest

import (
	"testing"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A ScenarioSummary is the part of a scenario that must survive saving and reopening.
type ScenarioSummary struct {
	Name, Method      string
	Current, Baseline bool
	Problem           *shop.Problem
	Faults            int
	Lots              []plan.Lot
}

// ScenarioSummaries returns a summary of each scenario.
func (h *Harness) ScenarioSummaries() (all []ScenarioSummary) {
	for _, each := range h.Doc.Snapshot().Scenarios() {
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

// WithFiveScenarios returns a harness with an original, a baseline, a scenario with a pin, one with an error in its tables, and
// a current one whose plan has been repaired after an edit. Two of the names are ones that a spreadsheet could take for a
// formula or a number.
func WithFiveScenarios(t *testing.T) *Harness {
	const quantityColumn = 2
	b := New(t, TwoOrders)
	b.Plan()
	b.Planner.AddBaseline()
	b.Settle()
	b.Scenarios.Copy(" =Pinned:  O9 first? ")
	b.SetTable("Pins", "Order,Step,Machine,Start|O9,1,M1,0")
	b.Editor.SetObjective(shop.Makespan)
	b.Plan()
	b.Scenarios.Copy("007")
	// A quantity that is no number gives this scenario its error.
	b.SetOrderCell(1, quantityColumn, "x")
	b.Scenarios.SwitchTo("Original")
	b.Settle()
	b.Scenarios.Copy("More")
	b.SetOrderCell(2, quantityColumn, "4")
	b.Settle()
	all := b.ScenarioSummaries()
	if len(all) != 5 {
		t.Fatalf("made %+v", all)
	}
	original := all[0]
	baseline := all[1]
	pinned := all[2]
	faulty := all[3]
	repaired := all[4]
	hasBaseline := baseline.Baseline && baseline.Method == "edd"
	hasPinned := pinned.Name == "=Pinned: O9 first?" && len(pinned.Problem.Pins) == 1 && pinned.Lots != nil
	if original.Problem.Pins != nil || !hasBaseline || !hasPinned || faulty.Faults != 1 || len(repaired.Lots) != 2 {
		t.Fatalf("made %+v", all)
	}
	return b
}
