package store_test

import (
	"encoding/gob"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project"
	"prazo/internal/app/store"
	"prazo/internal/core/plan"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// savedVersions are those in the sheet Plan and in the list of scenarios, where the first release looks. Each is "" if it is not there.
func savedVersions(t *testing.T, b *apptest.Harness) (inPlan, inList string) {
	b.SaveAndReopen()
	data, err := os.ReadFile(b.Doc.Data().Path)
	if err != nil {
		t.Fatal(err)
	}
	sheets, _ := sheet.ReadXLSX(data, func(string) bool { return true })
	for _, s := range sheets {
		if schema.IsPlan(s.Name) {
			inPlan = s.At(1, 10).Text
		} else if s.Name == "Prazo scenarios" {
			inList = s.At(1, 4).Text
		}
	}
	return inPlan, inList
}

func TestAWorkbookHasTheLowestVersionThatHoldsIt(t *testing.T) {
	for _, c := range []struct{ table, rows, want string }{
		{"Routings", "Product,Step,Machine,Time,Per,Tool|A,1,M1,2,10,Mould", "1"},
		{"Routings", "Product,Step,Machine,Time,Wait|A,1,M1,2,", "1"},
		{"Components", "Product,Component", "1"},
		{"Routings", "Product,Step,Machine,Rate|A,1,M1,2", "2"},
		{"Routings", "Product,Step,Machine,Time,Per|A,1,M1,2,lot", "2"},
		{"Routings", "Product,Step,Machine,Time|A,1,\"M1, M2\",2", "2"},
		{"Routings", "Product,Step,Machine,Time,Tool|A,1,M1,2,Big|A,1,M1,3,Small", "2"},
		{"Machines", "Machine,Count|M1,2", "2"},
		{"Components", "Product,Component|A,Bolt", "2"},
		{"Settings", "Setting,Value|Objective,cost", "2"},
	} {
		b := apptest.New(t, apptest.TwoOrders)
		b.SetTable(c.table, c.rows)
		unplanned, _ := savedVersions(t, b)
		if d := b.Doc.Data(); d.Problem == nil || !b.Doc.Project().WhyOutOfDate().IsZero() || b.Doc.Board() != nil || (unplanned == "2") != (c.want == "2") {
			t.Fatalf("%s without a plan: version %q, and %+v", c.rows, unplanned, d)
		}
		b.Plan()
		if planned, _ := savedVersions(t, b); planned != c.want || b.Doc.Board() == nil {
			t.Errorf("%s: version %q, failures %v", c.rows, planned, b.Failures)
		}
	}

	b := apptest.New(t, apptest.TwoOrders)
	b.SetTable("Routings", "Product,Step,Machine,Time,Wait|A,1,M1,x,3")
	if faulty, _ := savedVersions(t, b); faulty != "2" || !b.Doc.Project().WhyOutOfDate().IsZero() {
		t.Errorf("tables with a fault have version %q, or a plan that they never had", faulty)
	}
	b.SetTable("Routings", "Product,Step,Machine,Time|A,1,M1,2")
	if mended, _ := savedVersions(t, b); mended != "" {
		t.Errorf("with the Wait gone, there is still version %q", mended)
	}
}

// factoryScenarios ends in the original, which is a simple shop. The next has a lot of a component's second work order pinned.
func factoryScenarios(t *testing.T) *apptest.Harness {
	b := apptest.New(t, "Order,Product,Quantity,Due\nO1,A,4,20\nO2,A,1,9\n")
	b.Plan()
	b.Scenarios.Copy("Factory")
	b.SetTable("Routings", "Product,Step,Machine,Time,Setup,Tool,Crew|A,1,M1,2,,,Fitters|Hub,1,Press,1,1,Small + Jig,|Hub,1,Press,0.5,4,Big,|Hub,2,Oven,3,,,")
	b.SetTable("Machines", "Machine,Capacity|M1,|Press,|Oven,6")
	b.SetTable("Crews", "Crew,Count|Fitters,2")
	b.SetTable("Needs", "Machine,Needs,During|Press,Fitters,setup")
	b.SetTable("Components", "Product,Component,Quantity|A,Hub,2|Hub,Bar,1")
	b.SetTable("Products", "Product,Lead time,Max lot|Hub,,3|Bar,2,")
	b.Plan()
	if b.Doc.Board() == nil {
		t.Fatal(b.Doc.Data().Faults, b.Failures)
	}
	lot := slices.IndexFunc(b.Doc.Board().Plan.Lots, func(l plan.Lot) bool { return l.WorkOrder == 1 && l.Step == 0 })
	if err := project.NewPins(b.Doc).Toggle(lot); err != nil {
		t.Fatal(err)
	}
	b.Scenarios.Copy("No plan yet")
	b.SetOrderCell(1, 2, "5")
	b.Settle()
	b.Scenarios.SwitchTo("Original")
	b.Settle()
	return b
}

func TestAFactorysScenariosComeBackWhole(t *testing.T) {
	for _, portuguese := range []bool{false, true} {
		b := factoryScenarios(t)
		if portuguese {
			apptest.InPortuguese(t)
		}
		for _, c := range [][2]string{{"Original", "1"}, {"Factory", "2"}, {"No plan yet", "2"}} {
			b.Scenarios.SwitchTo(c[0])
			want := b.ScenarioSummaries()
			if inPlan, inList := savedVersions(t, b); inPlan != c[1] || inList != "2" {
				t.Errorf("in %s the versions are %q and %q", c[0], inPlan, inList)
			}
			if got := b.ScenarioSummaries(); !reflect.DeepEqual(got, want) || b.Doc.Data().Warnings != nil {
				t.Fatalf("in %s: warnings %v, got\n%+v, want\n%+v", c[0], b.Doc.Data().Warnings, got, want)
			}
		}
	}
}

func TestARecoveryCopyHasTheVersionOfItsWork(t *testing.T) {
	for want, first := range map[int]*apptest.Harness{1: apptest.WithFiveScenarios(t), 2: factoryScenarios(t)} {
		folder, second, recovered, version := t.TempDir(), apptest.Empty(t), false, 0
		first.Autosaver.Start(folder, func(store.LostWork) {})
		first.Tick(1)
		first.Autosaver.Release()
		copies, _ := filepath.Glob(filepath.Join(folder, "*.work"))
		file, err := os.Open(copies[0])
		if err != nil || gob.NewDecoder(file).Decode(&version) != nil || file.Close() != nil || version != want {
			t.Errorf("the copy has version %d, not %d: %v", version, want, err)
		}
		second.Autosaver.Start(folder, func(l store.LostWork) { second.Autosaver.Recover(l, func() { recovered = true }) })
		second.Until(func() bool { return recovered })
		second.Autosaver.Close()
		if !reflect.DeepEqual(second.ScenarioSummaries(), first.ScenarioSummaries()) {
			t.Errorf("recovered\n%+v, not\n%+v", second.ScenarioSummaries(), first.ScenarioSummaries())
		}
	}
}
