package app

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
)

// A bench hosts a session on the test's goroutine.
type bench struct {
	*Session
	t        *testing.T
	posts    chan func()
	failures []error
}

func (b *bench) Post(f func())                   { b.posts <- f }
func (b *bench) Changed()                        {}
func (b *bench) Failed(_ i18n.Phrase, why error) { b.failures = append(b.failures, why) }

func (b *bench) until(done func() bool) {
	b.t.Helper()
	for !done() {
		select {
		case f := <-b.posts:
			f()
		case <-time.After(30 * time.Second):
			b.t.Fatal("the session went quiet")
		}
	}
}

func (b *bench) settle() { b.until(func() bool { return !b.Busy() && !b.Planning() && !b.checking }) }

func (b *bench) load(path string) {
	b.Open([]string{path}, func() {})
	b.settle()
}

func (b *bench) plan() {
	b.Plan()
	b.settle()
}

// twoOrders is best done O10 first: then O9 is one hour late.
const twoOrders = "Order,Product,Quantity,Due\nO10,A,1,2\nO9,A,2,5\n"

func newBench(t *testing.T, orders string) *bench {
	folder := t.TempDir()
	for name, text := range map[string]string{"Orders.csv": orders, "Routings.csv": "Product,Step,Machine,Time\nA,1,M1,2\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	b := &bench{t: t, posts: make(chan func(), 8)}
	b.Session = NewSession(b)
	b.Limit = 200 * time.Millisecond
	b.load(filepath.Join(folder, "Orders.csv"))
	return b
}

func TestPlanExportReopen(t *testing.T) {
	b := newBench(t, twoOrders)
	b.plan()
	for i, want := range []string{"1 of 2", "1 h", "6 h", "0 h", "100 %"} {
		if got := b.Board.Figures[i]; got.Value.String() != want {
			t.Errorf("%v is %v, want %s", got.Caption, got.Value, want)
		}
	}
	planned, path := b.Board.Plan, filepath.Join(t.TempDir(), "plan.xlsx")
	b.Export(filepath.Join(path, "no", "such.xlsx"), func() { t.Error("a failed export is called written") })
	if b.settle(); !b.Unsaved() || len(b.failures) != 1 {
		t.Fatalf("after a failed export: unexported %v, failures %v", b.Unsaved(), b.failures)
	}
	b.Export(path, func() {})
	if b.settle(); b.Unsaved() {
		t.Fatalf("not exported: %v", b.failures)
	}
	b.load(path)
	if b.Project.Path != path || b.Board == nil || !slices.Equal(b.Board.Plan.Lots, planned.Lots) || b.Unsaved() {
		t.Errorf("reopened as %+v, with failures %v", b.Board, b.failures)
	}
}

func TestFaultsOpenButCannotBePlanned(t *testing.T) {
	b := newBench(t, "Order,Product,Quantity\nO1,A,many\n")
	if b.Plan(); b.Planning() || len(b.Project.Tables) != 2 || b.Project.Faults[0].Place() != "Orders!C2" {
		t.Errorf("planning %v, project %+v", b.Planning(), b.Project)
	}
}

func TestABrokenStoredPlanIsRefusedWithItsReason(t *testing.T) {
	problem := newBench(t, twoOrders).Problem()
	p, err := newProject("", "", &importers.Source{Problem: problem, Plan: &plan.Plan{}}, nil)
	if err != nil || p.stored != nil || !p.PlanRefused || !strings.Contains(p.Misfit.String(), "O10 (A, step 1) is not planned") {
		t.Errorf("%+v, %v", p, err)
	}
}

func TestThePlanSurvivesFailures(t *testing.T) {
	b := newBench(t, twoOrders)
	b.plan()
	board := b.Board
	b.load(filepath.Join(t.TempDir(), "missing.xlsx"))
	b.Method.Solve = func(context.Context, *solve.Run) error { panic("on purpose") }
	if b.plan(); b.Board != board || len(b.failures) != 2 {
		t.Errorf("board kept: %v, failures: %v", b.Board == board, b.failures)
	}
}

// dawdle offers a plan with its lots an hour late, then waits to be stopped.
func dawdle(best plan.Plan) func(context.Context, *solve.Run) error {
	late := plan.Plan{Lots: slices.Clone(best.Lots)}
	for i := range late.Lots {
		l := &late.Lots[i]
		l.SetupStart, l.Start, l.End = l.SetupStart+shop.Hour, l.Start+shop.Hour, l.End+shop.Hour
	}
	return func(ctx context.Context, r *solve.Run) error {
		r.Offer(late)
		<-ctx.Done()
		return nil
	}
}

func TestStopKeepsThePlanAndTheBetterOneBefore(t *testing.T) {
	b := newBench(t, twoOrders)
	b.plan()
	first := b.Board
	b.Limit, b.Method.Solve = time.Hour, dawdle(first.Plan)
	b.Plan()
	b.until(func() bool { return b.Board != first })
	b.Stop()
	if b.settle(); b.Board.Measures.Value != 3 || !strings.Contains(b.Status.String(), "previous plan was better") {
		t.Errorf("value %v, status %q", b.Board.Measures.Value, b.Status)
	}
	if b.Undo(); b.Board != first {
		t.Error("the first plan is lost")
	}
}

func TestAnAbandonedRunDoesNotReachTheNextProject(t *testing.T) {
	b := newBench(t, twoOrders)
	b.plan()
	b.Limit, b.Method.Solve = time.Hour, dawdle(b.Board.Plan)
	b.Plan()
	b.load(b.Project.Path)
	if (<-b.posts)(); b.Board != nil || b.Planning() {
		t.Error("the old run's plan is on show")
	}
}

func TestOrdersSort(t *testing.T) {
	b := newBench(t, twoOrders)
	b.plan()
	columns := b.Board.OrderColumns()
	name, lateness := columns[0], columns[len(columns)-1]
	if got := name.Sorted(2, false); name.Text(got[0]).String() != "O9" {
		t.Errorf("by name: %v", got)
	}
	if got := lateness.Sorted(2, true); lateness.Text(got[0]).String() != "1 h late" {
		t.Errorf("by lateness: %v", got)
	}
}

func TestTheGapIsRoundedUp(t *testing.T) {
	r := solve.Result{Status: solve.Feasible, HasBound: true, Bound: 9999, Measures: plan.Measures{Value: 10000}}
	if _, got := judge(r, shop.Makespan.Aim()); got.String() != "Within 0.1 %" {
		t.Error(got)
	}
}

func TestRemember(t *testing.T) {
	for path, want := range map[string]string{"c": "c a b d e", "f": "f a b c d"} {
		if got := strings.Join(Remember(strings.Fields("a b c d e"), path), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
