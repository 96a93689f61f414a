package store_test

import (
	"io/fs"
	"os"
	"reflect"
	"testing"

	"prazo/internal/app/apptest"
	"prazo/internal/app/store"
	"prazo/internal/app/store/recovery"
	"prazo/internal/core/shop"
)

func TestWorkComesBackOnlyOnceItsWindowIsGone(t *testing.T) {
	first, second, folder := apptest.New(t, apptest.TwoOrders), apptest.New(t, apptest.TwoOrders), t.TempDir()
	first.Autosaver.Start(folder, func(store.LostWork) {})
	first.Editor.SetObjective(shop.Makespan)
	first.Plan()
	first.SetOrderCell(1, 3, "44")
	first.Settle()
	first.Tick(1)
	if location, _ := recovery.LockLatestOrphan(folder); location != nil {
		t.Fatal("a live window's work is on offer")
	}
	first.Autosaver.Release() // as the system does for a process that dies
	recovered := false
	second.Autosaver.Start(folder, func(l store.LostWork) { second.Autosaver.Recover(l, func() { recovered = true }) })
	second.Until(func() bool { return recovered })
	if second.FirstOrderCell(3) != "44" || second.Doc.Project().Objective != shop.Makespan || !second.Files.Unsaved() || !reflect.DeepEqual(second.Doc.Board().Plan.Lots, first.Doc.Board().Plan.Lots) {
		t.Fatalf("recovered %+v", second.Doc.Project())
	}
	if location, _ := recovery.LockLatestOrphan(folder); location != nil {
		t.Fatal("the work is on offer twice")
	}
	second.SaveAndReopen()
	second.Tick(1)
	if left, _ := fs.Glob(os.DirFS(folder), "*"); left != nil {
		t.Errorf("after a save there is still %v", left)
	}
}

func TestScenariosSurviveACrash(t *testing.T) {
	b, folder := apptest.WithFiveScenarios(t), t.TempDir()
	b.Autosaver.Start(folder, func(store.LostWork) {})
	b.Tick(1)
	b.Autosaver.Release()
	after := apptest.New(t, apptest.TwoOrders)
	after.Autosaver.Start(folder, func(l store.LostWork) { after.Autosaver.Recover(l, func() {}) })
	after.Until(func() bool { return after.Doc.OpenCount() == 2 })
	defer after.Autosaver.Close()
	if got, want := after.ScenarioSummaries(), b.ScenarioSummaries(); !reflect.DeepEqual(got, want) || !after.Files.Unsaved() {
		t.Errorf("got\n%+v, want\n%+v", got, want)
	}
}
