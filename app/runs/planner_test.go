package runs_test

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func TestFaultsOpenButCannotBePlanned(t *testing.T) {
	b := apptest.New(t, "Order,Product,Quantity\nO1,A,many\n")
	b.Planner.Plan()
	if b.Doc.IsPlanning() || len(b.Doc.Data().Tables) != 2 || b.Doc.Data().Faults[0].Location() != "Orders!C2" {
		t.Errorf("planning %v, project %+v", b.Doc.IsPlanning(), b.Doc.Data())
	}
}

func TestThePlanSurvivesFailures(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	board := b.Doc.Board()
	b.Load(filepath.Join(t.TempDir(), "missing.xlsx"))
	b.Doc.Method.Solve = func(context.Context, *solve.Run) error { panic("on purpose") }
	b.Plan()
	if !b.Doc.Project().Shows(board) || len(b.Failures) != 2 {
		t.Errorf("board kept: %v, failures: %v", b.Doc.Board() == board, b.Failures)
	}
}

// offerLatePlanAndWait offers a plan with its lots an hour late, then waits to be stopped.
func offerLatePlanAndWait(best plan.Plan) func(context.Context, *solve.Run) error {
	late := plan.Plan{Lots: slices.Clone(best.Lots)}
	for i := range late.Lots {
		l := &late.Lots[i]
		l.SetupStart = l.SetupStart + shop.Hour
		l.Start = l.Start + shop.Hour
		l.End = l.End + shop.Hour
	}
	return func(ctx context.Context, r *solve.Run) error {
		r.Offer(late)
		<-ctx.Done()
		return nil
	}
}

func TestStopKeepsThePlanAndTheBetterOneBefore(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	first := b.Doc.Board()
	b.Runner.TimeLimit = time.Hour
	b.Doc.Method.Solve = offerLatePlanAndWait(first.Plan)
	b.Planner.PlanAfresh()
	b.Until(func() bool { return b.Doc.Board() != first })
	b.Runner.Stop()
	b.Settle()
	if b.Doc.Board().Measures.Value != 3 || !strings.Contains(b.Worker.Status.String(), "previous plan was better") {
		t.Errorf("value %v, status %q", b.Doc.Board().Measures.Value, b.Worker.Status)
	}
	b.History.Undo()
	if b.Doc.Board() != first {
		t.Error("the first plan is lost")
	}
}

func TestAnAbandonedRunDoesNotReachTheNextProject(t *testing.T) {
	b := apptest.New(t, apptest.TwoOrders)
	b.Plan()
	b.Runner.TimeLimit = time.Hour
	b.Doc.Method.Solve = offerLatePlanAndWait(b.Doc.Board().Plan)
	b.Planner.Plan()
	b.Load(b.Doc.Data().Path)
	(<-b.Posts)()
	if b.Doc.Board() != nil || b.Doc.IsPlanning() {
		t.Error("the old run's plan is on show")
	}
}
