package store_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/export"
	"prazo/internal/app/store"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func TestPlanExportReopen(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	for i, want := range []string{"1 of 2", "1 h", "6 h", "0 h", "100 %"} {
		if got := b.Doc.Board().Figures[i]; got.Value.String() != want {
			t.Errorf("%v is %v, want %s", got.Caption, got.Value, want)
		}
	}
	planned, path := b.Doc.Board().Plan, filepath.Join(t.TempDir(), "plan.xlsx")
	b.Exporter.WritePlan(filepath.Join(path, "no", "such.xlsx"), export.Options{}, func([]i18n.Phrase) { t.Error("a failed export is called written") })
	b.Settle()
	if !b.Files.Unsaved() || len(b.Failures) != 1 {
		t.Fatalf("after a failed export: unexported %v, failures %v", b.Files.Unsaved(), b.Failures)
	}
	b.Exporter.WritePlan(path, export.Options{}, func([]i18n.Phrase) {})
	b.Settle()
	if !b.Files.Unsaved() || len(b.Failures) != 1 {
		t.Fatalf("the export is taken for a save, or has failed: %v", b.Failures)
	}
	b.Load(path)
	if b.Doc.Data().Path != path || b.Doc.Board() == nil || !reflect.DeepEqual(b.Doc.Board().Plan.Lots, planned.Lots) || b.Files.Unsaved() {
		t.Errorf("reopened as %+v, with failures %v", b.Doc.Board(), b.Failures)
	}
}

func TestFaultsExtraColumnsObjectiveAndPlanSurviveASave(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity,Due,Lorry\nO10,A,1,2.500,red\nO9,A,2,5,\n")
	b.Editor.SetObjective(shop.Makespan)
	b.Plan()
	lots := b.Doc.Board().Plan.Lots
	b.SetOrderCell(1, 2, "many")
	b.SaveAndReopen()
	if b.Doc.Project().WhyOutOfDate().IsZero() || b.Doc.Data().Faults[0].Location() != "Orders!C2" || b.FirstOrderCell(4) != "red" {
		t.Fatalf("%+v", b.Doc.Data())
	}
	b.SetOrderCell(1, 2, "1")
	b.Settle()
	if b.Doc.Board() == nil || !reflect.DeepEqual(b.Doc.Board().Plan.Lots, lots) || b.Doc.Project().Objective != shop.Makespan || b.Doc.Project().Problem().Lines[0].Due != shop.Hour*5/2 {
		t.Fatalf("mended to %+v, %+v", b.Doc.Project(), b.Doc.Data())
	}
	b.SaveAndReopen()
	if b.Doc.Board() == nil || b.Files.Unsaved() {
		t.Errorf("reopened as %+v", b.Doc.Project())
	}
}

func TestSavedExamplesAreTheSameProblems(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	for _, e := range examples.All() {
		b.Files.OpenExample(e, func() {})
		b.Settle()
		want := b.Doc.Project().Problem()
		b.SaveAndReopen()
		if want == nil || !reflect.DeepEqual(b.Doc.Project().Problem(), want) {
			t.Errorf("%s: %v", e.Name, b.Doc.Data().Faults)
		}
	}
}

func TestOnlyAnUntouchedSaveIsReplacedUnasked(t *testing.T) {
	b, asked := apptest.New(t, apptest.TwoOrders), 0
	save := func() {
		b.SetOrderCell(1, 3, "9")
		b.Files.SaveInPlace(func() {}, func() { asked++ })
		b.Settle()
	}
	path := store.SaveSuggestion(b.Doc.Data())
	save()
	b.Files.Save(path, func() {})
	b.Settle()
	save()
	if asked != 1 || b.Files.Unsaved() || store.SaveSuggestion(b.Doc.Data()) != path {
		t.Fatalf("asked %d times, unsaved %v", asked, b.Files.Unsaved())
	}
	_ = os.WriteFile(path, []byte("a colleague's"), 0o600)
	save()
	if asked != 2 || !strings.Contains(b.Files.OverwriteWarner()(path).Question.String(), "formulas") || !strings.Contains(b.Files.OverwriteWarner()(path).Question.String(), "changed since") {
		t.Errorf("asked %d times: %v", asked, b.Files.OverwriteWarner()(path))
	}
}

func TestAChangedSourceIsReadOnceSettledAndNeverOverWork(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	change := func(due string) {
		path, past := filepath.Join(b.Doc.Data().Path, "Orders.csv"), time.Now().Add(-time.Minute)
		_ = os.WriteFile(path, []byte("Order,Product,Quantity,Due\nO1,A,1,"+due+"\n"), 0o600)
		_ = os.Chtimes(path, past, past)
	}
	change("70")
	b.Tick(1)
	if b.FirstOrderCell(3) != "2" {
		t.Fatal("read before it had settled")
	}
	b.Tick(1)
	if b.FirstOrderCell(3) != "70" || b.Files.Unsaved() {
		t.Fatal("not read again")
	}
	b.Plan()
	b.SetOrderCell(1, 3, "8")
	change("900")
	b.Tick(3)
	if b.FirstOrderCell(3) != "8" || !b.Files.SourceChanged() {
		t.Fatal("the change should only be offered")
	}
	b.Files.Reload()
	b.Tick(3)
	if b.FirstOrderCell(3) != "900" || b.Doc.Board() == nil || b.Files.Edited() || b.Files.SourceChanged() {
		t.Fatalf("reloaded as %+v", b.Doc.Project())
	}
	b.History.Undo()
	if b.FirstOrderCell(3) != "8" || !b.Files.Edited() {
		t.Error("the edit is lost")
	}
}

func TestWorkSavedInPortugueseReopensInEitherLanguage(t *testing.T) {
	apptest.InPortuguese(t)
	b, path := apptest.WithFiveScenarios(t), filepath.Join(t.TempDir(), "cenários.xlsx")
	b.Scenarios.SwitchTo("Original")
	b.Settle()
	if err := b.Pins.Drop(ganttchart.Drag{Lot: 0, Machine: 0, Start: 9 * shop.Hour}); err != nil {
		t.Fatal(err)
	}
	b.Files.Save(path, func() {})
	b.Settle()
	want := b.ScenarioSummaries()
	for _, l := range i18n.Languages() {
		i18n.Use(l)
		back := apptest.New(t, apptest.TwoOrders)
		back.Files.Open([]string{path}, func() {})
		back.Settle()
		if got := back.ScenarioSummaries(); !reflect.DeepEqual(got, want) || len(back.Doc.Project().Problem().Pins) != 1 {
			t.Errorf("in %s: got %+v, want %+v", l.Tag(), got, want)
		}
	}
}
