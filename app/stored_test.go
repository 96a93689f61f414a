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
)

// stored copies a file of format 1 into a folder of its own.
func stored(t *testing.T, name string) (path string) {
	data, err := os.ReadFile(filepath.Join("testdata", "format-1", name))
	if path = filepath.Join(t.TempDir(), name); err == nil {
		err = os.WriteFile(path, data, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// The figures are those that the release which wrote the files showed.
func wantTheStoredScenarios(t *testing.T, b *apptest.Bench) {
	t.Helper()
	var got []string
	for _, e := range b.Essences() {
		got = append(got, fmt.Sprintf("%s: %s, current %v, baseline %v, %d pins, %d lots, %v %.2f", e.Name, e.Method, e.Current, e.Baseline,
			len(e.Problem.Pins), len(e.Lots), e.Problem.Settings.Objective, plan.Measure(e.Problem, plan.Plan{Lots: e.Lots}).Value))
	}
	if want := []string{
		"Original: auto, current true, baseline false, 0 pins, 148 lots, tardiness 25.83",
		"Earliest due date: edd, current false, baseline true, 0 pins, 148 lots, tardiness 95.75",
		"Pinned, finish early: auto, current false, baseline false, 1 pins, 148 lots, makespan 292.50",
	}; !slices.Equal(got, want) || b.Failures != nil || b.Doc.Data().Warnings != nil {
		t.Errorf("got %q, failures %v, warnings %v", got, b.Failures, b.Doc.Data().Warnings)
	}
}

func TestAWorkbookOfFormat1OpensWhole(t *testing.T) {
	b := apptest.Empty(t)
	b.Load(stored(t, "scenarios.xlsx"))
	wantTheStoredScenarios(t, b)
}

func TestARecoveryCopyOfFormat1OpensWhole(t *testing.T) {
	b, recovered := apptest.Empty(t), false
	defer b.Autosaver.Close()
	b.Autosaver.KeepCopies(filepath.Dir(stored(t, "unsaved.work")), func(l store.Lost) { b.Autosaver.Recover(l, func() { recovered = true }) })
	b.Until(func() bool { return recovered })
	wantTheStoredScenarios(t, b)
}

func TestAMappingOfFormat1IsRemembered(t *testing.T) {
	b := apptest.Empty(t)
	b.Files.Mappings = filepath.Dir(stored(t, "mapping.json"))
	b.Load(stored(t, "export.csv"))
	if data := b.Doc.Data(); data == nil || data.Problem == nil || len(data.Problem.Orders) != 2 || len(data.Problem.Machines) != 3 {
		t.Errorf("read as %+v, failures %v", data, b.Failures)
	}
}
