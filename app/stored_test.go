package app_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/store"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// stored copies a file of the test data into a folder of its own.
func stored(t *testing.T, name string) (path string) {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	path = filepath.Join(t.TempDir(), filepath.Base(name))
	if err == nil {
		err = os.WriteFile(path, data, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// The figures are those that the release which wrote the files showed.
var storedScenarios = map[string][]string{
	"format-1": {
		"Original: auto, current true, baseline false, 0 pins, 148 lots, tardiness 25.83",
		"Earliest due date: edd, current false, baseline true, 0 pins, 148 lots, tardiness 95.75",
		"Pinned, finish early: auto, current false, baseline false, 1 pins, 148 lots, makespan 292.50",
	},
	"format-2": {
		"Original: auto, current false, baseline true, 0 pins, 2 lots, tardiness 0.00",
		"Factory: auto, current false, baseline false, 1 pins, 10 lots, tardiness 2.00",
		"No plan yet: auto, current true, baseline false, 1 pins, 12 lots, tardiness 10.00", // its stored plan no longer fitted, and is repaired
	},
}

func wantScenarios(t *testing.T, b *apptest.Harness, want []string) {
	t.Helper()
	var got []string
	for _, e := range b.ScenarioSummaries() {
		var value shop.Cost
		if e.Lots != nil {
			value = plan.Measure(e.Problem, plan.Plan{Lots: e.Lots}).Value
		}
		got = append(got, fmt.Sprintf("%s: %s, current %v, baseline %v, %d pins, %d lots, %v %.2f", e.Name, e.Method, e.Current, e.Baseline,
			len(e.Problem.Pins), len(e.Lots), e.Problem.Settings.Objective, value))
	}
	if !slices.Equal(got, want) || b.Failures != nil || b.Doc.Data().Warnings != nil {
		t.Errorf("got %q, failures %v, warnings %v", got, b.Failures, b.Doc.Data().Warnings)
	}
}

func TestAWorkbookOfEachFormatOpensWhole(t *testing.T) {
	for format, want := range storedScenarios {
		b := apptest.Empty(t)
		b.Load(stored(t, format+"/scenarios.xlsx"))
		wantScenarios(t, b, want)
	}
}

func TestAThirdDaysWorkbookOpensWhole(t *testing.T) {
	b := apptest.Empty(t)
	b.Load(stored(t, "format-2/third-day.xlsx"))
	board := b.Doc.Board()
	p := b.Doc.Data().Problem
	if board == nil || !b.Doc.Project().RepairSummary().IsZero() {
		t.Fatal(b.Failures, b.Doc.Data().Faults, b.Doc.Project().RepairSummary())
	}
	got := fmt.Sprintf("%d lots, tardiness %.2f, %d reports, %v, %+v, %d moved, %d dates", len(board.Plan.Lots), board.Measures.Value, len(p.Progress),
		p.Settings.Stability, board.Counts, len(board.Changes), len(board.FinishChanges))
	if want := "8 lots, tardiness 80.25, 10 reports, strict, {Machine:0 Sequence:0 New:3 Gone:8 Penalty:0}, 6 moved, 1 dates"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestARecoveryCopyOfEachFormatOpensWhole(t *testing.T) {
	for format, want := range storedScenarios {
		b := apptest.Empty(t)
		recovered := false
		b.Autosaver.Start(filepath.Dir(stored(t, format+"/unsaved.work")), func(l store.LostWork) { b.Autosaver.Recover(l, func() { recovered = true }) })
		b.Until(func() bool { return recovered })
		wantScenarios(t, b, want)
		b.Autosaver.Close()
	}
}

func TestAMappingOfFormat1IsRemembered(t *testing.T) {
	b := apptest.Empty(t)
	b.Files.MappingsFolder = filepath.Dir(stored(t, "format-1/mapping.json"))
	b.Load(stored(t, "format-1/export.csv"))
	if data := b.Doc.Data(); data == nil || data.Problem == nil || len(data.Problem.Orders) != 2 || len(data.Problem.Machines) != 3 {
		t.Errorf("read as %+v, failures %v", data, b.Failures)
	}
}
