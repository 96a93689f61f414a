package store_test

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/export"
	"prazo/internal/app/store"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

func TestScenariosComeBackWhole(t *testing.T) {
	b := apptest.WithFiveScenarios(t)
	for _, current := range []string{"More", "=Pinned: O9 first?", "007", "Earliest due date"} {
		b.Scenarios.SwitchTo(current)
		want := b.ScenarioSummaries()
		b.SaveAndReopen()
		if got := b.ScenarioSummaries(); !reflect.DeepEqual(got, want) || b.Files.Unsaved() || b.Doc.Data().Warnings != nil {
			t.Fatalf("in %s: warnings %v, got\n%+v, want\n%+v", current, b.Doc.Data().Warnings, got, want)
		}
		source, err := importers.Open(b.Doc.Data().Path, importers.Options{}) // as the command line does
		if !reflect.DeepEqual(source.Problem, b.Doc.Project().Problem()) || source.Warnings != nil || (err != nil) != (current == "007") {
			t.Errorf("%s opens alone as %+v: %v %v", current, source.Problem, err, source.Warnings)
		}
	}
}

func TestWorkInAScenarioOutOfSightIsUnsaved(t *testing.T) {
	b := apptest.WithFiveScenarios(t)
	b.SaveAndReopen()
	b.Scenarios.SwitchTo("Original")
	if b.Files.Unsaved() {
		t.Error("to look at another scenario is taken for a change")
	}
	b.Scenarios.SwitchTo("More")
	b.Plan()
	b.Scenarios.SwitchTo("Original")
	if !b.Files.Unsaved() {
		t.Error("the other scenario's plan would be lost")
	}
	b.Files.Reload()
	b.Settle()
	if b.Doc.Project().ScenarioName() != "More" || b.Doc.Board() == nil || len(b.Doc.Project().Scenarios()) != 5 || b.Files.Edited() {
		t.Errorf("read again as %+v", b.ScenarioSummaries())
	}
}

func TestDamagedListsOfScenariosAreNotPassedOver(t *testing.T) {
	b, path := apptest.WithFiveScenarios(t), filepath.Join(t.TempDir(), "saved.xlsx")
	sheets := b.Doc.Project().Pack(edit.WithNumberCells)
	list := slices.IndexFunc(sheets, func(t sheet.Table) bool { return t.Name == "Prazo scenarios" })
	for _, c := range []struct {
		row, column int
		text, want  string
	}{{1, 4, "3", "E2: a newer version"}, {1, 1, "yes", "B1: one scenario must"}, {1, 1, "yes", "B2: the current scenario must"},
		{2, 0, "Original", "A3: each scenario needs"}, {1, 5, "S9 Orders", "S9 Orders is gone"}} {
		if err := export.Tables(path, edit.WithTableAt(sheets, list, edit.Type(sheets[list], c.row, c.column, [][]string{{c.text}}))); err != nil {
			t.Fatal(err)
		}
		p, err := store.ReadPaths([]string{path}, nil, nil)
		if err == nil {
			err = p.Data.Warnings
		}
		if !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
