package app

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/store/recovery"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// set types into a cell of Orders.
func (b *bench) set(row, column int, text string) {
	tables := b.Project.Tables
	at := edit.Find(tables, "Orders")
	b.Edit(i18n.Say("a test"), edit.With(tables, at, edit.Type(tables[at], row, column, [][]string{{text}})))
}

// cell is one of the first order.
func (b *bench) cell(column int) string {
	return b.Project.Tables[edit.Find(b.Project.Tables, "Orders")].At(1, column).Text
}

func (b *bench) tick(times int) {
	for range times {
		b.Tick()
		b.until(func() bool { return !b.looking && !b.auto.writing })
		b.settle()
	}
}

func (b *bench) saveAndReopen() {
	b.t.Helper()
	path := filepath.Join(b.t.TempDir(), "saved.xlsx")
	b.Save(path, func() {})
	if b.settle(); b.Unsaved() {
		b.t.Fatalf("not saved: %v", b.failures)
	}
	b.load(path)
}

func TestAnyEditsLeaveAValidPlanOrNoneAndUndoExactly(t *testing.T) {
	b, random := newBench(t, twoOrders), rand.New(rand.NewPCG(1, 2))
	b.Method = named("edd")
	b.plan()
	first, steps := b.Work, len(b.past)
	for range 80 {
		switch random.IntN(6) {
		case 0:
			b.plan()
		case 1:
			if len(b.past) > steps {
				b.Undo()
			}
		case 2:
			b.Redo()
		default:
			b.set(1+random.IntN(2), 2+random.IntN(2), []string{"1", "2", "3", "x"}[random.IntN(4)])
		}
		if random.IntN(2) == 0 {
			b.settle()
		}
		if b.Board != nil && (b.Problem() == nil || plan.Faults(plan.Check(b.Problem(), b.Board.Plan)) != nil) {
			t.Fatal("a plan that does not fit is on show")
		}
	}
	for b.settle(); len(b.past) > steps; {
		b.Undo()
	}
	if b.settle(); b.Work != first || b.cell(2) != "1" || b.Edited() {
		t.Errorf("undone to %+v", b.Work)
	}
}

func TestFaultsExtraColumnsObjectiveAndPlanSurviveASave(t *testing.T) {
	b := newBench(t, "Order,Product,Quantity,Due,Lorry\nO10,A,1,2.500,red\nO9,A,2,5,\n")
	b.SetObjective(shop.Makespan)
	b.plan()
	lots := b.Board.Plan.Lots
	b.set(1, 2, "many")
	if b.saveAndReopen(); !b.Withdrawn() || b.Project.Faults[0].Place() != "Orders!C2" || b.cell(4) != "red" {
		t.Fatalf("%+v", b.Project)
	}
	b.set(1, 2, "1")
	if b.settle(); b.Board == nil || !slices.Equal(b.Board.Plan.Lots, lots) || b.Objective != shop.Makespan || b.Problem().Lines[0].Due != shop.Hour*5/2 {
		t.Fatalf("mended to %+v, %+v", b.Work, b.Project)
	}
	if b.saveAndReopen(); b.Board == nil || b.Unsaved() {
		t.Errorf("reopened as %+v", b.Work)
	}
}

func TestSavedExamplesAreTheSameProblems(t *testing.T) {
	b := newBench(t, twoOrders)
	for _, e := range examples.All() {
		b.OpenExample(e, func() {})
		b.settle()
		want := b.Problem()
		if b.saveAndReopen(); want == nil || !reflect.DeepEqual(b.Problem(), want) {
			t.Errorf("%s: %v", e.Name, b.Project.Faults)
		}
	}
}

func TestAnAnswerGoesIntoSettings(t *testing.T) {
	b := newBench(t, "Order;Product;Quantity\nO1;A;1,250\n")
	q := b.Project.Faults[0].Question
	if q == nil {
		t.Fatal("no question:", b.Project.Faults)
	}
	for _, choice := range q.Choices {
		b.Answer(q, choice)
		b.saveAndReopen()
		if got, want := b.Problem().Lines[0].Quantity.Pieces(), map[string]float64{"point": 1250, "comma": 1.25}[choice.Value]; got != want {
			t.Errorf("%s gives %v", choice.Value, got)
		}
	}
}

func TestOnlyAnUntouchedSaveIsReplacedUnasked(t *testing.T) {
	b, asked := newBench(t, twoOrders), 0
	save := func() {
		b.set(1, 3, "9")
		b.SaveInPlace(func() {}, func() { asked++ })
		b.settle()
	}
	path := b.Project.SaveSuggestion()
	save()
	b.Save(path, func() {})
	b.settle()
	if save(); asked != 1 || b.Unsaved() || b.Project.SaveSuggestion() != path {
		t.Fatalf("asked %d times, unsaved %v", asked, b.Unsaved())
	}
	_ = os.WriteFile(path, []byte("a colleague's"), 0o600)
	if save(); asked != 2 || !strings.Contains(b.Replacing()(path).String(), "formulas") || !strings.Contains(b.Replacing()(path).String(), "changed since") {
		t.Errorf("asked %d times: %v", asked, b.Replacing()(path))
	}
}

func TestAChangedSourceIsReadOnceSettledAndNeverOverWork(t *testing.T) {
	b := newBench(t, twoOrders)
	change := func(due string) {
		path, past := filepath.Join(b.Project.Path, "Orders.csv"), time.Now().Add(-time.Minute)
		_ = os.WriteFile(path, []byte("Order,Product,Quantity,Due\nO1,A,1,"+due+"\n"), 0o600)
		_ = os.Chtimes(path, past, past)
	}
	change("70")
	if b.tick(1); b.cell(3) != "2" {
		t.Fatal("read before it had settled")
	}
	if b.tick(1); b.cell(3) != "70" || b.Unsaved() {
		t.Fatal("not read again")
	}
	b.plan()
	b.set(1, 3, "8")
	change("900")
	if b.tick(3); b.cell(3) != "8" || !b.SourceChanged() {
		t.Fatal("the change should only be offered")
	}
	b.Reload()
	if b.tick(3); b.cell(3) != "900" || b.Board == nil || b.Edited() || b.SourceChanged() {
		t.Fatalf("reloaded as %+v", b.Work)
	}
	if b.Undo(); b.cell(3) != "8" || !b.Edited() {
		t.Error("the edit is lost")
	}
}

func TestWorkComesBackOnlyOnceItsWindowIsGone(t *testing.T) {
	first, second, folder := newBench(t, twoOrders), newBench(t, twoOrders), t.TempDir()
	first.auto.folder = folder
	first.SetObjective(shop.Makespan)
	first.plan()
	first.set(1, 3, "44")
	first.settle()
	first.tick(1)
	if slot, _ := recovery.Orphan(folder); slot != nil {
		t.Fatal("a live window's work is on offer")
	}
	first.auto.slot.Release() // as the system does for a process that dies
	recovered := false
	second.KeepCopies(folder, func(l Lost) { second.Recover(l, func() { recovered = true }) })
	second.until(func() bool { return recovered })
	if second.cell(3) != "44" || second.Objective != shop.Makespan || !second.Unsaved() || !slices.Equal(second.Board.Plan.Lots, first.Board.Plan.Lots) {
		t.Fatalf("recovered %+v", second.Work)
	}
	if slot, _ := recovery.Orphan(folder); slot != nil {
		t.Fatal("the work is on offer twice")
	}
	second.saveAndReopen()
	second.tick(1)
	if left, _ := fs.Glob(os.DirFS(folder), "*"); left != nil {
		t.Errorf("after a save there is still %v", left)
	}
}
